import { type Curve, discount, type DiscountFactors } from "./curve";
import { addLabel, addMonths, DAY_COUNTS, type DayCount } from "./dates";
import { rollAfter, timeTo, type TradingDay } from "./dating";
import type { Schedule } from "./swap";
import { periodsToCover } from "./time";

/** One period of a leg. Its times are years from today. */
export interface Coupon {
  start: number;
  end: number;
  paid: number;
  accrual: number;
}

export interface Legs {
  fixed: Coupon[];
  floating: Coupon[];
}

export function annuityOf(curve: DiscountFactors, coupons: readonly Coupon[]): number {
  return coupons.reduce((sum, { accrual, paid }) => sum + accrual * discount(curve, paid), 0);
}

/** What a floating coupon is expected to pay. An overnight rate compounds to the same as a term rate. */
export function floatingAmount(curve: Curve, { start, end }: Coupon): number {
  const projection = curve.projection ?? curve;
  return discount(projection, start) / discount(projection, end) - 1;
}

export function floatingValue(curve: Curve, coupons: readonly Coupon[]): number {
  return coupons.reduce((sum, coupon) => sum + floatingAmount(curve, coupon) * discount(curve, coupon.paid), 0);
}

/** A first period shorter than this, in years, is only the roll of a date, and joins the next. */
const LEAST_STUB = 0.02;

/** Legs with no calendar. Periods are counted back from the end, so a short one comes first. */
export function evenLegs(start: number, tenor: number, { period, fixedPeriod }: Schedule): Legs {
  const leg = (length: number): Coupon[] => {
    const count = Math.max(1, periodsToCover(tenor - LEAST_STUB, length));
    return Array.from({ length: count }, (_, i) => {
      const end = start + tenor - (count - 1 - i) * length;
      const accrual = i ? length : end - start;
      return { start: end - accrual, end, paid: end, accrual };
    });
  };
  return { fixed: leg(fixedPeriod), floating: leg(period) };
}

/** The legs of the convention's swap from a business day, for a label's years. */
export function datedLegs(day: TradingDay, start: number, tenor: number, fixedPeriod: number): Legs {
  return legsBetween(day, start, addLabel(start, tenor), fixedPeriod);
}

/** `end` is the date before its roll. */
export function legsBetween(day: TradingDay, start: number, end: number, fixedPeriod: number): Legs {
  const { fixed, floating, indexMonths } = day.convention;
  const fixedMonths = Math.round(12 * fixedPeriod);
  const floatingLeg = datedLeg(day, start, end, indexMonths ?? fixedMonths, floating);
  // A swap of one floating period is a FRA or a caplet, whose fixed rate accrues as the index does.
  const isAlike = floatingLeg.length === 1 || (!indexMonths && fixed === floating);
  return { fixed: isAlike ? floatingLeg : datedLeg(day, start, end, fixedMonths, fixed), floating: floatingLeg };
}

/** Periods run back from the end before its roll, so a short one comes first. */
export function datedLeg(day: TradingDay, start: number, end: number, months: number, dayCount: DayCount): Coupon[] {
  const { calendar, convention } = day;
  const dates = [rollAfter(calendar, end, start)];
  for (let i = 1; ; i++) {
    const date = addMonths(end, -i * months);
    if (timeTo({ today: start }, date) < LEAST_STUB) break;
    dates.push(calendar.roll(date));
  }
  dates.push(start);
  dates.reverse();
  return dates.slice(1).map((date, i) => ({
    start: timeTo(day, dates[i]),
    end: timeTo(day, date),
    paid: timeTo(day, calendar.advance(date, convention.paymentLag)),
    accrual: DAY_COUNTS[dayCount](dates[i], date),
  }));
}
