import { DAYS_PER_YEAR, isoDate } from "../../market/dates";
import { type DateReadings, orderOf, parseDate, resolveDate } from "../dates";
import { MAX_YEARS } from "../labels";
import type { MarketOptions } from "../market-options";
import { readAt } from "../place";
import { readTime } from "../scalars";
import { firstGroup, holds } from "../shape/table";
import { countOf, type Entry, placeOf, refuse } from "../sheet";
import { parseAmount, plainText } from "../text";
import { checkEpoch, EPOCH_GAP, EPOCH_REMEDY } from "./epoch";
import { type Fact, find, isAbout, type Meanings, says } from "./fact";
import type { Field } from "./fields";
import type { Ledger } from "./ledger";
import { BUSINESS_DAYS } from "./vocabulary";

/** Dates roll to business days, so a length between dates may miss whole months by this much. */
export const DATE_ROLL = 0.02;

export interface Time {
  years: number;
  /** If it was given as one. */
  date?: number;
}

type Line = Pick<Field, "facts" | "entries">;
export type TimeReader = (entry: Entry) => Time;

/**
 * Reads the entries of one line of times. Bare numbers are years, unless its heading or a title names another unit.
 * In a table with several lines, `noun` is what a title would call this one.
 */
export function timeReader(line: Line, ledger: Ledger, options: MarketOptions, noun?: Meanings["time"]): TimeReader {
  const perYear = countsPerYear(line, ledger, noun);
  const today = options["valuation date"];
  const firstYear = today === undefined ? undefined : Number(isoDate(today).slice(0, 4)) - 1;
  const dateIn = ({ cell, kind }: Entry): DateReadings | undefined =>
    kind === "date" ? parseDate(cell, firstYear) : undefined;
  const order = orderOf(line.entries.flatMap((entry) => dateIn(entry) ?? []));
  const holdsDates = holds(line, "date");
  if (holdsDates) checkEpoch(line.entries, (entry) => dateIn(entry)?.[order ?? "dayFirst"], options);

  return (entry) => {
    const amount = perYear === 1 ? undefined : parseAmount(entry.cell);
    if (amount && !amount.unit) {
      const years = (amount.thousands ?? amount.value) / perYear;
      if (years >= 0 && years <= MAX_YEARS && !(entry.kind === "date" && holdsDates)) return { years };
    }
    const readings = dateIn(entry);
    if (!readings) {
      if (entry.kind === "word" && plainText(String(entry.cell)) === "spot") return { years: 0 };
      return { years: readAt(entry.argument, entry.row, entry.column, entry.cell, readTime) };
    }
    if (today === undefined) throw needsToday(entry, ledger);
    ledger.restsOnToday = true;
    const date = resolveDate(placeOf(entry), entry.cell, readings, order);
    const years = (date - today) / DAYS_PER_YEAR;
    if (years >= 0 && years <= MAX_YEARS) return { years, date };
    const problem = years < 0 ? "in the past, before" : `over ${MAX_YEARS} years after`;
    const mayBeOld =
      typeof entry.cell === "number" && !options.isTodaySerial && date < today && date + EPOCH_GAP >= today;
    const remedy = mayBeOld ? `Correct one. ${EPOCH_REMEDY}` : "Correct one of the two.";
    throw refuse(entry, `That is ${isoDate(date)}, ${problem} the valuation date ${isoDate(today)}. ${remedy}`);
  };
}

function countsPerYear({ facts, entries }: Line, ledger: Ledger, noun?: Meanings["time"]): number {
  const isOwn = (fact: Fact): boolean =>
    facts.includes(fact) ||
    !noun ||
    !fact.about ||
    isAbout(fact, noun, "time", "date") ||
    says(facts, "time", fact.about.value as Meanings["time"]) ||
    (isAbout(fact, "maturity") && noun === "tenor" && !says(ledger.titles, "time", "tenor"));
  const own = ledger.take(facts, "timeUnit")[0];
  if (countOf(entries, "number") === 0) {
    ledger.take(ledger.titles, "timeUnit", isOwn);
    return own?.value ?? 1;
  }
  // A title's "in months" with no noun gives way to a heading of its own.
  const unit = ledger.agreed(own ? [own] : [], "timeUnit", {
    test: (fact) => isOwn(fact) && (!own || fact === own || !!fact.about),
  });
  if (unit?.value === BUSINESS_DAYS)
    throw refuse(unit.entry, "Business days are not counted. Give dates, calendar days, years or labels such as 18M.");
  return unit?.value ?? 1;
}

function needsToday(entry: Entry, ledger: Ledger): Error {
  const stated = ledger.titles.find((fact) => fact.topic === "date" && isAbout(fact, "today"))?.value as
    DateReadings | undefined;
  const date = stated?.dayFirst && stated.dayFirst === stated.monthFirst ? isoDate(stated.dayFirst) : undefined;
  return refuse(
    entry,
    `That is a date, so add the option valuation date, as in "valuation date=${date ?? "2025-09-30"}".`,
    date ? { label: `Value on the table's own date, ${date}`, options: { "valuation date": date } } : undefined,
  );
}

export function afterToday(timeOf: TimeReader): TimeReader {
  return (entry) => {
    const time = timeOf(entry);
    if (time.years >= 1 / (2 * DAYS_PER_YEAR)) return time;
    throw refuse(entry, "Give a time after today, such as 6M or 5Y, or clear its quotes.");
  };
}

/** Of several columns that give the same times, the most exact: year fractions, then dates, then labels. */
export function mostExact<Role>(fields: Field<Role>[], options: MarketOptions): Field<Role> | undefined {
  const hasLabels = ({ entries }: Field): boolean => countOf(entries, "label", "pair") > 0;
  const isNumbers = (field: Field): boolean => holds(field, "number") && !hasLabels(field);
  return firstGroup(
    fields,
    (field) =>
      isNumbers(field) &&
      (says(field.facts, "timeUnit") || /^(t|time)/.test(find(field.facts, "time", "time")?.text ?? "")),
    (field) => holds(field, "date") && options["valuation date"] !== undefined,
    hasLabels,
    isNumbers,
    (field) => holds(field, "date"),
    () => true,
  )[0];
}
