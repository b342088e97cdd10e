import { InputError } from "../errors";
import { type PairQuote, quoteLabel, type VolUnit } from "../market/quotes";
import { wholePeriods } from "../market/time";
import type { Argument } from "./cells";
import { checkCurrency } from "./facts/currency";
import { checkDay, onOneDay } from "./facts/days";
import { type Fact, find, isAbout, says } from "./facts/fact";
import {
  type Field,
  findList,
  linedUp,
  type List,
  namedRoles,
  openLedger,
  passOverRest,
  withRole,
} from "./facts/fields";
import type { Findings, Ledger } from "./facts/ledger";
import { afterToday, mostExact, timeReader } from "./facts/times";
import { type HistoryReading, isHistory, readHistory, unheadedHistory, withFieldNamesOnTop } from "./history";
import { parsePair, snapToMonths } from "./labels";
import type { MarketOptions } from "./market-options";
import { columnName, holds, narrowed, numbersIn } from "./shape/table";
import { withWordedLabels } from "./shape/worded-labels";
import { type Entry, isData, refuse, type Sheet, toSheet } from "./sheet";
import { isMissing, listed, parseAmount, plural, toDecimal } from "./text";
import { type Role, roleOf as volRoleOf } from "./vols/columns";
import { medianOf } from "./vols/median";
import { strikeAt } from "./vols/strikes";
import { quotedVol } from "./vols/values";

export interface CorrelationsReading extends Findings, Partial<Pick<HistoryReading, "history" | "days">> {
  /** Their expiries are as written. */
  pairs?: (PairQuote & { date?: number })[];
}

const MAX_PAIRS = 500;
/** Spreads of swap rates have had normal vols between these. */
const [LEAST_VOL, GREATEST_VOL] = [0.0003, 0.03];
const LAYOUTS = `Give a list headed "Expiry", "Long", "Short" and "Normal vol" or "Correlation", or a history with dates down and swap tenors across.`;

/** A correlation is quoted as a vol is. */
function roleOf(column: Omit<Field, "role">): Field<Role>["role"] {
  const facts = column.facts.map((fact): Fact => (fact.value === "correlation" ? { ...fact, value: "vol" } : fact));
  const role = volRoleOf({ ...column, facts: facts.filter(({ value }) => value !== "spread") });
  return role === "tenor" && holds(column, "pair") ? undefined : role;
}

/** Spread option vols, quoted correlations, or a history of swap rates. */
export function readCorrelations(argument: Argument, options: MarketOptions): CorrelationsReading {
  const sheet = withWordedLabels(toSheet("correlations", argument));
  const listOf = (own: Sheet): List<Role> =>
    findList(own, roleOf, [isHistory, namedRoles, linedUp("label", "pair", "date")]);
  const list = listOf(sheet);
  if (isHistory(list.columns)) return readHistory(list, options);
  const swapped = withFieldNamesOnTop(sheet);
  const history = swapped && listOf(swapped);
  return history && isHistory(history.columns) ? readHistory(history, options) : readPairs(list, options);
}

function readPairs(list: List<Role>, options: MarketOptions): CorrelationsReading {
  const { ledger, fields: all } = openLedger("correlations", list, ({ role }) => role === "strike");
  const fields = onOneDay(all, 2, ledger, options);
  const expiries = mostExact(withRole(fields, "expiry"), options) ?? withRole(fields, "maturity")[0];
  const legs = legColumns(fields.filter((field) => field !== expiries));
  if (!expiries || legs.length === 0)
    throw unheadedHistory(all) ?? new InputError(`correlations has no expiries with two swap tenors each. ${LAYOUTS}`);
  const groups = valueColumns(fields, ledger);
  const [weights, strikes] = [withRole(fields, "weight")[0], withRole(fields, "strike")[0]];
  const away = strikes?.entries.find((entry) => strikeAt(entry).value !== 0);
  if (away) throw refuse(away, "Spread options must be at the money. Leave out the others, and that column.");

  const expiryOf = afterToday(timeReader(expiries, ledger, options, "expiry"));
  const legReaders = legs.map((field) => afterToday(timeReader(field, ledger, options, "tenor")));
  const legsAt = (i: number): number[] => {
    const entry = legs[0].entries[i];
    const tenors =
      legs.length === 1 ? parsePair(entry.cell) : legs.map(({ entries }, k) => legReaders[k](entries[i]).years);
    const [long, short] = (tenors ?? []).map((tenor) => snapToMonths(tenor)).sort((a, b) => b - a);
    if (long > short && wholePeriods(long, 1 / 12) && wholePeriods(short, 1 / 12)) return [long, short];
    throw refuse(entry, "Give two different swap tenors in whole months, such as 10Y and 2Y.");
  };
  const pairs = new Map<string, PairQuote & { date?: number }>();
  const missing: string[] = [];
  const readers = groups.map((group) => valueReader(group, ledger, options));
  expiries.entries.forEach((entry, i) => {
    const cells = groups.map(({ vol, bid, ask }) => [vol, bid, ask].map((field) => field?.entries[i]));
    // A spread option and a correlation of one pair say the same, so the first that is given stands.
    const g = cells.findIndex((own, k) =>
      own.map(readers[k]).some((value, side, [, bid, ask]) => (side === 0 ? value : bid && ask) !== undefined),
    );
    if (g < 0 && !isData(entry)) return;
    const [{ years: expiry, date }, [long, short]] = [expiryOf(entry), legsAt(i)];
    const terms = { kind: groups[Math.max(0, g)].kind, expiry, date, long, short };
    const label = quoteLabel({ ...terms, vol: 0, weight: 1 });
    if (g < 0) return void missing.push(label);
    const [vol, bid, ask] = cells[g];
    const { entry: cell, ...quoted } = quotedVol(
      "correlations",
      { label, vol, bid, ask, weight: weights?.entries[i] },
      ...cells[g].map(readers[g]),
    );
    const key = `${expiry} ${long} ${short}`;
    if ((pairs.get(key) ?? quoted).vol !== quoted.vol)
      throw refuse(cell, `${label} is quoted twice. Keep one of the two.`);
    pairs.set(key, { ...terms, ...quoted });
  });
  if (pairs.size === 0)
    throw new InputError("correlations has labels but no quotes. Select them too, or leave the argument out.");
  if (pairs.size > MAX_PAIRS)
    throw new InputError(`correlations has ${plural(pairs.size, "quote")}. The limit is ${MAX_PAIRS}: select fewer.`);
  if (missing.length > 0) ledger.note(`In correlations, left out for lack of a quote: ${listed(missing)}.`);
  const used = groups.flatMap(({ vol, bid, ask }) => [vol, bid, ask]);
  const headings = groups.flatMap(({ facts }) => facts);
  ledger.enter(headings);
  ledger.take([...headings, ...ledger.titles], "money", ({ value }) => value === "at");
  passOverRest(ledger, fields, [expiries, ...legs, ...used, weights, strikes]);
  checkDay(headings, ledger, options);
  checkCurrency(headings, ledger, options);
  return { pairs: [...pairs.values()], ...ledger.close() };
}

/** Two columns of tenors, or one of names such as 10Y-2Y. */
function legColumns(fields: Field<Role>[]): Field<Role>[] {
  const tenors = fields.filter((field) =>
    ["long", "short", "tenor"].includes(field.role ?? (holds(field, "label") ? "tenor" : "")),
  );
  return tenors.length === 2 ? tenors : fields.filter((field) => holds(field, "pair")).slice(0, 1);
}

interface Group extends Partial<Record<"vol" | "bid" | "ask", Field<Role>>> {
  kind: PairQuote["kind"];
  facts: Fact[];
}

/** A bare "Bid" or "Mid" is of the one kind that the table names. */
function valueColumns(fields: Field<Role>[], ledger: Ledger): Group[] {
  const kindIn = (facts: readonly Fact[]): PairQuote["kind"] | undefined =>
    says(facts, "quantity", "correlation")
      ? "correlation"
      : says(facts, "quantity", "vol") || says(facts, "volType")
        ? "spread"
        : undefined;
  const priced = withRole(fields, "vol", "bid", "ask");
  const named = [...new Set(priced.flatMap(({ facts }) => kindIn(facts) ?? []))].sort().reverse();
  const kinds =
    named.length > 0
      ? named
      : [kindIn(ledger.titles) ?? (says(ledger.titles, "product", "spread option") ? "spread" : undefined)];
  const groups = kinds.flatMap((kind): Group[] => {
    const own = priced.filter(({ facts }) => (kindIn(facts) ?? kinds[0]) === kind);
    const [vol, bid, ask] = (["vol", "bid", "ask"] as const).map((role) => {
      const [chosen, rival] = narrowed(
        withRole(own, role),
        ({ facts }) => !says(facts, "volType", "black"),
        ({ facts }) => says(facts, "side", "mid"),
      );
      if (rival)
        throw new InputError(`correlations has both ${columnName(chosen)} and ${columnName(rival)}. Select only one.`);
      return chosen as Field<Role> | undefined;
    });
    const sides = bid && ask ? { vol, bid, ask } : { vol };
    return kind && (vol || (bid && ask))
      ? [{ kind, ...sides, facts: Object.values(sides).flatMap((field) => field?.facts ?? []) }]
      : [];
  });
  if (groups.length > 0) return groups;
  throw new InputError(
    `correlations does not say what its quotes are. Head them "Normal vol" for spread options, or "Correlation".`,
  );
}

/** The option `vol unit` is the swaptions', so it holds here only where no heading says otherwise and the sizes fit. */
function valueReader(
  { kind, facts, vol, bid }: Group,
  ledger: Ledger,
  options: MarketOptions,
): (entry?: Entry) => number | undefined {
  const black = kind === "spread" && ledger.agreed(facts, "volType", { chosen: "normal" });
  if (black && black.value === "black")
    throw refuse(black.entry, "A spread can be negative, so it has no Black vol. Give normal vols.");
  const price = find(ledger.titles, "quantity", "price");
  if (price && !says(facts, "quantity", "vol", "correlation"))
    throw refuse(price.entry, "Premiums are not taken. Give normal vols.");
  const isOwn = (fact: Fact): boolean => !isAbout(fact, kind === "spread" ? "correlation" : "vol");
  const size = medianOf(
    numbersIn((vol ?? bid)!).filter((value) => value),
    (value) => value,
  );
  const fits = (unit: VolUnit): boolean =>
    toDecimal({ value: size }, unit) >= LEAST_VOL && toDecimal({ value: size }, unit) <= GREATEST_VOL;
  const stated = ledger.agreed(facts, "unit", { test: isOwn })?.value;
  // A cell that shows 85% under "Correlation (%)" holds 0.85.
  const isFormatted = stated === "percent" && (kind === "spread" ? !fits(stated) && fits("decimal") : size <= 1);
  const option =
    kind === "spread" && options["vol unit"] && fits(options["vol unit"]) ? options["vol unit"] : undefined;
  const unit = isFormatted ? "decimal" : (stated ?? option);
  return (entry) => {
    // A 0 is desktop Excel's blank.
    if (!entry || entry.cell === 0 || isMissing(entry.cell)) return undefined;
    const amount = parseAmount(entry.cell);
    if (!amount) throw refuse(entry, "Give a number, or leave the cell empty.");
    const value = toDecimal(amount, unit);
    if (kind === "correlation") {
      if (Math.abs(value) < 1) return value;
      throw refuse(entry, `A correlation must be between -1 and 1. For percentages, head them "Correlation (%)".`);
    }
    if (value >= LEAST_VOL && value <= GREATEST_VOL) return value;
    const likely = fits("bp") ? "bp" : "%";
    throw refuse(
      entry,
      `That is a normal vol of ${Number((1e4 * value).toPrecision(3))} bp. Correct it, or state the unit in its heading, as in "Normal vol (${likely})".`,
    );
  };
}
