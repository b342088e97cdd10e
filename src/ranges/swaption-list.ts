import { InputError } from "../errors";
import { quoteLabel } from "../market/quotes";
import { MAX_YEARS, parsePair, snapToMonths } from "./labels";
import { type Column, columnName, holds, type List } from "./list";
import type { QuoteTable } from "./quoted-vols";
import type { MarketOptions } from "./market-options";
import { countOf, type Entry, isData, isEmpty, refuse } from "./sheet";
import { bestTimeColumn, DATE_ROLL, positiveTimeReader } from "./times";
import { quoteTableOf, type Role } from "./vol-columns";

type Pair = [expiry: number, tenor: number];

export function swaptionTimes([expiry, length]: Pair): { expiry: number; tenor: number; label: string } {
  const tenor = snapToMonths(length);
  return { expiry, tenor, label: quoteLabel({ kind: "swaption", expiry, tenor }) };
}

export function readSwaptionList(list: List<Role>, options: MarketOptions): QuoteTable {
  const [expiries, tenors] = timeColumns(list, options);
  const names = list.columns.find(
    ({ entries }) => 2 * countOf(entries, "pair") > countOf(entries, "pair", "label", "number", "date"),
  );
  if (names && !(expiries?.role && tenors?.role)) {
    return quoteTableOf("swaptions", list, [names], (i) => swaptionTimes(pairAt(names, i)), options);
  }
  if (!expiries || !tenors) {
    throw new InputError(
      `swaptions is neither a grid with expiries down and tenors across, nor a list headed "Expiry", "Tenor" and "Vol". ` +
        `Select the vols with their labels.`,
    );
  }
  const [expiryOf, tenorOf] = [expiries, tenors].map((column) => positiveTimeReader(column, options));
  const expiryEntries = filledDown(expiries, tenors, tenorOf);
  const timesAt = (i: number): Pair => {
    const [expiry, entry] = [expiryOf(expiryEntries[i]), tenors.entries[i]];
    const isEnd = (entry.kind === "date" && holds(tenors, "date")) || /\bend\b/.test(tenors.words);
    if (!isEnd) return [expiry, tenorOf(entry)];
    if (tenorOf(entry) <= expiry)
      throw refuse(entry, "The swap must end after the expiry. Correct it, or give its tenor.");
    return [expiry, snapToMonths(tenorOf(entry) - expiry, DATE_ROLL)];
  };
  const table = quoteTableOf("swaptions", list, [expiries, tenors], (i) => swaptionTimes(timesAt(i)), options);
  const mayBeEnds = /\bmat/.test(tenors.words) && tenors.role === "maturity" && !holds(tenors, "date");
  if (mayBeEnds && table.rows.every(({ expiry, tenor }) => tenor > expiry)) {
    table.warnings.push(
      `In swaptions, ${columnName(tenors)} is read as the length of each swap. If it is the swap's end, head it "End".`,
    );
  }
  return table;
}

/** Merged cells and pivot tables write an expiry once, over its rising tenors. */
function filledDown(expiries: Column, tenors: Column, tenorOf: (entry: Entry) => number): Entry[] {
  const entries = [...expiries.entries];
  const isContinued = (i: number): boolean => i > 0 && isEmpty(entries[i].cell) && isData(tenors.entries[i]);
  const starts = entries.filter(isData);
  if (new Set(starts.map(({ cell }) => cell)).size < starts.length) return entries;
  for (let i = 0; i < entries.length; i++) {
    const [before, own] = [tenors.entries[i - 1], tenors.entries[i]];
    if (isContinued(i) && isData(before) && tenorOf(own) > tenorOf(before)) entries[i] = entries[i - 1];
  }
  return entries;
}

function pairAt({ entries }: Column, i: number): Pair {
  const pair = parsePair(entries[i].cell);
  if (pair?.every((time) => time > 0 && time <= MAX_YEARS)) return pair;
  throw refuse(entries[i], "Give an expiry and a tenor, such as 5Yx10Y.");
}

/** "Maturity" is whichever of the two has no heading of its own. Unheaded, the expiry comes first. */
function timeColumns({ columns }: List<Role>, options: MarketOptions): (Column<Role> | undefined)[] {
  const withRole = (role?: Role): Column<Role>[] => columns.filter((column) => column.role === role);
  const lengths = withRole("tenor").filter((column) => !holds(column, "date"));
  const expiries = bestTimeColumn(withRole("expiry"), options);
  const tenors = bestTimeColumn(lengths.length > 0 ? lengths : withRole("tenor"), options);
  const unnamed = withRole(undefined);
  const labelled = unnamed.filter(({ entries }) => countOf(entries, "label") > 0);
  const rest = [...withRole("maturity"), ...(labelled.length > 1 ? labelled : unnamed)];
  return [expiries ?? rest.shift(), tenors ?? rest.shift()];
}
