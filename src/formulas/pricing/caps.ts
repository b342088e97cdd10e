import { InputError } from "../../errors";
import { capPrice, capSwap, stripCaplets } from "../../market/caps";
import type { Quoting } from "../../market/quotes";
import { broadcast, each } from "../broadcast";
import { defineFunction } from "../define";
import { readCaps } from "../../ranges/caps";
import { readCurve } from "../../ranges/curve";
import {
  type Reader,
  readNonNegative,
  readOptionType,
  readPositiveTime,
  readRateStrike,
  refusal,
  singleCell,
} from "../../ranges/scalars";
import { type MarketOptions, quotingFrom } from "../../ranges/market-options";
import { readMarketOptions } from "../options";
import { parseAmount, percent, toDecimal } from "../../ranges/text";
import { CURVE, STRIKE } from "./arguments";
import { strikeRate } from "./swaption-terms";

const OPTIONS = {
  name: "options",
  help: 'The period, which must be stated, and how vols are quoted, as in "period=6M; vol type=normal".',
  optional: true,
};

/** A vol past these is in another unit than the one stated. */
const PLAUSIBLE_VOLS = { black: { least: 0.01, greatest: 10 }, normal: { least: 0.0001, greatest: 0.2 } };

export const CAP_PRICE = defineFunction(
  {
    name: "CAP_PRICE",
    summary: "Prices a cap or a floor at a flat vol.",
    details:
      "The cap holds the caplets that reset after one period, two, and so on to the last before maturity. Its " +
      "at-the-money strike is their swap rate. It reads the options `period`, `vol type`, `vol unit` and `quote shift`, " +
      "and those of the curve. Maturity, strike and vol may be ranges.",
    arguments: [
      CURVE,
      { name: "maturity", help: "When the last caplet pays: years, or a label such as 5Y." },
      STRIKE,
      { name: "vol", help: "The flat vol: a decimal, unless the option vol unit says otherwise." },
      OPTIONS,
      { name: "type", help: "cap or call (the default), floor or put.", optional: true },
    ],
    example: [{ range: "curve" }, "5Y", 0.04, 0.0095, "period=6M; vol type=normal"],
  },
  ([curveRange, maturity, strike, vol, given, side]) => {
    const options = readMarketOptions(given);
    const { curve } = readCurve(curveRange, options);
    const [period, quoting, type] = [statedPeriod(options), quotingFrom(options), readOptionType("type", side)];
    return broadcast(
      [
        each("maturity", maturity, readPositiveTime),
        each("strike", strike, readRateStrike),
        each("vol", vol, flatVolReader(quoting)),
      ],
      (maturity, strike, vol) => {
        const cap = capSwap(curve, maturity, period);
        return capPrice(cap, strikeRate(strike, cap.rate), vol, quoting, type);
      },
    );
  },
);

export const CAPLET_VOLS = defineFunction(
  {
    name: "CAPLET_VOLS",
    summary: "Strips the vol of each caplet from flat at-the-money cap vols.",
    details:
      "Caplet vols are constant between cap maturities, and reprice each cap at its own strike. They are decimals, of " +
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
    const options = readMarketOptions(given);
    const { curve } = readCurve(curveRange, options);
    const { type, caps, quoting } = readCaps(capRange, options, "flat");
    if (type === "caplet") {
      throw new InputError(
        `caps holds caplet vols, by its heading or the option cap type, so there is nothing to strip. ` +
          `If they are flat cap vols, head their times "Maturity" or set "cap type=flat".`,
      );
    }
    const caplets = stripCaplets(curve, caps, statedPeriod(options), quoting);
    return [["Expiry", "Vol (decimal)"], ...caplets.map(({ expiry, vol }) => [expiry, vol])];
  },
);

function statedPeriod({ period }: MarketOptions): number {
  if (period) return period;
  throw new InputError(
    `options has no period, and a flat cap vol means nothing without the length of its caplets. ` +
      `State it, as in "period=3M" or "period=6M".`,
  );
}

function flatVolReader({ volType, unit }: Quoting): Reader<number> {
  return (name, argument) => {
    const cell = singleCell(name, argument);
    const amount = { ...parseAmount(cell), value: readNonNegative(name, cell) };
    const vol = amount.unit ? amount.value : toDecimal(amount, unit);
    const { least, greatest } = PLAUSIBLE_VOLS[volType];
    const isScaledTwice = !amount.unit && unit !== "decimal" && vol > 0 && vol < least;
    if (vol <= greatest && !isScaledTwice) return vol;
    throw refusal(
      name,
      cell,
      `In the unit ${amount.unit ?? unit} that is a ${volType} vol of ${percent(vol)}. Check the options vol type and vol unit.`,
    );
  };
}
