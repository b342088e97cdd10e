import { dot } from "../../numerics/vectors";
import { blackTimeValue } from "../../pricing/black";
import { basketVariance, swaptionBasket } from "../basket";
import type { Model } from "../model";
import { impliedVariances } from "../swaption";
import type { ExerciseSchedule } from "./exercises";
import type { Proxy } from "./proxies";

/** The date whose European is worth most, by Black's formula with the corrections of a swap of level notional. */
export function dearestDate(model: Model, { start, size, bonds }: ExerciseSchedule, proxies: Proxy[]): number {
  const { period, shift } = model.conventions;
  const conventions = { ...model.conventions, weights: "refined", order: 2 } as const;
  const swaptions = proxies.map(({ reset, strike }) => {
    const basket = swaptionBasket({ ...model, conventions }, start + reset * period, (size - reset) * period);
    // A strike at or under the floor has no time value, and no implied variance.
    return { basket, strike: { offset: strike + shift > 0 ? strike - basket.swap.rate : 0 } };
  });
  const implied = impliedVariances(swaptions, model.covariances, conventions);
  const values = proxies.map(({ received, paid, variances: [[constant, slope]] }, date) => {
    const [x, y] = [dot(received, bonds), dot(paid, bonds)];
    const variance = ((constant + slope) * implied[date]) / basketVariance(swaptions[date].basket, model.covariances);
    return Math.max(0, x - y) + (x > 0 && y > 0 && variance > 0 ? blackTimeValue(x, y, Math.sqrt(variance)) : 0);
  });
  return values.indexOf(Math.max(...values));
}
