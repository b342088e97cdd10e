import { DAYS_PER_YEAR } from "../market/dates";
import type { InputCell } from "./cells";
import { plainText } from "./text";

/** Past this, a bare number is more likely months, days or a date than years. */
export const MAX_YEARS = 200;

const UNITS: [spelling: RegExp, years: (count: number) => number][] = [
  [/^(y|yrs?|years?)$/, (count) => count],
  [/^(m|mos?|mths?|mons?|months?)$/, (count) => count / 12],
  [/^(w|wks?|weeks?)$/, (count) => (7 * count) / DAYS_PER_YEAR],
  [/^(d|dys?|days?)$/, (count) => count / DAYS_PER_YEAR],
];

const DAYS_TO_END = new Map([
  ["today", 0],
  ["on", 1],
  ["o/n", 1],
  ["overnight", 1],
  ["tn", 2],
  ["t/n", 2],
  ["sn", 3],
  ["s/n", 3],
  ["sw", 7],
  ["s/w", 7],
]);

const PART = /(\d+(?:[.,]\d+)?|\.\d+)[ -]?([a-z]+)\.? ?/gy;

interface Part {
  /** Its place in `UNITS`. */
  rank: number;
  years: number;
}

function partsOf(text: string): Part[] {
  const matches = [...text.matchAll(PART)];
  if (matches.reduce((length, [match]) => length + match.length, 0) < text.length) return [];
  const ranks = matches.map(([, , unit]) => UNITS.findIndex(([spelling]) => spelling.test(unit)));
  if (ranks.includes(-1)) return [];
  return ranks.map((rank, i) => ({ rank, years: UNITS[rank][1](Number(matches[i][1].replace(",", "."))) }));
}

export function isTimeUnit(cell: InputCell): boolean {
  return typeof cell === "string" && UNITS.some(([spelling]) => spelling.test(plainText(cell)));
}

/** The years in a label such as 1W, 18Mo, 2 Years or 1Y6M. */
export function parseLabel(cell: InputCell): number | undefined {
  if (typeof cell !== "string") return undefined;
  const text = plainText(cell);
  const days = DAYS_TO_END.get(text);
  if (days !== undefined) return days / DAYS_PER_YEAR;
  const parts = partsOf(text);
  // 1Y6M is one time, but 5Y10Y and 6M1Y are swaptions.
  if (parts.length === 0 || parts.some((part, i) => i > 0 && part.rank <= parts[i - 1].rank)) return undefined;
  return parts.reduce((sum, part) => sum + part.years, 0);
}

/** The expiry and tenor in a swaption's name, such as 5Yx10Y, 5x10, 3M into 2Y or 5y10y. */
export function parsePair(cell: InputCell): [expiry: number, tenor: number] | undefined {
  if (typeof cell !== "string") return undefined;
  const text = plainText(cell).replace(/^([a-z]+ )+/, "");
  const sides = text.replace(/([a-z]) ?[/_-] ?(?=\d)/, "$1x").split(/ ?(?:x|×|\*|into) ?/);
  const times =
    sides.length === 1
      ? partsOf(text).map((part) => part.years)
      : sides.map((side) => (/^\d+(\.\d+)?$/.test(side) ? Number(side) : parseLabel(side)));
  const [expiry, tenor] = times;
  return times.length === 2 && expiry !== undefined && tenor !== undefined ? [expiry, tenor] : undefined;
}

/** A length of time within `tolerance` of whole months is those months: 0.0833 is 1M. */
export function snapToMonths(years: number, tolerance = 0.004): number {
  const months = Math.round(12 * years);
  return months > 0 && Math.abs(years - months / 12) <= tolerance ? months / 12 : years;
}
