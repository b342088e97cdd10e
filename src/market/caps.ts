import { InputError } from "../errors";
import { positiveRoot } from "../numerics/roots";
import { type Cap, capletLength, capOf, capTimeValue, flatVolOf } from "./cap";
import type { Curve } from "./curve";
import { optionTime } from "./dating";
import { smileThrough } from "./interpolation";
import { type CapQuote, type Quote, type Quoting, UNITS_PER_DECIMAL } from "./quotes";
import { AT_THE_MONEY, strikeRate } from "./strike";
import { timeLabel, wholePeriods } from "./time";
import { percent } from "./vols";

interface StrikeVol {
  strike: number;
  vol: number;
}

export function capAtTheMoney(curve: Curve, maturity: number, period: number): number {
  return capOf(curve, maturity, period).rate;
}

/**
 * Caplet vols, constant between cap maturities, that reprice each cap at each of its strikes. An overnight caplet
 * becomes the option on its period that expires at its start, at the same vol, so the one that starts at spot is left out.
 */
export function stripCaplets(curve: Curve, caps: readonly CapQuote[], period: number, quoting: Quoting): Quote[] {
  const tenor = capletLength(curve, period);
  if (caps.length > 0 && !wholePeriods(tenor, period)) {
    throw new InputError(
      `option period is ${timeLabel(period)}, but the caplets of ${curve.dating?.convention} are ${timeLabel(tenor)} long. ` +
        `Set "period=${timeLabel(tenor)}", or leave the caps out.`,
    );
  }
  const quotes: Quote[] = [];
  const smiles: ((strike: number) => number)[] = [];
  for (const quote of [...caps].sort((a, b) => a.maturity - b.maturity)) {
    const { band, weight, source, maturity, wings = [] } = quote;
    const cap = capOf(curve, maturity, period);
    if (cap.caplets.length === smiles.length) {
      throw new InputError(`caps has the maturity ${timeLabel(maturity)} twice. Keep one of the two.`);
    }
    const points = [{ strike: quote.strike ?? AT_THE_MONEY, vol: quote.vol }, ...wings].map((point) => {
      const flat = { strike: strikeRate(point.strike, cap.rate), vol: point.vol };
      const known = smiles.map((smile) => smile(flat.strike));
      return known.length ? { ...flat, vol: addedCapletVol(cap, maturity, flat, known, quoting) } : flat;
    });
    const [{ strike, vol }, ...others] = points;
    const smile = smileThrough(points);
    for (const { nominalStart } of cap.caplets.slice(smiles.length)) {
      smiles.push(smile);
      if (nominalStart === 0) continue;
      quotes.push({
        kind: "caplet",
        expiry: optionTime(curve, nominalStart),
        tenor,
        vol,
        weight,
        capMaturity: maturity,
        ...(curve.dating && { nominalExpiry: nominalStart }),
        ...((strike !== cap.rate || others.length > 0) && { strike }),
        ...(others.length > 0 && { wings: others }),
        ...(band && { band: { bid: Math.max(0, vol - (quote.vol - band.bid)), ask: vol + (band.ask - quote.vol) } }),
        ...(source && { source }),
      });
    }
  }
  return quotes;
}

/** The one vol of the caplets that a cap adds to those whose vols are known. */
function addedCapletVol(cap: Cap, maturity: number, flat: StrikeVol, known: number[], quoting: Quoting): number {
  const { strike } = flat;
  if (known.every((vol) => vol === flat.vol)) return flat.vol;
  const added = cap.caplets.slice(known.length);
  const valueOfAdded = (vol: number): number => capTimeValue(added, strike, () => vol, quoting);
  const least = capTimeValue(cap.caplets.slice(0, known.length), strike, (i) => known[i], quoting);
  const [rest, greatestRest] = [
    capTimeValue(cap.caplets, strike, () => flat.vol, quoting) - least,
    valueOfAdded(Infinity),
  ];
  if (rest > 0 && rest < greatestRest) return positiveRoot((vol) => valueOfAdded(vol) - rest, flat.vol);

  const name = `the ${timeLabel(maturity)} cap${strike === cap.rate ? "" : ` struck at ${percent(strike)}`}`;
  if (least === 0 && rest === 0) {
    throw new InputError(
      `caps: ${name} is so far from the money that its vol changes no price. Check its strike, or leave it out.`,
    );
  }
  const tooCheap = rest <= 0;
  const limit = flatVolOf(cap, strike, tooCheap ? least : least + greatestRest, quoting);
  // Rounded inwards, so that the vol in the message is one that strips.
  const digit = 10 ** (Math.floor(Math.log10(limit)) - 3);
  const shown = digit * (tooCheap ? Math.floor(limit / digit) + 1 : Math.ceil(limit / digit) - 1);
  throw new InputError(
    `caps: ${name} at a vol of ${volLabel(flat.vol, quoting)} is worth ` +
      (tooCheap
        ? "less than the caplets already stripped from shorter caps"
        : "more than any vol of its last caplets gives") +
      `. Its vol must be at ${tooCheap ? "least" : "most"} ${volLabel(shown, quoting)}. ` +
      `Correct it or the cap before it, or leave one out.`,
  );
}

function volLabel(vol: number, { unit }: Quoting): string {
  const suffix = unit === "decimal" ? "" : unit === "percent" ? "%" : ` ${unit}`;
  return Number((vol * UNITS_PER_DECIMAL[unit]).toPrecision(6)) + suffix;
}
