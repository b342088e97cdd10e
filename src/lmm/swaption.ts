import { ConvergenceError, InputError } from "../errors";
import { AT_THE_MONEY, type Strike, strikeRate } from "../market/strike";
import { gridStrike } from "../market/underlying";
import { type VolConvention, volFromVariance, volTerms } from "../market/vols";
import type { Symmetric } from "../numerics/symmetric";
import { requireOrderOneBounds } from "../pricing/basket-expansion";
import { blackStdDev } from "../pricing/black";
import { intrinsicValue, legsOf, overLegs, type TradeType } from "../pricing/option-type";
import { orderTwoSize } from "../pricing/order-two";
import { type SwaptionBasket, swaptionBasket } from "./basket";
import type { Model } from "./model";
import { type Expansion, expansionOf, namedMoments, type PlainLaw, mixedTimeValue } from "./order-two/expansion";
import { totalsByExpiry } from "./order-two/moments";
import type { Conventions, Order } from "./settings";
import { CERTAIN, type Scenarios } from "./smile/mean-variance";
import { addTimingGradient, scenariosOver } from "./smile/mixture";

export interface Swaption {
  expiry: number;
  tenor: number;
  strike: Strike;
  type: TradeType;
}

/** A swaption of a batch. It is at the money unless it has a strike. */
export interface StruckBasket {
  basket: SwaptionBasket;
  strike?: Strike;
}

/** A function of the swap rate's law at expiry. */
type Value = (plain: PlainLaw, scenarios: Scenarios) => number;

const BUMP = 1e-5;
/** A time value under this share of the forward has lost digits to underflow. */
const LEAST_TIME_VALUE = 1e-290;

export function swaptionPrice(model: Model, swaption: Swaption, order: Order = model.conventions.order): number {
  const { shift, variance } = model.conventions;
  const basket = swaptionBasket(model, swaption.expiry, swaption.tenor);
  const { forward, strike } = shifted(basket, swaption.strike, shift);
  const expansion = expansionOf(basket, model.covariances, { ...model.conventions, order });
  const timeValue = timeValueAt(forward, strike)(...lawOf(expansion, variance));
  return overLegs(swaption.type, (leg) => {
    const price = intrinsicValue(forward, strike, leg) + timeValue;
    return basket.swap.annuity * (order === 1 ? requireOrderOneBounds(price, forward, strike, leg) : price);
  });
}

/** Adds `factor` times the gradient of the price, at the model's order, to each bucket's matrix. */
export function addPriceGradient(gradients: Symmetric[], factor: number, model: Model, swaption: Swaption): void {
  const basket = swaptionBasket(model, swaption.expiry, swaption.tenor);
  const { forward, strike } = shifted(basket, swaption.strike, model.conventions.shift);
  const expansion = expansionOf(basket, model.covariances, model.conventions);
  const amount = factor * basket.swap.annuity * legsOf(swaption.type).length;
  addGradient(gradients, amount, expansion, model.conventions.variance, timeValueAt(forward, strike));
}

/**
 * The lognormal variance, at the model's shift, of the model's price at a strike. It is V itself at order 0 without a
 * stochastic variance.
 */
export function impliedVariance(
  basket: SwaptionBasket,
  covariances: Symmetric[],
  conventions: Conventions,
  strike: Strike = AT_THE_MONEY,
): number {
  return impliedVarianceByStrike(basket, covariances, conventions)(strike);
}

/** As `impliedVariance`, for many strikes of one swaption. */
export function impliedVarianceByStrike(
  basket: SwaptionBasket,
  covariances: Symmetric[],
  conventions: Conventions,
): (strike: Strike) => number {
  const law = lawOf(expansionOf(basket, covariances, conventions), conventions.variance);
  return (strike) => impliedVarianceAt(basket, strike, conventions.shift)(...law);
}

/** As `impliedVariance`, for many swaptions. Those of one expiry share their covariance. */
export function impliedVariances(
  swaptions: readonly StruckBasket[],
  covariances: Symmetric[],
  conventions: Conventions,
): number[] {
  const baskets = swaptions.map(({ basket }) => basket);
  return expansionsOf(baskets, covariances, conventions).map((expansion, k) => {
    const { basket, strike = AT_THE_MONEY } = swaptions[k];
    return impliedVarianceAt(basket, strike, conventions.shift)(...lawOf(expansion, conventions.variance));
  });
}

/** Adds `factor` times the gradient of `impliedVariance` to each bucket's matrix. */
export function addImpliedVarianceGradient(
  gradients: Symmetric[],
  factor: number,
  basket: SwaptionBasket,
  covariances: Symmetric[],
  conventions: Conventions,
  strike: Strike = AT_THE_MONEY,
): void {
  const value = impliedVarianceAt(basket, strike, conventions.shift);
  addGradient(gradients, factor, expansionOf(basket, covariances, conventions), conventions.variance, value);
}

/** The size of each swaption's order-two terms, whatever the model's order. */
export function orderTwoSizes(
  baskets: readonly SwaptionBasket[],
  covariances: Symmetric[],
  conventions: Conventions,
): number[] {
  const expansions = expansionsOf(baskets, covariances, { ...conventions, order: 2 });
  return expansions.map(({ moments }) => orderTwoSize(namedMoments(moments)));
}

/** The vol at a positive expiry, as the model's quotes are unless another convention is given. */
export function modelVol(
  model: Model,
  expiry: number,
  tenor: number,
  quoting: VolConvention = model.quoting,
  strike: Strike = AT_THE_MONEY,
): number {
  const basket = swaptionBasket(model, expiry, tenor);
  const variance = impliedVariance(basket, model.covariances, model.conventions, strike);
  return volFromVariance(variance, quoting, volTerms(basket, model.conventions.shift, strike));
}

function shifted(basket: SwaptionBasket, strike: Strike, shift: number): { forward: number; strike: number } {
  return { forward: basket.swap.rate + shift, strike: gridStrike(basket, strikeRate(strike, basket.rate)) + shift };
}

function expansionsOf(
  baskets: readonly SwaptionBasket[],
  covariances: Symmetric[],
  conventions: Conventions,
): Expansion[] {
  const totals = conventions.order === 2 ? totalsByExpiry(baskets, covariances) : undefined;
  return baskets.map((basket) => expansionOf(basket, covariances, conventions, totals?.get(basket.expiry)));
}

function lawOf(expansion: Expansion, process: Conventions["variance"]): Parameters<Value> {
  const scenarios = process ? scenariosOver(expansion.exposure.slices, expansion.sliceVariances(), process) : CERTAIN;
  return [expansion.lawOf(expansion.moments), scenarios];
}

/** The moments are few and a value is cheap in them, so those derivatives are differences. The rest is an adjoint. */
function addGradient(
  gradients: Symmetric[],
  factor: number,
  expansion: Expansion,
  process: Conventions["variance"],
  value: Value,
): void {
  const [plain, scenarios] = lawOf(expansion, process);
  const slopes = expansion.sizes.map((size, i) => {
    if (!(size > 0)) return 0;
    const [up, down] = [BUMP * size, -BUMP * size].map((bump) =>
      value(expansion.lawOf(expansion.moments.map((moment, j) => (j === i ? moment + bump : moment))), scenarios),
    );
    return (factor * (up - down)) / (2 * BUMP * size);
  });
  expansion.addGradient(gradients, slopes);
  if (!process) return;
  const { exposure, sliceVariances } = expansion;
  addTimingGradient(gradients, exposure, sliceVariances(), scenarios, (bumped) => factor * value(plain, bumped));
}

function timeValueAt(forward: number, strike: number): Value {
  return (plain, scenarios) => mixedTimeValue(plain, scenarios, forward, strike);
}

function impliedVarianceAt(basket: SwaptionBasket, traded: Strike, shift: number): Value {
  const { forward, strike } = shifted(basket, traded, shift);
  const percent = (rate: number): string => `${Number((100 * rate).toPrecision(4))}%`;
  const rate = strikeRate(traded, basket.rate);
  if (!(strike > 0)) {
    throw new InputError(
      `strike ${percent(rate)} has no vol, since the model's shift of ${percent(shift)} keeps every rate above it. ` +
        `Choose a higher strike, or build the model with a larger shift.`,
    );
  }
  const k = Math.log(strike / forward);
  return (plain, scenarios) => {
    const highest = plain.variance(k, scenarios.scales[scenarios.scales.length - 1]);
    if (highest === 0 || (scenarios === CERTAIN && !plain.correction)) return highest;
    const timeValue = mixedTimeValue(plain, scenarios, forward, strike);
    // So far from the money, only the highest variance counts.
    if (Math.abs(timeValue) < LEAST_TIME_VALUE * forward) return highest;
    if (timeValue > 0 && timeValue < Math.min(forward, strike)) return blackStdDev(forward, strike, timeValue) ** 2;
    if (!plain.correction) return plain.variance(k, 1);
    throw new ConvergenceError(
      `The order-one price at strike ${percent(rate)} has no vol: the expansion fails there. Use "order=2", or LMM_MC.`,
    );
  };
}
