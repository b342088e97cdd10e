import { InputError } from "../errors";
import { type Calendar, calendarOf } from "./calendar";
import { type Convention, CONVENTIONS } from "./conventions";
import type { Curve, Dating } from "./curve";
import { addLabel, DAYS_PER_YEAR } from "./dates";

/** A convention on one day. */
export interface TradingDay {
  convention: Convention;
  calendar: Calendar;
  today: number;
  /** When a swap that is traded today starts. */
  spot: number;
}

const tradingDays = new WeakMap<Dating, TradingDay>();

export function tradingDay(dating: Dating): TradingDay {
  let day = tradingDays.get(dating);
  if (day) return day;
  const convention = CONVENTIONS[dating.convention];
  if (!convention) {
    throw new InputError(`convention "${dating.convention}" is not one that this version knows. Update the add-in.`);
  }
  const calendar = calendarOf(convention.calendar, dating.holidays);
  const today = dating.valuationDate;
  day = { convention, calendar, today, spot: startAfter({ convention, calendar }, today) };
  tradingDays.set(dating, day);
  return day;
}

/** The start of a swap that is traded, or exercised into, on a date. */
export function startAfter(
  { convention, calendar }: Pick<TradingDay, "convention" | "calendar">,
  date: number,
): number {
  return calendar.advance(calendar.advance(date, 0), convention.spotLag);
}

/** Time is ACT/365 from the valuation date. */
export function timeTo({ today }: Pick<TradingDay, "today">, date: number): number {
  return (date - today) / DAYS_PER_YEAR;
}

export function dateAt({ today }: Pick<TradingDay, "today">, time: number): number {
  return today + Math.round(time * DAYS_PER_YEAR);
}

/** Modified following, but never back to `earliest`: a day from the last Friday of a month is Monday. */
export function rollAfter(calendar: Calendar, date: number, earliest: number): number {
  const rolled = calendar.roll(date);
  return rolled > earliest ? rolled : calendar.advance(date, 0);
}

/** The time to the expiry whose label has these years. Without a convention that is the years themselves. */
export function optionTime({ dating }: Pick<Curve, "dating">, nominalYears: number): number {
  if (!dating || nominalYears === 0) return nominalYears;
  return optionTimeAt(dating, Math.max(addLabel(dating.valuationDate, nominalYears), dating.valuationDate + 1));
}

/** The time to an expiry that is given as a date, from the valuation date on. A holiday rolls as a label's date does. */
export function optionTimeAt(dating: Dating, date: number): number {
  const day = tradingDay(dating);
  return date === day.today ? 0 : timeTo(day, rollAfter(day.calendar, date, day.today));
}

/** Uneven months and the longest run of holidays delay an expiry by less than this. */
const LONGEST_DELAY = 14;

/** A horizon with room for every swaption that ends by `nominalHorizon`, once leap days and rolls delay its expiry. */
export function gridHorizon({ dating }: Pick<Curve, "dating">, nominalHorizon: number): number {
  return dating ? nominalHorizon + (Math.ceil(nominalHorizon / 4) + LONGEST_DELAY) / DAYS_PER_YEAR : nominalHorizon;
}
