import type { Quoting } from "../../market/quotes";
import { checkCurrency } from "../facts/currency";
import { checkDay } from "../facts/days";
import { type Fact, says } from "../facts/fact";
import { type Field, passOverRest, withRole } from "../facts/fields";
import { disagreement, type Ledger } from "../facts/ledger";
import type { MarketOptions } from "../market-options";
import { columnName } from "../shape/table";
import { type Entry, isData, refuse } from "../sheet";
import type { QuoteColumns, Role } from "./columns";
import { checkShiftColumn, statedQuoting } from "./quoting";
import { strikeAt, takeStrike, takeStrikeFacts, takeTitleStrike, type WrittenStrike } from "./strikes";

/** An option, apart from its strike. */
export interface Terms {
  /** In years, as written. A cap's maturity, for a flat vol. */
  expiry: number;
  /** If the expiry was given as one. */
  date?: number;
  /** 0 where the table has none. */
  tenor: number;
  label: string;
}

/** One quote as a table gives it, with its cells still to be read. */
export interface QuoteCells extends Terms {
  vol?: Entry;
  bid?: Entry;
  ask?: Entry;
  weight?: Entry;
  strike?: WrittenStrike;
  stated: Partial<Quoting>;
  /** Whether its vol, away from the money, is a spread over that at the money. */
  isSpread: boolean;
}

export interface QuoteTable {
  rows: QuoteCells[];
  /** What its words say of its strikes. */
  strikeFacts: Fact[];
}

/** One record's option, or several if each column is another one. */
export type TermsAt = (record: number, group: number) => Terms;

/**
 * The quotes of a table whose columns are known. `keys` are its columns of times, and `others` the rest. A bare number
 * in the title of a block is its strike.
 */
export function quoteTableOf(
  {
    keys,
    others,
    groups,
    weight,
    isBlock = false,
  }: QuoteColumns & { keys: Pick<Field, "entries">[]; others: Field<Role>[]; isBlock?: boolean },
  termsAt: TermsAt,
  ledger: Ledger,
  options: MarketOptions,
): QuoteTable {
  const [strikes, secondStrikes] = strikeColumns(others);
  const headings = groups.flatMap(({ facts }) => facts);
  const strikeFacts = takeStrikeFacts([...ledger.titles, ...headings, ...(strikes?.facts ?? [])], ledger);
  ledger.enter([...headings, ...(strikes?.facts ?? []).filter(({ topic }) => topic !== "money")]);
  if (strikes) strikeFacts.push(...ledger.take(strikes.facts, "unit"));
  const stated = groups.map(({ facts }) => statedQuoting(facts, ledger, options));
  const titled = isBlock ? takeStrike(ledger.titles, ledger, true) : takeTitleStrike(ledger);
  const headed = groups.map(({ facts }) => takeStrike(facts, ledger, true));
  const areSpreads = ledger.take([...ledger.titles, ...headings], "money", ({ value }) => value === "over").length > 0;
  if (titled?.value && (strikes || headed.some(Boolean))) {
    throw refuse(
      titled.entry,
      "That gives one strike for the whole table, which has strikes of its own. Keep one of the two.",
    );
  }
  const shifts = withRole(others, "shift")[0];
  if (shifts && stated[0].volType !== "normal")
    checkShiftColumn(shifts, { ...options, "quote shift": stated[0].quoteShift ?? options["quote shift"] });

  // With one vol an option, all said to be at the money, a column of strikes holds their forwards.
  const isForwards =
    strikes &&
    groups.length === 1 &&
    (headed[0] ?? titled) &&
    !says(strikeFacts, "quantity", "offset") &&
    !repeats(keys) &&
    strikes.entries.every((entry) => !strikeAt(entry).isSigned);
  const rows = keys[0].entries.flatMap((_, i) =>
    groups.flatMap((group, g): QuoteCells[] => {
      const [vol, bid, ask] = [group.vol, group.bid, group.ask].map((field) => field?.entries[i]);
      const hasVol = [vol, bid, ask].some((entry) => entry && entry.kind !== "missing");
      if (!hasVol && !keys.every(({ entries }) => isData(entries[i]))) return [];
      const isOwn = strikes && !isForwards && !(groups.length > 1 && headed[g]);
      const strike = isOwn ? strikeAt(strikes.entries[i]) : (headed[g] ?? titled);
      const isSpread = areSpreads || group.vol?.role === "spread";
      return [{ vol, bid, ask, weight: weight?.entries[i], strike, stated: stated[g], isSpread, ...termsAt(i, g) }];
    }),
  );
  if (strikes && groups.filter((_, g) => headed[g]?.value).length > 0)
    throw disagreement(strikes.facts[0] ?? headings[0], headings[0]);
  const [away] = ledger.take([...ledger.titles, ...headings], "money", ({ value }) => value === "away");
  if (away && !rows.some(({ strike }) => strike))
    throw refuse(away.entry, "That says the vols are not at the money. State their strike there, as in ATM+50.");
  if (secondStrikes) ledger.passOver(columnName(secondStrikes));
  passOverRest(ledger, others, [...groups.flatMap(({ vol, bid, ask }) => [vol, bid, ask]), weight, strikes, shifts]);
  checkDay(headings, ledger, options);
  checkCurrency(headings, ledger, options);
  return { rows, strikeFacts };
}

/** Offsets come first: beside them, strikes are the same again. */
function strikeColumns(fields: Field<Role>[]): Field<Role>[] {
  const isOffsets = ({ facts, entries }: Field): number =>
    Number(says(facts, "quantity", "offset") || entries.some(({ kind }) => kind === "word"));
  return withRole(fields, "strike")
    .filter(({ entries }) => entries.some(({ kind }) => kind !== "missing"))
    .sort((a, b) => isOffsets(b) - isOffsets(a));
}

function repeats(keys: Pick<Field, "entries">[]): boolean {
  const names = keys[0].entries.map((_, i) => keys.map(({ entries }) => String(entries[i].cell)).join());
  return new Set(names).size < names.length;
}
