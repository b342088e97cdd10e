import { firstMeaning, type Vocabulary, wordsOf } from "./headings";
import { isTimeUnit, parseLabel } from "./labels";
import { countOf, type Entry, isData, type Sheet, transposed } from "./sheet";
import { listed, show } from "./text";

export interface Column<Role = unknown> {
  /** The words of its heading, and of any line of units under that. */
  words: string;
  heading?: Entry;
  role?: Role;
  entries: Entry[];
}

/** A table with one record a row. */
export interface List<Role> {
  /** Those that hold data, or have a role. */
  columns: Column<Role>[];
  /** The words of the titles above it and of the notes under it. */
  title: string;
  /** The first cell of each line that has numbers where the records do, yet was taken for a title or a total. */
  skipped: Entry[];
}

/** A column with this role is known to be of no use. */
export const SPARE = "spare";

const MAX_TITLE_ROWS = 50;

/** Finds the headings and the records, whether these run down or across. */
export function findList<Role>(sheet: Sheet, roles: Vocabulary<Role>, score: (list: List<Role>) => number): List<Role> {
  const [down, across] = [sheet, transposed(sheet)].map((rows) => listIn(rows, roles));
  const advantage = score(across) - score(down) || labelsInLine(across) - labelsInLine(down);
  return advantage > 0 ? across : down;
}

function labelsInLine({ columns }: List<unknown>): number {
  return columns.reduce((most, { entries }) => Math.max(most, countOf(entries, "label", "pair", "date") - 1), 0);
}

function listIn<Role>(sheet: Sheet, roles: Vocabulary<Role>): List<Role> {
  const headingRow = findHeadingRow(sheet, roles);
  const hasKnownHeadings = headingRow >= 0 && roleCount(sheet[headingRow], roles) > 1;
  const found = sheet.findIndex((row, i) => i > headingRow && (hasKnownHeadings ? row.some(isData) : isRecord(row)));
  const start = found < 0 ? sheet.length : found;
  const headings = headingRow < 0 ? [] : sheet.slice(headingRow, start);
  const body = sheet.slice(start);
  const records = body.filter((row) => !isNote(row) && !isTotal(row));
  const doubtful = [...(headingRow < 0 && start > 0 ? [sheet[start - 1]] : []), ...body.filter(isTotal)];
  const skipped = doubtful.filter((row) => countOf(row, "number") > 0).flatMap((row) => firstFilled(row) ?? []);

  const columns = (sheet[0] ?? []).map((_, j): Column<Role> => {
    const words = headings
      .map((row) => wordsOf(row[j]))
      .join(" ")
      .trim();
    const heading = headings.find((row) => row[j].kind === "word")?.[j];
    return { words, heading, role: firstMeaning(roles, words), entries: records.map((row) => row[j]) };
  });
  const titles = sheet.slice(0, Math.min(headingRow < 0 ? start : headingRow, MAX_TITLE_ROWS));
  const title = [...titles, ...body.filter(isNote).slice(-MAX_TITLE_ROWS), ...columns.map(repeatedWord)]
    .flat()
    .map(wordsOf)
    .join(" ");
  return {
    columns: withUnitsJoined(columns).filter((column) => isOfUse(column) && !isDateStamp(column)),
    title,
    skipped,
  };
}

function roleCount<Role>(row: Entry[], roles: Vocabulary<Role>): number {
  return new Set(row.map((entry) => firstMeaning(roles, wordsOf(entry))).filter((role) => role && role !== SPARE)).size;
}

/** The row of words above the records that names the most roles; the lowest, if several do. */
function findHeadingRow<Role>(sheet: Sheet, roles: Vocabulary<Role>): number {
  let [best, bestCount] = [-1, 0];
  for (let i = 0; i < Math.min(sheet.length - 1, MAX_TITLE_ROWS); i++) {
    if (isRecord(sheet[i]) && isRecord(sheet[i + 1])) break;
    if (sheet[i].some(isData) || countOf(sheet[i], "word") < 2) continue;
    const count = roleCount(sheet[i], roles);
    const words = sheet[i].map(wordsOf).filter(Boolean);
    // Words that repeat, such as "Depo, Swap, Swap", are a spare line of the records.
    if (count < 2 && new Set(words).size < words.length) continue;
    // Unknown words are headings only just above the records: "Currency, EUR" further up is a title.
    if (count >= bestCount && (count > 0 || isRecord(sheet[i + 1]))) [best, bestCount] = [i, count];
  }
  return best;
}

/** A record with a slip in it still counts, so that it is refused and not skipped as a title. */
function isRecord(row: Entry[]): boolean {
  const filled = row.filter(({ kind }) => kind !== "missing");
  const dataCount = filled.filter(isData).length;
  if (dataCount > 1) return true;
  if (dataCount === 0) return false;
  if (filled[0].kind === "word") return startsWithDigit(filled[0]);
  return filled[0].kind !== "date";
}

function firstFilled(row: Entry[]): Entry | undefined {
  return row.find(({ kind }) => kind !== "missing");
}

function isTotal(row: Entry[]): boolean {
  const first = firstFilled(row);
  return first !== undefined && /^(totals?|sum|average|avg|mean|median|min|max|count)$/.test(wordsOf(first));
}

function startsWithDigit({ cell }: Entry): boolean {
  return /^\s*\d/.test(String(cell));
}

/** A column that says "bp" or "Normal" on every record says it of the table. */
function repeatedWord({ entries }: Column): Entry[] {
  return entries.every(({ kind, cell }) => kind === "word" && cell === entries[0].cell) ? entries.slice(0, 1) : [];
}

/** A footnote or a repeated heading: words, and at most a date. */
function isNote(row: Entry[]): boolean {
  const first = firstFilled(row);
  return first?.kind === "word" && !startsWithDigit(first) && countOf(row, "number", "label", "pair") === 0;
}

/** The day of the snapshot, repeated on every record. */
function isDateStamp({ role, words, entries }: Column): boolean {
  const isConstant =
    entries.length > 1 && entries.every(({ kind, cell }) => kind === "date" && cell === entries[0].cell);
  return isConstant && (!role || words === "date");
}

/** Some terminals export a term in two columns: 3 and MO. */
function withUnitsJoined<Role>(columns: Column<Role>[]): Column<Role>[] {
  return columns.map((column, j) => {
    const units = columns[j + 1]?.entries;
    if (!units?.length || !units.every(({ cell }) => isTimeUnit(cell))) return column;
    const entries = column.entries.map((entry, i): Entry => {
      const cell = `${String(entry.cell)} ${String(units[i].cell)}`;
      return parseLabel(cell) === undefined ? entry : { ...entry, cell, kind: "label" };
    });
    return { ...column, entries };
  });
}

function isOfUse({ role, entries }: Column): boolean {
  const dataCount = entries.filter(isData).length;
  const wordCount = countOf(entries, "word");
  return role ? dataCount > 0 || wordCount === 0 : dataCount > 0 && dataCount >= wordCount;
}

/** Whether most of a column's data are of these kinds. */
export function holds({ entries }: Column, ...kinds: Entry["kind"][]): boolean {
  return 2 * countOf(entries, ...kinds) > entries.filter(isData).length;
}

export function columnName({ heading, entries }: Column): string {
  if (heading) return show(heading.cell);
  const [first, second] = entries;
  if (!second) return `row ${first.row + 1}, column ${first.column + 1}`;
  return first.row === second.row ? `row ${first.row + 1}` : `column ${first.column + 1}`;
}

/** Numbers that were passed over might have been meant, so the user is told. */
export function unusedWarnings(name: string, list: List<unknown>, used: readonly (Column | undefined)[]): string[] {
  const unused = list.columns.filter((column) => !used.includes(column) && holds(column, "number"));
  const names = [...unused.map(columnName), ...list.skipped.map(({ cell }) => show(cell))];
  return names.length > 0 ? [`Not used from ${name}: ${listed(names)}.`] : [];
}
