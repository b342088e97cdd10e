import type { PairQuote, Quote } from "../../market/quotes";
import { volFromVariance, type VolTerms, volTerms } from "../../market/vols";
import type { Estimate } from "../../numerics/estimate";
import type { Monitor } from "../../numerics/monitor";
import { SQRT_TWO_PI } from "../../numerics/normal";
import { blackStdDev } from "../../pricing/black";
import { allFits } from "../fit";
import type { AnyFit, Model } from "../model";
import { calibrationOf } from "../risk/calibrated";
import { simulateCmsRates } from "./cms";
import { Fixing, type SimulationSettings } from "./fixing";
import { type Goal, inGroups, type Payoff, sample, type Stage } from "./sample";
import { smileControls } from "./smile-controls";
import { SpreadAtExpiry } from "./spread";
import { SwapAtExpiry } from "./swap-rate";
import { sampleTimeValues, swaptionReach, timeValue } from "./swaption";

/** A quote and its fit, beside the vol that simulating the model gives it. A correlation stands in for its vol. */
export interface CheckedQuote {
  fit: AnyFit;
  simulated: Estimate;
}

export const CHECK_GOAL = {
  round: 1024,
  error: (value: number) => 0.001 * Math.abs(value),
  most: 16_384,
} satisfies Goal;

/** What one quote asks of its expiry's paths, and how their means become its vol. */
interface Reading {
  payoffs: Payoff[];
  vol(means: Estimate[]): Estimate;
}

/** Simulates every quote of a calibration, in the order of LMM_FIT. Quotes of one expiry share their paths. */
export function checkQuotes(model: Model, settings: SimulationSettings, monitor?: Monitor): CheckedQuote[] {
  const fits = allFits(calibrationOf(model));
  const vols = inGroups(
    fits.map(({ quote }) => quote),
    ({ expiry }) => expiry,
    (quotes, expiry, stage) => checkExpiry(model, expiry, quotes, settings, stage),
    monitor,
  );
  return fits.map((fit, i) => ({ fit, simulated: vols[i] }));
}

function checkExpiry(
  model: Model,
  expiry: number,
  quotes: (Quote | PairQuote)[],
  settings: SimulationSettings,
  stage: Stage,
): Estimate[] {
  const pairTenors = [...new Set(quotes.flatMap((quote) => ("tenor" in quote ? [] : [quote.long, quote.short])))];
  const tenors = [...new Set([...pairTenors, ...quotes.flatMap((quote) => ("tenor" in quote ? quote.tenor : []))])];
  const fixing = new Fixing(model, expiry, tenors);
  const swaps = new Map(tenors.map((tenor) => [tenor, new SwapAtExpiry(fixing, tenor)]));
  const cmsSettings = { ...settings, paths: settings.paths ?? 4 * CHECK_GOAL.round };
  const cmsRates = pairTenors.length
    ? simulateCmsRates(model, { expiry, tenors: pairTenors, delay: 0 }, cmsSettings, stage)
    : [];
  const cmsRate = (tenor?: number): number => (tenor ? cmsRates[pairTenors.indexOf(tenor)].value : 0);
  const straddle = (long: number, short?: number): Payoff => {
    const spread = new SpreadAtExpiry(fixing, swaps.get(long)!, short ? swaps.get(short) : undefined);
    return spread.option(cmsRate(long) - cmsRate(short), "straddle");
  };

  const readings = quotes.map((quote): Reading => {
    if ("tenor" in quote) return readSwaption(fixing, swaps.get(quote.tenor)!, quote, settings, stage);
    const spread = straddle(quote.long, quote.short);
    if (quote.kind === "spread") return { payoffs: [spread], vol: ([price]) => normalVol(price, expiry) };
    return { payoffs: [spread, straddle(quote.long), straddle(quote.short)], vol: impliedCorrelation };
  });
  const payoffs = readings.flatMap((reading) => reading.payoffs);
  const means = sample(fixing, payoffs, settings, CHECK_GOAL, stage);
  return readings.map((reading) => reading.vol(means.splice(0, reading.payoffs.length)));
}

function readSwaption(
  fixing: Fixing,
  swap: SwapAtExpiry,
  { expiry, tenor, strike }: Quote,
  settings: SimulationSettings,
  stage: Stage,
): Reading {
  const { model } = fixing;
  const terms = volTerms(swap.basket, swap.shift, strike);
  const vol = ([price]: Estimate[]): Estimate => quotedVol(model, terms, swap.basket.swap.annuity, price);
  const reach = swaptionReach(swap, terms.gridStrike);
  if (!reach) {
    return {
      payoffs: [timeValue(fixing, swap, smileControls(fixing, swap.shock, swap.variance), terms.gridStrike)],
      vol,
    };
  }
  // A far strike needs paths of its own, tilted towards it.
  const strip = { expiry, tenor, rates: [terms.gridStrike], reach };
  return { payoffs: [], vol: () => vol(sampleTimeValues(model, strip, settings, CHECK_GOAL, stage)) };
}

function quotedVol({ quoting }: Model, terms: VolTerms, annuity: number, { value, standardError }: Estimate): Estimate {
  const { gridRate, gridStrike, shift } = terms;
  const volAt = (price: number): number =>
    volFromVariance(blackStdDev(gridRate + shift, gridStrike + shift, price / annuity) ** 2, quoting, terms);
  const price = Math.max(0, value);
  return { value: volAt(price), standardError: volAt(price + standardError) - volAt(price) };
}

/** Of an undiscounted straddle at the money. */
function normalVol({ value, standardError }: Estimate, expiry: number): Estimate {
  const perPrice = SQRT_TWO_PI / (2 * Math.sqrt(expiry));
  return { value: perPrice * value, standardError: perPrice * standardError };
}

/** The correlation that the straddles on a spread and on its two rates imply. Their errors are taken as independent. */
function impliedCorrelation(straddles: Estimate[]): Estimate {
  const [spread, long, short] = straddles.map(({ value }) => value);
  const value = (long * long + short * short - spread * spread) / (2 * long * short);
  const slopes = [spread, long - value * short, short - value * long].map((x) => x / (long * short));
  return { value, standardError: Math.hypot(...straddles.map(({ standardError }, i) => slopes[i] * standardError)) };
}
