import { type Strike, strikeRate } from "../../market/strike";
import type { Estimate } from "../../numerics/estimate";
import type { Monitor } from "../../numerics/monitor";
import { intrinsicValue, overLegs, payoffSign, type TradeType } from "../../pricing/option-type";
import type { Model } from "../model";
import { simulateCmsRates } from "./cms";
import { Fixing, type SimulationSettings } from "./fixing";
import { type Goal, inGroups, sample } from "./sample";
import { SpreadAtExpiry } from "./spread";
import { SwapAtExpiry } from "./swap-rate";
import { reachOf, tiltFor } from "./tilt";

/** Options on the long swap rate less the short one, or on the long one alone. They pay at expiry, with no accrual. */
export interface SpreadOptionStrip {
  expiry: number;
  long: number;
  short?: number;
  strikes: readonly Strike[];
  type: TradeType;
}

const GOAL: Goal = { round: 65_536, error: (value) => 0.001 * Math.abs(value), most: 262_144 };

/** The money is the spread of the CMS rates, where a call is worth a put. */
export function simulateSpreadOptions(
  model: Model,
  { expiry, long, short, strikes, type }: SpreadOptionStrip,
  settings: SimulationSettings,
  monitor?: Monitor,
): Estimate[] {
  const tenors = short === undefined ? [long] : [long, short];
  const newSpread = (): { fixing: Fixing; spread: SpreadAtExpiry } => {
    const fixing = new Fixing(model, expiry, tenors);
    const [longSwap, shortSwap] = tenors.map((tenor) => new SwapAtExpiry(fixing, tenor));
    return { fixing, spread: new SpreadAtExpiry(fixing, longSwap, shortSwap) };
  };
  const today = newSpread();
  const cmsRate = (tenor: number, index: number): number => {
    const stage = { index, count: tenors.length, monitor, name: "Finding the money" };
    return simulateCmsRates(model, { expiry, tenors: [tenor], delay: 0 }, { seed: settings.seed }, stage)[0].value;
  };
  const [longRate = NaN, shortRate = 0] = strikes.every((strike) => typeof strike === "number")
    ? []
    : tenors.map(cmsRate);
  const rates = strikes.map((strike) => strikeRate(strike, longRate - shortRate));
  const { bond } = today.fixing;
  if (!today.spread.variance.mean) {
    const intrinsic = (rate: number): number =>
      overLegs(type, (leg) => intrinsicValue(today.spread.forward, rate, leg));
    return rates.map((rate) => ({ value: bond * intrinsic(rate), standardError: 0 }));
  }

  const reachTo = (rate: number): number => {
    const reach = reachOf(today.spread.deviationsTo(rate));
    return type !== "straddle" && payoffSign(type) * reach > 0 ? reach : 0;
  };
  return inGroups(
    rates,
    reachTo,
    (group, reach, stage) => {
      const { fixing, spread } = newSpread();
      fixing.tiltAlong(spread.shock, spread.variance, tiltFor(reach, spread.variance.mean, spread.smile.dispersion));
      const payoffs = group.map((rate) => spread.option(rate, type));
      return sample(fixing, payoffs, settings, GOAL, stage);
    },
    monitor,
  ).map(({ value, standardError }) => ({ value: bond * Math.max(0, value), standardError: bond * standardError }));
}
