import { diagonal, type Symmetric, symmetric } from "../../numerics/symmetric";
import * as dense from "../../numerics/dense/algebra";
import { Workspace } from "../../numerics/dense/workspace";
import type { Prior } from "../settings";
import { type Shape, ShapedCorrelation, SHAPES } from "./correlation";
import type { Problem } from "./problem";

/** A vol that sets a scale is at least this share of the root mean square vol. */
const LEAST_VOL_SHARE = 0.1;

/**
 * The correlations that changes are measured against. Lower ones make a change to a few forwards cheaper, so that the
 * prior's low correlations are not pushed under 0 by a change to all of them.
 */
const METRIC_SHAPES: Record<Prior, Shape> = { market: { floor: 0, scale: 3, power: 2 }, legacy: SHAPES.legacy };

/**
 * Measures a covariance against vols D and a correlation U'U, as the Y of X = B'YB with B = UD. A change
 * then counts relative to the vols, and counts for more the rougher it is across forwards.
 */
export class Metric {
  private readonly factor: Float64Array[];

  constructor(correlation: Symmetric) {
    const space = new Workspace();
    const factor = space.load(correlation);
    dense.cholesky(space, factor);
    this.factor = Array.from({ length: factor.rows }, (_, i) => space.row(factor, i).slice());
  }

  /** The rows of B. */
  basis(vols: Float64Array): Float64Array[] {
    return this.factor.slice(0, vols.length).map((row) => vols.map((vol, j) => row[j] * vol));
  }

  /** The v of x = B'v. */
  vectorIn(vols: Float64Array, x: ArrayLike<number>): Float64Array {
    const v = vols.map((vol, i) => x[i] / vol);
    for (let i = 0; i < v.length; i++) {
      const row = this.factor[i];
      const entry = (v[i] /= row[i]);
      for (let j = i + 1; j < v.length; j++) v[j] -= entry * row[j];
    }
    return v;
  }

  /** The Y of X. */
  matrixIn(vols: Float64Array, { size, values }: Symmetric): Symmetric {
    const half = Array.from(vols, (_, i) => this.vectorIn(vols, values.subarray(i * size, (i + 1) * size)));
    const whole = half.map((_, j) =>
      this.vectorIn(
        vols,
        half.map((row) => row[j]),
      ),
    );
    return symmetric(size, (i, j) => whole[i][j]);
  }
}

export function usualMetric({ buckets, grid }: Problem, prior: Prior = "legacy"): Metric {
  return new Metric(new ShapedCorrelation(METRIC_SHAPES[prior], buckets[0].size, grid.period).matrix());
}

/** The vols of some covariances, raised smoothly off zero so that they can serve as scales. */
export function scaleVols(covariances: readonly Symmetric[]): Float64Array[] {
  const variances = covariances.map((matrix) => diagonal(matrix).map((variance) => Math.max(0, variance)));
  const all = variances.flatMap((bucket) => Array.from(bucket));
  const least = LEAST_VOL_SHARE ** 2 * (all.reduce((sum, variance) => sum + variance / all.length, 0) || 1);
  return variances.map((bucket) => bucket.map((variance) => Math.sqrt(variance + least)));
}
