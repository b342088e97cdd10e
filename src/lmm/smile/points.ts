import type { Quote, SmilePoint } from "../../market/quotes";
import { AT_THE_MONEY, strikeRate } from "../../market/strike";
import { gridStrike, tradedPerGrid, type Underlying } from "../../market/underlying";
import { quotedTimeValue, type VolConvention } from "../../market/vols";
import { normalPdf } from "../../numerics/normal";
import { bachelierStdDev } from "../../pricing/bachelier";

/** A strike counts less as it nears this many standard deviations from the money, where its option is worthless. */
export const FARTHEST = 4;

/** The quote's own strike, and then its wings. */
export function pointsOf({ strike = AT_THE_MONEY, vol, wings = [] }: Quote): SmilePoint[] {
  return [{ strike, vol }, ...wings];
}

/** A quoted option as one on the grid's swap, in normal terms however it was quoted. */
export interface PricedPoint {
  strike: number;
  timeValue: number;
  /** The normal vol × √time. */
  stdDev: number;
  /** From the money, in standard deviations. */
  distance: number;
  /** The relative rise in the time value for a relative rise of 1 in the normal vol. */
  elasticity: number;
}

export function pricedPoints(quote: Quote, underlying: Underlying, quoting: VolConvention): PricedPoint[] {
  const { rate, swap } = underlying;
  return pointsOf(quote).map((point) => {
    const [traded, quoted] = [strikeRate(point.strike, rate), point.vol * Math.sqrt(quote.expiry)];
    const strike = gridStrike(underlying, traded);
    const timeValue = quotedTimeValue(rate, traded, quoted, quoting) / tradedPerGrid(underlying);
    const stdDev =
      quoting.volType === "normal" ? quoted / tradedPerGrid(underlying) : bachelierStdDev(swap.rate, strike, timeValue);
    const distance = Math.abs(strike - swap.rate) / stdDev;
    return { strike, timeValue, stdDev, distance, elasticity: (stdDev * normalPdf(distance)) / timeValue };
  });
}
