import type { Curve } from "./curve";
import { dateAt, startAfter, tradingDay } from "./dating";
import { annuityOf, datedLegs, evenLegs, floatingValue, type Legs } from "./legs";
import { forwardSwap, type Schedule, type Swap } from "./swap";

export interface TradedSwap {
  rate: number;
  annuity: number;
}

/** A swap as it trades, and the swap on the model's even grid that stands for it. */
export interface Underlying extends TradedSwap {
  swap: Swap;
}

export function underlyingOf(curve: Curve, expiry: number, tenor: number, schedule: Schedule): Underlying {
  const swap = forwardSwap(curve, expiry, tenor, schedule);
  const { rate, annuity } = isOnGrid(curve) ? swap : tradedSwap(curve, expiry, tenor, schedule);
  return { swap, rate, annuity };
}

function isOnGrid({ dating, projection, accrualPerYear }: Curve): boolean {
  return !dating && !projection && !accrualPerYear;
}

/** A calibration asks for each quote's swap many times. */
const swapsByCurve = new WeakMap<Curve, Map<string, TradedSwap>>();
const MAX_REMEMBERED = 10_000;

/** The swap that an option at this time is exercised into. */
export function tradedSwap(curve: Curve, expiry: number, tenor: number, schedule: Schedule): TradedSwap {
  if (isOnGrid(curve)) return forwardSwap(curve, expiry, tenor, schedule);
  let swaps = swapsByCurve.get(curve);
  if (!swaps || swaps.size > MAX_REMEMBERED) swapsByCurve.set(curve, (swaps = new Map<string, TradedSwap>()));
  const key = `${expiry} ${tenor} ${schedule.period} ${schedule.fixedPeriod}`;
  let swap = swaps.get(key);
  if (!swap) {
    const { fixed, floating } = tradedLegs(curve, expiry, tenor, schedule);
    const annuity = annuityOf(curve, fixed) * (curve.accrualPerYear ?? 1);
    swaps.set(key, (swap = { rate: floatingValue(curve, floating) / annuity, annuity }));
  }
  return swap;
}

export function tradedLegs({ dating }: Curve, expiry: number, tenor: number, schedule: Schedule): Legs {
  if (!dating) return evenLegs(expiry, tenor, schedule);
  const day = tradingDay(dating);
  return datedLegs(day, startAfter(day, dateAt(day, expiry)), tenor, schedule.fixedPeriod);
}

/** The strike at which the grid's swap is worth today what the traded one is at `strike`. */
export function gridStrike({ swap, rate, annuity }: Underlying, strike: number): number {
  return rate === swap.rate && annuity === swap.annuity
    ? strike
    : swap.rate + ((strike - rate) * annuity) / swap.annuity;
}

/** How far the traded rate moves when the grid's moves by 1. */
export function tradedPerGrid({ swap, annuity }: Underlying): number {
  return swap.annuity / annuity;
}
