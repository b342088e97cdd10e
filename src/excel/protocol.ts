import { ConvergenceError, InputError, type Suggestion } from "../errors";
import { UnknownKeyError } from "../formulas/packed/keys";
import type { Argument } from "../ranges/cells";
import type { Progress } from "../numerics/monitor";

// Calls and results cross to the worker as JSON text. Text is copied much faster than nested arrays are cloned,
// serves as the cache's key, and has a known size.

/** The one call that is no worksheet function: a model's table, written afresh from its packed text. */
export const REWRITE_TABLE = "rewrite table";

export function encodeCall(name: string, args: readonly Argument[]): string {
  let count = args.length;
  while (count > 0 && args[count - 1] == null) count--;
  return JSON.stringify([name, ...args.slice(0, count)]);
}

export function decodeCall(call: string): { name: string; args: Argument[] } {
  const [name, ...args] = JSON.parse(call) as [string, ...Argument[]];
  return { name, args };
}

export interface Failure {
  name: string;
  message: string;
  suggestion?: Suggestion;
}

export type WorkerMessage =
  /** The worker holds this Web Lock for as long as it lives. */
  | { kind: "alive"; lock: string }
  | { kind: "progress"; progress: Progress }
  | { kind: "result"; json: string }
  | { kind: "failure"; failure: Failure };

export function toFailure(error: unknown): Failure {
  if (!(error instanceof Error)) return { name: "Error", message: `${error}` };
  const { name, message, suggestion } = error as InputError;
  return { name, message, suggestion };
}

export function fromFailure({ name, message, suggestion }: Failure): Error {
  if (name === "InputError") return new InputError(message, suggestion);
  if (name === "UnknownKeyError") return new UnknownKeyError(message);
  if (name === "ConvergenceError") return new ConvergenceError(message);
  return Object.assign(new Error(message), { name });
}

/** Whether a function threw this on purpose, with a message written for the user. */
export function isExpected(error: unknown): error is InputError | ConvergenceError {
  return error instanceof InputError || error instanceof ConvergenceError;
}
