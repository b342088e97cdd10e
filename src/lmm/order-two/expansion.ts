// A swaption's price at each order, as a function of a few moments of the covariance.
import { dotAt, type Symmetric } from "../../numerics/symmetric";
import { sumOf } from "../../numerics/vectors";
import { orderOneTerm } from "../../pricing/basket-expansion";
import { blackTimeValue } from "../../pricing/black";
import { type OrderTwoMoments, orderTwoSmile, orderTwoVariance } from "../../pricing/order-two";
import { addBasketGradient, covarianceWithBasket, type Exposure, type SwaptionBasket } from "../basket";
import type { Conventions } from "../settings";
import type { Scenarios } from "../smile/mean-variance";
import { sliceVariances } from "../smile/mixture";
import { addMomentsGradient, covarianceToExpiry, swapMoments } from "./moments";
import { swapShape } from "./swap-shape";

/** The shifted swap rate at expiry without a stochastic variance. `scale` multiplies the covariance. */
export interface PlainLaw {
  /** The variance at which Black's formula gives the price at ln(K/F) = k, or at order 1 its leading term. */
  variance(k: number, scale: number): number;
  /** What order 1 adds to Black's price. */
  correction?(strike: number, scale: number): number;
}

export interface Expansion {
  moments: number[];
  /** How large a change in each moment is a large one. */
  sizes: number[];
  lawOf(moments: readonly number[]): PlainLaw;
  /** Adds, to each bucket's matrix, the gradient of a function with these derivatives in the moments. */
  addGradient(gradients: Symmetric[], slopes: readonly number[]): void;
  /** The swap rate's exposure and its variance in each slice, which weight a stochastic variance in time. */
  exposure: Exposure;
  sliceVariances(): number[];
}

/** `total` may give Γ of this swap, or of a longer one with the same expiry. */
export function expansionOf(
  basket: SwaptionBasket,
  covariances: Symmetric[],
  { order, shift }: Conventions,
  total?: Symmetric,
): Expansion {
  if (order === 2) return orderTwo(basket, covariances, shift, total);
  const withBasket = covarianceWithBasket(basket, covariances);
  const variance = Math.max(0, dotAt(withBasket, basket.weights));
  const timing = { exposure: basket, sliceVariances: () => sliceVariances(basket, covariances) };
  if (order === 0) {
    return {
      ...timing,
      moments: [variance],
      sizes: [variance],
      lawOf: ([own]) => ({ variance: (_, scale) => scale * own }),
      addGradient: (gradients, [slope]) => addBasketGradient(gradients, basket, slope),
    };
  }
  return {
    ...timing,
    moments: Array.from(withBasket),
    sizes: Array.from(withBasket, () => variance),
    lawOf: (moments) => orderOneLaw(basket, moments, shift),
    addGradient: (gradients, slopes) => addBasketGradient(gradients, basket, 1, Float64Array.from(slopes)),
  };
}

/** The expansion needs shares that sum to 1, so it takes ŵ/Σŵ, with Γ scaled by (Σŵ)². `withBasket` is Γŵ. */
function orderOneLaw({ weights, swap }: SwaptionBasket, withBasket: readonly number[], shift: number): PlainLaw {
  const total = sumOf(weights);
  const shares = weights.map((weight) => weight / total);
  const variance = Math.max(0, dotAt(withBasket, weights));
  return {
    variance: (_, scale) => scale * variance,
    correction: (strike, scale) => {
      const covarianceWithBasket = withBasket.map((entry) => entry * total * scale);
      return orderOneTerm({ forward: swap.rate + shift, shares, covarianceWithBasket }, strike);
    },
  };
}

/** Order two expands the swap rate itself, so its weights are the refined ones whatever the model's rule. */
function orderTwo(
  { swap, slices }: SwaptionBasket,
  covariances: Symmetric[],
  shift: number,
  given?: Symmetric,
): Expansion {
  const shape = swapShape(swap, shift);
  const total = given ?? covarianceToExpiry(slices, swap.forwards.length, covariances);
  const { variance, bend, twist, excess, sliceVariances, withRate } = swapMoments(shape, slices, covariances, total);
  return {
    moments: [variance, bend, twist, excess],
    sizes: [variance, variance ** 2, variance ** 3, variance],
    lawOf: (moments) => {
      const smile = orderTwoSmile(namedMoments(moments));
      return { variance: (k, scale) => orderTwoVariance(smile, k, scale) };
    },
    addGradient: (gradients, slopes) =>
      addMomentsGradient(gradients, shape, slices, covariances, withRate, namedMoments(slopes)),
    exposure: { weights: shape.weights, slices },
    sliceVariances: () => sliceVariances,
  };
}

export function namedMoments([variance, bend, twist, excess]: readonly number[]): OrderTwoMoments {
  return { variance, bend, twist, excess };
}

/** Per unit of annuity, for a shifted forward and strike. `level` multiplies the covariance. */
export function mixedTimeValue(
  law: PlainLaw,
  scenarios: Scenarios,
  forward: number,
  strike: number,
  level = 1,
): number {
  if (strike <= 0) return 0;
  const k = Math.log(strike / forward);
  let mean = 0;
  for (let j = 0; j < scenarios.scales.length; j++) {
    const scale = level * scenarios.scales[j];
    const black = blackTimeValue(forward, strike, Math.sqrt(law.variance(k, scale)));
    mean += scenarios.probabilities[j] * (law.correction ? black + law.correction(strike, scale) : black);
  }
  return mean;
}
