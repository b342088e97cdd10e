import type { Curve } from "./curve";
import type { Strike } from "./strike";
import { timeLabel } from "./time";

export type VolType = "black" | "normal";
export type VolUnit = "decimal" | "percent" | "bp" | "bp a day";

const TRADING_DAYS = 252;

/** How many of each unit make a vol of 1. */
export const UNITS_PER_DECIMAL: Record<VolUnit, number> = {
  decimal: 1,
  percent: 100,
  bp: 10_000,
  "bp a day": 10_000 / Math.sqrt(TRADING_DAYS),
};

/** How vols are quoted. Every vol in memory is a decimal; `unit` is only how the user wrote them and reads them. */
export interface Quoting {
  volType: VolType;
  /** The shift under which Black vols are quoted. */
  quoteShift: number;
  unit: VolUnit;
}

export interface Band {
  bid: number;
  ask: number;
}

/** Where a vol stands in the range it was read from, counted from 0. */
export interface QuoteSource {
  argument: "swaptions" | "caps" | "correlations";
  row: number;
  column: number;
}

export interface QuotedVol {
  /** The mid. */
  vol: number;
  /** From bid and ask columns, or from a positive `spread`. */
  band?: Band;
  /** Positive; 1 unless the user gave one. */
  weight: number;
  source?: QuoteSource;
}

/** One strike of a smile, with its outright vol. */
export interface SmilePoint {
  strike: Strike;
  vol: number;
}

/** An option on a swap. A caplet's tenor is one period. */
export interface Quote extends QuotedVol {
  kind: "swaption" | "caplet";
  /** The option's time in years. */
  expiry: number;
  /** Where real dates move the expiry, the years of its label. */
  nominalExpiry?: number;
  tenor: number;
  /** At the money if absent. Of several strikes, this is the one nearest the money. */
  strike?: Strike;
  /** The same option's other strikes. */
  wings?: SmilePoint[];
  /** For a caplet stripped from flat vols, the maturity of the shortest cap that holds it. */
  capMaturity?: number;
}

/** The flat vol of a cap, with its strikes as a `Quote` has them. */
export interface CapQuote extends QuotedVol, Pick<Quote, "strike" | "wings"> {
  maturity: number;
}

/** Two swap rates that fix at one expiry. `long` and `short` are their tenors. */
export interface RatePair {
  expiry: number;
  nominalExpiry?: number;
  long: number;
  short: number;
}

/** `vol` is the at-the-money normal vol of the long rate less the short one, or else their correlation. */
export interface PairQuote extends QuotedVol, RatePair {
  kind: "spread" | "correlation";
}

/** The correlation of swap rates' daily moves, estimated from a history. */
export interface HistoricalCorrelation {
  tenors: number[];
  correlations: number[][];
  /** How many moves it rests on. */
  moves: number;
}

export interface Market {
  curve: Curve;
  quoting: Quoting;
  /** Swaptions and caplets. */
  quotes: Quote[];
  caps: CapQuote[];
  pairs?: PairQuote[];
  history?: HistoricalCorrelation;
}

export function quoteLabel(quote: Pick<Quote, "kind" | "expiry" | "nominalExpiry" | "tenor"> | PairQuote): string {
  const expiry = timeLabel(quote.nominalExpiry ?? quote.expiry);
  if ("tenor" in quote) return quote.kind === "caplet" ? `${expiry} caplet` : `${expiry}x${timeLabel(quote.tenor)}`;
  const pair = `${timeLabel(quote.long)}-${timeLabel(quote.short)}`;
  return `${pair}${quote.kind === "correlation" ? " correlation" : ""} at ${expiry}`;
}
