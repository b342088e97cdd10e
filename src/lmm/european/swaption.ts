import { type Strike, strikeRate } from "../../market/strike";
import { gridStrike } from "../../market/underlying";
import type { Estimate } from "../../numerics/estimate";
import type { Monitor } from "../../numerics/monitor";
import { blackTimeValue, logMoneyness } from "../../pricing/black";
import { intrinsicValue, legsOf, overLegs, type TradeType } from "../../pricing/option-type";
import type { Model } from "../model";
import { BATCH, Fixing, newRow, type SimulationSettings } from "./fixing";
import { type Goal, inGroups, type Payoff, sample, type Stage } from "./sample";
import { type SmileControls, smileControls } from "./smile-controls";
import { controlWeight, SwapAtExpiry } from "./swap-rate";
import { reachOf, tiltFor } from "./tilt";

export interface SwaptionStrip {
  expiry: number;
  tenor: number;
  strikes: readonly Strike[];
  type: TradeType;
}

/** A 95% margin of 0.98 bp of notional. */
const TARGET_ERROR = 0.5e-4;
const ROUND = 16_384;
/** The proxy's option is worth having as a control at a higher variance of the annuity than its swap is. */
const ANNUITY_ALLOWANCE = 4;

/**
 * Prices in the full model. Without a number of paths, each strike takes as many as bring its 95% margin under 1 bp.
 * A strike's price doesn't depend on which others are asked for.
 */
export function simulateSwaptions(
  model: Model,
  { expiry, tenor, strikes, type }: SwaptionStrip,
  settings: SimulationSettings,
  monitor?: Monitor,
): Estimate[] {
  const today = new SwapAtExpiry(new Fixing(model, expiry, [tenor]), tenor);
  const { basket } = today;
  const rates = strikes.map((strike) => gridStrike(basket, strikeRate(strike, basket.rate)));
  const uncertain = [...new Set(rates)].filter((rate) => today.variance.mean > 0 && rate + today.shift > 0);
  const legs = legsOf(type).length;
  const goal = { round: ROUND, error: () => TARGET_ERROR / legs };
  const timeValues = inGroups(
    uncertain,
    (rate) => swaptionReach(today, rate),
    (group, reach, stage) => sampleTimeValues(model, { expiry, tenor, rates: group, reach }, settings, goal, stage),
    monitor,
  );
  return rates.map((rate) => {
    const { value, standardError } = timeValues[uncertain.indexOf(rate)] ?? { value: 0, standardError: 0 };
    const intrinsic = basket.swap.annuity * overLegs(type, (leg) => intrinsicValue(basket.swap.rate, rate, leg));
    return { value: intrinsic + legs * Math.max(0, value), standardError: legs * standardError };
  });
}

/** How far to tilt the paths for a strike on the grid. */
export function swaptionReach({ shiftedRate, shift, variance }: SwapAtExpiry, strike: number): number {
  return reachOf(-logMoneyness(shiftedRate, strike + shift) / Math.sqrt(variance.mean));
}

/** `rates` are strikes on the grid, all of one reach. */
export function sampleTimeValues(
  model: Model,
  { expiry, tenor, rates, reach }: { expiry: number; tenor: number; rates: number[]; reach: number },
  settings: SimulationSettings,
  goal: Goal,
  stage: Stage,
): Estimate[] {
  const fixing = new Fixing(model, expiry, [tenor]);
  const swap = new SwapAtExpiry(fixing, tenor);
  const smile = smileControls(fixing, swap.shock, swap.variance);
  fixing.tiltAlong(swap.shock, swap.variance, tiltFor(reach, swap.variance.mean, smile.dispersion));
  const payoffs = rates.map((rate) => timeValue(fixing, swap, smile, rate));
  return sample(fixing, payoffs, settings, goal, stage);
}

/** Whichever of the payer and the receiver is out of the money, at a strike on the grid. */
export function timeValue(fixing: Fixing, swap: SwapAtExpiry, smile: SmileControls, strike: number): Payoff {
  const { annuity, payer, proxyAnnuity, proxyRate, shiftedRate } = swap;
  const { likelihood, isTilted, isVarianceRandom } = fixing;
  const [variance, annuityVariance] = [swap.variance.values, swap.annuityVariance.values];
  const distance = strike - swap.basket.swap.rate;
  const shiftedStrike = strike + swap.shift;
  const side = distance >= 0 ? 1 : -1;
  // The proxy's receiver has a bounded payoff, and its payer's differs from that by a swap.
  const proxySide = isTilted ? side : -1;
  const proxyPrice = (given: number): number =>
    blackTimeValue(shiftedRate, shiftedStrike, Math.sqrt(given)) + Math.max(0, -proxySide * distance);
  const plainPrice = proxyPrice(swap.variance.mean);
  const [values, control] = [newRow(), newRow()];
  return {
    values,
    // Only the option has its value where tilted paths go.
    controls: [control, ...(isTilted ? [] : swap.controls), ...smile.controls],
    update() {
      for (let path = 0; path < BATCH; path++) {
        values[path] = likelihood[path] * Math.max(0, side * (payer[path] - distance * annuity[path]));
        const exercised = Math.max(0, proxySide * (shiftedRate * proxyRate[path] - shiftedStrike));
        const price = isVarianceRandom ? proxyPrice(variance[path]) : plainPrice;
        const weight = controlWeight(annuityVariance[path] / ANNUITY_ALLOWANCE);
        control[path] = weight && weight * (likelihood[path] * proxyAnnuity[path] * exercised - price);
      }
    },
  };
}
