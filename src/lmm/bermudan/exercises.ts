import { InputError } from "../../errors";
import { type Curve, discount } from "../../market/curve";
import { annuityOf, type Coupon, floatingValue } from "../../market/legs";
import { type Strike, strikeRate } from "../../market/strike";
import { timeLabel, wholePeriods } from "../../market/time";
import { tradedLegs } from "../../market/underlying";
import { dot } from "../../numerics/vectors";
import type { OptionType } from "../../pricing/option-type";
import { swaptionBasket } from "../basket";
import type { Model } from "../model";
import type { Lattice } from "../simulation/time-steps";

export interface Bermudan<Type = OptionType> {
  firstExercise: number;
  /** From the first exercise to the swap's end. */
  tenor: number;
  /** At the money is the par rate of the whole swap, notionals and all. */
  strike: Strike;
  type: Type;
  /** The fixed period unless stated. */
  exercisePeriod?: number;
  /** One for each fixed period. */
  notionals?: readonly number[];
}

/** The swap that one date gives, as amounts of the bonds that pay at each point of the lattice. */
export interface Exercise {
  reset: number;
  /** Both legs carry the shift times the annuity, so that both are positive and close to lognormal. */
  received: Float64Array;
  paid: Float64Array;
  /** The strike on the model's grid. */
  strike: number;
}

export interface ExerciseSchedule extends Lattice {
  /** Today's price of each bond of the lattice. */
  bonds: Float64Array;
  exercises: Exercise[];
  /** The traded strike. */
  strike: number;
  /** The largest notional. Amounts and values are shares of it. */
  notional: number;
}

export function exerciseSchedule(model: Model, trade: Bermudan): ExerciseSchedule {
  const { curve, conventions } = model;
  const { period, fixedPeriod, shift } = conventions;
  const size = swaptionBasket(model, trade.firstExercise, trade.tenor).swap.forwards.length;
  const perCoupon = Math.round(fixedPeriod / period);
  const stated = notionalsByPeriod(trade, size, perCoupon);
  const notional = Math.max(...stated);
  const notionals = stated.map((amount) => amount / notional);
  const bonds = Float64Array.from({ length: size + 1 }, (_, i) => discount(curve, trade.firstExercise + i * period));
  const tradedFrom = tradedSwaps(curve, trade, model, notionals);
  const whole = tradedFrom(0);
  const strike = strikeRate(trade.strike, whole.floating / whole.annuity);

  const exercises: Exercise[] = [];
  const stride = periodsBetweenExercises(trade.exercisePeriod ?? fixedPeriod, period);
  for (let reset = 0; notionals.slice(reset).some((amount) => amount > 0); reset += stride) {
    const { floating, annuity } = gridSwap(reset, notionals, perCoupon, period);
    const traded = tradedFrom(reset);
    // As in gridStrike: the grid's swap is worth today what the traded one is.
    const onGrid = (dot(floating, bonds) - traded.floating + strike * traded.annuity) / dot(annuity, bonds);
    const legs = [
      floating.map((amount, i) => amount + shift * annuity[i]),
      annuity.map((accrual) => (onGrid + shift) * accrual),
    ];
    const [received, paid] = trade.type === "call" ? legs : legs.reverse();
    exercises.push({ reset, received, paid, strike: onGrid });
  }
  return { start: trade.firstExercise, size, bonds, exercises, strike, notional };
}

function periodsBetweenExercises(exercisePeriod: number, period: number): number {
  const count = wholePeriods(exercisePeriod, period);
  if (count) return count;
  throw new InputError(
    `option exercise period is ${timeLabel(exercisePeriod)}, not a whole number of the model's ${timeLabel(period)} ` +
      `periods. Change it, or build the model with a period that divides it.`,
  );
}

/** Coupons are counted back from the end, so a short one comes first. */
function notionalsByPeriod({ notionals, tenor }: Bermudan, size: number, perCoupon: number): number[] {
  const coupons = Math.ceil(size / perCoupon);
  if (notionals && notionals.length !== coupons) {
    throw new InputError(
      `notionals has ${notionals.length} entries, but a swap of ${timeLabel(tenor)} has ${coupons} fixed periods. ` +
        `Give one notional for each.`,
    );
  }
  if (notionals?.every((amount) => amount === 0)) {
    throw new InputError("notionals are all 0. Give at least one above 0, or leave them out.");
  }
  return Array.from({ length: size }, (_, i) => notionals?.[coupons - 1 - Math.floor((size - 1 - i) / perCoupon)] ?? 1);
}

function gridSwap(
  reset: number,
  notionals: number[],
  perCoupon: number,
  period: number,
): { floating: Float64Array; annuity: Float64Array } {
  const size = notionals.length;
  const [floating, annuity] = [new Float64Array(size + 1), new Float64Array(size + 1)];
  for (let i = reset; i < size; i++) {
    floating[i] += notionals[i];
    floating[i + 1] -= notionals[i];
    annuity[i + 1 + ((size - 1 - i) % perCoupon)] += notionals[i] * period;
  }
  return { floating, annuity };
}

/** Today's value of the legs that are left of the traded swap at a reset. A coupon that is under way is cut short. */
function tradedSwaps(
  curve: Curve,
  { firstExercise, tenor }: Bermudan,
  { conventions }: Model,
  notionals: number[],
): (reset: number) => { floating: number; annuity: number } {
  const legs = tradedLegs(curve, firstExercise, tenor, conventions);
  const valueFrom = (reset: number, leg: Coupon[], value: (curve: Curve, coupons: Coupon[]) => number): number => {
    const [start, end] = [leg[0].start, leg[leg.length - 1].end];
    // Real dates are within days of whole months.
    const years = (time: number): number => (tenor * (time - start)) / (end - start);
    const place = (time: number): number =>
      (curve.dating ? Math.round(12 * years(time)) / 12 : years(time)) / conventions.period;
    return leg.reduce((sum, coupon) => {
      const [from, to] = [place(coupon.start), place(coupon.end)];
      const share = Math.min(1, (to - reset) / (to - from));
      if (!(share > PLACE_TOLERANCE)) return sum;
      const rest = {
        ...coupon,
        start: coupon.end - share * (coupon.end - coupon.start),
        accrual: share * coupon.accrual,
      };
      return sum + notionals[Math.ceil(to - PLACE_TOLERANCE) - 1] * value(curve, [rest]);
    }, 0);
  };
  return (reset) => ({
    floating: valueFrom(reset, legs.floating, floatingValue),
    annuity: valueFrom(reset, legs.fixed, annuityOf),
  });
}

const PLACE_TOLERANCE = 1e-3;
