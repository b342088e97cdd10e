import { ConvergenceError } from "../errors";
import type { Monitor } from "../numerics/monitor";
import type { Argument, Cell, Result, Table } from "../ranges/cells";

export interface ArgumentSpec {
  name: string;
  help: string;
  optional?: boolean;
}

/** A literal, or a range of the example market; `model` is its calibration. */
export type ExampleArgument = Cell | Table | null | { range: "curve" | "swaptions" | "caps" | "model" };

/** The one description of a function, from which Excel's metadata and the reference page are written. */
export interface FunctionSpec {
  name: string;
  /** One sentence, shown in Excel's function list. */
  summary: string;
  /** Further Markdown for the reference page. */
  details?: string;
  arguments: ArgumentSpec[];
  example: ExampleArgument[];
  /** May take long, so in Excel it runs in the worker and can be cancelled. */
  slow?: boolean;
}

export interface WorksheetFunction {
  (...args: Argument[]): Result;
  spec: FunctionSpec;
  /** The same call, for a caller that follows or cancels it. */
  evaluate(args: readonly Argument[], monitor?: Monitor): Result;
}

const MAX_MESSAGE_LENGTH = 255;

export function defineFunction(
  spec: FunctionSpec,
  compute: (args: readonly Argument[], monitor?: Monitor) => Result,
): WorksheetFunction {
  function evaluate(args: readonly Argument[], monitor?: Monitor): Result {
    try {
      return guardResult(spec.name, compute(args, monitor));
    } catch (error) {
      if (error instanceof Error && error.message.length > MAX_MESSAGE_LENGTH) error.message = shorten(error.message);
      throw error;
    }
  }
  return Object.assign((...args: Argument[]) => evaluate(args), { spec, evaluate });
}

/** Cuts the middle, because the start names the argument and the end gives the remedy. */
function shorten(message: string): string {
  const half = (MAX_MESSAGE_LENGTH - 1) / 2;
  return `${message.slice(0, half)}…${message.slice(-half)}`;
}

/** Excel shows NaN, Infinity and a missing cell as 0, so none may leave: tables come out rectangular and finite. */
function guardResult(name: string, result: Result): Result {
  const check = (cell: Cell): void => {
    if (typeof cell === "number" ? Number.isFinite(cell) : cell != null) return;
    throw new ConvergenceError(`${name} has no finite result for these inputs. Check their sizes and units.`);
  };
  if (!Array.isArray(result)) {
    check(result);
    return result;
  }
  const width = result.reduce((widest, row) => Math.max(widest, row.length), 1);
  for (const row of result) {
    for (let i = 0; i < row.length; i++) check(row[i]);
    while (row.length < width) row.push("");
  }
  return result;
}
