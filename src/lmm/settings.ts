import type { Schedule, WeightRule } from "../market/swap";

export type Objective = "stable" | "smooth" | "target" | "entropy" | "trace" | "tikhonov";
export type Norm = "frobenius" | "spectral";
export type BreakRule = "expiries" | "none" | "periods" | number[];
/** `legacy` is the prior of model format 1, whose correlations are higher than markets'. */
export type Prior = "market" | "legacy";
export type Order = 0 | 1 | 2;

/** Every covariance is scaled by z, where dz = κ(1 − z)dt + η√z dZ and z(0) = 1. */
export interface VarianceProcess {
  /** η */
  volOfVariance: number;
  /** κ */
  meanReversion: number;
}

/** What fixes the price of a swaption, besides the curve and the covariance. */
export interface Conventions extends Schedule {
  shift: number;
  weights: WeightRule;
  order: Order;
  /** Absent where the variance is not stochastic. */
  variance?: VarianceProcess;
}

/** The options of a calibration. Those left out have defaults that depend on the quotes or the objective. */
export interface Settings extends Conventions {
  horizon?: number;
  breaks: BreakRule;
  objective: Objective;
  norm: Norm;
  alpha?: number;
  factors?: number;
  prior: Prior;
  /** One σ a bucket, for the paper's σ(s)η(x): each bucket's covariance is σ² times one matrix. */
  timeScale?: number[];
  /** The labels of quotes to leave out. */
  exclude?: string[];
  /** Those that the user stated. The rest are fitted to a smile, if there is one. */
  smileConstants?: Partial<VarianceProcess & { shift: number }>;
}
