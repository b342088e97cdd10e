import type { DayCount } from "./dates";
import type { CalendarName } from "./holidays";

/** How a market's swaps and caps are traded. Lags are business days. */
export interface Convention {
  calendar: CalendarName;
  /** From a trade, an expiry or a fixing to the start of its accrual. */
  spotLag: number;
  /** From the end of a period to its payment. */
  paymentLag: number;
  fixed: DayCount;
  floating: DayCount;
  /** The months of a rate that is fixed in advance. An overnight rate, compounded in arrears, has none. */
  indexMonths?: number;
}

// prettier-ignore
export const CONVENTIONS: Record<string, Convention> = {
  "USD SOFR":       { calendar: "US government bonds", spotLag: 2, paymentLag: 2, fixed: "ACT/360", floating: "ACT/360" },
  "EUR ESTR":       { calendar: "TARGET", spotLag: 2, paymentLag: 1, fixed: "ACT/360", floating: "ACT/360" },
  "EUR EURIBOR 6M": { calendar: "TARGET", spotLag: 2, paymentLag: 0, fixed: "30/360",  floating: "ACT/360", indexMonths: 6 },
  "EUR EURIBOR 3M": { calendar: "TARGET", spotLag: 2, paymentLag: 0, fixed: "30/360",  floating: "ACT/360", indexMonths: 3 },
  "GBP SONIA":      { calendar: "London", spotLag: 0, paymentLag: 0, fixed: "ACT/365", floating: "ACT/365" },
  "JPY TONA":       { calendar: "Tokyo",  spotLag: 2, paymentLag: 2, fixed: "ACT/365", floating: "ACT/365" },
  "CHF SARON":      { calendar: "Zurich", spotLag: 2, paymentLag: 2, fixed: "ACT/360", floating: "ACT/360" },
};

export const CONVENTION_NAMES = Object.keys(CONVENTIONS);

const OVERNIGHT_CAPLET_MONTHS = 3;

/** The years of one caplet. */
export function capPeriod(convention: string): number {
  return (CONVENTIONS[convention].indexMonths ?? OVERNIGHT_CAPLET_MONTHS) / 12;
}
