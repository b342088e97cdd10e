import type { Order } from "../../lmm/settings";
import { modelVol, swaptionPrice } from "../../lmm/swaption";
import type { VolType } from "../../market/quotes";
import type { VolConvention } from "../../market/vols";
import { broadcast, each } from "../broadcast";
import { defineFunction } from "../define";
import { readModel } from "../packed";
import { EXPIRY, TENOR, TYPE } from "../pricing/arguments";
import { oneOf, optional, optionalWord, readPositiveTime, wholeNumber } from "../../ranges/scalars";
import { expiryReader, readTradeType, strikeReader } from "../../ranges/trade-terms";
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
    summary: "Gives the model's swaption vol at any strike, as a decimal.",
    details:
      "`black` is under the quote shift, and `model` is lognormal under the model's shift. It is the vol of " +
      "LMM_SWAPTION's price, at the model's order and with its smile. `expiry`, `tenor` and `strike` may be ranges.",
    arguments: [
      MODEL,
      EXPIRY,
      TENOR,
      { name: "volType", help: "black, normal or model. By default, as the quotes were.", optional: true },
      STRIKE,
    ],
    example: [{ range: "model" }, "6Y", "6Y"],
  },
  ([table, expiries, tenors, volType, strikes]) => {
    const model = readModel(table);
    const kind = readVolKind("volType", volType);
    const convention: VolConvention = {
      volType: kind === "quoted" ? model.quoting.volType : kind === "model" ? "black" : kind,
      quoteShift: kind === "model" ? model.conventions.shift : model.quoting.quoteShift,
    };
    return broadcast(
      [
        each("expiry", expiries, expiryReader(model.curve)),
        each("tenor", tenors, readPositiveTime),
        each("strike", strikes, strikeReader(model.curve)),
      ],
      (expiry, tenor, strike) => modelVol(model, expiry, tenor, convention, strike),
    );
  },
);

export const LMM_SWAPTION = defineFunction(
  {
    name: "LMM_SWAPTION",
    summary: "Prices a swaption in the model, per unit of notional, as an option on a basket of forwards.",
    details:
      "Order 0 is the paper's lognormal price, and order 1 adds its first correction. Order 2 also allows for the " +
      "annuity's moves, which matter for long swaptions, and does not depend on the option `weights`. Every order " +
      "honours the smile. `expiry`, `tenor`, `strike` and `type` may be ranges. LMM_MC gives the price in the full model.",
    arguments: [
      MODEL,
      EXPIRY,
      TENOR,
      STRIKE,
      TYPE,
      { name: "order", help: "0, 1 or 2. By default, the order of the model.", optional: true },
    ],
    example: [{ range: "model" }, "5Y", "10Y", 0.045, "payer"],
  },
  ([table, expiries, tenors, strikes, types, orderCell]) => {
    const model = readModel(table);
    const order = optional(wholeNumber(0, 2), model.conventions.order)("order", orderCell) as Order;
    return broadcast(
      [
        each("expiry", expiries, expiryReader(model.curve, { allowZero: true })),
        each("tenor", tenors, readPositiveTime),
        each("strike", strikes, strikeReader(model.curve)),
        each("type", types, readTradeType),
      ],
      (expiry, tenor, strike, type) => swaptionPrice(model, { expiry, tenor, strike, type }, order),
    );
  },
);
