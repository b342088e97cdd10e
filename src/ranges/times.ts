import { type DateReadings, isoDate, orderOf, parseDate, resolveDate } from "./dates";
import { firstMeaning, type Vocabulary } from "./headings";
import { DAYS_PER_YEAR, MAX_YEARS, parseLabel } from "./labels";
import { type Column, holds } from "./list";
import { readAt } from "./place";
import { readTime } from "./scalars";
import type { MarketOptions } from "./market-options";
import { type Entry, placeOf, refuse } from "./sheet";
import { parseAmount, plainText } from "./text";

const COUNTS_PER_YEAR: Vocabulary<number> = [
  [1, /\b(years?|yrs?|y)\b/],
  [12, /\b(months?|mths?|mos?|m)\b/],
  [DAYS_PER_YEAR / 7, /\b(weeks?|wks?)\b/],
  [DAYS_PER_YEAR, /\b(days?|d)\b/],
];

/** Reads the entries of one line of times. Bare numbers are years, unless its heading names another unit. */
export function timeReader(
  { words, entries }: Pick<Column, "words" | "entries">,
  options: MarketOptions,
): (entry: Entry) => number {
  const perYear = firstMeaning(COUNTS_PER_YEAR, words) ?? 1;
  const today = options["valuation date"];
  const firstYear = today === undefined ? undefined : Number(isoDate(today).slice(0, 4)) - 1;
  const dateIn = ({ cell, kind }: Entry): DateReadings | undefined =>
    kind === "date" ? parseDate(cell, firstYear) : undefined;
  const order = orderOf(entries.flatMap((entry) => dateIn(entry) ?? []));

  return (entry) => {
    const amount = parseAmount(entry.cell);
    if (amount && !amount.unit && perYear > 1) {
      const years = (amount.thousands ?? amount.value) / perYear;
      const isDate = entry.kind === "date" && holds({ words, entries }, "date");
      if (years >= 0 && years <= MAX_YEARS && !isDate) return years;
    }
    const date = dateIn(entry);
    if (!date) {
      if (typeof entry.cell === "string" && plainText(entry.cell) === "spot") return 0;
      return readAt(entry.argument, entry.row, entry.column, entry.cell, readTime);
    }
    if (today === undefined)
      throw refuse(entry, `That is a date, so add the option valuation date, as in "valuation date=2025-09-30".`);
    const serial = resolveDate(placeOf(entry), entry.cell, date, order);
    const years = (serial - today) / DAYS_PER_YEAR;
    if (years >= 0 && years <= MAX_YEARS) return years;
    const problem = years < 0 ? "before" : `over ${MAX_YEARS} years after`;
    throw refuse(
      entry,
      `That is ${isoDate(serial)}, ${problem} the valuation date ${isoDate(today)}. Correct one of the two.`,
    );
  };
}

/** Of several columns that give the same times, the most exact: year fractions, then dates, then labels. */
export function bestTimeColumn<Role>(columns: Column<Role>[], options: MarketOptions): Column<Role> | undefined {
  const rank = (column: Column): number => {
    if (holds(column, "date")) return options["valuation date"] === undefined ? 0 : 3;
    if (column.entries.some(({ cell }) => parseLabel(cell) !== undefined)) return 2;
    if (!holds(column, "number")) return -1;
    return firstMeaning(COUNTS_PER_YEAR, column.words) || /\b(time|t)\b/.test(column.words) ? 4 : 1;
  };
  return [...columns].sort((a, b) => rank(b) - rank(a))[0];
}

/** Dates roll to business days, so a length between dates may miss whole months by this much. */
export const DATE_ROLL = 0.02;

export function positiveTimeReader(
  line: Pick<Column, "words" | "entries">,
  options: MarketOptions,
): (entry: Entry) => number {
  const timeOf = timeReader(line, options);
  return (entry) => {
    const years = timeOf(entry);
    if (years < 1 / (2 * DAYS_PER_YEAR))
      throw refuse(entry, "Give a time after today, such as 6M or 5Y, or clear its vols.");
    return years;
  };
}

/** Bare numbers that rise to a whole number, as times do and vols and rates don't. */
export function lookLikeTimes(cells: Entry[]): boolean {
  const times = cells.map(({ cell }) => parseAmount(cell)?.value ?? NaN);
  const last = times[times.length - 1];
  return times.every((time, i) => i === 0 || time > times[i - 1]) && last >= 2 * times[0] && Number.isInteger(last);
}
