import { tradedSwap, type TradedSwap } from "../../market/underlying";
import type { Argument, Result } from "../../ranges/cells";
import { broadcast, each } from "../broadcast";
import { type ArgumentSpec, defineFunction } from "../define";
import { CURVE, DATED_EXPIRY, TENOR } from "./arguments";
import { readCurveTerms, scheduleFor, tenorReader } from "./curve-terms";

const ARGUMENTS: ArgumentSpec[] = [
  CURVE,
  DATED_EXPIRY,
  TENOR,
  {
    name: "options",
    help: 'Such as "convention=USD SOFR; valuation date=2025-09-30". It takes the options of CALIBRATE_LMM, so one range serves both.',
    optional: true,
  },
];

const DETAILS =
  "Fixed coupons are annual unless `fixed period` says otherwise, and are counted back from the end, so a short one " +
  "comes first. Past the curve's last point, its last forward rate carries on. Expiry and tenor may be ranges, " +
  "and an expiry of 0 is today. With the option `convention` the swap is on [real dates](conventions.md).";

export const SWAP_RATE = defineFunction(
  {
    name: "SWAP_RATE",
    summary: "Gives the forward swap rate from a curve.",
    details: DETAILS,
    arguments: ARGUMENTS,
    example: [{ range: "curve" }, "5Y", "10Y"],
  },
  (args) => overSwaps(args, ({ rate }) => rate),
);

export const SWAP_ANNUITY = defineFunction(
  {
    name: "SWAP_ANNUITY",
    summary: "Gives a forward swap's annuity: today's value of a fixed rate of 1.",
    details: DETAILS,
    arguments: ARGUMENTS,
    example: [{ range: "curve" }, "5Y", "10Y"],
  },
  (args) => overSwaps(args, ({ annuity }) => annuity),
);

function overSwaps(
  [curveRange, expiry, tenor, given]: readonly Argument[],
  pick: (swap: TradedSwap) => number,
): Result {
  const terms = readCurveTerms(curveRange, given);
  const { curve, readExpiry } = terms;
  return broadcast([each("expiry", expiry, readExpiry), each("tenor", tenor, tenorReader(curve))], (expiry, tenor) =>
    pick(tradedSwap(curve, expiry, tenor, scheduleFor(tenor, terms))),
  );
}
