// Fits the shift, the vol of variance and its mean reversion to the smiles. Each swaption's level is free, and its quote
// nearest the money sets it, as it does in the convex program. No calibration is needed.
import { forwardRate } from "../../market/curve";
import type { Quote, Quoting } from "../../market/quotes";
import { underlyingOf } from "../../market/underlying";
import { varianceFromVol, volTerms } from "../../market/vols";
import { checkpoint, type Monitor } from "../../numerics/monitor";
import { type Frame, swaptionBasket } from "../basket";
import type { PlainLaw } from "../order-two/expansion";
import type { Conventions, Settings } from "../settings";
import { leastSquaresInBox, type Unknown } from "./box-least-squares";
import type { Scenarios } from "./mean-variance";
import { FARTHEST, pricedPoints } from "./points";
import { missesOf, type Smile, standInLaw, standInScenarios } from "./stand-in";

/** The start of the search, and its box. */
const VOL_OF_VARIANCE: Unknown = { start: 1.2, lower: 0, upper: 4 };
const MEAN_REVERSION: Unknown = { start: 0.4, lower: 0.05, upper: 5 };
const START_OF_RATE_PLUS_SHIFT = 0.1;
/** A rate plus the shift stays above this, and the period times the shift under the next. */
const LEAST_SHIFTED_RATE = 0.001;
const GREATEST_SHIFT_SHARE = 0.9;
/** Holds a constant that the quotes don't determine at its start. It is in shares of a vol, as the misses are. */
const PULL_TO_START = 1e-3;

/** An expiry of this many years counts half, since the same miss in vol costs less at a short one. */
const HALF_WEIGHT_EXPIRY = 0.75;
/** A miss of more than this share of a typical vol counts by its size and not its square. */
const LARGE_MISS = 0.05;

type Stated = NonNullable<Settings["smileConstants"]>;

/** The frame's conventions, with each of the three constants as it was stated or else as the smiles have it. */
export function fitSmile(
  frame: Frame & { quoting: Quoting },
  quotes: readonly Quote[],
  stated: Stated = {},
  monitor?: Monitor,
): Conventions {
  const smiles = smilesOf(frame, quotes, stated);
  if (smiles.length === 0) return frame.conventions;
  const meanRate = mean(smiles.map(({ underlying }) => underlying.swap.rate));
  const shifts = shiftRange(frame, quotes, smiles);
  // Skew is nearly linear in the first of these, and curvature in the second.
  const skewAt = (shift: number): number => START_OF_RATE_PLUS_SHIFT / (meanRate + shift);
  const unknowns = [
    unknown({ start: START_OF_RATE_PLUS_SHIFT - meanRate, ...shifts }, stated.shift, skewAt),
    unknown(VOL_OF_VARIANCE, stated.volOfVariance, (eta) => eta * eta),
    unknown(MEAN_REVERSION, stated.meanReversion, (kappa) => Math.log(kappa + MEAN_REVERSION.lower)),
  ];
  const conventionsAt = ([skew, curvature, decay]: number[]): Conventions => {
    const volOfVariance = stated.volOfVariance ?? Math.sqrt(curvature);
    const meanReversion = stated.meanReversion ?? Math.exp(decay) - MEAN_REVERSION.lower;
    return {
      ...frame.conventions,
      shift: stated.shift ?? Math.max(shifts.lower, START_OF_RATE_PLUS_SHIFT / skew - meanRate),
      variance: volOfVariance > 0 ? { volOfVariance, meanReversion } : undefined,
    };
  };
  if (unknowns.every(({ lower, upper }) => lower === upper)) return conventionsAt(unknowns.map(({ start }) => start));

  const weightedMisses = missesFunction(smiles);
  let evaluations = 0;
  const residualsAt = (x: number[]): number[] => {
    checkpoint(monitor, { stage: "Fitting the smile", fraction: 1 - 0.9 ** evaluations++ });
    return weightedMisses(conventionsAt(x)).concat(x.map((value, i) => PULL_TO_START * (value - unknowns[i].start)));
  };
  return conventionsAt(leastSquaresInBox(residualsAt, unknowns));
}

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** A constant's range on the scale of the search, which shrinks to a point if the constant is stated. */
function unknown(range: Unknown, stated: number | undefined, scale: (value: number) => number): Unknown {
  const [start, ...ends] = [range.start, range.lower, range.upper].map((value) => scale(stated ?? value));
  return { start, lower: Math.min(...ends), upper: Math.max(...ends) };
}

/** The smiles that have a strike worth fitting. */
function smilesOf(frame: Frame & { quoting: Quoting }, quotes: readonly Quote[], { shift }: Stated): Smile[] {
  const { curve, conventions, quoting } = frame;
  const meanWeight = mean(quotes.map(({ weight }) => weight));
  return quotes.flatMap((quote) => {
    const { expiry, tenor } = quote;
    if (!quote.wings) return [];
    if (shift !== undefined) {
      // Refuses a stated shift that is too small, as the calibration would.
      const basket = swaptionBasket({ ...frame, conventions: { ...conventions, shift } }, expiry, tenor);
      varianceFromVol(quote.vol, quoting, volTerms(basket, shift, quote.strike));
    }
    const underlying = underlyingOf(curve, expiry, tenor, conventions);
    const [anchor, ...points] = pricedPoints(quote, underlying, quoting);
    const weight = Math.sqrt(quote.weight / meanWeight / (1 + (HALF_WEIGHT_EXPIRY / expiry) ** 2));
    const wings = points
      .filter(({ distance, strike }) => distance < FARTHEST && strike + (shift ?? Infinity) > 0)
      .map((point) => ({ weight: weight * (1 - (point.distance / FARTHEST) ** 2), ...point }));
    return wings.length && anchor.distance < 2 * FARTHEST ? { expiry, underlying, anchor, wings } : [];
  });
}

/** The shift must keep every forward of the grid above zero, and leave room for every price that is fitted. */
function shiftRange(
  { curve, conventions, grid, quoting }: Frame & { quoting: Quoting },
  quotes: readonly Quote[],
  smiles: readonly Smile[],
): { lower: number; upper: number } {
  const starts = [0, grid.horizon - grid.period, ...curve.times.flatMap((time) => [time, time - grid.period])];
  let lowest = Infinity;
  for (const start of starts) {
    if (start >= 0 && start <= grid.horizon - grid.period)
      lowest = Math.min(lowest, forwardRate(curve, start, grid.period));
  }
  for (const quote of quotes) {
    const underlying = underlyingOf(curve, quote.expiry, quote.tenor, conventions);
    const [{ strike, timeValue }] = pricedPoints({ ...quote, wings: [] }, underlying, quoting);
    lowest = Math.min(lowest, Math.min(strike, underlying.swap.rate) - 2 * timeValue);
  }
  for (const { strike, timeValue } of smiles.flatMap(({ wings }) => wings)) {
    lowest = Math.min(lowest, strike - 2 * timeValue);
  }
  const lower = Math.max(0, LEAST_SHIFTED_RATE - lowest);
  return { lower, upper: Math.max(lower, GREATEST_SHIFT_SHARE / Math.max(1, grid.period)) };
}

/** Each wing's miss in normal vol, as a share of the typical vol. */
function missesFunction(smiles: readonly Smile[]): (conventions: Conventions) => number[] {
  const typicalVol = mean(smiles.map(({ anchor, expiry }) => anchor.stdDev / Math.sqrt(expiry)));
  const lawsByShift = new Map<number, PlainLaw[]>();
  return (conventions) => {
    const { shift, variance } = conventions;
    const laws = lawsByShift.get(shift) ?? smiles.map((smile) => standInLaw(smile, conventions));
    lawsByShift.set(shift, laws);
    const byExpiry = new Map<number, Scenarios>();
    const residuals: number[] = [];
    smiles.forEach((smile, k) => {
      const { expiry, wings } = smile;
      const scenarios = byExpiry.get(expiry) ?? standInScenarios(expiry, variance);
      byExpiry.set(expiry, scenarios);
      missesOf(smile, shift, laws[k], scenarios).forEach((share, i) => {
        const miss = (share * wings[i].stdDev) / Math.sqrt(expiry) / typicalVol;
        residuals.push((wings[i].weight * miss) / Math.sqrt(Math.sqrt(1 + (miss / LARGE_MISS) ** 2)));
      });
    });
    return residuals;
  };
}
