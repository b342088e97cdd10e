import { InputError } from "../errors";
import { timeLabel, wholePeriods } from "../market/time";
import type { GridLayout } from "./grid-layout";
import { wordsOf } from "./headings";
import type { Entry, Sheet } from "./sheet";

type Axis = "expiry" | "tenor";

/** The words that name each side of a grid. */
export interface AxisWords {
  down: string;
  across: string;
  /** A lone name in the corner could be that of the row beside it or of the column under it. */
  isCornerOnly: boolean;
  /** People write "Tenor / Expiry" in either order, unlike "Tenor \ Expiry". */
  isOrderLoose: boolean;
}

const EXPIRY = String.raw`(?:opt(?:ion)?s? (?:tenors?|terms?|maturit\w+|expir\w+)|expir\w+|exp|opt(?:ion)?s?|exercise)`;
const TENOR = String.raw`(?:(?:swap|underlying) (?:tenors?|terms?|maturit\w+|length|swap)|tenors?|swaps?|tails?|underlying)`;
const AXIS_NAME = new RegExp(String.raw`\b(?:(${EXPIRY})|(${TENOR})|maturit\w+|terms?)\b`, "g");
const FILLER = /\b(in|of|the|years?|yrs?|y|months?|m|days?|dates?|x|by|vs|down|across)\b|[→↓ ]/g;

/** The words cut where each name of an axis starts, so that a unit or an arrow stays with its name. */
function namesIn(words: string): string[] {
  const starts = [...words.matchAll(AXIS_NAME)].map(({ index }) => index);
  const isArrowFirst = /^[→↓]/.test(words);
  const cuts = starts.map((start, i) => (i === 0 ? 0 : isArrowFirst ? Math.max(0, start - 2) : start));
  return cuts.map((cut, i) => words.slice(cut, cuts[i + 1]));
}

function axisOf(words: string): Axis | undefined {
  const [match] = words.matchAll(AXIS_NAME);
  return match?.[1] ? "expiry" : match?.[2] ? "tenor" : undefined;
}

/** "Rows: tenor" and "expiries across", each with its direction put first. */
function statedInTitle(entries: Entry[]): string[] {
  const [name, direction] = [`(${EXPIRY}|${TENOR})`, "(rows?|columns?|down|across)"];
  const nameFirst = new RegExp(String.raw`\b${name} (?:in |by |as |run )?${direction}\b`, "g");
  const directionFirst = new RegExp(String.raw`\b${direction} (?:are )?${name}\b`, "g");
  return entries.map(wordsOf).flatMap((words) => {
    const [byName, byDirection] = [nameFirst, directionFirst].map((pattern) => [...words.matchAll(pattern)]);
    if (byDirection.length > byName.length) return byDirection.map(([match]) => match);
    return byName.map(([, axis, way]) => `${way} ${axis}`);
  });
}

export function findAxisWords(sheet: Sheet, { top, side, firstRow, firstColumn }: GridLayout): AxisWords {
  // A title such as "Swap option vols" names no axis.
  const pure = (entries: Entry[]): string[] =>
    entries
      .map(wordsOf)
      .filter((words) => words.replace(AXIS_NAME, "").replace(FILLER, "") === "")
      .flatMap(namesIn);
  const corner = sheet[top]
    .slice(0, side + 1)
    .map(wordsOf)
    .flatMap(namesIn);
  const above = sheet.slice(Math.max(0, top - 2), top);
  const across = pure(above.flatMap((row) => row.slice(firstColumn)));
  const down = pure([
    ...sheet.slice(top + 1, firstRow).map((row) => row[side]),
    ...sheet.slice(top + 1).flatMap((row) => row.slice(0, side)),
  ]);
  for (const name of statedInTitle(sheet.slice(0, top).flat())) (/^(rows?|down)/.test(name) ? down : across).push(name);
  const overCorner = pure(above.flatMap((row) => row.slice(0, firstColumn)));
  const names = [...(corner.length > 1 ? [] : overCorner), ...corner];
  const isArrowed = (name: string): boolean => /[→↓]|\b(down|across)\b/.test(name);
  for (const name of names.filter(isArrowed)) (/→|across/.test(name) ? across : down).unshift(name);
  const plain = names.filter((name) => !isArrowed(name));
  const isOrderLoose =
    down.length + across.length === 0 && corner.length > 1 && !String(sheet[top][side].cell).includes("\\");
  const isCornerOnly = down.length + across.length === 0 && (plain.length === 1 || corner.length === 1);
  // Of two names in the corner, the first is that of the rows.
  for (const name of overCorner.length === 1 && corner.length === 1 ? plain.reverse() : plain) {
    const repeats = [down[0], across[0]].some((known) => known && axisOf(known) === axisOf(name));
    if (!repeats) (down.length === 0 ? down : across).push(name);
  }
  return { down: down[0] ?? "", across: across[0] ?? "", isCornerOnly, isOrderLoose };
}

/** No swap is as short as this, so such a time is an expiry. */
const SHORTEST_USUAL_TENOR = 0.24;

/** Expiries run down, unless the grid's labels say otherwise. Where they and the times disagree, it is refused. */
export function areTenorsDown(words: AxisWords, down: number[], across: number[], warnings: string[]): boolean {
  const [downAxis, acrossAxis] = [axisOf(words.down), axisOf(words.across)];
  const remedy = String.raw`Write "Expiry \ Tenor" in the corner if expiries run down, or "Tenor \ Expiry" if tenors do.`;
  if (downAxis && downAxis === acrossAxis)
    throw new InputError(`swaptions is labelled ${downAxis} both down and across. ${remedy}`);
  const hasParts = (times: number[]): boolean => times.some((time) => !wholePeriods(time, 1));
  const [downHasParts, acrossHasParts] = [hasParts(down), hasParts(across)];
  let tenorsDown = downAxis === "tenor" || acrossAxis === "expiry";
  // Only expiries come in parts of a year on a usual grid, which tells what a lone name in the corner stands for.
  if (words.isCornerOnly && downAxis === "tenor" && downHasParts && !acrossHasParts) tenorsDown = false;

  const [expiries, tenors] = tenorsDown ? [across, down] : [down, across];
  const shortest = tenors.reduce((least, time) => Math.min(least, time), Infinity);
  const isNamedTwice = downAxis && acrossAxis && !words.isCornerOnly && !(words.isOrderLoose && tenorsDown);
  if (shortest < SHORTEST_USUAL_TENOR && expiries.every((time) => time > SHORTEST_USUAL_TENOR) && !isNamedTwice) {
    throw new InputError(
      `swaptions has ${timeLabel(shortest)} ${tenorsDown ? "down the side" : "across the top"}, where tenors are expected. ${remedy}`,
    );
  }
  const isOdd = hasParts(tenors) && !hasParts(expiries);
  if (
    (isOdd && !isNamedTwice) ||
    (words.isCornerOnly && downAxis === "tenor") ||
    (isOdd && shortest < SHORTEST_USUAL_TENOR)
  ) {
    warnings.push(`The grid is read with ${tenorsDown ? "tenors" : "expiries"} down the side. ${remedy}`);
  }
  return tenorsDown;
}
