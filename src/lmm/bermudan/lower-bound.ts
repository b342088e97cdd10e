import { type Estimate, SampleMean } from "../../numerics/estimate";
import { checkpoint, type Monitor } from "../../numerics/monitor";
import { type Holder, NEVER } from "./holder";

/** By default paths are added until the standard error is this share of the price. */
export const TARGET_ERROR = 1e-3;
/** As a share of the notional: an error too small to matter, however small the price. */
const NEGLIGIBLE_ERROR = 1e-8;

export interface LowerBound extends Estimate {
  paths: number;
  /** The share of paths that exercise at each date. */
  chances: number[];
}

export function isAccurate({ value, standardError }: Estimate): boolean {
  return standardError <= Math.max(TARGET_ERROR * value, NEGLIGIBLE_ERROR);
}

/**
 * The value of following the rules, on paths that they were not fitted to. Paths come a block at a time, so that a small
 * move in the model adds or drops few of them.
 */
export function lowerBound(holder: Holder, least: number, most: number, monitor?: Monitor): LowerBound {
  const { values, exercised, rules } = holder;
  const mean = new SampleMean();
  const counts = rules.map(() => 0);
  for (let block = 0; mean.count < most; block++) {
    const estimate = mean.count < least ? undefined : mean.estimate();
    if (estimate && isAccurate(estimate)) break;
    const needed = estimate ? mean.count * (estimate.standardError / (TARGET_ERROR * estimate.value)) ** 2 : least;
    checkpoint(monitor, { stage: "Pricing", fraction: mean.count / Math.min(needed, most) });
    holder.follow(block);
    for (let path = 0; path < values.length && mean.count < most; path++) {
      mean.add(values[path]);
      if (exercised[path] !== NEVER) counts[exercised[path]]++;
    }
  }
  const { value, standardError } = mean.estimate();
  const chances = counts.map((count) => count / mean.count);
  return { value: Math.max(0, value), standardError, paths: mean.count, chances };
}
