import { InputError } from "../errors";
import { discount } from "../market/curve";
import type { RatePair } from "../market/quotes";
import { type Strike, strikeRate } from "../market/strike";
import { TIME_TOLERANCE, timeLabel } from "../market/time";
import { tradedPerGrid } from "../market/underlying";
import { normalPdf } from "../numerics/normal";
import { type Symmetric, symmetric, zeros } from "../numerics/symmetric";
import { legsOf, type TradeType } from "../pricing/option-type";
import { basketVariance, type Exposure, type Frame, swaptionBasket } from "./basket";
import type { Model } from "./model";
import { addNormalVarianceGradient, normalVariance } from "./smile/mixture";

/** A swap rate at order zero: its weights are u = (S + d)ŵ, so u'Γu is its normal variance. */
export interface RateExposure extends Exposure {
  rate: number;
}

export function rateExposure(frame: Frame, expiry: number, tenor: number): RateExposure {
  const basket = swaptionBasket(frame, expiry, tenor);
  const scale = (basket.swap.rate + frame.conventions.shift) * tradedPerGrid(basket);
  return { rate: basket.rate, slices: basket.slices, weights: basket.weights.map((weight) => scale * weight) };
}

export function legsOfPair(frame: Frame, { expiry, long, short }: RatePair): [RateExposure, RateExposure] {
  if (Math.abs(long - short) <= TIME_TOLERANCE) {
    throw new InputError(
      `long and short are both ${timeLabel(long)}. Give two different swap tenors, such as 10Y and 2Y.`,
    );
  }
  return [rateExposure(frame, expiry, long), rateExposure(frame, expiry, short)];
}

/** Both legs start at one expiry, so they share their slices and their first forwards. */
export function spreadOf([long, short]: readonly Exposure[]): Exposure {
  const weights = new Float64Array(Math.max(long.weights.length, short.weights.length));
  return { slices: long.slices, weights: weights.map((_, i) => (long.weights[i] ?? 0) - (short.weights[i] ?? 0)) };
}

/** 2(1 − ρ), from the variances of two rates and of their spread. A rate that never moves counts as uncorrelated. */
export function decorrelation([long, short, spread]: readonly number[]): number {
  return long * short > 0 ? 2 - (long + short - spread) / Math.sqrt(long * short) : 2;
}

/** Its derivatives in those three variances. */
export function decorrelationSlopes(variances: readonly number[]): number[] {
  const [long, short] = variances;
  if (!(long * short > 0)) return [0, 0, 0];
  const [correlation, inverse] = [1 - decorrelation(variances) / 2, 1 / Math.sqrt(long * short)];
  return [correlation / long - inverse, correlation / short - inverse, inverse];
}

export function swapCorrelations(model: Model, expiry: number, tenors: readonly number[]): Symmetric {
  const legs = tenors.map((tenor) => rateExposure(model, expiry, tenor));
  const varianceOf = (exposure: Exposure): number => basketVariance(exposure, model.covariances);
  const variances = legs.map(varianceOf);
  return symmetric(tenors.length, (i, j) => {
    if (i === j) return 1;
    const apart = decorrelation([variances[i], variances[j], varianceOf(spreadOf([legs[i], legs[j]]))]);
    return Math.max(-1, Math.min(1, 1 - apart / 2));
  });
}

/** The at-the-money normal vol of the long rate less the short one. */
export function spreadVol(model: Model, pair: RatePair): number {
  const spread = spreadOf(legsOfPair(model, pair));
  return Math.sqrt(normalVariance(spread, model.covariances, model.conventions.variance) / pair.expiry);
}

/** The gradient on the covariances of Bachelier's price of a spread option at that vol. */
export function spreadPriceGradient(model: Model, pair: RatePair, strike: Strike, type: TradeType): Symmetric[] {
  const legs = legsOfPair(model, pair);
  const [spread, forward] = [spreadOf(legs), legs[0].rate - legs[1].rate];
  const stdDev = spreadVol(model, pair) * Math.sqrt(pair.expiry);
  const gradients = model.covariances.map(({ size }) => zeros(size));
  if (stdDev === 0) return gradients;
  const density = normalPdf((strikeRate(strike, forward) - forward) / stdDev);
  const perVariance = (legsOf(type).length * discount(model.curve, pair.expiry) * density) / (2 * stdDev);
  addNormalVarianceGradient(gradients, perVariance, spread, model.covariances, model.conventions.variance);
  return gradients;
}
