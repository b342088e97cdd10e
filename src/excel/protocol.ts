import { ConvergenceError, InputError } from "../errors";
import type { Argument } from "../ranges/cells";
import type { Progress } from "../numerics/monitor";

// Calls and results cross to the worker as JSON text. Text is copied much faster than nested arrays are cloned,
// serves as the cache's key, and has a known size.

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
}

export type WorkerMessage =
  /** The worker holds this Web Lock for as long as it lives. */
  | { kind: "alive"; lock: string }
  | { kind: "progress"; progress: Progress }
  | { kind: "result"; json: string }
  | { kind: "failure"; failure: Failure };

export function toFailure(error: unknown): Failure {
  return error instanceof Error ? { name: error.name, message: error.message } : { name: "Error", message: `${error}` };
}

export function fromFailure({ name, message }: Failure): Error {
  if (name === "InputError") return new InputError(message);
  if (name === "ConvergenceError") return new ConvergenceError(message);
  return Object.assign(new Error(message), { name });
}

/** Whether a function threw this on purpose, with a message written for the user. */
export function isExpected(error: unknown): error is InputError | ConvergenceError {
  return error instanceof InputError || error instanceof ConvergenceError;
}
