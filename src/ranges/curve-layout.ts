import { InputError } from "../errors";
import { soleMeaning, type Vocabulary } from "./headings";
import { type Column, columnName, findList, holds, type List, SPARE, unusedWarnings } from "./list";
import type { MarketOptions } from "./market-options";
import { countOf, isData, type Sheet } from "./sheet";
import { parseAmount } from "./text";
import { bestTimeColumn, lookLikeTimes } from "./times";

export type CurveType = NonNullable<MarketOptions["curve type"]>;
type Role = CurveType | "time" | "start" | "rate" | "projection" | typeof SPARE;

export interface CurveLayout {
  times: Column<Role>;
  /** Where forward rates start, if `times` is where they end. */
  starts?: Column<Role>;
  values: Column<Role>;
  projection?: Column<Role>;
  type: CurveType;
  title: string;
  warnings: string[];
}

/** In order of preference, where several stand side by side. */
const TYPES: Vocabulary<CurveType> = [
  [
    "discount",
    /\b(dfs?|discount(?!s?\b.*\brate|ing| curve)s?|disc(?! rate)|discountfactors?|factors?|(bond|zero|coupon|zcb?) prices?|coupon bonds?(?! (rate|yield))|zcb|p 0 t)\b/,
  ],
  ["zero", /\b(zeros?|zerorates?|zc|spot(?! date))\b/],
  ["par", /\b(par|swaps?(?! curve))\b/],
  ["forward", /\b(forwards?|fwds?)\b/],
];

const ROLES: Vocabulary<Role> = [
  [
    SPARE,
    /\b(shift|shifted|spread|change|chg|source|ticker|id|no|type|instrument|count|accrual|valuation|as of|curve date)\b/,
  ],
  ["projection", /\bprojection\b/],
  ["start", /\b(start|from|reset|fixing)\b(?!.*\brate)/],
  ["time", /\b(dates?|tenors?|terms?|maturity|maturities|pillars?|expiry|end)\b(?!.*\b(rates?|factors?|yields?)\b)/],
  ["rate", /\b(forward|fwd) swap/],
  ...TYPES,
  ["rate", /\b(rates?|yields?|quotes?|mid|values?)\b/],
  ["time", /\b(times?|t|years?|yrs?|yearfrac|months?|days?|period)\b/],
];

export function findCurveLayout(sheet: Sheet, options: MarketOptions): CurveLayout {
  const list = findList(sheet, ROLES, score);
  const { columns, title } = list;
  const withRole = (role: Role): Column<Role>[] => columns.filter((column) => column.role === role);
  const unnamed = columns.filter(({ role }) => !role);
  const starts = bestTimeColumn(withRole("start"), options);
  const marked = unnamed.filter((column) => countOf(column.entries, "label", "date") > 0);
  const times =
    bestTimeColumn(withRole("time"), options) ?? starts ?? bestTimeColumn(marked, options) ?? unnamedTimes(unnamed);
  const candidates = columns.filter((column) => column !== times && isValueColumn(column));
  const isOneLine = Math.min(sheet.length, sheet[0]?.length ?? 0) === 1 && candidates.length > 1;
  if (!times?.entries.length || candidates.length === 0 || isOneLine) {
    throw new InputError(
      `curve needs times or dates beside discount factors or rates. Select both, under headings such as "Time" and "Discount".`,
    );
  }
  const values = chooseValues(candidates, options["curve type"]);
  const stated = options["curve type"];
  // "Zero coupon" may head prices as well as rates.
  const isOverruled = stated === "discount" && looksLikeDiscounts(values);
  const headed = isOverruled ? stated : TYPES.find(([type]) => type === values.role)?.[0];
  if (headed && stated && headed !== stated && candidates.length === 1) {
    throw new InputError(
      `curve is headed ${columnName(values)}, but the option curve type is ${stated}. Change one of the two.`,
    );
  }
  // A title such as "Zero curve" may stand over discount factors.
  const type = headed ?? stated ?? (looksLikeDiscounts(values) ? undefined : soleMeaning(TYPES, title)) ?? "discount";
  const warnings = unusedWarnings("curve", list, headed === "discount" ? columns : [times, starts, values]);
  return { times, starts, projection: withRole("projection")[0], values, type, title, warnings };
}

function score({ columns }: List<Role>): number {
  const hasTimes = columns.some(({ role }) => role === "time" || role === "start");
  const hasValues = columns.some((column) => column.role && isValueColumn(column));
  const records = columns[0]?.entries.length ?? 0;
  if (records === 0 || columns.length < 2) return -1;
  const isLabelled = columns.some(({ entries }) => countOf(entries, "label", "date") > 1);
  // Four bare numbers have no shape to go by.
  const hasDiscounts = records === 2 && numbersIn(columns[1]).every((value) => Math.abs(value - 1) < 0.5);
  return (
    4 * (Number(hasTimes) + Number(hasValues) + Number(isLabelled)) +
    2 * Number(records >= columns.length) +
    Number(hasDiscounts)
  );
}

function isValueColumn(column: Column<Role>): boolean {
  const { role, entries } = column;
  if (role === "time" || role === "start" || role === "projection" || role === SPARE) return false;
  return role ? entries.some(({ cell }) => parseAmount(cell)) : holds(column, "number");
}

function numbersIn({ entries }: Column): number[] {
  return entries.filter(isData).flatMap(({ cell }) => parseAmount(cell)?.value ?? []);
}

/** The first column, unless it plainly holds the values and the second the times. */
function unnamedTimes(columns: Column<Role>[]): Column<Role> | undefined {
  const countsRows = columns.length > 2 && numbersIn(columns[0]).every((value, i) => value === i + 1);
  const rival = countsRows && columns.slice(1).find(({ entries }) => lookLikeTimes(entries));
  if (rival) {
    throw new InputError(
      `curve could have its times in ${columnName(columns[0])} or in ${columnName(rival)}. Head one "Time".`,
    );
  }
  const passesTwo = (column: Column): boolean => numbersIn(column).some((value) => value >= 2);
  return columns.length === 2 && !passesTwo(columns[0]) && passesTwo(columns[1]) && looksLikeDiscounts(columns[0])
    ? columns[1]
    : columns[0];
}

function looksLikeDiscounts(column: Column): boolean {
  const values = numbersIn(column);
  const isPlain = column.entries.every(({ cell }) => !parseAmount(cell)?.unit);
  return (
    isPlain && values.every((value) => value > 0 && value < 1.5) && values.some((value) => Math.abs(value - 1) < 0.15)
  );
}

function chooseValues(candidates: Column<Role>[], stated?: CurveType): Column<Role> {
  const preferences: ((column: Column<Role>) => boolean)[] = [
    ({ role }) => role !== undefined && role === stated,
    ({ role }) => role === "discount",
    ({ role }) => role === "rate" && stated !== undefined && stated !== "discount",
    ...TYPES.map(
      ([type]) =>
        (column: Column<Role>) =>
          column.role === type,
    ),
    (column) => (stated ?? "discount") === "discount" && looksLikeDiscounts(column),
    ({ role }) => role === "rate",
  ];
  const [chosen, rival] =
    preferences.map((prefer) => candidates.filter(prefer)).find(({ length }) => length) ?? candidates;
  if (!rival) return chosen;
  throw new InputError(
    `curve has both ${columnName(chosen)} and ${columnName(rival)}, and the model takes one curve. ` +
      `Select only one, or head it "Discount", "Zero rate", "Forward rate" or "Par rate".`,
  );
}
