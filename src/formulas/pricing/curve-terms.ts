import { InputError } from "../../errors";
import type { Curve } from "../../market/curve";
import type { Quoting } from "../../market/quotes";
import type { Schedule } from "../../market/swap";
import { timeLabel, wholePeriods } from "../../market/time";
import type { Argument } from "../../ranges/cells";
import { readCurve } from "../../ranges/curve";
import { type MarketOptions, quotingFrom, scheduleFrom } from "../../ranges/market-options";
import { type Reader, readNonNegative, readPositiveTime, refusal, singleCell } from "../../ranges/scalars";
import { strictly } from "../../ranges/strictly";
import { parseAmount, percent, show, toDecimal } from "../../ranges/text";
import { expiryReader } from "../../ranges/trade-terms";
import { readMarketOptions, type StatedOptions } from "../options";
import { rememberingRecent } from "./recent";
import { readBlackVol } from "./swaption-terms";
import { greatestNormalVol, looksNormal, requireBlackVol } from "./units";

export interface CurveTerms {
  curve: Curve;
  options: StatedOptions;
  /** From today on. */
  readExpiry: Reader<number>;
}

export const readCurveTerms = rememberingRecent((curveRange: Argument, given: Argument): CurveTerms => {
  const options = readMarketOptions(given);
  const { curve } = strictly(readCurve(curveRange, options));
  const readExpiry = expiryReader(curve, { allowZero: true, valuationDate: options["valuation date"] });
  return { curve, options, readExpiry };
});

export function tenorReader({ dating }: Curve): Reader<number> {
  return (name, argument) => {
    const tenor = readPositiveTime(name, argument);
    // Any other number of years would be rounded to days without a word.
    if (!dating || wholePeriods(tenor, 1 / 12) || wholePeriods(tenor, 1 / 365)) return tenor;
    throw refusal(name, singleCell(name, argument), `That is ${timeLabel(tenor)}. Give a label, such as 18M or 10Y.`);
  };
}

/** The longest period that fits the tenor, unless one is stated. On one curve it changes no figure. */
export function scheduleFor(tenor: number, { curve, options }: Pick<CurveTerms, "curve" | "options">): Schedule {
  const fixedPeriod = options["fixed period"] ?? 1;
  if (curve.projection && !curve.dating) return scheduleFrom(options, fixedPeriod);
  return scheduleFrom(options, wholePeriods(tenor, 1) && !options["fixed period"] ? 1 : 1 / 12);
}

/** A vol under these, in percent or bp, was a decimal already. */
const LEAST_VOLS = { black: 0.01, normal: 0.0001 };

/** Reads one vol as a decimal, by the options vol type and vol unit. */
export function quotedVolReader({ volType, unit }: Quoting): Reader<number> {
  return (name, argument) => {
    const cell = singleCell(name, argument);
    const value = (volType === "black" ? readBlackVol : readNonNegative)(name, cell);
    if (parseAmount(cell)?.unit) return value;
    const vol = toDecimal({ value }, unit);
    if (unit === "decimal" || vol === 0 || vol >= LEAST_VOLS[volType]) return vol;
    throw refusal(
      name,
      cell,
      `In the unit ${unit} that is a ${volType} vol of ${percent(vol)}. Check the options vol type and vol unit.`,
    );
  };
}

/** Refuses a vol that can't be of its type and unit on this rate. */
export function requireQuotedVol(vol: number, rate: number, options: MarketOptions): void {
  const { volType, quoteShift, unit } = quotingFrom(options);
  const fault = (text: string): InputError =>
    new InputError(`vol is ${show(vol / toDecimal({ value: 1 }, unit))}, which ${text}`);
  if (volType === "normal") {
    if (vol <= Math.max(greatestNormalVol(0), Math.abs(rate))) return;
    throw fault(
      `in the unit ${unit} is a normal vol of ${percent(vol)}. Give a decimal such as 0.0075 for 75 bp, or check the ` +
        `options vol type and vol unit.`,
    );
  }
  requireBlackVol(vol, rate + quoteShift);
  if (options["vol type"] || !looksNormal(vol, rate + quoteShift)) return;
  throw fault(`looks like a normal vol, but vols are Black by default. Add "vol type=normal", or "vol type=black".`);
}
