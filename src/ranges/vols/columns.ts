import { InputError } from "../../errors";
import { type Fact, find, says } from "../facts/fact";
import { type Field, SPARE, withRole } from "../facts/fields";
import type { Ledger } from "../facts/ledger";
import { factsIn } from "../facts/parse";
import type { MarketOptions } from "../market-options";
import { columnName, holds, isConstant, isText, narrowed, numbersIn } from "../shape/table";
import { isData } from "../sheet";
import { medianOf } from "./median";
import { strikeIn } from "./strikes";

export type Role =
  | ("expiry" | "start" | "tenor" | "maturity" | "end" | "long" | "short")
  | ("vol" | "spread" | "bid" | "ask" | "weight" | "strike" | "shift");

export function roleOf(column: Omit<Field, "role">): Field<Role>["role"] {
  const { facts, entries } = column;
  const isTimes = holds(column, "label", "date", "pair");
  const isVol = says(facts, "quantity", "vol") || says(facts, "money", "over");
  const hasStrike = !isTimes && says(facts, "amount") && strikeIn(facts, true) !== undefined;
  if (says(facts, "time", "today") || (says(facts, "time", "aside") && isConstant(column))) return SPARE;
  if (!isTimes) {
    if (says(facts, "quantity", "price", "change", "other", "correlation") && !says(facts, "quantity", "strike"))
      return SPARE;
    if (!isVol && !hasStrike && says(facts, "quantity", "strike", "offset")) {
      return says(facts, "money", "at") && !says(facts, "quantity", "offset") ? SPARE : "strike";
    }
    if (isText(column) && entries.every((entry) => entry.kind === "missing" || strikeIn(factsIn([entry]), true)))
      return "strike";
    if (says(facts, "quantity", "tag")) return SPARE;
    if (says(facts, "quantity", "shift") && !isVol && !says(facts, "volType")) return "shift";
    if (says(facts, "quantity", "weight")) return "weight";
    if (says(facts, "quantity", "spread") || says(facts, "money", "over")) return "spread";
    const side = find(facts, "side", "bid", "ask")?.value as "bid" | "ask" | undefined;
    if (side || isVol) return side ?? "vol";
    if (says(facts, "quantity", "rate", "discount", "projection") || says(facts, "rateKind")) return SPARE;
  }
  const time = (["long", "short", "start", "expiry", "end", "tenor", "maturity"] as const).find((noun) =>
    says(facts, "time", noun),
  );
  if (time) return time;
  if (holds(column, "label") && says(facts, "rateKind", "forward")) return "start";
  if (says(facts, "product", "option")) return "expiry";
  if (says(facts, "product", "swap")) return "tenor";
  const isQuote =
    hasStrike ||
    says(facts, "side") ||
    says(facts, "money", "at") ||
    says(facts, "volType") ||
    says(facts, "quantity", "value");
  return isQuote && !isTimes ? "vol" : undefined;
}

/** The columns of one strike's quotes. */
export interface VolColumns extends Partial<Record<"vol" | "bid" | "ask", Field<Role>>> {
  facts: Fact[];
}

export interface QuoteColumns {
  groups: VolColumns[];
  weight?: Field<Role>;
}

/** Of the columns that are not times. `prefer` chooses among columns of several kinds of vol. */
export function findVolColumns(
  fields: Field<Role>[],
  ledger: Ledger,
  options: MarketOptions,
  prefer: (field: Field) => boolean = () => true,
): QuoteColumns {
  const { argument } = ledger;
  const hasStrikeColumn = withRole(fields, "strike").length > 0;
  const priced = withRole(fields, "vol", "bid", "ask", "spread");
  const strikeKey = ({ facts }: Field): string => {
    const strike = strikeIn(facts, true);
    return strike ? (strike.value === 0 ? "0" : `${strike.value} ${strike.unit}`) : "";
  };
  // "ATM" beside "Bid" and "Ask" is their mid, but beside other strikes it is one of them.
  const isByStrike =
    priced.some((field) => !["", "0"].includes(strikeKey(field))) ||
    (hasStrikeColumn && priced.some((field) => !strikeKey(field)));
  const keyOf = (field: Field): string => (isByStrike ? strikeKey(field) : "");
  const pick = (rivals: Field<Role>[], what: string): Field<Role> | undefined => {
    const [chosen, rival] = narrowed(
      rivals,
      ({ entries }) => entries.some(isData),
      ({ role }) => role !== "spread",
      prefer,
      ({ facts }) => says(facts, "volType", options["vol type"] ?? "black"),
      ({ facts }) => says(facts, "quantity", "vol") || says(facts, "side", "mid"),
      ({ facts }) => says(facts, "side", "mid"),
      ({ facts }) => options["vol unit"] !== undefined && says(facts, "unit", options["vol unit"]),
    );
    if (!rival) return chosen;
    throw new InputError(
      `${argument} has both ${columnName(chosen)} and ${columnName(rival)} for the ${what}. Select or head only one so.`,
    );
  };

  const groups = [...new Set(priced.map(keyOf))].flatMap((key): VolColumns[] => {
    // With no strike, a spread is that between bid and ask.
    const own = priced.filter(
      (field) => keyOf(field) === key && (field.role !== "spread" || key !== "" || hasStrikeColumn),
    );
    const [vol, bid, ask] = [
      pick(withRole(own, "vol", "spread"), "vol"),
      pick(withRole(own, "bid"), "bid"),
      pick(withRole(own, "ask"), "ask"),
    ];
    if (!bid !== !ask && !vol) {
      throw new InputError(
        `${argument} has ${columnName((bid ?? ask)!)} but no ${bid ? "ask" : "bid"}. Select both, or head the one column "Vol".`,
      );
    }
    if (bid && ask) return [{ vol, bid, ask, facts: [vol, bid, ask].flatMap((field) => field?.facts ?? []) }];
    return vol ? [{ vol, facts: vol.facts }] : [];
  });
  const weight = pick(withRole(fields, "weight"), "weight");
  return groups.length > 0 ? { groups, weight } : byPosition(fields, weight, ledger);
}

/** Without headings the order is vol or bid and ask, and then a weight. An ask is told from a weight by its size. */
function byPosition(fields: Field<Role>[], weight: Field<Role> | undefined, ledger: Ledger): QuoteColumns {
  const { argument } = ledger;
  const [first, second, third, ...more] = withRole(fields, undefined).filter((field) => holds(field, "number"));
  if (!first) throw noVols(argument, fields);
  if (!second) return { groups: [{ vol: first, facts: first.facts }], weight };
  const unclear = new InputError(
    `${argument} has ${more.length + (third ? 3 : 2)} columns of numbers after its times, which could be read in several ways. ` +
      `Head those to use "Vol", or "Bid" and "Ask", and "Weight". For a grid, select its labels too.`,
  );
  if (
    first.headings.length + second.headings.length + more.length > 0 ||
    (third && (weight || areAlike(second, third)))
  )
    throw unclear;
  if (areAlike(first, second)) {
    if (numbersIn(second).every((value) => value === 1)) throw unclear;
    return { groups: [{ bid: first, ask: second, facts: [] }], weight: third ?? weight };
  }
  // Whole numbers before fractions are a count of rows, times or offsets, before the vols.
  const areWhole = (field: Field): boolean => numbersIn(field).every((value) => !(value % 1));
  if (third || weight || (areWhole(first) && !areWhole(second)) || numbersIn(first).some((value) => value < 0))
    throw unclear;
  ledger.note(
    `In ${argument}, ${columnName(first)} is read as vols and ${columnName(second)} as weights. Add headings if not.`,
  );
  return { groups: [{ vol: first, facts: [] }], weight: second };
}

export function noVols(argument: string, fields: Field[]): InputError {
  const other = fields.find(
    (field) =>
      holds(field, "number") &&
      (says(field.facts, "rateKind") || says(field.facts, "quantity", "discount", "rate", "price", "correlation")),
  );
  const what =
    other &&
    (says(other.facts, "quantity", "price")
      ? "premiums"
      : says(other.facts, "quantity", "correlation")
        ? "correlations"
        : "a curve");
  return new InputError(
    `${argument} has no vols${other ? `: ${columnName(other)} heads ${what}` : ""}. Select vols with their times, under headings such as "Expiry" and "Vol".`,
  );
}

function areAlike(a: Field, b: Field): boolean {
  const divisors = numbersIn(a);
  const gaps = numbersIn(b)
    .map((value, i) => Math.abs(Math.log(value / divisors[i])))
    .filter(Number.isFinite);
  return medianOf(gaps, (gap) => gap) < Math.log(1.5);
}
