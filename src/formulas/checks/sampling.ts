import { InputError } from "../../errors";
import type { Curve } from "../../market/curve";
import type { Strike } from "../../market/strike";
import type { Estimate } from "../../numerics/estimate";
import type { Sampling } from "../../pricing/sampling";
import type { Argument } from "../../ranges/cells";
import { type Options, readOptions } from "../../ranges/options";
import { wholeNumber } from "../../ranges/scalars";
import { strikeReader } from "../../ranges/trade-terms";
import { each, type Operand } from "../broadcast";
import type { ArgumentSpec } from "../define";

/** With fewer, a standard error is itself too uncertain. */
const MIN_PATHS = 100;
const MAX_PATHS = 100_000_000;
const MAX_SEED = 2 ** 32 - 1;
const DEFAULT_SEED = 1;
const MAX_STRIKES = 1000;

export const SAMPLING: ArgumentSpec = { name: "options", help: "paths and seed.", optional: true };
export const STRIKES: ArgumentSpec = {
  name: "strike",
  help: "The strike, ATM (the default), or an offset in bp such as ATM+50. May be a range.",
  optional: true,
};

export function readSampling(options: Pick<Options<"paths" | "seed">, "get">, leastPaths = MIN_PATHS): Sampling {
  return {
    paths: options.get("paths", wholeNumber(leastPaths, MAX_PATHS)),
    seed: options.get("seed", wholeNumber(0, MAX_SEED)) ?? DEFAULT_SEED,
  };
}

/** For a function with no other options. */
export function readSamplingOptions(options: Argument, leastPaths?: number): Sampling {
  return readSampling(readOptions(options, ["paths", "seed"]), leastPaths);
}

/** For functions that take long over each strike. */
export function fewStrikes<Value>(strikes: Operand<Value>): Operand<Value> {
  if (strikes.values.length <= MAX_STRIKES) return strikes;
  throw new InputError(`strike has ${strikes.values.length} cells. The limit here is ${MAX_STRIKES}: select fewer.`);
}

export function readStrikes(curve: Curve, strikes: Argument): Strike[] {
  return fewStrikes(each("strike", strikes, strikeReader(curve))).values;
}

export function estimateRows(estimates: readonly Estimate[]): number[][] {
  return estimates.map(({ value, standardError }) => [value, standardError]);
}
