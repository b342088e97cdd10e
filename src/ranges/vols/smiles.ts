import type { QuotedVol } from "../../market/quotes";
import { AT_THE_MONEY, type Strike, strikeRate } from "../../market/strike";
import { type Entry, refuse } from "../sheet";
import { show } from "../text";
import type { Terms } from "./cells";
import { medianOf } from "./median";

/** One strike of an option. With no strike, it is at the money. */
export interface Point extends QuotedVol {
  strike?: Strike;
  isSpread: boolean;
  entry: Entry;
}

/** The strikes next to the money have vols within this factor of its own, and the far ones within its square. */
const WIDEST_RATIO = 3;
const AS_SPREADS = `If the vols away from the money are spreads, title them "Vol spreads over ATM".`;

/** An option's quote nearest the money, with its other strikes as outright vols. */
export function smileOf<Given extends Point>(
  given: Given[],
  { expiry, date, tenor, label }: Terms,
  knownForward?: number,
): {
  vol: Terms & Omit<Point, "isSpread"> & { wings?: { strike: Strike; vol: number }[] };
  centre: Given;
  hasRepeats: boolean;
} {
  const rates = given.flatMap(({ strike }) => (typeof strike === "number" ? strike : []));
  const forward = knownForward ?? medianOf(rates, (rate) => rate) ?? 0;
  const offsetOf = ({ strike = AT_THE_MONEY }: Point): number =>
    typeof strike === "number" ? strikeRate(strike, forward) - forward : strike.offset;
  const isAtm = ({ strike = AT_THE_MONEY }: Point): boolean => typeof strike !== "number" && strike.offset === 0;
  const sorted = [...given].sort((a, b) => offsetOf(a) - offsetOf(b));
  const points = sorted.filter((point, i) => i === 0 || !isRepeat(sorted[i - 1], point, label));
  const centre =
    points.find(isAtm) ??
    points.reduce((best, point) => (Math.abs(offsetOf(point)) < Math.abs(offsetOf(best)) ? point : best));
  if (centre.isSpread) {
    throw refuse(
      centre.entry,
      `That is a spread over the money, but ${label} has no at-the-money vol. Give that too, under "ATM" or at an offset of 0.`,
    );
  }
  if ((centre.band?.bid ?? centre.vol) < 0) {
    throw refuse(centre.entry, `The ${label} vol can't be negative. Correct it, or leave the cell empty.`);
  }
  const others = points.filter((point) => point !== centre);
  const nearest = others.reduce<Point | undefined>(
    (best, point) =>
      best && Math.abs(offsetOf(best) - offsetOf(centre)) <= Math.abs(offsetOf(point) - offsetOf(centre))
        ? best
        : point,
    undefined,
  );
  const wings = others.map((point) => ({
    strike: point.strike!,
    vol: outright(point, centre, point === nearest && Math.abs(offsetOf(point) - offsetOf(centre)) <= 0.01, label),
  }));
  const { vol, band, weight, source, entry, strike } = centre;
  return {
    vol: {
      expiry,
      date,
      tenor,
      label,
      vol,
      ...(band && { band }),
      weight,
      source,
      entry,
      ...(!isAtm(centre) && { strike }),
      ...(wings.length > 0 && { wings }),
    },
    centre,
    // A list may give the at-the-money vol beside every spread.
    hasRepeats: points.length < given.length && wings.length === 0,
  };
}

function isRepeat(first: Point, second: Point, label: string): boolean {
  if (JSON.stringify(first.strike ?? AT_THE_MONEY) !== JSON.stringify(second.strike ?? AT_THE_MONEY)) return false;
  if (first.vol === second.vol && first.band?.bid === second.band?.bid && first.weight === second.weight) return true;
  const { row, column, cell } = first.entry;
  throw refuse(
    second.entry,
    `${label} is quoted twice: row ${row + 1}, column ${column + 1} is ${show(cell)}. Check the labels, and keep one at-the-money vol for each, or head their strikes "Strike" or "Offset (bp)".`,
  );
}

function outright({ vol, isSpread, entry }: Point, centre: Point, isNext: boolean, label: string): number {
  const beside = `${label} at ${show(centre.entry.cell)}`;
  if (isSpread) {
    if (centre.vol + vol <= 0)
      throw refuse(entry, `As a spread over ${beside}, that gives a vol of 0 or less. Correct it, or state its unit.`);
    if (!isNext || vol < 0.75 * centre.vol) return Number((centre.vol + vol).toPrecision(15));
    throw refuse(
      entry,
      `That is titled as a spread, but looks like a whole vol beside ${beside}. Correct the title, or state the unit of the spreads.`,
    );
  }
  const widest = isNext ? WIDEST_RATIO : WIDEST_RATIO ** 2;
  if (vol < centre.vol / widest) throw refuse(entry, `That is too small for a vol beside ${beside}. ${AS_SPREADS}`);
  if (vol > centre.vol * WIDEST_RATIO ** 3)
    throw refuse(entry, `That is too large for a vol beside ${beside}. Write every vol in the same unit.`);
  return vol;
}
