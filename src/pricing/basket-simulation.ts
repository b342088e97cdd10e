import { type Estimate, SampleMean } from "../numerics/estimate";
import { checkpoint, type Monitor } from "../numerics/monitor";
import { normalCdf, normalQuantile } from "../numerics/normal";
import { mergeNearby, NormalMixture } from "../numerics/normal-mixture";
import { normalStream } from "../numerics/path-kernels";
import { dot, sumOf } from "../numerics/vectors";
import { type Basket, basketTerms, type Exchange, outOfTheMoney, type Term } from "./basket";
import { exerciseModes } from "./exercise-modes";
import { intrinsicValue, legsOf, overLegs, type TradeType } from "./option-type";
import { requireAffordable, type Sampling } from "./sampling";

export const DEFAULT_BASKET_PATHS = 200_000;
const MAX_STRATA = 64;
/** The standard error is the spread over rounds, so there must be enough of them. */
const MIN_ROUNDS = 200;
/** Modes within this many standard deviations are sampled as one. */
const MODE_RADIUS = 1;

/** Simulates the payoff itself, so that it checks the conditioning of `exactBasketPrice` instead of sharing it. */
export function simulateBasket(
  basket: Basket,
  strikes: readonly number[],
  type: TradeType,
  { paths = DEFAULT_BASKET_PATHS, seed }: Sampling,
  monitor?: Monitor,
): Estimate[] {
  const assets = basketTerms(basket);
  requireAffordable(paths, strikes.length * (200 + assets.length * (40 + 2 * assets[0].loadings.length)));
  return strikes.map((strike, k) => {
    const report = (done: number): void =>
      checkpoint(monitor, { stage: "Simulating", fraction: (k + done) / strikes.length });
    const option = outOfTheMoney(assets, strike);
    const { value, standardError } = option ? simulate(option, paths, seed, report) : { value: 0, standardError: 0 };
    return {
      value: overLegs(type, (leg) => intrinsicValue(sumOf(basket.amounts), strike, leg) + value),
      standardError: legsOf(type).length * standardError,
    };
  });
}

/** Paths are drawn around the option's modes, and each round takes one from every stratum across the exercise boundary. */
function simulate(option: Exchange, paths: number, seed: number, report: (done: number) => void): Estimate {
  const modes = exerciseModes(option);
  const { direction } = modes[0];
  const mixture = new NormalMixture(mergeNearby(modes, MODE_RADIUS));
  const [received, given] = [option.received, option.given].map(weightedSum);
  const draw = normalStream(seed);
  const [point, choice] = [new Float64Array(direction.length), new Float64Array(1)];
  const strata = Math.min(MAX_STRATA, Math.ceil(paths / MIN_ROUNDS));
  const rounds = Math.ceil(paths / strata);
  const mean = new SampleMean();
  while (mean.count < rounds) {
    let sum = 0;
    for (let stratum = 0; stratum < strata; stratum++) {
      draw(point);
      draw(choice);
      const centre = mixture.pick(normalCdf(choice[0]));
      const across = dot(point, direction);
      const move = normalQuantile(Math.min((stratum + normalCdf(across)) / strata, 1 - Number.EPSILON)) - across;
      for (let k = 0; k < point.length; k++) point[k] += centre[k] + move * direction[k];
      const logWeight = mixture.logWeight(point);
      sum += Math.max(0, received(point, logWeight) - given(point, logWeight));
    }
    mean.add(sum / strata);
    if (mean.count % 64 === 0) report(mean.count / rounds);
  }
  return mean.estimate();
}

/** The sum of the terms at a point, times exp(logWeight). */
function weightedSum(terms: readonly Term[]): (point: Float64Array, logWeight: number) => number {
  const offsets = terms.map(({ amount, loadings }) => Math.log(amount) - dot(loadings, loadings) / 2);
  return (point, logWeight) => {
    let sum = 0;
    for (let i = 0; i < terms.length; i++) sum += Math.exp(offsets[i] + dot(terms[i].loadings, point) + logWeight);
    return sum;
  };
}
