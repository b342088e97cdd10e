import { type PairQuote, type Quote, type Quoting, UNITS_PER_DECIMAL } from "../../market/quotes";

/** Fixed decimals with grouped thousands and a true minus sign, and no sign on what rounds to zero. */
export function fixed(value: number, decimals: number, plus: "" | "+" = ""): string {
  const digits = Math.abs(value).toFixed(decimals);
  const grouped = digits.replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
  return Number(digits) === 0 ? digits : (value < 0 ? "−" : plus) + grouped;
}

export function percent(share: number, decimals = 1): string {
  return `${fixed(100 * share, decimals)}%`;
}

export function duration(seconds: number): string {
  return `${Math.max(seconds, 0.01).toFixed(seconds < 1 ? 2 : 1)} s`;
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export interface VolFormat {
  /** Such as "Normal vol, bp". */
  name: string;
  /** Units in a vol of 1. */
  scale: number;
  /** The unit of a difference between vols. */
  unit: string;
  level(vol: number): string;
  /** The size of a difference. */
  size(difference: number): string;
  /** A difference with its sign. */
  change(difference: number): string;
}

const CORRELATION: VolFormat = {
  name: "Correlation",
  scale: 1,
  unit: "correlation",
  level: (value) => fixed(value, 3),
  size: (difference) => fixed(Math.abs(difference), 3),
  change: (difference) => fixed(difference, 3, "+"),
};

export const NORMAL_BP: Quoting = { volType: "normal", quoteShift: 0, unit: "bp" };

/** Spread options have normal vols, however the swaptions are quoted. */
export function quoteFormat({ kind }: Quote | PairQuote, quoting: Quoting): VolFormat {
  return kind === "correlation" ? CORRELATION : volFormat(kind === "spread" ? NORMAL_BP : quoting);
}

/** Vols in the quotes' unit. Decimals, which a sheet formats anyway, are shown as they are spoken of. */
export function volFormat({ volType, unit }: Quoting): VolFormat {
  const shown = unit !== "decimal" ? unit : volType === "normal" ? "bp" : "percent";
  const scale = UNITS_PER_DECIMAL[shown];
  const [levelUnit, changeUnit] = shown === "percent" ? ["%", "vol pts"] : [` ${shown}`, shown];
  const decimals = volType === "normal" && shown === "percent" ? 4 : shown === "bp a day" ? 3 : 2;
  const difference = (vol: number, plus: "" | "+"): string => {
    const isSmall = Math.abs(vol * scale) < 10 ** (1 - decimals);
    return `${fixed(vol * scale, decimals + Number(isSmall), plus)} ${changeUnit}`;
  };
  return {
    name: `${volType === "normal" ? "Normal" : "Black"} vol, ${levelUnit.trim()}`,
    scale,
    unit: changeUnit,
    level: (vol) => fixed(vol * scale, decimals) + levelUnit,
    size: (vol) => difference(Math.abs(vol), ""),
    change: (vol) => difference(vol, "+"),
  };
}
