import { InputError } from "../../errors";
import { type Cap, capOf, capPrice, flatVolOf } from "../../market/cap";
import { stripCaplets } from "../../market/caps";
import { capPeriod } from "../../market/conventions";
import type { Quote, Quoting } from "../../market/quotes";
import { strikeRate } from "../../market/strike";
import { legsOf, type TradeType } from "../../pricing/option-type";
import { readCaps } from "../../ranges/caps";
import type { Table } from "../../ranges/cells";
import { quotingFrom } from "../../ranges/market-options";
import { readNumber, readPositiveTime } from "../../ranges/scalars";
import { strictly } from "../../ranges/strictly";
import { percent, show } from "../../ranges/text";
import { readTradeType, strikeReader } from "../../ranges/trade-terms";
import { broadcast, each } from "../broadcast";
import { defineFunction } from "../define";
import { CURVE, STRIKE } from "./arguments";
import { type CurveTerms, quotedVolReader, readCurveTerms, requireQuotedVol } from "./curve-terms";
import { greatestNormalVol, PRICE_ROUNDING } from "./units";

const MATURITY = { name: "maturity", help: "When the last caplet pays: years, or a label such as 5Y." };
const TYPE = { name: "type", help: "cap or call (the default), floor or put, or straddle.", optional: true };
const OPTIONS = {
  name: "options",
  help: 'A convention or the period, and how vols are quoted, as in "period=6M; vol type=normal".',
  optional: true,
};

export const CAP_PRICE = defineFunction(
  {
    name: "CAP_PRICE",
    summary: "Prices a cap or a floor at a flat vol.",
    details:
      "The cap holds the caplets that reset after one period, two, and so on to the last before maturity. Under a " +
      "[convention](conventions.md#caps) it holds that market's, whatever the period. Its " +
      "at-the-money strike is their swap rate. It reads the options `period`, `vol type`, `vol unit` and `quote shift`, " +
      "and those of the curve. Maturity, strike and vol may be ranges.",
    arguments: [
      CURVE,
      MATURITY,
      STRIKE,
      { name: "vol", help: "The flat vol: a decimal, unless the option vol unit says otherwise." },
      OPTIONS,
      TYPE,
    ],
    example: [{ range: "curve" }, "5Y", 0.04, 0.0095, "period=6M; vol type=normal"],
  },
  ([curveRange, maturity, strike, vol, given, side]) => {
    const terms = readCurveTerms(curveRange, given);
    const { curve, options } = terms;
    const [period, quoting, type] = [capletPeriod(terms), quotingFrom(options), readTradeType("type", side)];
    return broadcast(
      [
        each("maturity", maturity, readPositiveTime),
        each("strike", strike, strikeReader(curve)),
        each("vol", vol, quotedVolReader(quoting)),
      ],
      (maturity, strike, vol) => {
        const cap = capOf(curve, maturity, period);
        requireQuotedVol(vol, cap.rate, options);
        return capPrice(cap, strikeRate(strike, cap.rate), vol, quoting, type);
      },
    );
  },
);

export const CAP_IMPLIED_VOL = defineFunction(
  {
    name: "CAP_IMPLIED_VOL",
    summary: "Finds the flat vol that gives a cap's or a floor's price.",
    details:
      "It inverts `CAP_PRICE`. The vol is a decimal of the type that `vol type` names, and 0 for a price at intrinsic " +
      "value. A price that no vol gives is refused. Price, maturity and strike may be ranges.",
    arguments: [{ name: "price", help: "The price, per unit of notional." }, CURVE, MATURITY, STRIKE, OPTIONS, TYPE],
    example: [0.015, { range: "curve" }, "5Y", "ATM", "period=6M; vol type=normal"],
  },
  ([price, curveRange, maturity, strike, given, side]) => {
    const terms = readCurveTerms(curveRange, given);
    const { curve, options } = terms;
    const [period, quoting, type] = [capletPeriod(terms), quotingFrom(options), readTradeType("type", side)];
    return broadcast(
      [
        each("price", price, readNumber),
        each("maturity", maturity, readPositiveTime),
        each("strike", strike, strikeReader(curve)),
      ],
      (price, maturity, strike) => {
        const cap = capOf(curve, maturity, period);
        return flatVol(price, cap, strikeRate(strike, cap.rate), quoting, type);
      },
    );
  },
);

function flatVol(price: number, cap: Cap, strike: number, quoting: Quoting, type: TradeType): number {
  const priceAt = (vol: number): number => capPrice(cap, strike, vol, quoting, type);
  const isNormal = quoting.volType === "normal";
  const greatestVol = isNormal ? Math.max(greatestNormalVol(0), Math.abs(cap.rate)) : Infinity;
  const [intrinsic, greatest] = [priceAt(0), priceAt(greatestVol)];
  if (Math.abs(price - intrinsic) <= PRICE_ROUNDING * intrinsic) return 0;
  if (price > intrinsic && price < greatest)
    return flatVolOf(cap, strike, (price - intrinsic) / legsOf(type).length, quoting);
  throw new InputError(
    price < intrinsic
      ? `price is ${show(price)}, under the intrinsic value of ${show(intrinsic)}. No vol gives that. Check the type and the strike.`
      : `price is ${show(price)}, but no ${isNormal ? `normal vol up to ${percent(greatestVol)}` : "Black vol"} gives more ` +
          `than ${show(greatest)}. Check that the price is per unit of notional, and the option vol type.`,
  );
}

export const CAPLET_VOLS = defineFunction(
  {
    name: "CAPLET_VOLS",
    summary: "Strips the vol of each caplet from flat cap vols.",
    details:
      "Caplet vols are constant between cap maturities, and reprice each cap at its own strike: at the money, or as a " +
      "column `Strike` says. Caps at several strikes give a row for each caplet and strike. The vols are decimals, of " +
      "the caps' vol type. A cap worth less than the caplets already stripped is refused, with the least vol it could have.",
    arguments: [CURVE, { name: "caps", help: "Maturities and flat vols." }, OPTIONS],
    example: [
      { range: "curve" },
      [
        ["Maturity", "Vol"],
        ["1Y", 0.22],
        ["2Y", 0.25],
        ["3Y", 0.26],
      ],
      "period=6M",
    ],
  },
  ([curveRange, capRange, given]) => {
    const terms = readCurveTerms(curveRange, given);
    const { curve, options } = terms;
    const { type, caps, quoting } = strictly(readCaps(capRange, options, "flat"));
    if (type === "caplet") {
      throw new InputError(
        `caps holds caplet vols, by its heading or the option cap type, so there is nothing to strip. ` +
          `If they are flat cap vols, head their times "Maturity" or set "cap type=flat".`,
      );
    }
    return capletTable(stripCaplets(curve, caps, capletPeriod(terms), quoting));
  },
);

/** A caplet with a smile has a row for each strike. */
function capletTable(caplets: readonly Quote[]): Table {
  const expiryOf = ({ expiry, nominalExpiry }: Quote): number => nominalExpiry ?? expiry;
  if (!caplets.some(({ wings }) => wings)) {
    return [["Expiry", "Vol (decimal)"], ...caplets.map((caplet) => [expiryOf(caplet), caplet.vol])];
  }
  const rows = caplets.flatMap((caplet) =>
    [caplet, ...(caplet.wings ?? [])]
      .map(({ strike, vol }) => [expiryOf(caplet), typeof strike === "number" ? strike : "ATM", vol])
      .sort((a, b) => Number(a[1]) - Number(b[1])),
  );
  return [["Expiry", "Strike", "Vol (decimal)"], ...rows];
}

function capletPeriod({ curve: { dating }, options: { period } }: CurveTerms): number {
  if (dating) return capPeriod(dating.convention);
  if (period) return period;
  throw new InputError(
    `options has no period, and a flat cap vol means nothing without the length of its caplets. ` +
      `State it, as in "period=3M" or "period=6M", or name a convention.`,
  );
}
