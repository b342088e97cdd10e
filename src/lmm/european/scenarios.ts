import { periodsToCover } from "../../market/time";
import { tradedPerGrid } from "../../market/underlying";
import { checkpoint, type Monitor } from "../../numerics/monitor";
import { requireAffordable } from "../../pricing/sampling";
import { type SwaptionBasket, swaptionBasket } from "../basket";
import type { Model } from "../model";
import { Evolver } from "../simulation/evolver";

/**
 * One row a path: the deflator at a time, then each traded swap rate. The numeraire is rolled over at each period,
 * counted back from that time, so the deflator is the discounting that the path itself saw.
 */
export function simulateScenarios(
  model: Model,
  { time, tenors }: { time: number; tenors: readonly number[] },
  { paths, seed }: { paths: number; seed: number },
  monitor?: Monitor,
): number[][] {
  const { period } = model.grid;
  const baskets = tenors.map((tenor) => swaptionBasket(model, time, tenor));
  const reset = Math.max(0, periodsToCover(time, period) - 1);
  const start = time - reset * period;
  // The forwards that reset on the way must be above minus the shift too.
  if (reset) swaptionBasket(model, start, reset * period);
  const size = reset + Math.max(...baskets.map(({ weights }) => weights.length));
  const evolver = new Evolver(model, { start, size, stops: [{ reset }] }, seed);
  requireAffordable(paths, evolver.work);

  const rows: number[][] = [];
  for (let block = 0; rows.length < paths; block++) {
    checkpoint(monitor, { stage: "Simulating", fraction: rows.length / paths });
    evolver.start(block);
    evolver.advance();
    const { deflator, bonds } = evolver;
    for (let path = 0; path < evolver.paths && rows.length < paths; path++) {
      const bond = (periods: number): number => bonds[periods * evolver.paths + path];
      rows.push([deflator[path], ...baskets.map((basket) => tradedRate(basket, bond))]);
    }
  }
  return rows;
}

function tradedRate(basket: SwaptionBasket, bond: (periods: number) => number): number {
  const { accruals, rate } = basket.swap;
  const annuity = accruals.reduce((sum, accrual, i) => sum + accrual * bond(i + 1), 0);
  return basket.rate + tradedPerGrid(basket) * ((1 - bond(accruals.length)) / annuity - rate);
}
