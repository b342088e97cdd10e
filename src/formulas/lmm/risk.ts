import { InputError } from "../../errors";
import type { Model } from "../../lmm/model";
import { BoundSolver, type Side } from "../../lmm/risk/bounds";
import { boundHedge } from "../../lmm/risk/hedge";
import { quoteVegas, type Vega } from "../../lmm/risk/vega";
import type { Table } from "../../ranges/cells";
import { expiryReader, readTradeType, strikeReader } from "../../ranges/trade-terms";
import { quoteCells } from "../model-table";
import { broadcastList, each } from "../broadcast";
import { defineFunction } from "../define";
import { readModel } from "../packed";
import { EXPIRY, TENOR, TYPE } from "../pricing/arguments";
import { oneOf, optionalWord, readPositiveTime } from "../../ranges/scalars";
import { MODEL, STRIKE } from "./arguments";

/** Each takes two solves. */
const MAX_BOUNDED_SWAPTIONS = 1000;

export const LMM_BOUNDS = defineFunction(
  {
    name: "LMM_BOUNDS",
    summary: "Gives the least and greatest vol of a swaption over all models that keep the quotes in their bands.",
    details:
      "One row a swaption, as decimals of the quoted vol type; `unbounded` where nothing caps it. `expiry` and `tenor` " +
      "may be ranges. A smile's three constants are held fixed. See [Bounds, hedges and vega](risk.md).",
    arguments: [MODEL, EXPIRY, TENOR],
    example: [{ range: "model" }, "6Y", "6Y"],
    slow: true,
  },
  ([table, expiries, tenors], monitor) => {
    const model = readModel(table);
    const solver = new BoundSolver(model, monitor);
    const swaptions = broadcastList(
      [each("expiry", expiries, expiryReader(model.curve)), each("tenor", tenors, readPositiveTime)],
      (expiry, tenor) => ({ expiry, tenor }),
    );
    if (swaptions.length > MAX_BOUNDED_SWAPTIONS) {
      throw new InputError(
        `expiry and tenor give ${swaptions.length} swaptions. The limit is ${MAX_BOUNDED_SWAPTIONS}: select fewer.`,
      );
    }
    return swaptions.map(({ expiry, tenor }) =>
      (["lower", "upper"] as const).map((side) => solver.vol(expiry, tenor, side) ?? "unbounded"),
    );
  },
);

export const LMM_HEDGE = defineFunction(
  {
    name: "LMM_HEDGE",
    summary: "Gives the notional of each quoted instrument in the vega hedge of a swaption at one of its bounds.",
    details:
      "Notionals are per unit of the swaption's: buy them against a swaption that you have sold. `Bound per vol` is the " +
      "bound's move for a move of 1 in that quote, and all that a quoted correlation has. A smile's three constants are held fixed. See [Bounds, hedges and vega](risk.md).",
    arguments: [MODEL, EXPIRY, TENOR, { name: "side", help: "upper (the default) or lower.", optional: true }],
    example: [{ range: "model" }, "5Y", "5Y"],
    slow: true,
  },
  ([table, expiry, tenor, side], monitor) => {
    const model = readModel(table);
    const hedge = boundHedge(
      model,
      expiryReader(model.curve)("expiry", expiry),
      readPositiveTime("tenor", tenor),
      optionalWord(oneOf<Side>(["upper", "lower"]), "upper" as const)("side", side),
      monitor,
    );
    return [
      ["Quote", "Expiry", "Tenor", "Notional", "Bound per vol"],
      ...hedge.map(({ quote, notional, volSlope }) => [...quoteCells(quote), notional ?? "", volSlope]),
    ];
  },
);

export const LMM_VEGA = defineFunction(
  {
    name: "LMM_VEGA",
    summary: "Gives a swaption's change in price for each quote's move, through the calibration.",
    details:
      "Per unit of notional, for a rise of one point in a Black vol or 1 bp in a normal one. A spread option moves by 1 bp and a " +
      "correlation by 0.01. A flat cap shows its " +
      "maturity as its tenor. A smile's three constants are held fixed. See [Bounds, hedges and vega](risk.md) for the models that have no vega.",
    arguments: [MODEL, EXPIRY, TENOR, STRIKE, TYPE],
    example: [{ range: "model" }, "6Y", "6Y"],
    slow: true,
  },
  ([table, expiry, tenor, strike, type], monitor) => {
    const model = readModel(table);
    const swaption = {
      expiry: expiryReader(model.curve)("expiry", expiry),
      tenor: readPositiveTime("tenor", tenor),
      strike: strikeReader(model.curve)("strike", strike),
      type: readTradeType("type", type),
    };
    return vegaTable(model, quoteVegas(model, swaption, monitor));
  },
);

/** Each vega is for a usual move: 1 bp in a normal vol, a spread's too, one point in a Black vol, or 0.01 in a correlation. */
export function vegaTable({ quoting }: Model, vegas: readonly Vega[]): Table {
  const isNormal = quoting.volType === "normal";
  return [
    ["Quote", "Expiry", "Tenor", isNormal ? "Vega per bp" : "Vega per vol point"],
    ...vegas.map(({ quote, vega }) => {
      const isInBasisPoints = "long" in quote ? quote.kind === "spread" : isNormal;
      return [...quoteCells(quote), vega * (isInBasisPoints ? 1e-4 : 0.01)];
    }),
  ];
}
