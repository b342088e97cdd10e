import { CancelledError } from "../errors";
import { catalog } from "../formulas/catalog";
import type { Argument, Result, Table } from "../ranges/cells";
import type { WorksheetFunction } from "../formulas/define";
import { keyIn } from "../formulas/packed/keys";
import { areSmall, toArgument } from "./arguments";
import { isOnTheWeb } from "./host";
import { keyedModels, runInWorker } from "./jobs";
import { paced } from "./pace";
import { isExpected } from "./protocol";
import { recordError } from "./recent-errors";
import { metered } from "./result-meter";
import { WorkerError } from "./worker-handle";

const MAX_MESSAGE_LENGTH = 255;

export function registerFunctions(): void {
  for (const [name, formula] of catalog) {
    CustomFunctions.associate(name, (...values: unknown[]) => {
      const invocation = values.pop() as CustomFunctions.CancelableInvocation;
      return answer(formula, values, invocation);
    });
  }
}

async function answer(
  formula: WorksheetFunction,
  values: unknown[],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<Table> {
  const { name } = formula.spec;
  try {
    const result = await run(formula, values, invocation);
    return Array.isArray(result) ? await metered(name, result, isOnTheWeb()) : [[result]];
  } catch (error) {
    throw toCellError(name, error, invocation.address);
  }
}

function run(
  formula: WorksheetFunction,
  values: unknown[],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<Result> {
  const { name, slow } = formula.spec;
  if (name === "LMM_KEY") return keyedModels.keyOf(toArgument(values[0]), invocation.parameterAddresses?.[0]);
  if (!slow) return paced(() => runQuickly(formula, values));
  const controller = new AbortController();
  invocation.onCanceled = () => controller.abort();
  return runInWorker(name, values as Argument[], { signal: controller.signal });
}

function runQuickly(formula: WorksheetFunction, values: unknown[]): Result | Promise<Result> {
  const args = values.map(toArgument);
  // A key is short, but its model is not.
  return areSmall(args) && !args.some(keyIn) ? formula.evaluate(args) : runInWorker(formula.spec.name, args);
}

/** Of all that can be thrown, only these two errors carry their message to the cell. */
function toCellError(name: string, error: unknown, cell?: string): CustomFunctions.Error {
  const { invalidValue, notAvailable } = CustomFunctions.ErrorCode;
  if (error instanceof CancelledError) return new CustomFunctions.Error(notAvailable, error.message);
  const message =
    isExpected(error) || error instanceof WorkerError
      ? error.message
      : `${name} failed because of a fault in the add-in. Please report it with these inputs. ${error}`;
  recordError(name, message, cell);
  return new CustomFunctions.Error(invalidValue, message.slice(0, MAX_MESSAGE_LENGTH));
}
