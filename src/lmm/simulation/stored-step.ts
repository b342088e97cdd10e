import { symmetricRoot } from "../../numerics/covariance-root-symmetric";
import type { Workspace } from "../../numerics/dense/workspace";
import type { PathKernels, StoredMatrix } from "../../numerics/path-kernels";
import type { Symmetric } from "../../numerics/symmetric";
import { combination, dot } from "../../numerics/vectors";
import type { TimeStep } from "./time-steps";

/** A reset at which paths are looked at, and the sums to keep on the way there from the stop before. */
export interface Stop {
  /** The forward that resets then, counted from 0. */
  reset: number;
  /** Weights on the Brownian shocks of the forwards' logs, one for each forward of the lattice. */
  portfolios?: Float64Array[];
  /** Portfolios whose covariance to keep. Under a stochastic variance it differs from path to path. */
  pairs?: [number, number][];
}

/**
 * A time step as the kernels take it. Its noise is a block whose first row is the mean z̄ of the variance process, and
 * whose other rows are normals times √z̄.
 */
export interface StoredStep extends TimeStep {
  /** The forwards that move. */
  size: number;
  /** Takes the noise to the shocks of the logs, and the part of their drift that is the same in every state. */
  diffusion: StoredMatrix;
  /** Takes the slopes h to the rest of the drift. */
  drift: StoredMatrix;
  /** These take the noise to the stop's shocks and covariances. */
  portfolios?: StoredMatrix;
  pairs?: StoredMatrix;
}

const rowsOf = ({ size, values }: Symmetric): Float64Array[] =>
  Array.from({ length: size }, (_, i) => values.subarray(i * size, (i + 1) * size));

export function storeStep(
  kernels: PathKernels,
  space: Workspace,
  step: TimeStep,
  covariance: Symmetric,
  { portfolios = [], pairs = [], tilt }: Stop & { tilt?: Float64Array },
): StoredStep {
  const rows = rowsOf(covariance);
  const shocks = rowsOf(symmetricRoot(space, covariance)).map((loadings, i) => {
    const row = new Float64Array(covariance.size + 1);
    row[0] = tilt ? dot(rows[i], tilt.subarray(step.first)) : 0;
    row.set(loadings, 1);
    return row;
  });
  const portfolioShocks = portfolios.map((weights) => combination(weights.subarray(step.first), shocks));
  const pairCovariances = pairs.map(([a, b]) => [dot(portfolioShocks[a].subarray(1), portfolioShocks[b].subarray(1))]);
  shocks.forEach((row, i) => (row[0] -= rows[i][i] / 2));
  return {
    ...step,
    size: covariance.size,
    diffusion: kernels.store(shocks),
    drift: kernels.store(
      rows.map((row, i) => row.slice().fill(0, i + 1)),
      "lower triangular",
    ),
    portfolios: portfolios.length ? kernels.store(portfolioShocks) : undefined,
    pairs: pairs.length ? kernels.store(pairCovariances) : undefined,
  };
}
