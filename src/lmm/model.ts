import type { Curve } from "../market/curve";
import type { Band, CapQuote, Quote, Quoting } from "../market/quotes";
import type { Symmetric } from "../numerics/symmetric";
import type { Warning } from "../warning";
import type { Grid } from "./grid";
import type { Conventions, Norm, Objective } from "./settings";

/** A shifted-lognormal Libor market model: all that the `LMM_` functions need, and what a model table stores. */
export interface Model {
  curve: Curve;
  quoting: Quoting;
  conventions: Conventions;
  grid: Grid;
  /** One instantaneous covariance a bucket, with the sizes that `bucketSizes` gives. */
  covariances: Symmetric[];
  warnings: Warning[];
  /** Absent when the covariance was given, not calibrated. */
  calibration?: Calibration;
}

export interface Calibration {
  status: "solved" | "inconsistent";
  objective: Objective;
  norm: Norm;
  /** The penalty's weight, where the objective has one. */
  alpha?: number;
  /** Sorted by expiry, then tenor. Flat cap vols appear as their stripped caplets. */
  fits: QuoteFit[];
  /** The flat cap vols that caplets were stripped from. */
  caps: CapQuote[];
  /** The iterations of the solve that gave the model. */
  convergence: ConvergencePoint[];
  rankLimit?: RankLimit;
  /** The user's target or prior on this model's grid, one matrix a bucket. */
  target?: Symmetric[];
}

/** Vols are decimals of the quoted type. */
export interface QuoteFit {
  quote: Quote;
  modelVol: number;
  /** The rise in the objective for a rise of 1 in the quote's vol, band and all. */
  dual: number;
  /** The vol that the other quotes give this one, where they give any. */
  othersVol?: number;
  conflict?: Conflict;
}

export interface Conflict {
  /** How far the band had to move: negative lowers the bid, positive raises the ask. */
  move: number;
  /** The band after that move. */
  band: Band;
  /** The quotes that press hardest against this one, as indices into `fits`. */
  against: number[];
}

export interface ConvergencePoint {
  gap: number;
  primalResidual: number;
  dualResidual: number;
}

export interface RankLimit {
  factors: number;
  /** The RMS vol error of the same calibration without the limit. */
  unlimitedRmsError: number;
}
