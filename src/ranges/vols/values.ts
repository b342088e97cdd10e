import { InputError } from "../../errors";
import type { Curve } from "../../market/curve";
import { MAX_QUOTES } from "../../market/limits";
import type { QuotedVol, QuoteSource, Quoting, SmilePoint, VolUnit } from "../../market/quotes";
import type { Strike } from "../../market/strike";
import type { Findings, Ledger } from "../facts/ledger";
import { type MarketOptions, quotingFrom } from "../market-options";
import { type Entry, refuse } from "../sheet";
import { listed, parseAmount, plural, show, toDecimal } from "../text";
import type { QuoteCells, QuoteTable, Terms } from "./cells";
import { checkLevels, type Level } from "./levels";
import { checkNeighbours, checkNotPremiums } from "./neighbours";
import { type Point, smileOf } from "./smiles";
import { strikeReader } from "./strikes";

/** An option with its vol nearest the money, and its other strikes. */
export interface TimedVol extends QuotedVol, Terms {
  strike?: Strike;
  wings?: SmilePoint[];
  entry: Entry;
}

export interface QuotedVols extends Findings {
  vols: TimedVol[];
  quoting: Quoting;
  missing: number;
}

/** What stands beside a range of vols. */
export interface Setting {
  curve?: Curve;
  /** Vols with no heading of their own are of this type. */
  quoting?: Quoting;
  swaptions?: TimedVol[];
}

/** A desk's cube has about 6,000. */
export const MAX_CUBE_VOLS = 60_000;
const MAX_WEIGHT = 1e6;

/** `forwardOf` need only be near an option's forward rate. */
export function readVols(
  { rows, strikeFacts }: QuoteTable,
  ledger: Ledger,
  options: MarketOptions,
  like: Quoting | undefined,
  forwardOf: (terms: Terms) => number | undefined,
): QuotedVols {
  const { argument } = ledger;
  const quoted = rows.filter((row) => isGiven(row.vol) || (isGiven(row.bid) && isGiven(row.ask)));
  const byOption = groupByOption(quoted);
  checkCount(argument, byOption.size, quoted.length);
  const stated = commonQuoting(rows);
  const strikeOf = strikeReader(
    quoted.flatMap(({ strike }) => strike ?? []),
    strikeFacts,
    byOption.size < quoted.length,
  );

  const pointOf = (row: QuoteCells): Point & { levels: Level[] } => {
    const strike = row.strike && strikeOf(row.strike);
    const isSpread = row.isSpread && strike !== undefined && (typeof strike === "number" || strike.offset !== 0);
    const [mid, bid, ask] = [row.vol, row.bid, row.ask].map((entry) =>
      levelAt(entry, row, row.stated.unit ?? stated.unit),
    );
    const levels = [mid, bid, ask].flatMap((level) => level ?? []);
    return {
      strike,
      isSpread,
      levels,
      ...quotedVol(argument as QuoteSource["argument"], row, mid?.vol, bid?.vol, ask?.vol),
    };
  };
  const smiles = [...byOption.values()].map((own) => smileOf(own.map(pointOf), own[0], forwardOf(own[0])));
  const levels = smiles.flatMap(({ centre }) => centre.levels);
  const quoting = quotingFrom(options, {
    ...stated,
    volType: stated.volType ?? like?.volType,
    unit: stated.unit ?? commonUnit(levels),
  });
  if (like && stated.quoteShift === undefined) quoting.quoteShift = like.quoteShift;

  checkNeighbours(levels, ledger);
  checkNotPremiums(levels, ledger);
  const isTypeStated = (stated.volType ?? like?.volType) !== undefined;
  checkLevels(
    levels,
    { ...quoting, isTypeStated, isTypeHeaded: isTypeStated && !options["vol type"] },
    forwardOf,
    ledger,
  );
  const noteAll = (some: readonly Terms[], note: string): void => {
    if (some.length > 0)
      ledger.note(`In ${argument}, ${note}: ${listed([...new Set(some.map(({ label }) => label))])}.`);
  };
  const missing = [...groupByOption(rows)].flatMap(([key, [first]]) => (byOption.has(key) ? [] : first));
  noteAll(missing, "left out for lack of a vol");
  noteAll(
    smiles.filter(({ hasRepeats }) => hasRepeats).map(({ vol }) => vol),
    "quoted twice alike, and counted once",
  );
  noteAll(
    quoted.filter((row) => isGiven(row.bid) !== isGiven(row.ask)),
    "no band for lack of a bid or an ask",
  );
  noteAll(
    quoted.filter((row) => parseAmount(row.weight?.cell)?.value === 0),
    "a weight of 0 counts as blank, and so as 1 (clear a vol to leave it out)",
  );
  return { vols: smiles.map(({ vol }) => vol), quoting, missing: missing.length, ...ledger.findings };
}

function isGiven(entry?: Entry): entry is Entry {
  return entry !== undefined && entry.kind !== "missing";
}

function groupByOption(rows: QuoteCells[]): Map<string, QuoteCells[]> {
  const groups = new Map<string, QuoteCells[]>();
  for (const row of rows) {
    const key = `${Math.round(1e5 * row.expiry)} ${Math.round(1e5 * row.tenor)}`;
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  return groups;
}

function checkCount(argument: string, options: number, vols: number): void {
  const [count, limit, noun] = options > MAX_QUOTES ? [options, MAX_QUOTES, "quote"] : [vols, MAX_CUBE_VOLS, "vol"];
  if (count > limit)
    throw new InputError(`${argument} has ${plural(count, noun)}. The limit is ${plural(limit, noun)}: select fewer.`);
}

/** A column or a block that says nothing is quoted as the first that does. Only their units may differ. */
function commonQuoting(rows: QuoteCells[]): Partial<Quoting> {
  const first = <Name extends keyof Quoting>(name: Name): Quoting[Name] | undefined =>
    (rows.find(({ stated }) => stated[name] !== undefined)?.stated as Quoting | undefined)?.[name];
  const common = { volType: first("volType"), quoteShift: first("quoteShift"), unit: first("unit") };
  const other = rows.find(
    ({ stated }) =>
      (stated.volType ?? common.volType) !== common.volType ||
      (stated.quoteShift ?? common.quoteShift) !== common.quoteShift,
  );
  if (other)
    throw refuse(
      (other.vol ?? other.bid)!,
      "That is headed as another type of vol than those before it. Give all as one type.",
    );
  return common;
}

function levelAt(entry: Entry | undefined, terms: Terms, tableUnit?: VolUnit): Level | undefined {
  if (!isGiven(entry)) return undefined;
  const amount = parseAmount(entry.cell);
  if (!amount) throw refuse(entry, `Give the ${terms.label} vol as a number, or leave the cell empty.`);
  return { vol: toDecimal(amount, tableUnit), entry, unit: amount.unit ?? tableUnit, terms };
}

function commonUnit(levels: Level[]): VolUnit | undefined {
  const units = ["percent", "bp"] as const;
  return units.find((unit) => 2 * levels.filter((level) => level.unit === unit).length > levels.length);
}

/** The mid, the band and the weight of a record that has a mid, or a bid and an ask. */
export function quotedVol(
  argument: QuoteSource["argument"],
  row: Pick<QuoteCells, "label" | "vol" | "bid" | "ask" | "weight">,
  mid?: number,
  bid?: number,
  ask?: number,
): QuotedVol & { entry: Entry } {
  const band = bid !== undefined && ask !== undefined ? { bid, ask } : undefined;
  if (band && band.bid > band.ask)
    throw refuse(
      row.bid!,
      `The ${row.label} bid is above its ask, ${show(row.ask!.cell)}. Correct one, or swap the two.`,
    );
  if (band && mid !== undefined && (mid < band.bid || mid > band.ask)) {
    throw refuse(
      row.vol!,
      `The ${row.label} quote is outside its bid and ask, ${show(row.bid!.cell)} and ${show(row.ask!.cell)}. Correct one of the three.`,
    );
  }
  const entry = mid === undefined ? row.bid! : row.vol!;
  const source = { argument, row: entry.row, column: entry.column };
  return { vol: mid ?? (bid! + ask!) / 2, ...(band && { band }), weight: weightIn(row.weight), source, entry };
}

function weightIn(entry?: Entry): number {
  if (!isGiven(entry)) return 1;
  const amount = parseAmount(entry.cell);
  const weight = amount?.thousands === undefined ? amount && toDecimal(amount) : undefined;
  if (weight !== undefined && weight >= 1 / MAX_WEIGHT && weight <= MAX_WEIGHT) return weight;
  throw refuse(entry, "Give a weight from 0.000001 to 1000000, or leave the cell empty for 1.");
}

/** What a quote keeps once it is read. */
export function quotedPart({
  vol,
  band,
  weight,
  source,
  strike,
  wings,
}: TimedVol): QuotedVol & Pick<TimedVol, "strike" | "wings"> {
  return {
    vol,
    ...(band && { band }),
    weight,
    source,
    ...(strike !== undefined && { strike }),
    ...(wings && { wings }),
  };
}
