import type { Curve } from "../market/curve";
import type { Band, CapQuote, HistoricalCorrelation, PairQuote, Quote, Quoting } from "../market/quotes";
import type { Symmetric } from "../numerics/symmetric";
import type { Warning } from "../warning";
import type { Grid } from "./grid";
import type { Conventions, Norm, Objective, Prior } from "./settings";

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
  /** Spread options and correlations. */
  pairFits: QuoteFit<PairQuote>[];
  /** The swaptions and caplets that the option `exclude` left out. */
  excluded: Quote[];
  /** The flat cap vols that caplets were stripped from. */
  caps: CapQuote[];
  /** The iterations of the solve that gave the model. */
  convergence: ConvergencePoint[];
  rankLimit?: RankLimit;
  /** The user's target or prior on this model's grid, one matrix a bucket. */
  target?: Symmetric[];
  /** The target is a correlation, and so replaces only the prior's. */
  isTargetCorrelation?: boolean;
  prior: Prior;
  history?: HistoricalCorrelation;
  timeScale?: number[];
}

/** Vols are decimals of the quoted type. */
export interface QuoteFit<Quoted = Quote> {
  quote: Quoted;
  modelVol: number;
  /** The rise in the objective for a rise of 1 in the quote's vol, band and all. */
  dual: number;
  /** The vol that the other quotes give this one, where they give any. */
  othersVol?: number;
  conflict?: Conflict;
}

export type AnyFit = QuoteFit<Quote | PairQuote>;

export interface Conflict {
  /** How far the band had to move: negative lowers the bid, positive raises the ask. */
  move: number;
  /** The band after that move. */
  band: Band;
  /** The quotes that press hardest against this one, as indices into `allFits`. */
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
