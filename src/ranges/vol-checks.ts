import type { Quoting, VolUnit } from "../market/quotes";
import { type Entry, refuse } from "./sheet";
import { listed, percent, show } from "./text";

/** A vol as a decimal, with the unit that was stated for it, if any. */
export interface Level {
  vol: number;
  unit?: VolUnit;
  expiry: number;
  tenor: number;
  label: string;
  entry: Entry;
}

/** The middle vol of any market lies between these. A Black vol under 2% is a normal one by its size. */
const USUAL_BLACK = { least: 0.02, greatest: 3 };
const USUAL_NORMAL = { least: 0.0002, greatest: 0.04 };
/** No single vol passes these. */
const GREATEST_VOL = { black: 10, normal: 0.2 };
/** Under a shift as large as this, a Black vol is about the normal vol divided by the shift. */
const LARGE_SHIFT = 0.1;

/** Real matrices span a factor of 12 from corner to corner, but of less than 3 between neighbours. */
const [ODD_RATIO, WRONG_RATIO, WRONG_OVERALL_RATIO] = [4, 20, 40];
const NEIGHBOURS = 6;

export function medianOf<Item>(items: readonly Item[], value: (item: Item) => number): Item {
  return [...items].sort((a, b) => value(a) - value(b))[(items.length - 1) >> 1];
}

/** Refuses vols that make sense only as another type or in another unit. */
export function checkLevels(levels: Level[], { volType, quoteShift }: Quoting): void {
  if (levels.length === 0) return;
  const middle = medianOf(levels, ({ vol }) => vol);
  const usual = volType === "normal" ? USUAL_NORMAL : USUAL_BLACK;
  const greatest =
    middle.unit === "bp" || (middle.unit === "percent" && volType === "black") ? GREATEST_VOL[volType] : usual.greatest;
  const least = volType === "black" && quoteShift >= LARGE_SHIFT ? USUAL_NORMAL.least : usual.least;
  const isUsual = middle.vol >= least && middle.vol <= greatest;
  const odd = isUsual ? levels.find(({ vol }) => vol > GREATEST_VOL[volType]) : middle;
  if (!odd) return;
  const size = volType === "normal" ? `${Number((1e4 * odd.vol).toPrecision(3))} bp` : percent(odd.vol);
  const reading = `${odd.unit ? `In the unit ${odd.unit}` : "As a decimal"} that is a ${volType === "black" ? "Black" : "normal"} vol of ${size}.`;
  throw refuse(
    odd.entry,
    `${reading} ${isUsual ? "Correct it, or leave the cell empty." : remedyFor(odd, volType, odd.vol < least)}`,
  );
}

function remedyFor({ vol, unit }: Level, volType: Quoting["volType"], isSmall: boolean): string {
  const asDecimals = `If the cells hold decimals, as those formatted as percentages do, set "vol unit=decimal".`;
  if (isSmall && volType === "black")
    return `For normal vols, set "vol type=normal". ${unit && unit !== "decimal" ? asDecimals : ""}`.trim();
  if (isSmall)
    return unit && unit !== "decimal" ? `Check the option vol unit. ${asDecimals}` : "Check the vols and their unit.";
  if (volType === "black")
    return `State the unit: "vol unit=percent" for Black vols, or "vol type=normal; vol unit=bp".`;
  return `State the unit, as "vol unit=bp" or "vol unit=percent".${vol < USUAL_BLACK.greatest ? ` For Black vols, set "vol type=black".` : ""}`;
}

/** Refuses a vol that is out of all proportion to those around it, and warns of one that is far from them. */
export function checkNeighbours(levels: Level[]): string[] {
  if (levels.length < 2) return [];
  const middle = medianOf(levels, ({ vol }) => vol);
  const ratio = (a: Level, b: Level): number => Math.max(a.vol / b.vol, b.vol / a.vol);
  const suspects = levels.filter((level) => ratio(level, middle) >= ODD_RATIO / 2);
  const odd = suspects.filter((level) => {
    const near = medianOf(nearestTo(level, levels), ({ vol }) => vol);
    const other = ratio(level, near) >= WRONG_RATIO ? near : ratio(level, middle) >= WRONG_OVERALL_RATIO && middle;
    if (!other) return ratio(level, near) >= ODD_RATIO;
    const times = Number(ratio(level, other).toPrecision(2));
    throw refuse(
      level.entry,
      `That ${level.label} vol is ${times} times ${level.vol > other.vol ? "larger" : "smaller"} than its neighbours, ` +
        `such as ${show(other.entry.cell)}. Write every vol in the same unit.`,
    );
  });
  return odd.length > 0
    ? [`Far from the vols around them, so worth a check: ${listed(odd.map(({ label }) => label))}.`]
    : [];
}

function nearestTo(level: Level, levels: Level[]): Level[] {
  const gap = (a: number, b: number): number => Math.abs(a - b) / (1 + a + b);
  const nearest: { other: Level; distance: number }[] = [];
  for (const other of levels) {
    const distance = gap(other.expiry, level.expiry) + gap(other.tenor, level.tenor);
    if (other === level || distance >= nearest[NEIGHBOURS - 1]?.distance) continue;
    nearest.push({ other, distance });
    nearest.sort((a, b) => a.distance - b.distance).splice(NEIGHBOURS);
  }
  return nearest.map(({ other }) => other);
}
