import { InputError } from "../../errors";
import { onOneDay } from "../facts/days";
import { type Fact, factsOn, find, says } from "../facts/fact";
import { type Field, findList, linedUp, namedRoles, openLedger, passOverRest, SPARE, withRole } from "../facts/fields";
import { againstOption, disagreement, type Ledger } from "../facts/ledger";
import { factsIn } from "../facts/parse";
import { mostExact } from "../facts/times";
import type { MarketOptions } from "../market-options";
import {
  areHeadedByCodes,
  type Column,
  firstCode,
  columnName,
  countsRows,
  firstGroup,
  holds,
  isConstant,
  isText,
  lookLikeTimes,
  narrowed,
  numbersIn,
} from "../shape/table";
import { withWordedLabels } from "../shape/worded-labels";
import { countOf, isData, refuse, type Sheet } from "../sheet";
import { parseAmount, show } from "../text";

export type CurveType = NonNullable<MarketOptions["curve type"]>;
type Role = CurveType | "time" | "start" | "rate" | "price" | "projection" | "instrument";

/** One curve's values: a column, or the bids and the asks. */
export interface Values {
  fields: Field<Role>[];
  facts: Fact[];
  type: CurveType;
  /** Whether nothing said what they are. */
  isTypeAssumed?: boolean;
}

export interface CurveColumns {
  ledger: Ledger;
  times: Field<Role>;
  /** Where rates start. It is `times` too, if they have no ends. */
  starts?: Field<Role>;
  /** Labels beside dates, or dates beside labels. */
  otherTimes?: Field<Role>;
  instruments?: Field<Role>;
  values: Values;
  projection?: Values;
}

/** In order of preference, where several stand side by side. */
const TYPES = ["discount", "zero", "par", "forward"] as const;
export const CURVE_NOUNS = {
  discount: "discount factor",
  zero: "zero rate",
  forward: "forward rate",
  par: "par swap rate",
};

const NO_SUCH_TYPE =
  "No curve type takes such rates. Give simple forward rates over periods, zero rates, par rates or discount factors.";

function roleOf(column: Omit<Field, "role">): Field<Role>["role"] {
  const { facts } = column;
  if (namesInstruments(column)) return "instrument";
  if (says(facts, "time", "today") || (says(facts, "time", "aside") && isConstant(column))) return SPARE;
  const isTimes = holds(column, "label", "date", "pair");
  const isNumbers = !isTimes && (says(facts, "quantity", "rate", "discount", "projection") || says(facts, "side"));
  if (!isTimes && says(facts, "quantity", "vol", "shift", "spread", "change", "other", "tag", "weight", "strike"))
    return SPARE;
  if (!isNumbers && !says(facts, "time", "end", "maturity") && factsOn(facts, "time").some(isStart)) return "start";
  if (!isNumbers && says(facts, "time", "date", "tenor", "maturity", "expiry", "end")) return "time";
  if (isTimes) return says(facts, "time", "time") ? "time" : undefined;
  if (says(facts, "quantity", "projection")) return "projection";
  const [type] = typesIn(facts);
  if (type) return type;
  if (says(facts, "quantity", "price")) return "price";
  if (isNumbers || says(facts, "quantity", "value")) return "rate";
  return says(facts, "time", "time") || says(facts, "timeUnit") ? "time" : undefined;
}

function isStart({ value, text }: Fact<"time">): boolean {
  return value === "start" || /^(reset|fixing)/.test(text);
}

function typesIn(facts: readonly Fact[]): CurveType[] {
  const isSaid = {
    discount: says(facts, "quantity", "discount"),
    zero: says(facts, "rateKind", "zero"),
    par: says(facts, "rateKind", "par") || (says(facts, "product", "swap") && !says(facts, "rateKind")),
    forward: says(facts, "rateKind", "forward", "instantaneous"),
  };
  return TYPES.filter((type) => isSaid[type]);
}

function namesInstruments(column: Column): boolean {
  const sample = column.entries.slice(0, 100).filter(({ kind }) => kind === "word");
  return (
    isText(column) && sample.some((entry) => says(factsIn([entry]), "product", "deposit", "fra", "future", "swap"))
  );
}

export function looksLikeDiscounts(column: Column): boolean {
  const values = numbersIn({ entries: column.entries.filter(isData) }).filter((value) => !Number.isNaN(value));
  const isPlain = column.entries.every(({ cell }) => !parseAmount(cell)?.unit);
  return (
    isPlain && values.every((value) => value > 0 && value < 1.5) && values.some((value) => Math.abs(value - 1) < 0.15)
  );
}

/** `assumed` is the type of values that nothing describes. */
export function findCurveColumns(
  name: string,
  sheet: Sheet,
  options: MarketOptions,
  assumed?: CurveType,
): CurveColumns {
  const list = findList(withWordedLabels(sheet), roleOf, [
    namedRoles,
    (fields) => fields.some((field) => field.role && holdsValues(field) && field.headings.length > 0),
    linedUp("label", "pair"),
    linedUp("date"),
    (fields) => fields.some(({ role, headings }) => role && role !== SPARE && headings.length > 0),
    (fields) => (fields[0]?.entries.length ?? 0) >= fields.length,
    // Four bare numbers have no shape to go by.
    (fields) => fields.length === 2 && numbersIn(fields[1]).every((value) => Math.abs(value - 1) < 0.5),
  ]);
  const { ledger, fields: all } = openLedger(name, list, ({ role }) => role === "instrument");
  const fields = onOneDay(all, 1, ledger, options);
  const starts = mostExact(withRole(fields, "start"), options);
  const marked = withRole(fields, undefined).filter(({ entries }) => countOf(entries, "label", "date", "pair") > 0);
  const named = withRole(fields, "time");
  const varying = narrowed(named, (field) => !isConstant(field));
  const guess = (): Field<Role> | undefined =>
    starts ?? mostExact(marked, options) ?? unnamedTimes(name, withRole(fields, undefined));
  let times = mostExact(varying, options) ?? guess();
  const candidates = fields.filter((field) => field !== times && holdsValues(field));
  const isOneLine = Math.min(sheet.length, sheet[0]?.length ?? 0) === 1 && candidates.length > 1;
  if (!times?.entries.length || candidates.length === 0 || isOneLine || areHeadedByCodes(candidates))
    throw noTimes(name, list.columns);
  ledger.titles.push(
    ...times.facts.filter(({ topic }) => topic !== "time" && topic !== "timeUnit" && topic !== "unknown"),
  );

  const instruments = withRole(fields, "instrument")[0];
  const projections = candidates.length > 1 ? withRole(candidates, "projection") : [];
  const chosen = choose(
    name,
    candidates.filter((field) => !projections.includes(field)),
    options["curve type"] ?? assumed,
  );
  const values = valuesOf(
    chosen,
    ledger,
    options,
    assumed ?? (instruments && !looksLikeDiscounts(chosen[0]) ? "par" : undefined),
  );
  const projection = projections.length > 0 ? projectionOf(choose(name, projections), values.type) : undefined;

  const others = [...varying, ...marked].filter((field) => field !== times && !isConstant(field));
  let otherTimes = others.find((field) => holds(field, holds(times!, "date") ? "label" : "date"));
  // A convention rolls a swap's dates from its label.
  if (otherTimes && values.type === "par" && options.convention && holds(times, "date") && !starts)
    [times, otherTimes] = [otherTimes, times];
  ledger.enter([
    // Over bare numbers, a word that is not known may be their unit.
    ...times.facts.filter(({ topic }) => topic === "timeUnit" || (topic === "unknown" && holds(times, "number"))),
    ...values.facts,
    ...(projection?.facts ?? []),
  ]);
  // Beside discount factors, rates are the same curve again.
  const restated = chosen[0].role === "discount" ? fields.filter(({ role }) => role) : named;
  passOverRest(ledger, fields, [times, starts, otherTimes, ...chosen, ...(projection?.fields ?? []), ...restated]);
  return { ledger, times, starts, otherTimes, instruments, values, projection };
}

function holdsValues(field: Field<Role>): boolean {
  const { role, entries } = field;
  if (role === "time" || role === "start" || role === "instrument" || role === SPARE) return false;
  if (role === "price") return looksLikeDiscounts(field);
  return role ? entries.some(({ cell }) => parseAmount(cell)) : holds(field, "number");
}

function noTimes(name: string, columns: Column[]): InputError {
  const code = firstCode(columns);
  const found = code ? ` Tickers, keys and futures codes such as ${show(code.cell)} give no times.` : "";
  return new InputError(
    `${name} needs times or dates beside discount factors or rates.${found} Select both, under headings such as "Time" and "Discount".`,
  );
}

/** The first column, unless it plainly holds the values and the second the times. */
function unnamedTimes(name: string, fields: Field<Role>[]): Field<Role> | undefined {
  const [first, second] = fields;
  const rival = fields.length > 2 && countsRows(first) && fields.slice(1).find(({ entries }) => lookLikeTimes(entries));
  if (rival)
    throw new InputError(
      `${name} could have its times in ${columnName(first)} or in ${columnName(rival)}. Head one "Time".`,
    );
  const passesTwo = (column: Column): boolean => numbersIn(column).some((value) => value >= 2);
  const times =
    fields.length === 2 && !passesTwo(first) && passesTwo(second) && looksLikeDiscounts(first) ? second : first;
  // The times of a curve spread out, and prices and rates don't.
  const numbers = times
    ? numbersIn(times)
        .filter((value) => value >= 0)
        .sort((a, b) => a - b)
    : [];
  return numbers.length > 2 && numbers[numbers.length - 1] < 1.5 * numbers[0] ? undefined : times;
}

function choose(name: string, candidates: Field<Role>[], stated?: CurveType): Field<Role>[] {
  const group = firstGroup(
    candidates,
    ({ role }) => role !== undefined && role === stated,
    ({ role }) => role === "discount",
    ({ role }) => role === "rate" && stated !== undefined && stated !== "discount",
    ...TYPES.map((type) => (field: Field<Role>) => field.role === type),
    (field) => (stated ?? "discount") === "discount" && looksLikeDiscounts(field),
    ({ role }) => role === "rate",
    () => true,
  );
  const [chosen, rival, third] = narrowed(
    group,
    ({ facts }) => !says(facts, "side", "bid", "ask"),
    ({ facts }) => says(facts, "side", "mid"),
  );
  if (!rival) return [chosen];
  const sides = [chosen, rival].flatMap(({ facts }) => find(facts, "side")?.value ?? []);
  if (!third && sides.includes("bid") && sides.includes("ask")) return [chosen, rival];
  throw new InputError(
    `${name} has both ${columnName(chosen)} and ${columnName(rival)}. Select only one. For two curves, head them "Discount" and "Projection".`,
  );
}

function valuesOf(fields: Field<Role>[], ledger: Ledger, options: MarketOptions, assumed?: CurveType): Values {
  const facts = fields.flatMap((field) => field.facts);
  const stated = options["curve type"];
  const areDiscounts = looksLikeDiscounts(fields[0]);
  const delayed = says(facts, "product", "swap") && says(facts, "length") && find(facts, "rateKind", "forward");
  if (delayed) throw refuse(delayed.entry, NO_SUCH_TYPE);
  // "Zero coupon" may head prices as well as rates.
  const headed = stated === "discount" && areDiscounts ? stated : typesIn(facts)[0];
  const sourceIn = (some: readonly Fact[], type: CurveType): Fact =>
    some.find((fact) => typesIn([fact]).includes(type))!;
  // "Zero from par" holds zero rates, but "Par from zero" does not.
  const leading = find(facts, "rateKind", "zero", "par", "forward");
  if (headed && headed !== "discount" && leading && leading.value !== headed && headed !== stated)
    throw disagreement(leading, sourceIn(facts, headed));
  if (headed && stated && headed !== stated) {
    throw againstOption(sourceIn(facts, headed), `${CURVE_NOUNS[headed]}s`, "curve type", stated, headed);
  }
  // A title such as "Zero curve" may stand over discount factors, and "Forward curve" over any values of a projection.
  const titled = areDiscounts ? [] : typesIn(ledger.titles).filter((type) => type !== "discount");
  const type = headed ?? stated ?? (titled.length === 1 ? titled[0] : assumed);
  const contrary = titled.length === 1 && titled[0] !== type && find(ledger.titles, "rateKind", "zero", "par");
  if (contrary && !headed)
    throw againstOption(contrary, `${CURVE_NOUNS[titled[0]]}s`, "curve type", stated!, titled[0]);
  if (contrary) ledger.note(`${disagreement(sourceIn(facts, headed!), contrary).message} The heading is followed.`);

  const said = headed ? facts : [...facts, ...ledger.titles];
  const odd = find(said, "rateKind", "instantaneous", "forward swap");
  if (odd && !areDiscounts) throw refuse(odd.entry, NO_SUCH_TYPE);
  const subject = find(said, "quantity", "vol", "correlation", "change");
  if (subject && !headed && !areDiscounts && !says(said, "quantity", "rate")) {
    throw refuse(subject.entry, `That is no curve. Select discount factors or rates, or head them so.`);
  }
  if (fields.length === 1 && says(facts, "side", "bid", "ask"))
    ledger.note(`The curve is one side of the market: ${columnName(fields[0])}.`);
  return { fields, facts, type: type ?? "discount", isTypeAssumed: !type };
}

function projectionOf(fields: Field<Role>[], like: CurveType): Values {
  const facts = fields.flatMap((field) => field.facts);
  return { fields, facts, type: looksLikeDiscounts(fields[0]) ? "discount" : (typesIn(facts)[0] ?? like) };
}
