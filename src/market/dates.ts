/** A date is Excel's serial number, counted from 1900. All arithmetic is in UTC, so no time zone enters. */
const SERIAL_OF_1970 = 25_569;
const MS_PER_DAY = 86_400_000;

export const DAYS_PER_YEAR = 365;
export const [SATURDAY, SUNDAY, MONDAY, THURSDAY] = [0, 1, 2, 5];

export interface CivilDate {
  year: number;
  /** From 1. */
  month: number;
  day: number;
}

/** A month or a day past its range carries over, so day 0 is the last of the month before. */
export function serialOf(year: number, month: number, day: number): number {
  return Date.UTC(year, month - 1, day) / MS_PER_DAY + SERIAL_OF_1970;
}

export function civilDate(serial: number): CivilDate {
  const date = new Date((serial - SERIAL_OF_1970) * MS_PER_DAY);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

export function isoDate(serial: number): string {
  return new Date((serial - SERIAL_OF_1970) * MS_PER_DAY).toISOString().slice(0, 10);
}

export function weekday(serial: number): number {
  return serial % 7;
}

/** A day that the month lacks becomes its last. */
export function addMonths(serial: number, months: number): number {
  const { year, month, day } = civilDate(serial);
  return Math.min(serialOf(year, month + months, day), serialOf(year, month + months + 1, 0));
}

export function monthEnd(serial: number): number {
  const { year, month } = civilDate(serial);
  return serialOf(year, month + 1, 0);
}

/** A month typed as 0.083 is still a month. */
const MONTH_TOLERANCE = 0.0005;

/** The months that a label's years stand for, or undefined for a label in weeks or days. */
export function wholeMonths(years: number): number | undefined {
  const months = Math.round(12 * years);
  return Math.abs(years - months / 12) <= MONTH_TOLERANCE ? months : undefined;
}

/** The date a label later, before any roll. */
export function addLabel(serial: number, years: number): number {
  const months = wholeMonths(years);
  return months === undefined ? serial + Math.round(years * DAYS_PER_YEAR) : addMonths(serial, months);
}

export const DAY_COUNTS = {
  "ACT/360": (start: number, end: number): number => (end - start) / 360,
  "ACT/365": (start: number, end: number): number => (end - start) / DAYS_PER_YEAR,
  /** The bond basis. */
  "30/360": (start: number, end: number): number => {
    const [from, to] = [civilDate(start), civilDate(end)];
    const days = (from.day >= 30 ? Math.min(to.day, 30) : to.day) - Math.min(from.day, 30);
    return (360 * (to.year - from.year) + 30 * (to.month - from.month) + days) / 360;
  },
};

export type DayCount = keyof typeof DAY_COUNTS;
