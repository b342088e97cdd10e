import { UNITS_PER_DECIMAL, type VolUnit } from "../market/quotes";
import type { InputCell } from "./cells";

/** Longer text is prose, never a number, a label or a heading. The cut also bounds the time of every pattern. */
const MAX_TEXT_LENGTH = 200;
const MAX_SHOWN_LENGTH = 30;
const ALREADY_PLAIN = /^[\w.,%]+( [\w.,%]+)*$/;

/** Lower case, with the spaces, dashes and invisible marks that pasting brings made plain. */
export function plainText(text: string): string {
  if (text.length <= MAX_TEXT_LENGTH && ALREADY_PLAIN.test(text)) return text.toLowerCase();
  return text
    .trim()
    .slice(0, MAX_TEXT_LENGTH)
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/\s+/g, " ")
    .replace(/^'/, "")
    .trim()
    .toLowerCase();
}

/** A cell as a message quotes it. */
export function show(cell: InputCell): string {
  if (typeof cell === "number") return String(Number(cell.toPrecision(10)));
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  if (cell != null && typeof cell === "object") return String(cell.error ?? "an object").slice(0, MAX_SHOWN_LENGTH);
  const text = String(cell ?? "").trim();
  if (text === "") return "empty";
  return `"${text.slice(0, MAX_SHOWN_LENGTH).replace(/[\s\p{Cc}]+/gu, " ")}${text.length > MAX_SHOWN_LENGTH ? "…" : ""}"`;
}

export function plural(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString("en-US")} ${count === 1 ? one : many}`;
}

export interface Amount {
  /** As written, before any unit is applied. */
  value: number;
  unit?: VolUnit;
  /** The other reading of text such as 1,234, whose comma may group thousands. */
  thousands?: number;
}

const UNIT_SUFFIX = / ?(%|pct|percent|bps?|basis points?)$/;
const DECIMAL = /^(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/;
const GROUPED = /^[1-9]\d{0,2}([,.' ’])\d{3}(?:\1\d{3})*(?:(?!\1)[.,](\d+))?$/;

/** A number, or text such as "0.2", "20 %", "75bp", "0,2", "(0.1%)" or "1,000,000". */
export function parseAmount(cell: InputCell): Amount | undefined {
  if (typeof cell === "number") return Number.isFinite(cell) ? { value: cell } : undefined;
  if (typeof cell !== "string" || cell.trim().length > MAX_TEXT_LENGTH) return undefined;
  const text = plainText(cell).replace(/^\((\d.*)\)( ?%)?$/, "-$1$2");
  const suffix = UNIT_SUFFIX.exec(text);
  const digits = text.slice(0, suffix?.index).replace(/^[+-] ?/, "");
  const sign = text.startsWith("-") ? -1 : 1;
  const groups = GROUPED.exec(digits);
  const grouped = groups ? sign * Number(digits.split(groups[1]).join("").replace(",", ".")) : undefined;
  const value = DECIMAL.test(digits) ? sign * Number(digits.replace(",", ".")) : grouped;
  if (value === undefined || !Number.isFinite(value)) return undefined;
  if (suffix) return { value, unit: suffix[1].startsWith("b") ? "bp" : "percent" };
  return groups?.[1] === "," && grouped !== value ? { value, thousands: grouped } : { value };
}

/** The amount as a decimal. Its own unit wins over that of its table. */
export function toDecimal({ value, unit }: Amount, tableUnit: VolUnit = "decimal"): number {
  const divisor = UNITS_PER_DECIMAL[unit ?? tableUnit];
  // Rounded, so that 71.6 bp is the very same number as 0.00716.
  return divisor === 1 ? value : Number((value / divisor).toPrecision(15));
}

const NO_VALUE = /^(|-+|\.|n\.? ?a\.?|n\/a|nan|null|none|nil|missing|#n\/a.*|#[\p{L}/0_ ]+[!?]|#nv)$/u;

/** Blank, a dash, N/A or an error. A 0 may be a blank too, which only the caller can tell. */
export function isMissing(cell: InputCell): boolean {
  if (typeof cell === "string") return NO_VALUE.test(plainText(cell));
  return cell == null || typeof cell === "object" || Number.isNaN(cell);
}

/** The first few of some items, for a warning that must stay short. */
export function listed(items: readonly string[], shown = 6): string {
  return items.slice(0, shown).join(", ") + (items.length > shown ? ` and ${items.length - shown} more` : "");
}

export function percent(rate: number): string {
  return `${Number((100 * rate).toPrecision(3))}%`;
}
