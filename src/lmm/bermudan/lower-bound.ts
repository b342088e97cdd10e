import { type Estimate, SampleMean } from "../../numerics/estimate";
import { checkpoint, type Monitor } from "../../numerics/monitor";
import { sumOf } from "../../numerics/vectors";
import type { Holder } from "./holder";

/** By default paths are added until the standard error is this share of the price. */
export const TARGET_ERROR = 1e-3;
/** As a share of the notional: an error too small to matter, however small the price. */
const NEGLIGIBLE_ERROR = 1e-8;

export interface LowerBound extends Estimate {
  paths: number;
  /** The chance of exercise at each date, under the measure of the rolling numeraire. */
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
  const { values, paths, rules } = holder;
  const mean = new SampleMean();
  const counts = new Float64Array(rules.length);
  for (let block = 0; mean.count < most; block++) {
    const estimate = mean.count < least ? undefined : mean.estimate();
    if (estimate && isAccurate(estimate)) break;
    const needed = estimate ? mean.count * (estimate.standardError / (TARGET_ERROR * estimate.value)) ** 2 : least;
    checkpoint(monitor, { stage: "Pricing", fraction: mean.count / Math.min(needed, most) });
    holder.follow(block, undefined, { onExercise: (path) => (counts[paths.date] += paths.likelihood[path]) });
    for (const value of values) mean.add(value);
  }
  const { value, standardError } = mean.estimate();
  // Under a tilt, sampling error could take their sum past 1.
  const total = Math.max(mean.count, sumOf(counts));
  const chances = Array.from(counts, (count) => count / total);
  return { value: Math.max(0, value), standardError, paths: mean.count, chances };
}
