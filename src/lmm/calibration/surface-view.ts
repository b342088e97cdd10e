import { distinctTimes, TIME_TOLERANCE } from "../../market/time";
import type { Monitor } from "../../numerics/monitor";
import { at, dotAt, type Symmetric } from "../../numerics/symmetric";
import { ShapedCorrelation, SHAPES } from "./correlation";
import { poseProblem, type Problem } from "./problem";
import { quotedExpiries } from "./selection";
import { type Surface, SurfaceFitter } from "./surface";

/** A quote counts as unseen by the others when they account for less than this share of it. */
const LEAST_SEEN = 1e-9;
const ROUGH_TOLERANCE = 1e-3;
const NO_WEIGHT = 1e-10;
/** The surface has fewer knots in time than this. */
const MAX_BREAKS = 40;

/**
 * What a smooth surface of vols would make of each swaption and caplet if it were left out. Its fit is nearly linear
 * least squares in the logs of the quotes, so that follows from its normal equations.
 */
export class SurfaceView {
  /** Each quote less the surface, in log variance. */
  readonly residuals: Float64Array;
  /** Entry (j, k) is the move in residual j for a move of 1 in quote k, times sharpness j over sharpness k. */
  private readonly responses: Symmetric;
  private readonly sharpness: number[];

  /** From a surface that is fitted, or else from the one that a single step would reach. */
  constructor(fitter: SurfaceFitter, surface: Surface, isFitted = true) {
    const { size, values } = (this.responses = fitter.leverage(surface));
    this.sharpness = fitter.sharpness;
    for (let i = 0; i < values.length; i++) values[i] = -values[i];
    for (let k = 0; k < size; k++) values[k * (size + 1)] += 1;
    this.residuals = Float64Array.from(
      surface.errors,
      (error, k) =>
        (-2 * (isFitted ? error : dotAt(this.responses.values, surface.errors, k * size))) / this.sharpness[k],
    );
  }

  /** The log of a quote's variance over the others' view of it. Undefined if they have no view. */
  miss(k: number): number | undefined {
    const kept = at(this.responses, k, k);
    return kept > LEAST_SEEN ? this.residuals[k] / kept : undefined;
  }

  /** The standard deviation of that miss, if quotes lie on a smooth surface but for its noise. */
  deviation(k: number): number {
    return 2 / (this.sharpness[k] * Math.sqrt(at(this.responses, k, k)));
  }

  /** The move in residual j for a move of 1 in quote k. */
  response(j: number, k: number): number {
    return (at(this.responses, k, j) * this.sharpness[k]) / this.sharpness[j];
  }

  /** From now on, the others are without this quote too. */
  leaveOut(k: number): void {
    const { size, values } = this.responses;
    const miss = this.miss(k);
    if (miss === undefined) return;
    this.residuals.forEach((_, j) => (this.residuals[j] -= miss * this.response(j, k)));
    const pivot = values.slice(k * size, (k + 1) * size);
    for (let i = 0; i < size; i++) {
      const share = pivot[i] / pivot[k];
      for (let j = 0; j < size; j++) values[i * size + j] -= share * pivot[j];
    }
  }
}

/** Fits a surface of its own, to all but some quotes. `ratios` are the quotes' variances over their linear parts. */
export function roughView(
  problem: Problem,
  ratios: readonly number[],
  without: readonly number[],
  isFitted: boolean,
  monitor?: Monitor,
): SurfaceView {
  const options = problem.options.map((option, k) => (without.includes(k) ? { ...option, weight: NO_WEIGHT } : option));
  const fitter = new SurfaceFitter({ ...problem, options }, monitor);
  const correlation = new ShapedCorrelation(SHAPES.market, problem.buckets[0].size, problem.grid.period);
  const variances = options.map(({ variance }, k) => variance / ratios[k]);
  return new SurfaceView(
    fitter,
    fitter.fit({ correlation, variances }, isFitted ? ROUGH_TOLERANCE : Infinity),
    isFitted,
  );
}

/** A stiffer model would blame sound quotes for its own misses. */
export function withBreakAtEachExpiry(problem: Problem): Problem {
  const { grid, buckets, options } = problem;
  const quotes = options.map(({ quote }) => quote);
  const expiries = distinctTimes(quotedExpiries(quotes)).slice(0, -1);
  const hasBreakAt = (time: number): boolean => buckets.some(({ start }) => Math.abs(start - time) <= TIME_TOLERANCE);
  if (expiries.every(hasBreakAt)) return problem;
  const breaks = expiries.filter((_, i) => i % Math.ceil(expiries.length / MAX_BREAKS) === 0);
  return poseProblem({ ...problem, grid: { ...grid, breaks } }, { quotes, pairs: [] });
}
