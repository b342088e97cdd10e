import { InputError } from "../../errors";
import type { Sampling } from "../../pricing/sampling";
import type { Operand } from "../broadcast";
import type { Options } from "../../ranges/options";
import { wholeNumber } from "../../ranges/scalars";

/** With fewer, a standard error is itself too uncertain. */
const MIN_PATHS = 100;
const MAX_PATHS = 100_000_000;
const MAX_SEED = 2 ** 32 - 1;
const DEFAULT_SEED = 1;
const MAX_STRIKES = 1000;

export function readSampling(options: Pick<Options<"paths" | "seed">, "get">): Sampling {
  return {
    paths: options.get("paths", wholeNumber(MIN_PATHS, MAX_PATHS)),
    seed: options.get("seed", wholeNumber(0, MAX_SEED)) ?? DEFAULT_SEED,
  };
}

/** For functions that take long over each strike. */
export function fewStrikes<Strike>(strikes: Operand<Strike>): Operand<Strike> {
  if (strikes.values.length <= MAX_STRIKES) return strikes;
  throw new InputError(`strike has ${strikes.values.length} cells. The limit here is ${MAX_STRIKES}: select fewer.`);
}
