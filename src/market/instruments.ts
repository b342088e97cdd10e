import { InputError } from "../errors";
import type { Calendar } from "./calendar";
import type { Dating } from "./curve";
import { addLabel, DAY_COUNTS, DAYS_PER_YEAR, isoDate, monthEnd, wholeMonths } from "./dates";
import { rollAfter, timeTo, type TradingDay, tradingDay } from "./dating";
import { type Coupon, evenLegs, type Legs, legsBetween } from "./legs";
import type { Schedule } from "./swap";

/** When an instrument runs. Without a start it starts at spot, which with no convention is today. */
export type Term =
  /** The years of labels, both from spot: a 3x9 FRA is from 0.25 to 0.75. */
  | { start?: number; end: number }
  /** These need a convention. */
  | { startDate?: number; endDate: number }
  /** For one business day, starting this many from today: 0 is ON, 1 is TN and 2 is SN. */
  | { night: number };

/** A quote that a curve is built from. */
export interface Instrument {
  /** A deposit and a FRA pay one simple rate. */
  kind: "deposit" | "fra" | "swap";
  term: Term;
  rate: number;
  /** What a refusal calls it, such as "the 5Y swap (curve row 7)". */
  name: string;
}

export function instrumentLegs(instrument: Instrument, schedule: Schedule, dating?: Dating): Legs {
  const legs = dating ? onDates(instrument, schedule, tradingDay(dating)) : inYears(instrument, schedule);
  if (legs.floating[0].accrual > 0) return legs;
  throw new InputError(`${instrument.name} does not end after its start. Correct it, or leave it out.`);
}

function inYears({ kind, term, name }: Instrument, schedule: Schedule): Legs {
  if ("endDate" in term)
    throw new InputError(`${name} has dates. Add the option convention, as in "convention=USD SOFR".`);
  const { start = 0, end } =
    "night" in term ? { start: term.night / DAYS_PER_YEAR, end: (term.night + 1) / DAYS_PER_YEAR } : term;
  return kind === "swap"
    ? evenLegs(start, end - start, schedule)
    : onePeriod({ start, end, paid: end, accrual: end - start });
}

function onDates(instrument: Instrument, { fixedPeriod }: Schedule, day: TradingDay): Legs {
  const [start, end] = datesOf(instrument, day);
  if (start < day.today) {
    throw new InputError(
      `${instrument.name} starts on ${isoDate(start)}, before the valuation date ${isoDate(day.today)}. Leave it out.`,
    );
  }
  if (instrument.kind === "swap" && !("night" in instrument.term)) return legsBetween(day, start, end, fixedPeriod);
  const rolled = rollAfter(day.calendar, end, start);
  const accrual = DAY_COUNTS[day.convention.floating](start, rolled);
  return onePeriod({ start: timeTo(day, start), end: timeTo(day, rolled), paid: timeTo(day, rolled), accrual });
}

/** The start, and the end before its roll. */
function datesOf({ kind, term }: Instrument, { calendar, today, spot }: TradingDay): [start: number, end: number] {
  if ("night" in term) {
    const start = calendar.advance(calendar.advance(today, 0), term.night);
    return [start, calendar.advance(start, 1)];
  }
  // A date up to spot can only be the end of a deposit from today.
  if ("endDate" in term) return [term.startDate ?? (term.endDate > spot ? spot : today), term.endDate];
  const later = (date: number, years: number): number =>
    kind === "swap" ? addLabel(date, years) : moneyMarketDate(calendar, date, years);
  const start = term.start ? calendar.roll(later(spot, term.start)) : spot;
  return [start, later(start, term.end - (term.start ?? 0))];
}

/** In the money market, months from the last business day of a month end on the last of theirs. */
function moneyMarketDate(calendar: Calendar, date: number, years: number): number {
  const later = addLabel(date, years);
  return wholeMonths(years) && calendar.advance(date, 1) > monthEnd(date) ? monthEnd(later) : later;
}

function onePeriod(coupon: Coupon): Legs {
  return { fixed: [coupon], floating: [coupon] };
}
