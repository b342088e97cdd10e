import type { Order } from "../../lmm/settings";
import { modelVol, swaptionPrice } from "../../lmm/swaption";
import type { VolType } from "../../market/quotes";
import type { VolConvention } from "../../market/vols";
import { broadcast, each } from "../broadcast";
import { defineFunction } from "../define";
import { readModel } from "../packed";
import { EXPIRY, TENOR, TYPE } from "../pricing/arguments";
import {
  oneOf,
  optional,
  optionalWord,
  readOptionType,
  readPositiveTime,
  readRateStrike,
  readTime,
  wholeNumber,
} from "../../ranges/scalars";
import { MODEL, STRIKE } from "./arguments";

const readVolKind = optionalWord(
  oneOf<VolType | "quoted" | "model">(["quoted", "black", "normal", "model"], {
    lognormal: "black",
    bachelier: "normal",
  }),
  "quoted" as const,
);

export const LMM_VOL = defineFunction(
  {
    name: "LMM_VOL",
    summary: "Gives the model's at-the-money swaption vol, as a decimal.",
    details:
      "`black` is under the quote shift, and `model` is lognormal under the model's shift. A model calibrated at order 1 " +
      "gives the vol of its order-one price. `expiry` and `tenor` may be ranges.",
    arguments: [
      MODEL,
      EXPIRY,
      TENOR,
      { name: "volType", help: "black, normal or model. By default, as the quotes were.", optional: true },
    ],
    example: [{ range: "model" }, "6Y", "6Y"],
  },
  ([table, expiries, tenors, volType]) => {
    const model = readModel(table);
    const kind = readVolKind("volType", volType);
    const convention: VolConvention = {
      volType: kind === "quoted" ? model.quoting.volType : kind === "model" ? "black" : kind,
      quoteShift: kind === "model" ? model.conventions.shift : model.quoting.quoteShift,
    };
    return broadcast(
      [each("expiry", expiries, readPositiveTime), each("tenor", tenors, readPositiveTime)],
      (expiry, tenor) => modelVol(model, expiry, tenor, convention),
    );
  },
);

export const LMM_SWAPTION = defineFunction(
  {
    name: "LMM_SWAPTION",
    summary: "Prices a swaption in the model, per unit of notional, as an option on a basket of forwards.",
    details: "`expiry`, `tenor`, `strike` and `type` may be ranges. LMM_MC gives the price in the full model.",
    arguments: [
      MODEL,
      EXPIRY,
      TENOR,
      STRIKE,
      TYPE,
      { name: "order", help: "0 or 1. By default, the order of the calibration.", optional: true },
    ],
    example: [{ range: "model" }, "5Y", "10Y", 0.045, "payer"],
  },
  ([table, expiries, tenors, strikes, types, orderCell]) => {
    const model = readModel(table);
    const order = optional(wholeNumber(0, 1), model.conventions.order)("order", orderCell) as Order;
    return broadcast(
      [
        each("expiry", expiries, readTime),
        each("tenor", tenors, readPositiveTime),
        each("strike", strikes, readRateStrike),
        each("type", types, readOptionType),
      ],
      (expiry, tenor, strike, type) => swaptionPrice(model, { expiry, tenor, strike, type }, order),
    );
  },
);
