import type { Monitor } from "../numerics/monitor";
import type { Symmetric } from "../numerics/symmetric";
import type { KernelBuild } from "../numerics/wasm";

export type Status =
  /** The gap and both residuals are within the tolerance. */
  | "solved"
  /** The method could go no further, but its best point is within `REDUCED_TOLERANCE`. */
  | "inaccurate"
  /** The duals are a certificate that no point meets the rows. */
  | "infeasible"
  /** The iterates follow a ray along which the cost falls without end. */
  | "unbounded"
  /** The method could go no further, and that says nothing about the program. */
  | "stalled"
  | "iteration limit"
  | "cancelled";

/** All three are relative to the size of the data. */
export interface Residuals {
  gap: number;
  primalResidual: number;
  dualResidual: number;
}

export interface Solution {
  status: Status;
  objective: number;
  residuals: Residuals;
  /** X of each block. */
  matrices: Symmetric[];
  scalars: Float64Array;
  /** The rise in the objective when a row's band and pull move up by one. */
  duals: Float64Array;
  history: Residuals[];
}

export interface SolveOptions {
  tolerance: number;
  /** A ray counts as a certificate when it rules out all points smaller than the inverse of this. */
  rayTolerance: number;
  maxIterations: number;
  /** Raises the starting duals, for a program that is known to be barely feasible and so to have large ones. */
  dualScale: number;
  /** The least multiple of I to start from. The method can't climb to a solution that is far larger than its start. */
  primalScale: number;
  monitor?: Monitor;
  /** What the monitor is told is being computed. */
  stage: string;
  kernels?: KernelBuild;
}

export const DEFAULT_OPTIONS: SolveOptions = {
  tolerance: 1e-8,
  rayTolerance: 1e-8,
  maxIterations: 150,
  dualScale: 1,
  primalScale: 1,
  stage: "Solving",
};

export const REDUCED_TOLERANCE = 1e-5;

export function worstResidual({ gap, primalResidual, dualResidual }: Residuals): number {
  return Math.max(gap, primalResidual, dualResidual);
}

/** Tells the monitor how many of the digits wanted have been gained, and says whether it wants the solve to go on. */
export function reportProgress({ monitor, stage, tolerance }: SolveOptions, history: readonly Residuals[]): boolean {
  const least = Math.min(1, ...history.map(worstResidual));
  monitor?.onProgress?.({ stage, fraction: Math.min(1, Math.log(least) / Math.log(tolerance)) || 0 });
  return !monitor?.isCancelled?.();
}

/** How a linear function Σ <G_b, X_b> of the solution changes with the program. */
export interface Sensitivity {
  /** Its rise when a row's band and pull move up by one. */
  rows: Float64Array;
  /** The change in each X if the cost fell by that function. */
  responses: Symmetric[];
}

export interface Linearisation {
  solution: Solution;
  /** The share of each row's sensitivity that belongs to either end of its band, and to its pull's centre. */
  holds: Record<"lower" | "upper" | "centre", number>[];
  /** One solve of the optimality conditions, which are already factored. */
  sensitivity(gradients: readonly Symmetric[]): Sensitivity;
}
