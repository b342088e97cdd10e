import { InputError } from "../errors";
import { normalPdf } from "../numerics/normal";
import { bachelierStdDev, bachelierTimeValue } from "../pricing/bachelier";
import { blackStdDev, blackTimeValue, logMoneyness } from "../pricing/black";
import type { Quoting } from "./quotes";
import { AT_THE_MONEY, strikeRate } from "./strike";
import { timeLabel } from "./time";
import { gridStrike, tradedPerGrid, type Underlying } from "./underlying";

export type VolConvention = Pick<Quoting, "volType" | "quoteShift">;

/** An option on a traded swap, and the option on the model's grid that has the same value. The expiry is positive. */
export interface VolTerms {
  rate: number;
  strike: number;
  expiry: number;
  gridRate: number;
  gridStrike: number;
  tradedPerGrid: number;
  /** The model's. */
  shift: number;
}

/** A smaller price has too few digits left to invert. */
const LEAST_PRICE = 1e-290;

export function volTerms(option: Underlying & { expiry: number }, shift: number, given = AT_THE_MONEY): VolTerms {
  const { rate, expiry, swap } = option;
  const strike = strikeRate(given, rate);
  const grid = { gridRate: swap.rate, gridStrike: gridStrike(option, strike), tradedPerGrid: tradedPerGrid(option) };
  return { rate, strike, expiry, shift, ...grid };
}

/** An option's value over intrinsic, per unit of annuity, at a quoted vol × √time. */
export function quotedTimeValue(rate: number, strike: number, stdDev: number, quoting: VolConvention): number {
  if (quoting.volType === "normal") return bachelierTimeValue(rate, strike, stdDev);
  return blackTimeValue(quotedRate(rate, quoting), strike + quoting.quoteShift, stdDev);
}

/** The total variance of the log of the grid's rate plus shift that gives the same price as a quoted vol. */
export function varianceFromVol(vol: number, quoting: VolConvention, terms: VolTerms): number {
  const { rate, strike, expiry, shift } = terms;
  const price = quotedTimeValue(rate, strike, vol * Math.sqrt(expiry), quoting) / terms.tradedPerGrid;
  requireQuotedStrike(strike, quoting);
  if (isModelVol(quoting, terms)) return vol * vol * expiry;
  const lesser = Math.min(terms.gridRate, terms.gridStrike);
  if (!(price < lesser + shift)) {
    throw new InputError(
      `shift ${percent(shift)} is too small for a ${quoting.volType} vol of ${percent(vol)} at expiry ` +
        `${timeLabel(expiry)} on a ${strike < rate ? "strike" : "rate"} of ${percent(Math.min(rate, strike))}: no vol ` +
        `of the model gives that price. Check the vol's type and unit, or raise the option, as in ` +
        `"shift=${Math.ceil(100 * (2 * price - lesser) + 0.5)}%".`,
    );
  }
  if (price < LEAST_PRICE && strike !== rate) return (vol * tailRatio(quoting, terms)) ** 2 * expiry;
  return blackStdDev(terms.gridRate + shift, terms.gridStrike + shift, price) ** 2;
}

/** Inverts `varianceFromVol`. */
export function volFromVariance(variance: number, quoting: VolConvention, terms: VolTerms): number {
  const { rate, strike, expiry, shift } = terms;
  if (isModelVol(quoting, terms) && strike + shift > 0) return Math.sqrt(variance / expiry);
  const price =
    terms.tradedPerGrid * blackTimeValue(terms.gridRate + shift, terms.gridStrike + shift, Math.sqrt(variance));
  if (price < LEAST_PRICE && strike !== rate && terms.gridStrike + shift > 0) {
    return Math.sqrt(variance / expiry) / tailRatio(quoting, terms);
  }
  if (quoting.volType === "normal") return bachelierStdDev(rate, strike, price) / Math.sqrt(expiry);
  const forward = quotedRate(rate, quoting);
  const lesser = Math.min(forward, requireQuotedStrike(strike, quoting));
  if (price >= lesser) {
    throw new InputError(
      `vol type black has no vol for the model's price at expiry ${timeLabel(expiry)}: it is more than the ` +
        `${strike < rate ? "strike" : "rate"} plus the quote shift, ${percent(lesser)}. Use normal vols, or a larger ` +
        `quote shift.`,
    );
  }
  return blackStdDev(forward, strike + quoting.quoteShift, price) / Math.sqrt(expiry);
}

/** dV/dvol: the quote's vega over the model's. */
export function variancePerVol(vol: number, quoting: VolConvention, terms: VolTerms): number {
  const { rate, strike, expiry, shift } = terms;
  if (isModelVol(quoting, terms)) return 2 * vol * expiry;
  const rootTime = Math.sqrt(expiry);
  const stdDev = Math.sqrt(varianceFromVol(vol, quoting, terms));
  if (stdDev === 0) return 0;
  const quoteVega =
    quoting.volType === "normal"
      ? normalPdf((rate - strike) / (vol * rootTime))
      : blackVega(quotedRate(rate, quoting), strike + quoting.quoteShift, vol * rootTime);
  if (quoteVega < LEAST_PRICE) return (2 * stdDev ** 2) / vol;
  const modelVega = terms.tradedPerGrid * blackVega(terms.gridRate + shift, terms.gridStrike + shift, stdDev);
  return (2 * stdDev * rootTime * quoteVega) / modelVega;
}

/** The model's vol over the quoted one so far from the money that a price underflows: both are as many deviations out. */
function tailRatio(quoting: VolConvention, { rate, strike, gridRate, gridStrike, shift }: VolTerms): number {
  const distance =
    quoting.volType === "normal"
      ? rate - strike
      : logMoneyness(quotedRate(rate, quoting), requireQuotedStrike(strike, quoting));
  return logMoneyness(gridRate + shift, gridStrike + shift) / distance;
}

/** Per unit of vol × √time. */
function blackVega(forward: number, strike: number, stdDev: number): number {
  return forward * normalPdf(logMoneyness(forward, strike) / stdDev + stdDev / 2);
}

function isModelVol({ volType, quoteShift }: VolConvention, terms: VolTerms): boolean {
  return (
    volType === "black" && quoteShift === terms.shift && terms.rate === terms.gridRate && terms.tradedPerGrid === 1
  );
}

/** At or under minus the quote shift every Black vol gives the same price. */
function requireQuotedStrike(strike: number, { volType, quoteShift }: VolConvention): number {
  if (volType === "normal" || strike + quoteShift > 0) return strike + quoteShift;
  throw new InputError(
    `strike ${percent(strike)} has no Black vol, since with the quote shift of ${percent(quoteShift)} it is not above 0. ` +
      `Use a higher strike, normal vols or a larger quote shift.`,
  );
}

function quotedRate(rate: number, { quoteShift }: VolConvention): number {
  if (rate + quoteShift > 0) return rate + quoteShift;
  throw new InputError(
    `vol type black needs rate plus quote shift to be positive, but a forward rate is ${percent(rate)} and the quote ` +
      `shift ${percent(quoteShift)}. Use "vol type=normal", or state the shift of the Black vols, as in ` +
      `"quote shift=${Math.ceil(1 - 100 * rate)}%".`,
  );
}

export function percent(decimal: number): string {
  return `${Number((100 * decimal).toPrecision(4))}%`;
}
