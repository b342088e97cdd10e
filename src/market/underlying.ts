import type { Curve } from "./curve";
import { forwardSwap, type Schedule, type Swap } from "./swap";

/** A swap as it trades, and the swap on the model's even grid that stands for it. */
export interface Underlying {
  swap: Swap;
  /** Of the traded swap. */
  rate: number;
  annuity: number;
}

export function underlyingOf(curve: Curve, expiry: number, tenor: number, schedule: Schedule): Underlying {
  const swap = forwardSwap(curve, expiry, tenor, schedule);
  return { swap, rate: swap.rate, annuity: swap.annuity };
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
