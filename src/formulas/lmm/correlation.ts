import { InputError } from "../../errors";
import { vegasOfGradient } from "../../lmm/risk/vega";
import { spreadPriceGradient, spreadVol, swapCorrelations } from "../../lmm/spread";
import { MAX_FORWARDS } from "../../market/limits";
import { toRows } from "../../numerics/symmetric";
import { readPositiveTime } from "../../ranges/scalars";
import { expiryReader, readTradeType, strikeReader } from "../../ranges/trade-terms";
import { broadcast, each } from "../broadcast";
import { type ArgumentSpec, defineFunction } from "../define";
import { readModel } from "../packed";
import { EXPIRY, TYPE } from "../pricing/arguments";
import { MODEL, STRIKE } from "./arguments";
import { vegaTable } from "./risk";

const LONG: ArgumentSpec = { name: "long", help: "The tenor of the swap rate that is received, such as 10Y." };
const SHORT: ArgumentSpec = { name: "short", help: "The tenor of the swap rate that is taken from it, such as 2Y." };

export const LMM_SWAP_CORRELATION = defineFunction(
  {
    name: "LMM_SWAP_CORRELATION",
    summary: "Gives the correlation matrix of swap rates, from today to an expiry.",
    details: "It is that of the rates' moves at order 0. See [Correlation](correlation.md) for where it comes from.",
    arguments: [MODEL, EXPIRY, { name: "tenors", help: "A row or column of swap tenors, such as 2Y, 10Y and 30Y." }],
    example: [{ range: "model" }, "1Y", [["2Y", "10Y", "30Y"]]],
  },
  ([table, expiry, tenorCells]) => {
    const model = readModel(table);
    const { values: tenors } = each("tenors", tenorCells, readPositiveTime);
    if (tenors.length > MAX_FORWARDS) {
      throw new InputError(`tenors has ${tenors.length} cells. The limit is ${MAX_FORWARDS}: select fewer.`);
    }
    return toRows(swapCorrelations(model, expiryReader(model.curve)("expiry", expiry), tenors));
  },
);

export const LMM_SPREAD_VOL = defineFunction(
  {
    name: "LMM_SPREAD_VOL",
    summary: "Gives the at-the-money normal vol of one swap rate less another, as a decimal.",
    details:
      "It is the order-0 formula that calibration matches to spread options. `LMM_SPREAD_OPTION` simulates the price. " +
      "`expiry`, `long` and `short` may be ranges.",
    arguments: [MODEL, EXPIRY, LONG, SHORT],
    example: [{ range: "model" }, "1Y", "10Y", "2Y"],
  },
  ([table, expiries, longs, shorts]) => {
    const model = readModel(table);
    return broadcast(
      [
        each("expiry", expiries, expiryReader(model.curve)),
        each("long", longs, readPositiveTime),
        each("short", shorts, readPositiveTime),
      ],
      (expiry, long, short) => spreadVol(model, { expiry, long, short }),
    );
  },
);

export const LMM_SPREAD_VEGA = defineFunction(
  {
    name: "LMM_SPREAD_VEGA",
    summary: "Gives a spread option's change in price for each quote's move, through the calibration.",
    details:
      "The table is that of `LMM_VEGA`. The price is Bachelier's at `LMM_SPREAD_VOL`, on the two forward swap rates, so " +
      "it leaves out the vega of their convexity adjustments, which grows with the expiry.",
    arguments: [MODEL, EXPIRY, LONG, SHORT, STRIKE, TYPE],
    example: [{ range: "model" }, "1Y", "10Y", "2Y"],
    slow: true,
  },
  ([table, expiry, long, short, strike, type], monitor) => {
    const model = readModel(table);
    const pair = {
      expiry: expiryReader(model.curve)("expiry", expiry),
      long: readPositiveTime("long", long),
      short: readPositiveTime("short", short),
    };
    const gradients = spreadPriceGradient(
      model,
      pair,
      strikeReader(model.curve)("strike", strike),
      readTradeType("type", type),
    );
    return vegaTable(model, vegasOfGradient(model, gradients, monitor));
  },
);
