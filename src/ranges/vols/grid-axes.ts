import { InputError } from "../../errors";
import { timeLabel, wholePeriods } from "../../market/time";
import { type Fact, find, says } from "../facts/fact";
import type { Ledger } from "../facts/ledger";
import { factsIn } from "../facts/parse";
import type { Grid } from "../shape/grid";
import { type Entry, refuse } from "../sheet";

/** A word that names one side of a grid, with what is said about it. */
interface Name {
  /** "Maturity" may be either. */
  axis?: "expiry" | "tenor" | "strike";
  direction?: "down" | "across";
  facts: Fact[];
}

export interface Axes {
  down?: Name;
  across?: Name;
  /** A lone name in the corner could be that of the row beside it or of the column under it. */
  isCornerOnly: boolean;
  /** People write "Tenor / Expiry" in either order, unlike "Tenor \ Expiry". */
  isOrderLoose: boolean;
}

function axisOf({ value }: Fact): Name["axis"] | "either" {
  if (value === "expiry" || value === "option") return "expiry";
  if (value === "tenor" || value === "swap") return "tenor";
  if (value === "strike" || value === "offset") return "strike";
  return value === "maturity" ? "either" : undefined;
}

export function namesSide(entry: Entry): boolean {
  return factsIn([entry]).some((fact) => axisOf(fact) && axisOf(fact) !== "strike");
}

/** The names among the facts of one cell. */
function namesIn(facts: Fact[]): Name[] {
  return facts.flatMap((noun) => {
    const axis = axisOf(noun);
    const own = facts.filter(({ about }) => about === noun);
    // "Strike 2%" is that of the whole grid, and "Swaption vols" names no side.
    const isOfGrid =
      axis === "strike"
        ? says(own, "amount") || says(facts, "money", "at")
        : noun.topic === "product" && says(facts, "quantity", "vol");
    if (!axis || isOfGrid) return [];
    return {
      axis: axis === "either" ? undefined : axis,
      direction: find(own, "direction")?.value,
      facts: [noun, ...own],
    };
  });
}

export function findAxes(grid: Grid, ledger: Ledger): Axes {
  const factsOf = (entry: Entry): Fact[] => {
    const titled = ledger.titles.filter((fact) => fact.entry === entry);
    return titled.length > 0 ? titled : factsIn([entry]);
  };
  // Outside the corner, only a cell of nothing but names is a label.
  const pure = (entries: Entry[]): Name[] =>
    entries
      .map(factsOf)
      .filter((facts) =>
        facts.every(
          (fact) => axisOf(fact) || ["timeUnit", "direction", "unit"].includes(fact.topic) || fact.value === "date",
        ),
      )
      .flatMap(namesIn);
  const [cornerCell, ...underCorner] = grid.corner;
  const corner = namesIn(factsOf(cornerCell));
  const directed = [...new Set(ledger.titles.map(({ entry }) => entry))]
    .flatMap((entry) => namesIn(factsOf(entry)))
    .filter(({ direction }) => direction);
  const isPlain = ({ direction }: Name): boolean => !direction;
  const down = [
    ...directed.filter(({ direction }) => direction === "down"),
    ...pure([...underCorner, ...grid.besideSide]).filter(isPlain),
  ];
  const across = [...directed.filter(({ direction }) => direction === "across"), ...pure(grid.overTop).filter(isPlain)];
  const overCorner = pure(grid.overCorner).filter(({ axis }) => axis !== "strike");
  const plain = [...(corner.length > 1 ? [] : overCorner), ...corner].filter(isPlain);
  const isUnplaced = down.length + across.length === 0;
  // Of two names in the corner, the first is that of the rows.
  for (const name of overCorner.length === 1 && corner.length === 1 ? plain.reverse() : plain) {
    const known = [down[0], across[0]].find((other) => other && other.axis === name.axis);
    if (known) known.facts.push(...name.facts);
    else (down.length === 0 ? down : across).push(name);
  }
  for (const [first, ...more] of [down, across]) {
    const other = more.find(({ axis }) => axis && first.axis && axis !== first.axis && first.direction);
    if (other?.direction) throw refuse(other.facts[0].entry, `That is at odds with the grid's other labels. ${REMEDY}`);
  }
  const strikes = [...down, ...across].find(({ axis }) => axis === "strike");
  if (strikes) {
    throw refuse(
      strikes.facts[0].entry,
      `A grid of swaptions has expiries and tenors, and that names strikes. For one column a strike, head two columns "Expiry" and "Tenor" before them.`,
    );
  }
  const ends = find(factsOf(cornerCell), "time", "end");
  if (ends) {
    throw refuse(
      ends.entry,
      `A grid has the swaps' lengths, and that names their ends. Give a list headed "Expiry", "End" and "Vol", or if they are lengths write "Expiry \\ Tenor".`,
    );
  }
  return {
    down: down[0],
    across: across[0],
    isCornerOnly: isUnplaced && (plain.length === 1 || corner.length === 1),
    isOrderLoose: isUnplaced && corner.length > 1 && !String(cornerCell.cell).includes("\\"),
  };
}

/** No swap is as short as this, so such a time is an expiry. */
const SHORTEST_USUAL_TENOR = 0.24;
const REMEDY = String.raw`Write "Expiry \ Tenor" in the corner if expiries run down, or "Tenor \ Expiry" if tenors do.`;

/** Expiries run down, unless the grid's labels say otherwise. Where they and the times disagree, it is refused. */
export function areTenorsDown(axes: Axes, down: number[], across: number[], ledger: Ledger): boolean {
  const [downAxis, acrossAxis] = [axes.down?.axis, axes.across?.axis];
  if (downAxis && downAxis === acrossAxis)
    throw new InputError(`${ledger.argument} is labelled ${downAxis} both down and across. ${REMEDY}`);
  const hasParts = (times: number[]): boolean => times.some((time) => !wholePeriods(time, 1));
  let tenorsDown = downAxis === "tenor" || acrossAxis === "expiry";
  // Only expiries come in parts of a year on a usual grid, which tells what a lone name in the corner stands for.
  if (axes.isCornerOnly && downAxis === "tenor" && hasParts(down) && !hasParts(across)) tenorsDown = false;

  const [expiries, tenors] = tenorsDown ? [across, down] : [down, across];
  const shortest = tenors.reduce((least, time) => Math.min(least, time), Infinity);
  const isNamedTwice = downAxis && acrossAxis && !axes.isCornerOnly && !(axes.isOrderLoose && tenorsDown);
  if (shortest < SHORTEST_USUAL_TENOR && expiries.every((time) => time > SHORTEST_USUAL_TENOR) && !isNamedTwice) {
    throw new InputError(
      `${ledger.argument} has ${timeLabel(shortest)} ${tenorsDown ? "down the side" : "across the top"}, where tenors are expected. ${REMEDY}`,
    );
  }
  const isOdd = hasParts(tenors) && !hasParts(expiries);
  const isGuess = axes.isCornerOnly && downAxis === "tenor";
  const text = `The grid is read with ${tenorsDown ? "tenors" : "expiries"} down the side. ${REMEDY}`;
  if ((isOdd && (!isNamedTwice || shortest < SHORTEST_USUAL_TENOR)) || isGuess) ledger.note(text);
  if ((isOdd && !isNamedTwice) || (isGuess && hasParts(down) === hasParts(across)))
    ledger.findings.doubts.push(new InputError(text));
  return tenorsDown;
}
