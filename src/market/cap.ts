import { InputError } from "../errors";
import { positiveRoot } from "../numerics/roots";
import { intrinsicValue, overLegs, type TradeType } from "../pricing/option-type";
import { capPeriod } from "./conventions";
import type { Curve } from "./curve";
import { addMonths } from "./dates";
import { dateAt, timeTo, tradingDay } from "./dating";
import { annuityOf, type Coupon, datedLeg, floatingAmount } from "./legs";
import { timeLabel, wholePeriods } from "./time";
import { quotedTimeValue, type VolConvention } from "./vols";

export interface Caplet {
  /** The years of the label at which it starts. */
  nominalStart: number;
  forward: number;
  annuity: number;
  /** The years for which its vol runs. */
  time: number;
}

export interface Cap {
  caplets: Caplet[];
  /** The at-the-money strike: the caplets' swap rate. */
  rate: number;
}

/** A convention has its own caplets, whatever the period. */
export function capletLength({ dating }: Curve, period: number): number {
  return dating ? capPeriod(dating.convention) : period;
}

/** A rate that is fixed in advance is known for the first period, which has no caplet. An overnight rate is not. */
export function capOf(curve: Curve, maturity: number, period: number): Cap {
  const length = capletLength(curve, period);
  const first = curve.dating && !tradingDay(curve.dating).convention.indexMonths ? 0 : 1;
  const count = wholePeriods(maturity, length) ?? 0;
  if (count <= first) {
    throw new InputError(
      `cap maturity ${timeLabel(maturity)} is not ` +
        (first
          ? `two or more whole periods of ${timeLabel(length)} (the first period is already fixed, and has no caplet). `
          : `whole periods of ${timeLabel(length)}. `) +
        (curve.dating ? "Change the maturity." : `Change the maturity, or set a shorter period such as "period=3M".`),
    );
  }
  const caplets = periodsOf(curve, count, length)
    .slice(first)
    .map((coupon, i) => ({
      nominalStart: (first + i) * length,
      forward: floatingAmount(curve, coupon) / coupon.accrual,
      annuity: annuityOf(curve, [coupon]),
      time: coupon.time,
    }));
  const value = caplets.reduce((sum, { annuity, forward }) => sum + annuity * forward, 0);
  return { caplets, rate: value / caplets.reduce((sum, { annuity }) => sum + annuity, 0) };
}

function periodsOf(
  { dating, accrualPerYear = 1 }: Curve,
  count: number,
  length: number,
): (Coupon & { time: number })[] {
  if (!dating) {
    return Array.from({ length: count }, (_, i) => {
      const [start, end] = [i * length, (i + 1) * length];
      return { start, end, paid: end, accrual: length * accrualPerYear, time: start };
    });
  }
  const day = tradingDay(dating);
  const { indexMonths, spotLag, floating } = day.convention;
  const months = Math.round(12 * length);
  return datedLeg(day, day.spot, addMonths(day.spot, count * months), months, floating).map((coupon) => {
    const { start, end } = coupon;
    // A compounded rate is fixed day by day, so its vol dies away over its period and leaves a third of the variance.
    const time = indexMonths
      ? timeTo(day, day.calendar.advance(dateAt(day, start), -spotLag))
      : start + (end - start) / 3;
    return { ...coupon, time };
  });
}

/** A cap (call) or a floor (put) at a flat vol. */
export function capPrice(cap: Cap, strike: number, vol: number, quoting: VolConvention, type: TradeType): number {
  const timeValue = capTimeValue(cap.caplets, strike, () => vol, quoting);
  return overLegs(
    type,
    (leg) =>
      cap.caplets.reduce((sum, { annuity, forward }) => sum + annuity * intrinsicValue(forward, strike, leg), 0) +
      timeValue,
  );
}

/** The flat vol at which a cap, or its floor, has this value over intrinsic. Some vol must give it. */
export function flatVolOf(cap: Cap, strike: number, timeValue: number, quoting: VolConvention): number {
  if (timeValue === 0) return 0;
  const guess = quoting.volType === "normal" ? 0.01 : 0.3;
  return positiveRoot((vol) => capTimeValue(cap.caplets, strike, () => vol, quoting) - timeValue, guess);
}

export function capTimeValue(
  caplets: readonly Caplet[],
  strike: number,
  volOf: (i: number) => number,
  quoting: VolConvention,
): number {
  return caplets.reduce(
    (sum, { annuity, forward, time }, i) =>
      sum + annuity * quotedTimeValue(forward, strike, volOf(i) * Math.sqrt(time), quoting),
    0,
  );
}
