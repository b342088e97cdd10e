import type { Model } from "../../lmm/model";
import type { Cell } from "../../ranges/cells";
import { fixed } from "../diagnostics/format";
import { type Call, textLiteral } from "../sheets/formula";
import { type InModel, type Priced, PRODUCTS } from "./products";
import { asTyped, type ProductName, readNotional, type Trade } from "./trade";

export function newTrade(product: ProductName, notional = "10m"): Trade {
  const { fields, types } = PRODUCTS[product];
  return { product, terms: fields.map(({ initial }) => initial), strike: "ATM", type: types[0], notional };
}

/** What follows the model in the product's functions. */
export function argumentsOf({ terms, strike, type }: Omit<Trade, "notional">): Cell[] {
  return [...terms, strike.trim() || "ATM", type].map(asTyped);
}

export function titleOf({ product, terms, strike, type }: Trade): string {
  const [expiry, long, short] = terms.map((term) => term.trim());
  const what = {
    Swaption: `${expiry}x${long} ${type}`,
    Cap: `${expiry} ${type === "straddle" ? "cap and floor" : type}`,
    Bermudan: `${expiry}x${long} Bermudan ${type}`,
    "Spread option": `${long}-${short} spread ${type} at ${expiry}`,
  };
  return `${what[product]}, strike ${strike.trim() || "ATM"}`;
}

export async function price(trade: Omit<Trade, "notional">, inModel: InModel, model: Model): Promise<Priced> {
  const { functions, read } = PRODUCTS[trade.product];
  const args = argumentsOf(trade);
  return read(await inModel(functions[0], ...args), args, inModel, model);
}

/** The live premium, in currency. `model` is how the formula refers to the model. */
export function premiumFormula(trade: Trade, model: string, call: Call): string {
  const { functions, premiumIn } = PRODUCTS[trade.product];
  const args = argumentsOf(trade).map((cell) => (typeof cell === "string" ? textLiteral(cell) : Number(cell)));
  return `${readNotional(trade.notional)}*${premiumIn(call(functions[0], model, ...args))}`;
}

/** Whole units, unless the notional is so small that they would hide the amount. The convention names the currency. */
export function money(perUnit: number, notional: number, { curve }: Model): string {
  const decimals = Math.min(8, Math.max(0, 6 - Math.floor(Math.log10(Math.abs(notional)))));
  return [curve.dating?.convention.slice(0, 3), fixed(perUnit * notional, decimals)].filter(Boolean).join(" ");
}
