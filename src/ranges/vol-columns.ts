import { InputError } from "../errors";
import { UNITS_PER_DECIMAL } from "../market/quotes";
import { unitIn, type Vocabulary, volTypeIn } from "./headings";
import { type Column, columnName, holds, type List, SPARE, unusedWarnings } from "./list";
import type { QuoteCells, QuoteTable } from "./quoted-vols";
import type { MarketOptions } from "./market-options";
import { type Entry, isData, refuse } from "./sheet";
import { parseAmount, percent } from "./text";
import { medianOf } from "./vol-checks";

export type Role = "expiry" | "tenor" | "maturity" | "vol" | "bid" | "ask" | "weight" | "strike" | typeof SPARE;

export const QUOTE_ROLES: Vocabulary<Role> = [
  ["strike", /\b(strikes?|moneyness|offset)\b/],
  [
    SPARE,
    /\b(price|premium|change|chg|source|size|type|id|no|ticker|shift|spread|error|model|vega|as of|(trade|quote|valuation) date)\b/,
  ],
  ["weight", /\b(weights?|weighting|wt|wgt|w)\b/],
  ["bid", /\bbids?\b/],
  ["ask", /\b(asks?|offers?|ofr)\b/],
  ["vol", /\b(n?vols?|bpvols?|volatility|volatilities|sigma|iv)\b|σ/],
  [SPARE, /\b(rates?|forwards?|fwd|annuity)\b/],
  ["expiry", /\b(expiry|expiries|expirations?|exp|options?|opt|exercise|start|resets?|fixings?)\b/],
  ["tenor", /\b(tenors?|swaps?|tails?|underlying|length)\b/],
  ["maturity", /\b(maturity|maturities|mat|terms?|end)\b/],
  ["vol", /\b(mid|atm|quotes?|black|normal|lognormal|value|last|market)\b/],
];

export function quoteListScore({ columns }: List<Role>): number {
  const roles = new Set(columns.map(({ role }) => role).filter((role) => role && role !== SPARE));
  const records = columns[0]?.entries.length ?? 0;
  return records === 0 ? -1 : roles.size > 1 ? roles.size : 0;
}

type VolColumns = Partial<Record<"vol" | "bid" | "ask" | "weight", Column<Role>>>;
type Times = Pick<QuoteCells, "expiry" | "tenor" | "label">;

/** The quotes of a list whose time columns are known. `timesAt` reads those of one record. */
export function quoteTableOf(
  argument: QuoteTable["argument"],
  list: List<Role>,
  timeColumns: Column<Role>[],
  timesAt: (record: number) => Times,
  options: MarketOptions,
): QuoteTable {
  const warnings: string[] = [];
  const others = list.columns.filter((column) => !timeColumns.includes(column));
  const columns = headedColumns(argument, others, options) ?? columnsByPosition(argument, others, warnings);
  const { vol, bid, ask, weight } = columns;
  const rows = timeColumns[0].entries.flatMap((_, i) => {
    const hasVol = [vol, bid, ask].some((column) => column && column.entries[i].kind !== "missing");
    if (!hasVol && !timeColumns.every(({ entries }) => isData(entries[i]))) return [];
    return {
      ...timesAt(i),
      vol: vol?.entries[i],
      bid: bid?.entries[i],
      ask: ask?.entries[i],
      weight: weight?.entries[i],
    };
  });
  checkShifts(others, options);
  const strikes = others.find(({ role, words }) => role === "strike" && !/\batm/.test(words));
  if (strikes?.entries.some(isData))
    warnings.push(`Every vol in ${argument} is taken as at the money, whatever its strike.`);
  warnings.push(...unusedWarnings(argument, list, [...timeColumns, vol, bid, ask, weight, strikes]));
  return {
    argument,
    rows,
    heading: [vol, bid, ask].map((column) => column?.words ?? "").join(" "),
    title: list.title,
    warnings,
  };
}

/** The model takes one shift for all quotes, from the options. A column may repeat it, in any unit. */
function checkShifts(columns: Column[], options: MarketOptions): void {
  if (options["vol type"] === "normal") return;
  const shift = options["quote shift"] ?? 0;
  const differs = ({ kind, cell }: Entry): boolean =>
    kind === "number" &&
    Object.values(UNITS_PER_DECIMAL).every((scale) => Math.abs(parseAmount(cell)!.value / scale - shift) > 1e-9);
  const other = columns.find(({ words }) => /\b(shift|displacement)\b/.test(words))?.entries.find(differs);
  if (other)
    throw refuse(
      other,
      `The option quote shift is ${percent(shift)}. Set it to the one shift of all the vols, as in "quote shift=3%".`,
    );
}

function headedColumns(argument: string, columns: Column<Role>[], options: MarketOptions): VolColumns | undefined {
  const pick = (role: Role): Column<Role> | undefined => {
    let rivals = columns.filter((column) => column.role === role);
    const narrow = (keep: (column: Column) => boolean): void => {
      if (rivals.some(keep)) rivals = rivals.filter(keep);
    };
    narrow(({ entries }) => entries.some(isData));
    narrow(({ words }) => volTypeIn(words) === (options["vol type"] ?? "black"));
    narrow(({ words }) => /vol|mid/.test(words));
    narrow(({ words }) => /\bmid\b/.test(words));
    narrow(({ words }) => unitIn(words) !== undefined && unitIn(words) === options["vol unit"]);
    if (rivals.length < 2) return rivals[0];
    throw new InputError(
      `${argument} has both ${columnName(rivals[0])} and ${columnName(rivals[1])} for the ${role}. Select or head only one so.`,
    );
  };
  const [vol, bid, ask, weight] = (["vol", "bid", "ask", "weight"] as const).map(pick);
  if (!bid !== !ask && !vol) {
    throw new InputError(
      `${argument} has ${columnName((bid ?? ask)!)} but no ${bid ? "ask" : "bid"}. Select both, or head the one column "Vol".`,
    );
  }
  if (bid && ask) return { vol, bid, ask, weight };
  return vol && { vol, weight };
}

/** Without headings the order is vol or bid and ask, and then a weight. An ask is told from a weight by its size. */
function columnsByPosition(argument: string, others: Column<Role>[], warnings: string[]): VolColumns {
  const [first, second, third, ...more] = others.filter((column) => !column.role && holds(column, "number", "date"));
  const weight = others.find(({ role }) => role === "weight");
  if (!first)
    throw new InputError(
      `${argument} has no vols. Select them with their times, under headings such as "Expiry" and "Vol".`,
    );
  if (!second) return { vol: first, weight };
  const unclear = new InputError(
    `${argument} has ${more.length + (third ? 3 : 2)} columns of numbers after its times, which could be read in several ways. ` +
      `Head those to use "Vol", or "Bid" and "Ask", and "Weight". For a grid, select its labels too.`,
  );
  if (first.heading || second.heading || more.length > 0 || (third && (weight || areAlike(second, third))))
    throw unclear;
  if (areAlike(first, second)) {
    if (numbersIn(second).every((value) => value === 1)) throw unclear;
    return { bid: first, ask: second, weight: third ?? weight };
  }
  // Whole numbers before fractions are a count of rows, or times, before the vols.
  const areWhole = (column: Column): boolean => numbersIn(column).every((value) => !(value % 1));
  if (third || weight || (areWhole(first) && !areWhole(second))) throw unclear;
  warnings.push(
    `In ${argument}, ${columnName(first)} is read as vols and ${columnName(second)} as weights. Add headings if not.`,
  );
  return { vol: first, weight: second };
}

function numbersIn({ entries }: Column): number[] {
  return entries.map(({ cell }) => parseAmount(cell)?.value ?? NaN);
}

function areAlike(a: Column, b: Column): boolean {
  const divisors = numbersIn(a);
  const gaps = numbersIn(b)
    .map((value, i) => Math.abs(Math.log(value / divisors[i])))
    .filter(Number.isFinite);
  return medianOf(gaps, (gap) => gap) < Math.log(1.5);
}
