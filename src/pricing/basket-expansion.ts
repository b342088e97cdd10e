import { ConvergenceError } from "../errors";
import { normalCdfChange } from "../numerics/normal";
import { blackPrice, logMoneyness } from "./black";
import { intrinsicValue, type OptionType } from "./option-type";

/** All that the paper's expansion needs of a basket. Γ is the covariance integrated to expiry. */
export interface BasketMoments {
  forward: number;
  /** ŵ: each asset's share of the forward. They sum to 1. */
  shares: ArrayLike<number>;
  /** Γŵ */
  covarianceWithBasket: ArrayLike<number>;
}

/** The paper gives the shares' drift the wrong sign; `published` keeps it. */
export type OrderOneFormula = "corrected" | "published";

/** How far an order-one price may lie outside its no-arbitrage bounds, as a share of itself. */
const BOUND_TOLERANCE = 0.01;

/** V = ŵ'Γŵ */
export function orderZeroVariance({ shares, covarianceWithBasket }: BasketMoments): number {
  let variance = 0;
  for (let j = 0; j < shares.length; j++) variance += shares[j] * covarianceWithBasket[j];
  return Math.max(variance, 0);
}

export function orderZeroPrice(moments: BasketMoments, strike: number, type: OptionType): number {
  return blackPrice(moments.forward, strike, Math.sqrt(orderZeroVariance(moments)), type);
}

/**
 * C¹, the same for a call and a put. With s = √V, h = (ln(F/K) + V/2)/s and a_j = (Γŵ)_j − V:
 *
 *     corrected   F Σ ŵ_j [N(h + a_j/s) − N(h)]
 *     published   F exp(2V − 2hs) Σ ŵ_j [N(h − 2s + a_j/s) − N(h − 2s)]
 */
export function orderOneTerm(moments: BasketMoments, strike: number, formula: OrderOneFormula = "corrected"): number {
  const { forward, shares, covarianceWithBasket } = moments;
  const variance = orderZeroVariance(moments);
  if (variance === 0 || strike <= 0) return 0;
  const stdDev = Math.sqrt(variance);
  const h = (logMoneyness(forward, strike) + variance / 2) / stdDev;
  const start = formula === "corrected" ? h : h - 2 * stdDev;
  let sum = 0;
  for (let j = 0; j < shares.length; j++) {
    sum += shares[j] * normalCdfChange(start, (covarianceWithBasket[j] - variance) / stdDev);
  }
  return forward * sum * (formula === "corrected" || sum === 0 ? 1 : Math.exp(2 * variance - 2 * h * stdDev));
}

/** C⁰ + C¹ */
export function orderOnePrice(
  moments: BasketMoments,
  strike: number,
  type: OptionType,
  formula: OrderOneFormula = "corrected",
): number {
  const price = orderZeroPrice(moments, strike, type) + orderOneTerm(moments, strike, formula);
  return requireOrderOneBounds(price, moments.forward, strike, type);
}

/** Far from the money the correction can outweigh what it corrects, and then there is no price. */
export function requireOrderOneBounds(price: number, forward: number, strike: number, type: OptionType): number {
  const least = intrinsicValue(forward, strike, type);
  const greatest = least + Math.max(0, Math.min(forward, strike));
  if (Math.max(least - price, price - greatest) <= BOUND_TOLERANCE * price) return price;
  const fault = price < 0 ? "is negative" : price < least ? "is under intrinsic value" : "is more than any vol gives";
  throw new ConvergenceError(
    `The order-one price ${fault} (${price.toPrecision(3)}) at a strike of ` +
      `${Number((strike / forward).toPrecision(4))} times the forward: the expansion fails there. ` +
      `Use order 2, or BASKET_EXACT for a basket and LMM_MC for a swaption.`,
  );
}
