import { forwardSwap, type Swap } from "../../market/swap";
import { wholePeriods } from "../../market/time";
import { broadcast, each } from "../broadcast";
import type { Argument, Result } from "../../ranges/cells";
import { type ArgumentSpec, defineFunction } from "../define";
import { readCurve } from "../../ranges/curve";
import { readPositiveTime, readTime } from "../../ranges/scalars";
import { scheduleFrom } from "../../ranges/market-options";
import { readMarketOptions } from "../options";
import { CURVE, TENOR } from "./arguments";

const ARGUMENTS: ArgumentSpec[] = [
  CURVE,
  { name: "expiry", help: "When the swap starts: years, or a label such as 18M. 0 for today." },
  TENOR,
  {
    name: "options",
    help: 'Such as "fixed period=6M". It takes the options of CALIBRATE_LMM, so one range serves both.',
    optional: true,
  },
];

const DETAILS =
  "Fixed coupons are annual unless `fixed period` says otherwise, and are counted back from the end, so a short one " +
  "comes first. Past the curve's last point, its last forward rate carries on. Expiry and tenor may be ranges.";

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

function overSwaps([curveRange, expiry, tenor, given]: readonly Argument[], pick: (swap: Swap) => number): Result {
  const options = readMarketOptions(given);
  const { curve } = readCurve(curveRange, options);
  // On one curve the floating period changes neither figure, so by default it is one that fits the tenor.
  return broadcast([each("expiry", expiry, readTime), each("tenor", tenor, readPositiveTime)], (start, length) => {
    const isAnnual = wholePeriods(length, 1) && !options["fixed period"];
    return pick(forwardSwap(curve, start, length, scheduleFrom(options, isAnnual ? 1 : 1 / 12)));
  });
}
