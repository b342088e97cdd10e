import { simulateSwaptions } from "../../lmm/simulation/swaption";
import { swapWeights } from "../../lmm/weights";
import { timeLabel } from "../../market/time";
import { each } from "../broadcast";
import { defineFunction } from "../define";
import { MODEL } from "../lmm/arguments";
import { readModel } from "../packed";
import { EXPIRY, TENOR, TYPE } from "../pricing/arguments";
import { readOptions } from "../../ranges/options";
import { readOptionType, readPositiveTime, readRateStrike, readTime } from "../../ranges/scalars";
import { fewStrikes, readSampling } from "./sampling";

/** A weight with less vol than this share of its forward's is constant but for rounding. */
const CONSTANT_WEIGHT = 1e-12;

export const LMM_MC = defineFunction(
  {
    name: "LMM_MC",
    summary: "Simulates a swaption in the full model: one row a strike, with the price and its standard error.",
    details:
      "Every forward follows its true drift, with no basket approximation, so this shows how wrong `LMM_SWAPTION` is " +
      "for the trade in hand. Without `paths` it runs until the 95% margin is under 1 bp of notional. The same inputs " +
      "and seed give the same answer.",
    arguments: [
      MODEL,
      EXPIRY,
      TENOR,
      { name: "strike", help: "The strike, or ATM (the default). May be a range.", optional: true },
      TYPE,
      { name: "options", help: "paths and seed.", optional: true },
    ],
    example: [{ range: "model" }, "5Y", "5Y", [["ATM"], [0.05]]],
    slow: true,
  },
  ([table, expiry, tenor, strike, type, options], monitor) => {
    const model = readModel(table);
    const strip = {
      expiry: readTime("expiry", expiry),
      tenor: readPositiveTime("tenor", tenor),
      strikes: fewStrikes(each("strike", strike, readRateStrike)).values,
      type: readOptionType("type", type),
    };
    const estimates = simulateSwaptions(model, strip, readSampling(readOptions(options, ["paths", "seed"])), monitor);
    return estimates.map(({ value, standardError }) => [value, standardError]);
  },
);

export const LMM_WEIGHTS = defineFunction(
  {
    name: "LMM_WEIGHTS",
    summary: "Shows a swap as a basket: each forward, its weight, and the ratio of the forward's vol to the weight's.",
    details:
      "The weights times the forwards sum to the swap rate. Both vols are lognormal, the forward's at the model's " +
      "shift, and averaged to expiry on today's curve. The larger their ratio, the safer it is to freeze the weight; a " +
      "weight that never moves reads `constant`. The last column is the share ŵ that the model's formulas use.",
    arguments: [MODEL, EXPIRY, TENOR],
    example: [{ range: "model" }, "5Y", "5Y"],
  },
  ([table, expiry, tenor]) => [
    ["Reset", "Forward", "Weight", "Forward vol / weight vol", "Share"],
    ...swapWeights(readModel(table), readPositiveTime("expiry", expiry), readPositiveTime("tenor", tenor)).map(
      ({ reset, forward, weight, forwardVol, weightVol, elasticity }) => [
        timeLabel(reset),
        forward,
        weight,
        weightVol > CONSTANT_WEIGHT * forwardVol ? forwardVol / weightVol : "constant",
        elasticity,
      ],
    ),
  ],
);
