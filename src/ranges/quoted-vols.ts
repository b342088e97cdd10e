import { InputError } from "../errors";
import { MAX_QUOTES } from "../market/limits";
import type { QuotedVol, QuoteSource, Quoting, VolUnit } from "../market/quotes";
import { type MarketOptions, quotingFrom } from "./market-options";
import { type Entry, refuse } from "./sheet";
import { statedType, statedUnit } from "./stated-quoting";
import { listed, parseAmount, plural, show, toDecimal } from "./text";
import { checkLevels, checkNeighbours, type Level } from "./vol-checks";

/** One instrument as a table gives it, with the cells of its vols still to be read. */
export interface QuoteCells {
  /** A cap's maturity, for a flat vol. */
  expiry: number;
  /** 0 where the table has none. */
  tenor: number;
  label: string;
  vol?: Entry;
  bid?: Entry;
  ask?: Entry;
  weight?: Entry;
}

export interface QuoteTable {
  argument: QuoteSource["argument"];
  rows: QuoteCells[];
  /** The words over the vols, which come before those of the title. */
  heading: string;
  title: string;
  warnings: string[];
}

export interface TimedVol extends QuotedVol {
  expiry: number;
  tenor: number;
  label: string;
  entry: Entry;
}

export interface QuotedVols {
  vols: TimedVol[];
  quoting: Quoting;
  missing: number;
  warnings: string[];
}

/** What a quote keeps once it is read. */
export function quotedPart({ vol, band, weight, source }: TimedVol): QuotedVol {
  return { vol, ...(band && { band }), weight, source };
}

const MAX_WEIGHT = 1e6;

/** Vols with no heading of their own are quoted as `like` are. */
export function readVols(table: QuoteTable, options: MarketOptions, like?: Quoting): QuotedVols {
  const { argument, rows } = table;
  const quoted = rows.filter((row) => isGiven(row.vol) || (isGiven(row.bid) && isGiven(row.ask)));
  if (quoted.length > MAX_QUOTES) {
    throw new InputError(
      `${argument} has ${plural(quoted.length, "quote")}. The limit is ${plural(MAX_QUOTES, "quote")}: select fewer.`,
    );
  }
  const volType = statedType(table, options) ?? like?.volType;
  const tableUnit = statedUnit(table, options);
  const levels: Level[] = [];
  const volAt = (row: QuoteCells, entry?: Entry): number | undefined => {
    if (!isGiven(entry)) return undefined;
    const amount = parseAmount(entry.cell);
    if (!amount) throw refuse(entry, `Give the ${row.label} vol as a number, or leave the cell empty.`);
    if (amount.value < 0)
      throw refuse(entry, `The ${row.label} vol can't be negative. Correct it, or leave the cell empty.`);
    const vol = toDecimal(amount, tableUnit);
    levels.push({ vol, entry, unit: amount.unit ?? tableUnit, expiry: row.expiry, tenor: row.tenor, label: row.label });
    return vol;
  };
  const numbers = rows.map((row) => [row.vol, row.bid, row.ask].map((entry) => volAt(row, entry)));
  const quoting = quotingFrom(options, { volType, unit: tableUnit ?? commonUnit(levels) });

  const warnings = [...table.warnings, ...checkNeighbours(levels)];
  checkLevels(levels, quoting);
  if (quoting.volType === "black" && options["quote shift"] === undefined && /\bshift\b/.test(table.title)) {
    warnings.push(
      `The title of ${argument} mentions a shift, but its vols are read as unshifted. If they are shifted, set "quote shift".`,
    );
  }
  const vols = withoutRepeats(
    rows.flatMap((row, i) => toVol(argument, row, numbers[i]) ?? []),
    warnings,
  );
  const noteAll = (some: QuoteCells[], note: string): void => {
    if (some.length > 0) warnings.push(`In ${argument}, ${note}: ${listed(some.map(({ label }) => label))}.`);
  };
  const isQuoted = new Set(quoted);
  noteAll(
    rows.filter((row) => !isQuoted.has(row)),
    "left out for lack of a vol",
  );
  noteAll(
    quoted.filter((row) => isGiven(row.bid) !== isGiven(row.ask)),
    "no band for lack of a bid or an ask",
  );
  noteAll(
    quoted.filter((row) => parseAmount(row.weight?.cell)?.value === 0),
    "a weight of 0 counts as blank, and so as 1 (clear a vol to leave it out)",
  );
  return { vols, quoting, missing: rows.length - quoted.length, warnings };
}

function isGiven(entry?: Entry): entry is Entry {
  return entry !== undefined && entry.kind !== "missing";
}

function commonUnit(levels: Level[]): VolUnit | undefined {
  const units = ["percent", "bp"] as const;
  return units.find((unit) => 2 * levels.filter((level) => level.unit === unit).length > levels.length);
}

function toVol(
  argument: QuoteSource["argument"],
  row: QuoteCells,
  [mid, bid, ask]: (number | undefined)[],
): TimedVol | undefined {
  const band = bid !== undefined && ask !== undefined ? { bid, ask } : undefined;
  if (band && band.bid > band.ask) {
    throw refuse(
      row.bid!,
      `The ${row.label} bid is above its ask, ${show(row.ask!.cell)}. Correct one, or swap the two.`,
    );
  }
  if (band && mid !== undefined && (mid < band.bid || mid > band.ask)) {
    throw refuse(
      row.vol!,
      `The ${row.label} vol is outside its bid and ask, ${show(row.bid!.cell)} and ${show(row.ask!.cell)}. Correct one of the three.`,
    );
  }
  const vol = mid ?? (band && (band.bid + band.ask) / 2);
  if (vol === undefined) return undefined;
  const entry = mid === undefined ? row.bid! : row.vol!;
  const source = { argument, row: entry.row, column: entry.column };
  return {
    expiry: row.expiry,
    tenor: row.tenor,
    vol,
    ...(band && { band }),
    weight: weightIn(row.weight),
    source,
    label: row.label,
    entry,
  };
}

function weightIn(entry?: Entry): number {
  if (!isGiven(entry)) return 1;
  const amount = parseAmount(entry.cell);
  const weight = amount?.thousands === undefined ? amount && toDecimal(amount) : undefined;
  if (weight !== undefined && weight >= 1 / MAX_WEIGHT && weight <= MAX_WEIGHT) return weight;
  throw refuse(entry, "Give a weight from 0.000001 to 1000000, or leave the cell empty for 1.");
}

function withoutRepeats(vols: TimedVol[], warnings: string[]): TimedVol[] {
  const seen = new Map<string, TimedVol>();
  const repeated: string[] = [];
  for (const quote of vols) {
    const key = `${quote.expiry.toFixed(5)} ${quote.tenor.toFixed(5)}`;
    const first = seen.get(key);
    if (!first) {
      seen.set(key, quote);
      continue;
    }
    const { label } = quote;
    if (first.vol !== quote.vol || first.band?.bid !== quote.band?.bid || first.weight !== quote.weight) {
      const { row, column, cell } = first.entry;
      throw refuse(
        quote.entry,
        `${label} is quoted twice: row ${row + 1}, column ${column + 1} is ${show(cell)}. Check the labels, and keep one at-the-money vol for each.`,
      );
    }
    repeated.push(label);
  }
  if (repeated.length > 0) warnings.push(`Quoted twice alike, and counted once: ${listed(repeated)}.`);
  return [...seen.values()];
}
