// A smile's shape hardly depends on the covariance. So, before there is one, a swaption is priced on a stand-in: equal
// normal vols that don't change in time, and correlations that fall with distance.
import { basketWeights } from "../../market/swap";
import type { Underlying } from "../../market/underlying";
import { dotAt, spectrum, symmetric } from "../../numerics/symmetric";
import { expansionOf, mixedTimeValue, type PlainLaw } from "../order-two/expansion";
import type { Conventions, VarianceProcess } from "../settings";
import { CERTAIN, type Scenarios, scenariosOf } from "./mean-variance";
import type { PricedPoint } from "./points";

/** The quotes on one swaption. The anchor is the one nearest the money. */
export interface Smile {
  expiry: number;
  underlying: Underlying;
  anchor: PricedPoint;
  wings: (PricedPoint & { weight: number })[];
}

/** The fall in the log of a correlation for each year between two forwards. */
const DECORRELATION = 0.04;
const FEW_SCENARIOS = 5;
const LEVEL_ROUNDS = 2;

export function standInLaw({ expiry, underlying, anchor }: Smile, conventions: Conventions): PlainLaw {
  const { swap } = underlying;
  const vols = swap.forwards.map((forward) => anchor.stdDev / (forward + conventions.shift));
  const correlations = vols.map((_, distance) => Math.exp(-DECORRELATION * distance * swap.period));
  const covariance = symmetric(vols.length, (i, j) => vols[i] * vols[j] * correlations[i - j]);
  const weights = basketWeights(swap, conventions.shift, conventions.weights);
  const basket = { expiry, weights, slices: [{ bucket: 0, offset: 0, duration: 1 }], ...underlying };
  // Order one is slow, and with equal normal vols it adds little.
  const order = conventions.order === 1 ? 0 : conventions.order;
  const expansion = expansionOf(basket, [covariance], { ...conventions, order }, covariance);
  return expansion.lawOf(expansion.moments);
}

/** Gauss's rule in √z̄ for the law of z̄, by Stieltjes's recurrence. A few scenarios serve the strikes that are fitted. */
export function standInScenarios(expiry: number, process: VarianceProcess | undefined): Scenarios {
  const full = process ? scenariosOf([{ duration: expiry, variance: 1 }], process) : CERTAIN;
  if (full === CERTAIN) return full;
  const roots = full.scales.map(Math.sqrt);
  const [centres, links]: number[][] = [[], [0]];
  let [previous, current] = [roots.map(() => 0), full.probabilities.map(Math.sqrt)];
  for (let degree = 0; degree < FEW_SCENARIOS; degree++) {
    const raised = current.map((value, j) => roots[j] * value - links[degree] * previous[j]);
    centres.push(dotAt(raised, current));
    const next = raised.map((value, j) => value - centres[degree] * current[j]);
    links.push(Math.sqrt(dotAt(next, next)));
    [previous, current] = [current, next.map((value) => value / links[degree + 1])];
  }
  const { values, vectors } = spectrum(symmetric(FEW_SCENARIOS, (i, j) => [centres[i], links[i]][i - j] ?? 0));
  return { scales: values.map((root) => root ** 2).reverse(), probabilities: vectors.map(([x]) => x ** 2).reverse() };
}

/** Model less market at each wing, as a share of its normal vol, with the covariance scaled to meet the anchor. */
export function missesOf(smile: Smile, shift: number, law: PlainLaw, scenarios: Scenarios): number[] {
  const forward = smile.underlying.swap.rate + shift;
  // To first order in the miss, which spares inverting each price.
  const missAt = ({ strike, timeValue, elasticity }: PricedPoint, level: number): number => {
    const price = mixedTimeValue(law, scenarios, forward, strike + shift, level);
    return Math.log(price / timeValue + Number.MIN_VALUE) / elasticity;
  };
  let level = 1;
  for (let round = 0; round < LEVEL_ROUNDS; round++) level *= Math.exp(-2 * Math.tanh(missAt(smile.anchor, level)));
  const rest = missAt(smile.anchor, level);
  return smile.wings.map((wing) => missAt(wing, level) - rest);
}
