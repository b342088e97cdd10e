import { countOf, type Entry, isData, type Kind } from "../sheet";
import { parseAmount, show } from "../text";

export interface Column {
  /** Its heading, and any line of units under that. */
  headings: Entry[];
  entries: Entry[];
}

/** Records in columns, and all that stood around them. */
export interface Table {
  columns: Column[];
  /** The lines of titles above it and of notes under it. */
  notes: Entry[][];
  /** The first cell of each line that has numbers where the records do, yet was taken for a title or a total. */
  skipped: Entry[];
}

export const MAX_TITLE_ROWS = 50;

/** Whether most of a column's data are of these kinds. */
export function holds({ entries }: Pick<Column, "entries">, ...kinds: Kind[]): boolean {
  return 2 * countOf(entries, ...kinds) > entries.filter(isData).length;
}

export function isText({ entries }: Column): boolean {
  return countOf(entries, "word") > entries.filter(isData).length;
}

export function isConstant({ entries }: Column): boolean {
  return entries.every(({ cell }) => cell === entries[0].cell);
}

/** As written, and NaN where a cell has none. */
export function numbersIn({ entries }: Pick<Column, "entries">): number[] {
  return entries.map(({ cell }) => parseAmount(cell)?.value ?? NaN);
}

/** Bare numbers that rise to a whole number, as times do and vols and rates don't. */
export function lookLikeTimes(entries: Entry[]): boolean {
  const times = numbersIn({ entries });
  const last = times[times.length - 1];
  return times.every((time, i) => i === 0 || time > times[i - 1]) && last >= 2 * times[0] && Number.isInteger(last);
}

export function countsRows(column: Column): boolean {
  return numbersIn(column).every((value, i) => value === i + 1);
}

export function columnName({ headings, entries }: Column): string {
  if (headings.length > 0) return show(headings[0].cell);
  const [first, second] = entries;
  if (!second) return `row ${first.row + 1}, column ${first.column + 1}`;
  return first.row === second.row ? `row ${first.row + 1}` : `column ${first.column + 1}`;
}

/** The items that pass the first test that any of them passes. */
export function firstGroup<Item>(items: readonly Item[], ...tests: ((item: Item) => boolean)[]): Item[] {
  return tests.map((test) => items.filter(test)).find(({ length }) => length > 0) ?? [];
}

/** The items that are left when each test in turn has removed those that fail it, unless all do. */
export function narrowed<Item>(items: readonly Item[], ...tests: ((item: Item) => boolean)[]): Item[] {
  return tests.reduce(
    (left: Item[], test) => (left.length > 1 && left.some(test) ? left.filter(test) : left),
    [...items],
  );
}

/** A ticker, a key or a contract's code: letters that run into digits. */
function isCode({ kind, cell }: Entry): boolean {
  return kind === "word" && /[a-z]\d|\d[/=]/i.test(String(cell));
}

export function firstCode(columns: Column[]): Entry | undefined {
  return columns.flatMap(({ headings, entries }) => [...headings, ...entries.slice(0, 2)]).find(isCode);
}

export function areHeadedByCodes(columns: Column[]): boolean {
  const coded = columns.filter(({ headings }) => headings.some(isCode));
  return coded.length > 2 && coded.length >= columns.length - 1;
}
