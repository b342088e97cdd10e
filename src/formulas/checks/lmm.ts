import { checkQuotes, CHECK_GOAL } from "../../lmm/european/check";
import { simulateSwaptions } from "../../lmm/european/swaption";
import { swapWeights } from "../../lmm/weights";
import { timeLabel } from "../../market/time";
import { readPositiveTime } from "../../ranges/scalars";
import { expiryReader, readTradeType } from "../../ranges/trade-terms";
import { defineFunction } from "../define";
import { MODEL } from "../lmm/arguments";
import { inUnit, quoteCells } from "../model-table";
import { readModel } from "../packed";
import { EXPIRY, TENOR, TYPE } from "../pricing/arguments";
import { estimateRows, readSamplingOptions, readStrikes, SAMPLING, STRIKES } from "./sampling";

/** A weight with less vol than this share of its forward's is constant but for rounding. */
const CONSTANT_WEIGHT = 1e-12;

export const LMM_MC = defineFunction(
  {
    name: "LMM_MC",
    summary: "Simulates a swaption in the full model: one row a strike, with the price and its standard error.",
    details:
      "Every forward follows its true drift, with no basket approximation, so this shows how wrong `LMM_SWAPTION` is " +
      "for the trade in hand, smile included. Without `paths` it runs until the 95% margin is under 1 bp of notional. The same inputs " +
      "and seed give the same answer.",
    arguments: [MODEL, EXPIRY, TENOR, STRIKES, TYPE, SAMPLING],
    example: [{ range: "model" }, "5Y", "5Y", [["ATM"], [0.05]]],
    slow: true,
  },
  ([table, expiry, tenor, strike, type, options], monitor) => {
    const model = readModel(table);
    const strip = {
      expiry: expiryReader(model.curve, { allowZero: true })("expiry", expiry),
      tenor: readPositiveTime("tenor", tenor),
      strikes: readStrikes(model.curve, strike),
      type: readTradeType("type", type),
    };
    return estimateRows(simulateSwaptions(model, strip, readSamplingOptions(options), monitor));
  },
);

export const LMM_CHECK = defineFunction(
  {
    name: "LMM_CHECK",
    summary: "Simulates every quote, and sets its market, model and simulated vols side by side.",
    details:
      "`Model` is the formula that the calibration matched to the market, and `Simulated` is what the model really " +
      "gives, as trades priced by simulation see it. Quotes are in the order of `LMM_FIT`, each at its own strike, and " +
      "vols are in the quotes' unit. For a quoted correlation, `Simulated` is the one implied by at-the-money options " +
      "on the two rates and their spread. Quotes share their paths, so their errors move together. " +
      `Without \`paths\`, each takes up to ${CHECK_GOAL.most} to bring its standard error to 0.1% of its price.`,
    arguments: [MODEL, SAMPLING],
    example: [{ range: "model" }, "paths=1000"],
    slow: true,
  },
  ([table, options], monitor) => {
    const model = readModel(table);
    return [
      ["Quote", "Expiry", "Tenor", "Market", "Model", "Simulated", "Standard error"],
      ...checkQuotes(model, readSamplingOptions(options), monitor).map(({ fit: { quote, modelVol }, simulated }) => {
        const vols = [quote.vol, modelVol, simulated.value, simulated.standardError];
        return [...quoteCells(quote), ...vols.map((vol) => inUnit(quote, model.quoting, vol))];
      }),
    ];
  },
);

export const LMM_WEIGHTS = defineFunction(
  {
    name: "LMM_WEIGHTS",
    summary: "Shows a swap as a basket: each forward, its weight, and the ratio of the forward's vol to the weight's.",
    details:
      "The weights times the forwards sum to the swap rate. Both vols are lognormal, the forward's at the model's " +
      "shift, and averaged to expiry on today's curve. The larger their ratio, the safer it is to freeze the weight; a " +
      "weight that never moves reads `constant`. The last column is the share ŵ that the model's formulas use. " +
      "With real dates or two curves, these are the forwards and the rate of the swap on the model's even grid.",
    arguments: [MODEL, EXPIRY, TENOR],
    example: [{ range: "model" }, "5Y", "5Y"],
  },
  ([table, expiry, tenor]) => {
    const model = readModel(table);
    const forwards = swapWeights(model, expiryReader(model.curve)("expiry", expiry), readPositiveTime("tenor", tenor));
    return [
      ["Reset", "Forward", "Weight", "Forward vol / weight vol", "Share"],
      ...forwards.map(({ reset, forward, weight, forwardVol, weightVol, elasticity }) => [
        timeLabel(reset),
        forward,
        weight,
        weightVol > CONSTANT_WEIGHT * forwardVol ? forwardVol / weightVol : "constant",
        elasticity,
      ]),
    ];
  },
);
