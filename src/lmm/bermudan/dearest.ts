import { basketVariance, swaptionBasket } from "../basket";
import type { Model } from "../model";
import { impliedVariances } from "../swaption";
import type { ExerciseSchedule } from "./exercises";
import { type Proxy, valueToday, varianceToday } from "./proxies";

/** The date whose European is worth most, by Black's formula with the corrections of a swap of level notional. */
export function dearestDate(model: Model, { start, size }: ExerciseSchedule, proxies: Proxy[]): number {
  const { period, shift } = model.conventions;
  const conventions = { ...model.conventions, weights: "refined", order: 2 } as const;
  const swaptions = proxies.map(({ reset, strike }) => {
    const basket = swaptionBasket({ ...model, conventions }, start + reset * period, (size - reset) * period);
    // A strike at or under the floor has no time value, and no implied variance.
    return { basket, strike: { offset: strike + shift > 0 ? strike - basket.swap.rate : 0 } };
  });
  const implied = impliedVariances(swaptions, model.covariances, conventions);
  const values = proxies.map((proxy, date) => {
    const correction = implied[date] / basketVariance(swaptions[date].basket, model.covariances);
    return valueToday(proxy, correction * varianceToday(proxy));
  });
  return values.indexOf(Math.max(...values));
}
