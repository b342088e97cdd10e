import { InputError } from "../../errors";
import { isoDate } from "../../market/dates";
import { type DateReadings, parseDate } from "../dates";
import type { MarketOptions } from "../market-options";
import { holds, isConstant } from "../shape/table";
import { countOf, type Entry, refuse } from "../sheet";
import { EPOCH_GAP, EPOCH_REMEDY } from "./epoch";
import { type Fact, factsOn, find, isAbout, says } from "./fact";
import type { Field } from "./fields";
import type { Ledger } from "./ledger";
import { factsIn } from "./parse";

/** A date that is not called today's may be the spot date, or that of the last close. */
const NEAR_DAYS = 6;
/** The days of a history are at most a month apart. */
const LONGEST_STEP = 31;

/**
 * The columns with the quotes of one day: that of the valuation date, where a table has a column or some records for
 * each of several. `keys` is how many columns of times a record needs, beside any that gives its day.
 */
export function onOneDay<Role>(
  fields: Field<Role>[],
  keys: number,
  ledger: Ledger,
  options: MarketOptions,
): Field<Role>[] {
  const dated = fields.filter((field) => holds(field, "number") && says(field.facts, "date"));
  const days = dated.map(({ facts }) => find(facts, "date")!);
  const isToday = todayAmong(
    days.map(({ value }) => value),
    days[0]?.entry,
    options,
  );
  let kept = fields.filter((field) => !dated.includes(field) || isToday(days[dated.indexOf(field)].value));

  for (const field of kept.filter(mayBeDays)) {
    const { entries, facts } = field;
    const distinct = new Map(entries.map(({ cell }) => [cell, parseDate(cell)]));
    const others = kept.filter(
      (other) => other.entries !== entries && (says(other.facts, "time") || holds(other, "label", "date")),
    );
    const hasKeys = others.length >= keys || kept.some((other) => holds(other, "pair"));
    const repeats = entries.length >= 2 * distinct.size && (isConstant(field) || hasKeys);
    if (!repeats && !says(facts, "time", "today")) continue;
    const isOwnDay = todayAmong(
      [...distinct.values()].flatMap((date) => date ?? []),
      entries[0],
      options,
    );
    const rows = entries.flatMap(({ cell }, i) => (!distinct.get(cell) || isOwnDay(distinct.get(cell)!) ? i : []));
    ledger.titles.push(...factsOn(factsIn([...field.headings, entries[rows[0]]]), "date"));
    return (kept = kept.filter((other) => other !== field)).map((other) => ({
      ...other,
      entries: rows.map((i) => other.entries[i]),
    }));
  }
  return kept;
}

function mayBeDays({ facts, entries }: Field): boolean {
  const isNamedOtherwise = factsOn(facts, "time").some(({ value }) => value !== "date" && value !== "today");
  return !isNamedOtherwise && 2 * countOf(entries, "date") > entries.length;
}

function todayAmong(
  dates: DateReadings[],
  entry: Entry | undefined,
  options: MarketOptions,
): (date: DateReadings) => boolean {
  const serials = [...new Set(dates.map(({ dayFirst, monthFirst }) => (dayFirst ?? monthFirst)!))].sort(
    (a, b) => a - b,
  );
  if (serials.length < 2) return () => true;
  const today = options["valuation date"];
  const last = serials[serials.length - 1];
  const steps = serials.slice(1).map((serial, i) => serial - serials[i]);
  if (today !== undefined && last > today && 2 * steps.filter((step) => step > LONGEST_STEP).length > steps.length) {
    throw new InputError(
      `${entry!.argument} has several lines of numbers against dates up to ${isoDate(last)}. Select the dates and one line, and head it with what it holds.`,
    );
  }
  const matches = dates.filter((date) => gapTo(date, today ?? NaN) === 0);
  if (matches.length > 0) {
    // 03/04 and 04/03 may both be there, and then the order in which all the dates exist decides.
    const order = dates.every(({ dayFirst }) => dayFirst) ? "dayFirst" : "monthFirst";
    const isSole = new Set(matches.map((date) => date[order])).size === 1;
    return (date) => (isSole ? gapTo(date, today!) === 0 : date[order] === today);
  }
  const found = today === undefined ? "" : `, none of them the valuation date ${isoDate(today)}`;
  throw refuse(
    entry!,
    `The table has quotes of ${serials.length} days${found}. Choose one, as in "valuation date=${isoDate(last)}", or select only its quotes.`,
    { label: `Use the last day, ${isoDate(last)}`, options: { "valuation date": isoDate(last) } },
  );
}

function gapTo({ dayFirst = Infinity, monthFirst = Infinity }: DateReadings, day: number): number {
  return Math.min(Math.abs(dayFirst - day), Math.abs(monthFirst - day));
}

/** Holds a table's own dates against the valuation date. Call it once its times are read. */
export function checkDay(headings: readonly Fact[], ledger: Ledger, options: MarketOptions): void {
  const today = options["valuation date"];
  const dates = ledger.take([...ledger.titles, ...headings], "date").filter((fact) => !isAbout(fact, "aside"));
  if (today === undefined || dates.some(({ value }) => gapTo(value, today) === 0)) return;
  for (const fact of dates) {
    const { value, entry } = fact;
    const [date, gap] = [isoDate((value.dayFirst ?? value.monthFirst)!), gapTo(value, today)];
    const text = `The table is dated ${date}, but the option valuation date is ${isoDate(today)}.`;
    const suggestion = { label: `Value on the table's own date, ${date}`, options: { "valuation date": date } };
    if (gap === EPOCH_GAP) throw refuse(entry, `${text} ${EPOCH_REMEDY}`);
    const remedy = `${text} Set "valuation date=${date}", or correct the cell.`;
    const matters = ledger.restsOnToday || options.convention !== undefined;
    if (matters && ledger.restsOnToday && isAbout(fact, "today")) throw refuse(entry, remedy, suggestion);
    if (matters && gap > NEAR_DAYS) ledger.doubt(entry, remedy, "input", suggestion);
    else ledger.note(`In ${ledger.argument}: ${text}`);
  }
}
