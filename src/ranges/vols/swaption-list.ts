import { InputError } from "../../errors";
import { quoteLabel } from "../../market/quotes";
import { timeLabel, wholePeriods } from "../../market/time";
import { onOneDay } from "../facts/days";
import { says } from "../facts/fact";
import { type Field, type List, openLedger, SPARE, withRole } from "../facts/fields";
import type { Ledger } from "../facts/ledger";
import { afterToday, DATE_ROLL, mostExact, type Time, type TimeReader, timeReader } from "../facts/times";
import { MAX_YEARS, parsePair, snapToMonths } from "../labels";
import type { MarketOptions } from "../market-options";
import { areHeadedByCodes, columnName, firstCode, holds, isConstant } from "../shape/table";
import { countOf, type Entry, isData, isEmpty, refuse } from "../sheet";
import { show } from "../text";
import { type QuoteTable, quoteTableOf, type Terms } from "./cells";
import { findVolColumns, noVols, type Role } from "./columns";

export function swaptionTerms({ years: expiry, date }: Time, length: number): Terms {
  const tenor = snapToMonths(length);
  return { expiry, date, tenor, label: quoteLabel({ kind: "swaption", expiry, tenor }) };
}

export function holdsNames(field: Field): boolean {
  return holds(field, "pair");
}

export function readSwaptionList(
  name: string,
  list: List<Role>,
  options: MarketOptions,
): QuoteTable & { ledger: Ledger } {
  const { ledger, fields: all } = openLedger(name, list, ({ role }) => role === "strike");
  const fields = onOneDay(all, 2, ledger, options);
  const [expiries, tenors] = timeColumns(fields, options);
  const names = fields.find(holdsNames);
  const isNamed = names && !(expiries?.role && tenors?.role && expiries !== names);
  if (!isNamed && (!expiries || !tenors || (!tenors.role && areHeadedByCodes(fields))))
    throw noTimes(name, list.columns);
  const keys = isNamed ? [names] : [expiries!, tenors!];
  // The corner of a table by strike or by day speaks of the whole of it.
  ledger.titles.push(
    ...keys.flatMap(({ facts }) =>
      facts.filter(({ topic }) => ["unit", "volType", "foreign", "money"].includes(topic)),
    ),
  );
  const termsAt = isNamed
    ? (i: number) => namedTerms(names.entries[i])
    : termsReader(expiries!, tenors!, ledger, options);
  const others = fields.filter((field) => !keys.includes(field));
  const check = otherTimesCheck(others, ledger, options);
  const known: Terms[] = [];
  const checkedTerms = (i: number): Terms => {
    if (!known[i]) check(i, (known[i] = termsAt(i)).expiry, known[i].tenor);
    return known[i];
  };
  const numbers = others.filter((field) => !says(field.facts, "time") || field.role === SPARE || !holdsTimes(field));
  const table = quoteTableOf(
    { keys, others: numbers, ...findVolColumns(others, ledger, options) },
    checkedTerms,
    ledger,
    options,
  );
  if (!isNamed && tenors!.role === "maturity" && !holds(tenors!, "date")) checkNotEnds(table.rows, tenors!, ledger);
  return { ...table, ledger };
}

function noTimes(name: string, fields: Field<Role>[]): InputError {
  if (fields.some(({ facts }) => says(facts, "quantity", "discount") || says(facts, "rateKind")))
    return noVols(name, fields);
  const code = firstCode(fields);
  return new InputError(
    code
      ? `${name} has tickers or keys such as ${show(code.cell)}, which give no expiry and tenor. Label each vol, as in 5Yx10Y, or add columns "Expiry" and "Tenor".`
      : `${name} is neither a grid with expiries down and tenors across, nor a list headed "Expiry", "Tenor" and "Vol". Select the vols with their labels.`,
  );
}

/** "Maturity" is whichever of the two has no heading of its own. Unheaded, the expiry comes first. */
function timeColumns(fields: Field<Role>[], options: MarketOptions): (Field<Role> | undefined)[] {
  const named = withRole(fields, "tenor");
  const lengths = named.filter((field) => !holds(field, "date"));
  // Of two columns that are both called a tenor, the option's comes first.
  const isTwice =
    lengths.length === 2 && withRole(fields, "expiry", "start", "maturity").length === 0 && !fields.some(holdsNames);
  if (
    isTwice &&
    !says(lengths[0].facts, "product", "swap") &&
    !/^(swap|und)/.test(lengths[0].facts[0].text) &&
    /^(swap|und)/.test(lengths[1].facts[0].text)
  )
    return lengths;
  const expiries = mostExact(withRole(fields, "expiry"), options) ?? mostExact(withRole(fields, "start"), options);
  const tenors = mostExact(lengths.length > 0 ? lengths : named, options);
  const unnamed = withRole(fields, undefined);
  const labelled = unnamed.filter(({ entries }) => countOf(entries, "label") > 0);
  const rest = [...withRole(fields, "maturity", "end"), ...(labelled.length > 1 ? labelled : unnamed)];
  return [expiries ?? rest.shift(), tenors ?? rest.shift()];
}

function termsReader(
  expiries: Field<Role>,
  tenors: Field<Role>,
  ledger: Ledger,
  options: MarketOptions,
): (record: number) => Terms {
  const expiryOf = afterToday(timeReader(expiries, ledger, options, "expiry"));
  const tenorOf = afterToday(timeReader(tenors, ledger, options, "tenor"));
  const expiryEntries = filledDown(expiries, tenors, tenorOf);
  const areEnds = tenors.role === "end" || holds(tenors, "date");
  return (i) => {
    const [expiry, entry] = [expiryOf(expiryEntries[i]), tenors.entries[i]];
    const { years } = tenorOf(entry);
    if (!areEnds || (tenors.role !== "end" && entry.kind !== "date")) return swaptionTerms(expiry, years);
    if (years <= expiry.years)
      throw refuse(entry, "The swap must end after the expiry. Correct it, or give its tenor.");
    return swaptionTerms(expiry, snapToMonths(years - expiry.years, entry.kind === "date" ? 2 * DATE_ROLL : DATE_ROLL));
  };
}

/** Merged cells and pivot tables write an expiry once, over its rising tenors. */
function filledDown(expiries: Field, tenors: Field, tenorOf: TimeReader): Entry[] {
  const entries = [...expiries.entries];
  const starts = entries.filter(isData);
  if (new Set(starts.map(({ cell }) => cell)).size < starts.length) return entries;
  for (let i = 1; i < entries.length; i++) {
    const [before, own] = [tenors.entries[i - 1], tenors.entries[i]];
    if (isEmpty(entries[i].cell) && isData(own) && isData(before) && tenorOf(own).years > tenorOf(before).years)
      entries[i] = entries[i - 1];
  }
  return entries;
}

function namedTerms(entry: Entry): Terms {
  const pair = parsePair(entry.cell);
  if (pair?.every((time) => time > 0 && time <= MAX_YEARS)) return swaptionTerms({ years: pair[0] }, pair[1]);
  throw refuse(entry, "Give an expiry and a tenor, such as 5Yx10Y.");
}

/** Lengths come round again for each expiry, and ends don't. */
function checkNotEnds(rows: Terms[], tenors: Field, ledger: Ledger): void {
  if (!rows.every(({ expiry, tenor }) => tenor > expiry)) return;
  const distinct = (times: number[]): number => new Set(times.map((time) => time.toFixed(2))).size;
  const [asLengths, asEnds] = [rows.map(({ tenor }) => tenor), rows.map(({ expiry, tenor }) => tenor - expiry)];
  const areWhole = (times: number[]): boolean => times.every((time) => wholePeriods(time, 1));
  const remedy = `Head it "End" if it is the swap's end, or "Tenor" if it is its length.`;
  if (distinct(asEnds) < distinct(asLengths) || (areWhole(asEnds) && !areWhole(asLengths))) {
    throw refuse(tenors.headings[0], `Its times look like the ends of the swaps. ${remedy}`);
  }
  ledger.note(`In ${ledger.argument}, ${columnName(tenors)} is read as the length of each swap. ${remedy}`);
}

function holdsTimes(field: Field<Role>): boolean {
  return field.role === undefined
    ? holds(field, "label")
    : ["expiry", "start", "tenor", "maturity", "end"].includes(field.role);
}

/** A further column of times must repeat the option's own. Any other describes another product, such as a mid-curve. */
export function otherTimesCheck(
  fields: Field<Role>[],
  ledger: Ledger,
  options: MarketOptions,
): (record: number, expiry: number, tenor: number) => void {
  const isIndex = (field: Field<Role>): boolean =>
    isConstant(field) &&
    field.role !== "start" &&
    holds(field, "label") &&
    /^\s*(1|3|6|12) ?m/i.test(String(field.entries[0].cell));
  const isReadable = (field: Field<Role>): boolean =>
    !holdsNames(field) && (!holds(field, "date") || options["valuation date"] !== undefined);
  const columns = fields.filter(holdsTimes);
  ledger.passOver(
    ...columns.filter((field) => isIndex(field) || (field.role === "start" && !isReadable(field))).map(columnName),
  );
  const checked = columns
    .filter((field) => !isIndex(field) && isReadable(field))
    .map((field) => ({ field, timeOf: timeReader(field, ledger, options, "aside") }));
  return (record, expiry, tenor) => {
    for (const { field, timeOf } of checked) {
      const entry = field.entries[record];
      if (!isData(entry)) continue;
      const { years } = timeOf(entry);
      const own = field.role === "start" || field.role === "expiry" ? [expiry] : [expiry, tenor, expiry + tenor];
      if (own.some((time) => Math.abs(years - time) <= 2 * DATE_ROLL + time / 50)) continue;
      throw refuse(
        entry,
        `Under ${columnName(field)}, that does not fit the expiry ${timeLabel(expiry)}. A swap must start at its expiry: mid-curve options are not taken. Leave out such quotes, or that column.`,
      );
    }
  };
}
