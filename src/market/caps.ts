import { InputError } from "../errors";
import { positiveRoot } from "../numerics/roots";
import { intrinsicValue, type OptionType } from "../pricing/option-type";
import type { Curve } from "./curve";
import { type CapQuote, type Quote, type Quoting, UNITS_PER_DECIMAL } from "./quotes";
import { forwardSwap, type Swap } from "./swap";
import { timeLabel, wholePeriods } from "./time";
import { quotedTimeValue, type VolConvention } from "./vols";

/** The swap over a cap's caplets, which reset at δ, 2δ, … M − δ. Its rate is the at-the-money strike. */
export function capSwap(curve: Curve, maturity: number, period: number): Swap {
  const periods = wholePeriods(maturity, period) ?? 0;
  if (periods < 2) {
    throw new InputError(
      `cap maturity ${timeLabel(maturity)} is not two or more whole periods of ${timeLabel(period)} (the first ` +
        `period is already fixed, and has no caplet). Change the maturity, or set a shorter period such as "period=3M".`,
    );
  }
  return forwardSwap(curve, period, (periods - 1) * period, { period, fixedPeriod: period });
}

/** A cap (call) or a floor (put) at a flat vol. */
export function capPrice(cap: Swap, strike: number, vol: number, quoting: VolConvention, type: OptionType): number {
  const intrinsic = cap.forwards.reduce(
    (sum, forward, i) => sum + cap.period * cap.discounts[i] * intrinsicValue(forward, strike, type),
    0,
  );
  return intrinsic + capTimeValue(cap, strike, () => vol, quoting);
}

function capTimeValue(cap: Swap, strike: number, capletVol: (i: number) => number, quoting: VolConvention): number {
  return cap.forwards.reduce((sum, forward, i) => {
    const stdDev = capletVol(i) * Math.sqrt((i + 1) * cap.period);
    return sum + cap.period * cap.discounts[i] * quotedTimeValue(forward, strike, stdDev, quoting);
  }, 0);
}

/** Caplet vols, constant between cap maturities, that reprice each at-the-money cap at its own strike. */
export function stripCaplets(curve: Curve, caps: readonly CapQuote[], period: number, quoting: Quoting): Quote[] {
  const caplets: Quote[] = [];
  for (const quote of [...caps].sort((a, b) => a.maturity - b.maturity)) {
    const cap = capSwap(curve, quote.maturity, period);
    if (cap.forwards.length === caplets.length) {
      throw new InputError(`caps has the maturity ${timeLabel(quote.maturity)} twice. Keep one of the two.`);
    }
    const vol = caplets.length ? addedCapletVol(cap, quote, caplets, quoting) : quote.vol;
    const { band, weight, source, maturity } = quote;
    while (caplets.length < cap.forwards.length) {
      caplets.push({
        kind: "caplet",
        expiry: (caplets.length + 1) * period,
        tenor: period,
        vol,
        weight,
        capMaturity: maturity,
        ...(band && { band: { bid: Math.max(0, vol - (quote.vol - band.bid)), ask: vol + (band.ask - quote.vol) } }),
        ...(source && { source }),
      });
    }
  }
  return caplets;
}

/** The one vol of the caplets that a cap adds to those already stripped. */
function addedCapletVol(cap: Swap, quote: CapQuote, stripped: readonly Quote[], quoting: Quoting): number {
  const valueAtFlat = (vol: number): number => capTimeValue(cap, cap.rate, () => vol, quoting);
  const valueWithAdded = (vol: number): number => capTimeValue(cap, cap.rate, (i) => stripped[i]?.vol ?? vol, quoting);
  const value = valueAtFlat(quote.vol);
  const [least, greatest] = [valueWithAdded(0), valueWithAdded(Infinity)];
  if (value > least && value < greatest) return positiveRoot((vol) => valueWithAdded(vol) - value, quote.vol);

  const tooCheap = value <= least;
  const limit = positiveRoot((vol) => valueAtFlat(vol) - (tooCheap ? least : greatest), stripped[0].vol);
  // Rounded inwards, so that the vol in the message is one that strips.
  const digit = 10 ** (Math.floor(Math.log10(limit)) - 3);
  const shown = digit * (tooCheap ? Math.floor(limit / digit) + 1 : Math.ceil(limit / digit) - 1);
  throw new InputError(
    `caps: the ${timeLabel(quote.maturity)} cap at a vol of ${volLabel(quote.vol, quoting)} is worth ` +
      (tooCheap
        ? "less than the caplets already stripped from shorter caps"
        : "more than any vol of its last caplets gives") +
      `. Its vol must be at ${tooCheap ? "least" : "most"} ${volLabel(shown, quoting)}. ` +
      `Correct it or the cap before it, or leave one out.`,
  );
}

function volLabel(vol: number, { unit }: Quoting): string {
  return (
    Number((vol * UNITS_PER_DECIMAL[unit]).toPrecision(6)) +
    (unit === "decimal" ? "" : unit === "percent" ? "%" : ` ${unit}`)
  );
}
