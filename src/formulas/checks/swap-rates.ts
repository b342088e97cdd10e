import { InputError } from "../../errors";
import { swaptionBasket } from "../../lmm/basket";
import { simulateCmsRates } from "../../lmm/european/cms";
import { simulateScenarios } from "../../lmm/european/scenarios";
import { simulateSpreadOptions } from "../../lmm/european/spread-option";
import { timeLabel } from "../../market/time";
import { readOptions } from "../../ranges/options";
import { optional, readPositiveTime, readTime } from "../../ranges/scalars";
import { expiryReader, readTradeType } from "../../ranges/trade-terms";
import { broadcast, broadcastList, each, type Operand } from "../broadcast";
import { defineFunction } from "../define";
import { MODEL } from "../lmm/arguments";
import { readModel } from "../packed";
import { EXPIRY, TENOR } from "../pricing/arguments";
import { estimateRows, readSampling, readSamplingOptions, readStrikes, SAMPLING, STRIKES } from "./sampling";

const MAX_CMS_RATES = 1000;
const DEFAULT_PATHS = 1000;
/** A sheet's rows, less one for the headings. */
const MAX_PATH_ROWS = 1_048_575;
/** This bounds the memory that a result takes. */
const MAX_PATH_CELLS = 3_000_000;

const PRIOR_CORRELATION =
  "Swaptions say little of correlation, so that is the built-in one unless the calibration was given `correlations` " +
  "or a `target`.";

export const LMM_SPREAD_OPTION = defineFunction(
  {
    name: "LMM_SPREAD_OPTION",
    summary: "Simulates an option on a CMS spread or rate: one row a strike, with the price and its standard error.",
    details:
      "A call pays the long swap rate less the short one less the strike, if positive, at expiry and with no accrual. " +
      "`ATM` is the difference of the two rates from `LMM_CMS`, where a call is worth a put. The price of a spread " +
      `rests on the correlation of its rates. ${PRIOR_CORRELATION} Without \`paths\` it aims at a standard error of ` +
      "0.1% of the price. The same inputs and seed give the same answer.",
    arguments: [
      MODEL,
      EXPIRY,
      { name: "long", help: "The tenor of the swap rate that a call receives, such as 10Y." },
      { name: "short", help: "The tenor of the rate that it pays. Omit it for an option on one rate.", optional: true },
      STRIKES,
      { name: "type", help: "call (the default), put or straddle.", optional: true },
      SAMPLING,
    ],
    example: [{ range: "model" }, "2Y", "10Y", "2Y", [["ATM"], [0.005]]],
    slow: true,
  },
  ([table, expiry, long, short, strike, type, options], monitor) => {
    const model = readModel(table);
    const strip = {
      expiry: expiryReader(model.curve, { allowZero: true })("expiry", expiry),
      long: readPositiveTime("long", long),
      // Desktop Excel passes a blank cell as 0.
      short: optional(readTime, 0)("short", short) || undefined,
      strikes: readStrikes(model.curve, strike),
      type: readTradeType("type", type),
    };
    if (strip.long === strip.short) {
      throw new InputError(`long and short are both ${timeLabel(strip.long)}. Give two tenors, or leave out short.`);
    }
    return estimateRows(simulateSpreadOptions(model, strip, readSamplingOptions(options), monitor));
  },
);

export const LMM_CMS = defineFunction(
  {
    name: "LMM_CMS",
    summary: "Simulates a CMS rate: the forward swap rate, adjusted for the convexity of being paid only once.",
    details:
      "A coupon is worth this rate times its accrual and the discount factor to its payment. Without `paths` it runs " +
      "until the 95% margin is under 0.2 bp or 1% of the adjustment. That grows with the smile, and depends a " +
      `little on correlation. ${PRIOR_CORRELATION} The same inputs and seed give the same answer.`,
    arguments: [
      MODEL,
      EXPIRY,
      TENOR,
      {
        name: "options",
        help: "payment delay: the time from expiry to payment (0 by default); paths and seed.",
        optional: true,
      },
    ],
    example: [{ range: "model" }, "5Y", "10Y", "payment delay=1Y"],
    slow: true,
  },
  ([table, expiries, tenors, optionCells], monitor) => {
    const model = readModel(table);
    const options = readOptions(optionCells, ["payment delay", "paths", "seed"]);
    const [delay, sampling] = [options.get("payment delay", readTime) ?? 0, readSampling(options)];
    const swaps: [Operand<number>, Operand<number>] = [
      each("expiry", expiries, expiryReader(model.curve, { allowZero: true })),
      each("tenor", tenors, readPositiveTime),
    ];
    // A swap past the horizon is refused before any is simulated.
    const count = broadcastList(swaps, (expiry, tenor) => swaptionBasket(model, expiry, tenor).rate).length;
    if (count > MAX_CMS_RATES) {
      throw new InputError(`expiry by tenor has ${count} cells. The limit here is ${MAX_CMS_RATES}: select fewer.`);
    }
    let index = 0;
    return broadcast(swaps, (expiry, tenor) => {
      const stage = { index: index++, count, monitor };
      return simulateCmsRates(model, { expiry, tenors: [tenor], delay }, sampling, stage)[0].value;
    });
  },
);

export const LMM_PATHS = defineFunction(
  {
    name: "LMM_PATHS",
    summary: "Simulates swap rates at one time: one row a path, with its deflator and each rate.",
    details:
      "The deflator is the discount factor that the path itself saw, so the mean of deflator times payoff is the " +
      "price of any payoff that you write beside the rows, paid at that time. Its standard error is their standard " +
      "deviation over the root of their number. Rows at two times are not the same paths. How the rates move together " +
      `rests on their correlation. ${PRIOR_CORRELATION} The same inputs and seed give the same rows.`,
    arguments: [
      MODEL,
      { name: "time", help: "When the rates are read: years, or a label such as 18M." },
      { name: "tenors", help: "The length of each swap, such as 2Y and 10Y. One cell or a range." },
      { name: "options", help: `paths (${DEFAULT_PATHS} by default) and seed.`, optional: true },
    ],
    example: [{ range: "model" }, "5Y", [["2Y", "10Y"]], "paths=5"],
    slow: true,
  },
  ([table, timeCell, tenorCells, options], monitor) => {
    const model = readModel(table);
    const time = expiryReader(model.curve, { allowZero: true })("time", timeCell);
    const tenors = each("tenors", tenorCells, readPositiveTime).values;
    const { paths = DEFAULT_PATHS, seed } = readSamplingOptions(options, 1);
    requireRoom(paths, tenors.length + 1);
    const rows = simulateScenarios(model, { time, tenors }, { paths, seed }, monitor);
    return [["Deflator", ...tenors.map(timeLabel)], ...rows];
  },
);

function requireRoom(paths: number, columns: number): void {
  const limit = Math.min(MAX_PATH_ROWS, Math.floor(MAX_PATH_CELLS / columns));
  if (paths <= limit) return;
  throw new InputError(
    `option paths: ${paths.toLocaleString("en-US")} rows of ${columns} cells are more than ` +
      `${limit === MAX_PATH_ROWS ? "a sheet" : "one result"} holds. The limit is ${limit.toLocaleString("en-US")} ` +
      `rows. Ask for fewer paths${limit === MAX_PATH_ROWS ? "" : " or tenors"}.`,
  );
}
