import { premiumAnnuity } from "../../market/premium";
import type { Quoting } from "../../market/quotes";
import { strikeRate } from "../../market/strike";
import { tradedSwap } from "../../market/underlying";
import { volSurface } from "../../market/vol-surface";
import { quotedTimeValue } from "../../market/vols";
import { intrinsicValue, overLegs } from "../../pricing/option-type";
import { type Argument, toRange } from "../../ranges/cells";
import { readSwaptionQuotes } from "../../ranges/market";
import { quotingFrom } from "../../ranges/market-options";
import { strictly } from "../../ranges/strictly";
import { readTradeType, strikeReader } from "../../ranges/trade-terms";
import { broadcast, each } from "../broadcast";
import { defineFunction } from "../define";
import { CURVE, DATED_EXPIRY, TENOR, TYPE } from "./arguments";
import { quotedVolReader, readCurveTerms, requireQuotedVol, scheduleFor, tenorReader } from "./curve-terms";
import { rememberingRecent } from "./recent";

export const SWAPTION_PRICE = defineFunction(
  {
    name: "SWAPTION_PRICE",
    summary: "Prices a swaption from a curve and quoted vols, with no model.",
    details:
      "The premium is per unit of notional. Vols are interpolated linearly in expiry, tenor and distance from the " +
      "money, and are flat past the edges. `premium=forward` gives the premium paid at the swap's start. " +
      "`settlement` is `physical` (the default), `cash price` or `par yield`. Expiry, tenor, strike and type may be " +
      "ranges. See [conventions](conventions.md).",
    arguments: [
      CURVE,
      { name: "vols", help: "One vol, or a grid, list or cube of swaption vols as CALIBRATE_LMM takes them." },
      DATED_EXPIRY,
      TENOR,
      { name: "strike", help: "A rate, ATM (the default), or an offset in bp such as ATM+50.", optional: true },
      TYPE,
      {
        name: "options",
        help: 'Such as "convention=USD SOFR; valuation date=2025-09-30; vol type=normal; premium=forward".',
        optional: true,
      },
    ],
    example: [{ range: "curve" }, 0.009, "5Y", "10Y", "ATM+50", "payer", "vol type=normal"],
  },
  ([curveRange, vols, expiry, tenor, strike, type, given]) => {
    const terms = readCurveTerms(curveRange, given);
    const { curve, options } = terms;
    const { quoting, volAt } = readVols(vols, curveRange, given);
    return broadcast(
      [
        each("expiry", expiry, terms.readExpiry),
        each("tenor", tenor, tenorReader(curve)),
        each("strike", strike, strikeReader(curve)),
        each("type", type, readTradeType),
      ],
      (expiry, tenor, givenStrike, type) => {
        const schedule = scheduleFor(tenor, terms);
        const { rate } = tradedSwap(curve, expiry, tenor, schedule);
        const strike = strikeRate(givenStrike, rate);
        const timeValue = quotedTimeValue(
          rate,
          strike,
          volAt(expiry, tenor, rate, strike) * Math.sqrt(expiry),
          quoting,
        );
        const payoff = overLegs(type, (leg) => intrinsicValue(rate, strike, leg) + timeValue);
        return premiumAnnuity(curve, expiry, tenor, schedule, options) * payoff;
      },
    );
  },
);

interface Vols {
  quoting: Quoting;
  volAt(expiry: number, tenor: number, rate: number, strike: number): number;
}

const readVols = rememberingRecent((argument: Argument, curveRange: Argument, given: Argument): Vols => {
  const terms = readCurveTerms(curveRange, given);
  const { curve, options } = terms;
  const range = toRange(argument);
  if (range.length <= 1 && (range[0]?.length ?? 0) <= 1) {
    const quoting = quotingFrom(options);
    const vol = quotedVolReader(quoting)("vols", argument);
    const volAt: Vols["volAt"] = (_expiry, _tenor, rate) => {
      requireQuotedVol(vol, rate, options);
      return vol;
    };
    return { quoting, volAt };
  }
  const { quotes, quoting } = strictly(readSwaptionQuotes(argument, curve, options));
  const surface = volSurface(
    quotes,
    ({ expiry, tenor }) => tradedSwap(curve, expiry, tenor, scheduleFor(tenor, terms)).rate,
  );
  return { quoting, volAt: (expiry, tenor, rate, strike) => surface(expiry, tenor, strike - rate) };
});
