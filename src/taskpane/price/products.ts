import type { Model } from "../../lmm/model";
import { strikeRate } from "../../market/strike";
import { tradedSwap } from "../../market/underlying";
import type { Cell, Result, Table } from "../../ranges/cells";
import { readPositiveTime } from "../../ranges/scalars";
import { expiryReader, strikeReader } from "../../ranges/trade-terms";
import { NORMAL_BP, volFormat } from "../diagnostics/format";
import { beside } from "../diagnostics/results";
import type { ProductName } from "./trade";

/** Evaluates a function of the model. */
export type InModel = (name: string, ...args: Cell[]) => Promise<Result>;

export interface Priced {
  /** Per unit of notional, as are the error and the amounts. */
  premium: number;
  standardError?: number;
  vol: [label: string, text: string];
  /** As a rate, where it is known. */
  strike?: number;
  amounts?: [label: string, amount: number][];
}

export interface Product {
  fields: { label: string; initial: string }[];
  /** The first is the default. */
  types: string[];
  note: string;
  /** The functions for the price and for the vega. Both take the model, the fields, the strike and the type. */
  functions: [price: string, vega: string];
  /** Picks the premium out of the price function's call. */
  premiumIn(call: string): string;
  read(result: Result, terms: Cell[], inModel: InModel, model: Model): Promise<Priced>;
}

function first(result: Result): number {
  return Number(Array.isArray(result) ? result[0][0] : result);
}

async function swaptionVol([expiry, tenor, strike]: Cell[], inModel: InModel, model: Model): Promise<string> {
  return volFormat(model.quoting).level(first(await inModel("LMM_VOL", expiry, tenor, "", strike)));
}

function swaptionStrike([expiry, tenor, strike]: Cell[], { curve, conventions }: Model): number {
  const { rate } = tradedSwap(
    curve,
    expiryReader(curve)("expiry", expiry),
    readPositiveTime("tenor", tenor),
    conventions,
  );
  return strikeRate(strikeReader(curve)("strike", strike), rate);
}

function volName({ quoting }: Model): string {
  return quoting.volType === "normal" ? "Normal vol" : "Black vol";
}

export const PRODUCTS: Record<ProductName, Product> = {
  Swaption: {
    fields: [
      { label: "Expiry", initial: "5Y" },
      { label: "Tenor", initial: "5Y" },
    ],
    types: ["payer", "receiver", "straddle"],
    note: "European, by the model's formula.",
    functions: ["LMM_SWAPTION", "LMM_VEGA"],
    premiumIn: (call) => call,
    read: async (result, terms, inModel, model) => ({
      premium: first(result),
      vol: [volName(model), await swaptionVol(terms, inModel, model)],
      strike: swaptionStrike(terms, model),
    }),
  },
  Cap: {
    fields: [{ label: "Maturity", initial: "5Y" }],
    types: ["cap", "floor", "straddle"],
    note: "A strip of caplets, each at the model's vol.",
    functions: ["LMM_CAP", "LMM_CAP_VEGA"],
    premiumIn: (call) => `INDEX(${call},1,1)`,
    read: async (result, _terms, _inModel, model) => ({
      premium: first(result),
      vol: [`${volName(model)}, flat`, volFormat(model.quoting).level(Number((result as Table)[0][1]))],
      strike: Number((result as Table)[0][2]),
    }),
  },
  Bermudan: {
    fields: [
      { label: "First exercise", initial: "1Y" },
      { label: "Tenor from then", initial: "9Y" },
    ],
    types: ["payer", "receiver"],
    note: "May be exercised on each fixed date, into what is left of the swap. By simulation.",
    functions: ["LMM_BERMUDAN", "LMM_BERMUDAN_RISK"],
    premiumIn: (call) => `VLOOKUP("Price",${call},2,FALSE)`,
    read: async (result, terms, inModel, model) => ({
      premium: Number(beside(result, "Price")),
      standardError: Number(beside(result, "Standard error")),
      vol: [`${volName(model)} of the first European`, await swaptionVol(terms, inModel, model)],
      strike: Number(beside(result, "Strike")),
      amounts: ["Upper bound", "Dearest European"].map((label) => [label, Number(beside(result, label))]),
    }),
  },
  "Spread option": {
    fields: [
      { label: "Expiry", initial: "1Y" },
      { label: "Long rate", initial: "10Y" },
      { label: "Short rate", initial: "2Y" },
    ],
    types: ["call", "put", "straddle"],
    note: "Pays the long swap rate less the short one, less the strike, once at expiry. By simulation.",
    functions: ["LMM_SPREAD_OPTION", "LMM_SPREAD_VEGA"],
    premiumIn: (call) => `INDEX(${call},1,1)`,
    read: async (result, [expiry, long, short], inModel) => ({
      premium: first(result),
      standardError: Number((result as Table)[0][1]),
      vol: [
        "Normal vol at the money",
        volFormat(NORMAL_BP).level(first(await inModel("LMM_SPREAD_VOL", expiry, long, short))),
      ],
    }),
  },
};
