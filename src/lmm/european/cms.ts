import { InputError } from "../../errors";
import { periodsToCover, TIME_TOLERANCE, timeLabel } from "../../market/time";
import { discount } from "../../market/curve";
import { tradedPerGrid } from "../../market/underlying";
import type { Estimate } from "../../numerics/estimate";
import type { Model } from "../model";
import { BATCH, Fixing, newRow, type Row, type SimulationSettings } from "./fixing";
import { type Goal, type Payoff, sample, type Stage } from "./sample";
import { smileControls } from "./smile-controls";
import { SwapAtExpiry } from "./swap-rate";
import { requireLightTail } from "./tails";

/** Swap rates that fix at one expiry, and are paid some years after it. */
export interface CmsTerms {
  expiry: number;
  tenors: readonly number[];
  delay: number;
}

/** A 95% margin of 0.2 bp, or of 1% of the convexity if that is more. */
const GOAL: Goal = { round: 32_768, error: (convexity) => Math.max(0.1e-4, 0.005 * Math.abs(convexity)) };

/** The mean of each traded swap rate under the measure of the payment date: the forward rate plus its convexity. */
export function simulateCmsRates(
  model: Model,
  { expiry, tenors, delay }: CmsTerms,
  settings: SimulationSettings,
  stage: Stage,
): Estimate[] {
  const fixing = new Fixing(model, expiry, [...tenors, periodsOfDelay(model, expiry, delay) * model.grid.period]);
  const swaps = tenors.map((tenor) => new SwapAtExpiry(fixing, tenor));
  if (expiry === 0) return swaps.map(({ basket }) => ({ value: basket.rate, standardError: 0 }));
  const bondChange = paymentBondChange(fixing, delay);
  const payoffs = swaps.map((swap) => convexity(fixing, swap, bondChange));
  return sample(fixing, payoffs, settings, GOAL, stage).map(({ value, standardError }, i) => ({
    value: swaps[i].basket.rate + value,
    standardError,
  }));
}

function periodsOfDelay({ grid }: Model, expiry: number, delay: number): number {
  const periods = Math.max(0, periodsToCover(delay, grid.period));
  if (!periods || expiry + periods * grid.period <= grid.horizon + TIME_TOLERANCE) return periods;
  throw new InputError(
    `option payment delay ${timeLabel(delay)} needs a forward that ends after the model's horizon of ` +
      `${timeLabel(grid.horizon)}. Choose a shorter delay, or build the model with a later horizon.`,
  );
}

/** The bond that pays after the delay, over its forward price, less 1. It is linear between whole periods. */
function paymentBondChange(fixing: Fixing, delay: number): Row {
  const { model, expiry, bond, bonds } = fixing;
  const change = newRow();
  const later = periodsOfDelay(model, expiry, delay);
  if (!later) return change;
  const earlierShare = later - delay / model.grid.period;
  const perForward = (periods: number): number => bond / discount(model.curve, expiry + periods * model.grid.period);
  const [before, after] = [earlierShare * perForward(later - 1), (1 - earlierShare) * perForward(later)];
  fixing.derive(() => {
    for (let path = 0; path < BATCH; path++) {
      change[path] = before * bonds[later - 1][path] + after * bonds[later][path] - 1;
    }
  });
  return change;
}

function convexity(fixing: Fixing, swap: SwapAtExpiry, bondChange: Row): Payoff {
  const smile = smileControls(fixing, swap.shock, swap.variance);
  requireLightTail(fixing, swap);
  const scale = tradedPerGrid(swap.basket);
  const [values, proxy] = [newRow(), newRow()];
  return {
    values,
    controls: [...swap.controls, proxy, bondChange, ...smile.controls],
    update() {
      for (let path = 0; path < BATCH; path++) {
        values[path] = scale * swap.move(path) * (1 + bondChange[path]);
        proxy[path] = swap.proxyRate[path] - Math.exp(-swap.covariance.values[path]);
      }
    },
  };
}
