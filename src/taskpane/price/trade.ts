import { InputError } from "../../errors";
import { parseAmount } from "../../ranges/text";

export const PRODUCT_NAMES = ["Swaption", "Cap", "Bermudan", "Spread option"] as const;
export type ProductName = (typeof PRODUCT_NAMES)[number];

/** A trade as it was typed. The worksheet functions read its terms, so they take whatever a formula would. */
export interface Trade {
  product: ProductName;
  /** The product's own terms, in the order of its fields. */
  terms: string[];
  strike: string;
  type: string;
  notional: string;
}

const MULTIPLES: Record<string, number> = { "": 1, k: 1e3, m: 1e6, mm: 1e6, b: 1e9, bn: 1e9 };

/** Reads 10000000, 10,000,000, 10m or 2.5bn. A negative notional is a trade that was sold. */
export function readNotional(text: string): number {
  const [, digits, suffix] = /^(.*?)\s*(k|mm?|bn?)?$/is.exec(text.trim())!;
  const amount = parseAmount(digits);
  // 1,500 is fifteen hundred, as nobody trades one and a half; 1,500m could be either.
  const value = amount?.thousands === undefined ? amount?.value : suffix ? undefined : amount.thousands;
  if (value && !amount?.unit) return Number((value * MULTIPLES[suffix?.toLowerCase() ?? ""]).toPrecision(15));
  throw new InputError(`notional is "${text.trim().slice(0, 30)}". Give an amount such as 10m, 2.5bn or 250,000.`);
}

/** As a cell would hold it: a plain number as a number, and the rest as text. */
export function asTyped(text: string): string | number {
  return /^\s*-?\d*\.?\d+\s*$/.test(text) ? Number(text) : text.trim();
}
