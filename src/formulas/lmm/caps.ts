import { capGradients, modelCap } from "../../lmm/cap";
import { requireVega, vegasOfGradient } from "../../lmm/risk/vega";
import { readPositiveTime } from "../../ranges/scalars";
import { readTradeType, strikeReader } from "../../ranges/trade-terms";
import { broadcastList, each } from "../broadcast";
import { type ArgumentSpec, defineFunction } from "../define";
import { readModel } from "../packed";
import { MODEL, STRIKE } from "./arguments";
import { vegaTable } from "./risk";

const CAP_ARGUMENTS: ArgumentSpec[] = [
  MODEL,
  { name: "maturity", help: "The cap's end: years, or a label such as 5Y." },
  STRIKE,
  { name: "type", help: "cap (the default), floor or straddle.", optional: true },
];

export const LMM_CAP = defineFunction(
  {
    name: "LMM_CAP",
    summary: "Prices a cap or floor in the model: one row a cap, with its price, its flat vol and its strike.",
    details:
      "The price is per unit of notional, and the vol is a decimal of the quoted type. The caplets are those of " +
      "`CAP_PRICE`: one for each of the model's forwards, or under a convention its own, which the model's `period` " +
      "must divide. Each takes the model's vol at the strike. `maturity`, `strike` and `type` may be ranges.",
    arguments: CAP_ARGUMENTS,
    example: [{ range: "model" }, "5Y", 0.04],
  },
  ([table, maturities, strikes, types]) => {
    const model = readModel(table);
    return broadcastList(
      [
        each("maturity", maturities, readPositiveTime),
        each("strike", strikes, strikeReader(model.curve)),
        each("type", types, readTradeType),
      ],
      (maturity, strike, type) => modelCap(model, { maturity, strike, type }),
    ).map(({ price, flatVol, strike }) => [price, flatVol, strike]);
  },
);

export const LMM_CAP_VEGA = defineFunction(
  {
    name: "LMM_CAP_VEGA",
    summary: "Gives a cap's or floor's change in price for each quote's move, through the calibration.",
    details: "Of the price from `LMM_CAP`, laid out as in `LMM_VEGA`.",
    arguments: CAP_ARGUMENTS,
    example: [{ range: "model" }, "5Y", 0.04],
    slow: true,
  },
  ([table, maturity, strike, type], monitor) => {
    const model = readModel(table);
    requireVega(model);
    const gradients = capGradients(model, {
      maturity: readPositiveTime("maturity", maturity),
      strike: strikeReader(model.curve)("strike", strike),
      type: readTradeType("type", type),
    });
    return vegaTable(model, vegasOfGradient(model, gradients, monitor));
  },
);
