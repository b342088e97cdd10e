import { civilDate, isoDate, serialOf } from "../market/dates";
import type { Argument, InputCell } from "./cells";
import { refusal, singleCell } from "./scalars";
import { parseAmount, plainText } from "./text";

/** Dates are Excel's serial numbers. Text such as 03/04/2026 has two readings, which may differ. */
export interface DateReadings {
  dayFirst?: number;
  monthFirst?: number;
}
export type DateOrder = keyof DateReadings;

/** 1954 to 2228: no count of years or months is as large. */
const [FIRST_SERIAL, LAST_SERIAL] = [20_000, 120_000];
const MONTHS = "january february march april may june july august september october november december".split(" ");

const TIME_OF_DAY = /[ t]\d{1,2}:\d\d(:\d\d(\.\d+)?)?( ?[ap]m)?( ?z|[+-]\d\d:?\d\d)?$/;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /;
const YEAR_FIRST = /^(\d{4})[-/.](\d\d?|[a-z]+)[-/.](\d\d?)$|^((?:19|2[01])\d\d)(\d\d)(\d\d)$/;
const DAY_THEN_NAME = /^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?([a-z]{3,})\.?,?[-/ ]?(\d\d|\d{4})$/;
const NAME_THEN_DAY = /^([a-z]{3,})\.?[-/ ](\d\d?)(?:st|nd|rd|th)?,?[-/ ](\d\d|\d{4})$/;
const ALL_NUMBERS = /^(\d\d?)([-/.])(\d\d?)\2(\d\d|\d{4})$/;

/** A year of two digits is the first such year from `firstYear` on. */
export function parseDate(cell: InputCell, firstYear = 1970): DateReadings | undefined {
  const amount = parseAmount(cell);
  const number = amount && !amount.unit ? amount.value : NaN;
  if (number >= FIRST_SERIAL && number <= LAST_SERIAL) return onlyReading(Math.floor(number));
  if (typeof cell !== "string" && !(number > LAST_SERIAL)) return undefined;

  const serial = (year: string, month: string, day: string): number | undefined => {
    const fullYear = year.length === 4 ? Number(year) : firstYear + ((Number(year) - (firstYear % 100) + 100) % 100);
    const monthIndex = /\d/.test(month) ? Number(month) - 1 : MONTHS.findIndex((name) => name.startsWith(month));
    const date = serialOf(fullYear, monthIndex + 1, Number(day));
    const found = civilDate(date);
    return found.year === fullYear && found.month === monthIndex + 1 ? date : undefined;
  };
  const text = plainText(String(cell)).replace(TIME_OF_DAY, "").replace(WEEKDAY, "");
  let match: RegExpExecArray | null;
  if ((match = YEAR_FIRST.exec(text))) {
    const [year, month, day] = match.slice(1).filter(Boolean);
    return onlyReading(serial(year, month, day));
  }
  if ((match = DAY_THEN_NAME.exec(text))) return onlyReading(serial(match[3], match[2], match[1]));
  if ((match = NAME_THEN_DAY.exec(text))) return onlyReading(serial(match[3], match[1], match[2]));
  if (!(match = ALL_NUMBERS.exec(text))) return undefined;
  const [, first, , second, year] = match;
  const [dayFirst, monthFirst] = [serial(year, second, first), serial(year, first, second)];
  return (dayFirst ?? monthFirst) ? { dayFirst, monthFirst } : undefined;
}

function onlyReading(serial: number | undefined): DateReadings | undefined {
  return serial === undefined ? undefined : { dayFirst: serial, monthFirst: serial };
}

/** The one order of day and month in which all the dates of a column exist, if there is only one. */
export function orderOf(dates: readonly DateReadings[]): DateOrder | undefined {
  const orders = (["dayFirst", "monthFirst"] as const).filter((order) => dates.every((date) => date[order]));
  return orders.length === 1 ? orders[0] : undefined;
}

export function resolveDate(name: string, cell: InputCell, date: DateReadings, order?: DateOrder): number {
  const { dayFirst, monthFirst } = date;
  if (order || !dayFirst || !monthFirst || dayFirst === monthFirst) return date[order ?? "dayFirst"] ?? monthFirst!;
  throw refusal(
    name,
    cell,
    `That date reads both ways, as ${isoDate(dayFirst)} or ${isoDate(monthFirst)}. Write it like one of those.`,
  );
}

/** Such a date counts from 1900 or from 1904, as its workbook does. */
export function isSerial(cell: InputCell): boolean {
  return typeof cell === "number" && cell <= LAST_SERIAL;
}

export function readDate(name: string, argument: Argument): number {
  const cell = singleCell(name, argument);
  const date = parseDate(cell);
  if (!date) throw refusal(name, cell, "Give a date, such as 2025-09-30.");
  return resolveDate(name, cell, date);
}

/** One date or several, with spaces, commas or bars between them. */
export function readDates(name: string, argument: Argument): number[] {
  const cell = singleCell(name, argument);
  if (typeof cell !== "string") return [readDate(name, cell)];
  const parts = cell.split(/\||,(?! ?\d{4}(?![-/.\d]))/).map((part) => part.trim());
  const items = parts.flatMap((part) => (parseDate(part) ? part : part.split(/\s+/))).filter(Boolean);
  const order = orderOf(items.flatMap((item) => parseDate(item) ?? []));
  const serials = items.map((item) => {
    const date = parseDate(item);
    if (!date) throw refusal(`a date in ${name}`, item, "Give dates such as 2025-12-24 2025-12-31.");
    return resolveDate(`a date in ${name}`, item, date, order);
  });
  return [...new Set(serials)].sort((a, b) => a - b);
}
