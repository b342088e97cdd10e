import { isTimeUnit, parseLabel } from "../labels";
import { countOf, type Entry, isData, type Sheet, transposed } from "../sheet";
import { plainText } from "../text";
import { type Column, MAX_TITLE_ROWS, numbersIn, type Table } from "./table";

/** All that this stage is told of words. */
export interface Lexicon {
  /** How many different columns of use the words of a row name. */
  namedIn(row: Entry[]): number;
  /** Whether a word names what tells one record from another. */
  isKey(entry: Entry): boolean;
}

const TOTAL = /^(totals?|sum|average|avg|mean|median|min|max|count)\W*$/;

/** The sheet as a table with one record a row. */
export function listIn(sheet: Sheet, lexicon: Lexicon): Table {
  const [top, start] = findHeadings(sheet, lexicon);
  const body = sheet.slice(start);
  const records = body.filter((row) => !isNote(row) && !isTotal(row));
  const headings = sheet.slice(top, start);
  const hasNumbers = headings.some((row) => row.some(isData));
  const columns = (sheet[0] ?? []).map((_, j) => ({
    // Among numbers, a 0 is a heading too.
    headings: headings
      .map((row) => row[j])
      .filter(({ kind, cell }) => kind !== "missing" || (hasNumbers && isZero(cell))),
    entries: records.map((row) => row[j]),
  }));
  const doubtful = [...(top === start && start > 0 ? [sheet[start - 1]] : []), ...body.filter(isTotal)];
  const headingWords = new Set(headings.flat().map(({ cell }) => cell));
  const footnotes = body.filter((row) => isNote(row) && !row.every(({ cell }) => headingWords.has(cell)));
  return {
    columns: withUnitsJoined(columns).filter(
      ({ headings, entries }) => headings.some(isFilled) || entries.some(isFilled),
    ),
    notes: [...sheet.slice(0, Math.min(top, MAX_TITLE_ROWS)), ...footnotes.slice(-MAX_TITLE_ROWS)],
    skipped: doubtful.filter((row) => countOf(row, "number") > 0).flatMap((row) => row.find(isFilled) ?? []),
  };
}

/** The sheet as a table with one record a column. Its titles and notes are rows all the same. */
export function listAcross(sheet: Sheet, lexicon: Lexicon): Table {
  const widest = sheet.reduce((most, row) => Math.max(most, row.filter(isFilled).length), 0);
  const isTitle = (row: Entry[]): boolean => isNote(row) && 2 * row.filter(isFilled).length <= widest;
  const table = listIn(transposed(sheet.filter((row) => !isTitle(row))), lexicon);
  return { ...table, notes: [...sheet.filter(isTitle).slice(0, MAX_TITLE_ROWS), ...table.notes] };
}

/** The first row of the headings, and that of the records. They are the same if there are no headings. */
function findHeadings(sheet: Sheet, lexicon: Lexicon): [top: number, start: number] {
  let [top, named] = [-1, 0];
  for (let i = 0; i < Math.min(sheet.length - 1, MAX_TITLE_ROWS); i++) {
    const [row, next] = [sheet[i], sheet[i + 1]];
    if (headsWithData(row, next, lexicon)) {
      if (named < 2) return [i, i + 1];
      if (top === i - 1 && spans(sheet[top], row)) return [top, i + 1];
    }
    if (isRecord(row) && isRecord(next)) break;
    if (row.some(isData) || countOf(row, "word") < 2) continue;
    const count = lexicon.namedIn(row);
    const words = row.filter(isFilled).map(({ cell }) => cell);
    // Words that repeat, such as "Depo, Swap, Swap", are a spare line of the records.
    if (count < 2 && new Set(words).size < words.length) continue;
    // Unknown words are headings only just above the records: "Currency, EUR" further up is a title.
    if (count >= named && (count > 0 || isRecord(next))) [top, named] = [i, count];
  }
  const found = sheet.findIndex((row, i) => i > top && (named > 1 ? row.some(isData) : isRecord(row)));
  const start = found < 0 ? sheet.length : found;
  return [top < 0 ? start : top, start];
}

/** Headings may be labels, dates or numbers, if the first column of data has a word or nothing over it. */
function headsWithData(row: Entry[], next: Entry[], lexicon: Lexicon): boolean {
  const first = next.findIndex(isData);
  if (first < 0 || !row.some(isData) || row.slice(0, first + 1).some(isData) || !isRecord(next)) return false;
  const corner = row[first];
  if (corner.kind === "word" && startsWithDigit(corner)) return false;
  const from = row.findIndex((entry, j) => j > first && isFilled(entry));
  const isAsWide = next.every((entry, j) => j < from || !isData(entry) || isFilled(row[j]) || isZero(row[j].cell));
  const alike = row.filter((entry, j) => isData(entry) && entry.kind === next[j].kind);
  const isOverWords = row.some((entry, j) => isData(entry) && next[j].kind === "word");
  if (!isAsWide || isOverWords || alike.some(({ kind }) => kind !== "number")) return false;
  if (corner.kind === "word" && lexicon.isKey(corner)) return true;
  const numbers = numbersIn({ entries: alike });
  const isRising = numbers.length !== 1 && numbers.every((value, i) => i === 0 || value > numbers[i - 1]);
  return next.filter(isData).length > 2 && isRising && (numbers.length === 0 || next[first].kind !== "number");
}

/** Whether a row of words has one word over several of the headings under it, and others over none. */
function spans(words: Entry[], row: Entry[]): boolean {
  return (
    row.some((entry, j) => isData(entry) && !isFilled(words[j])) &&
    row.some((entry, j) => !isFilled(entry) && isFilled(words[j]))
  );
}

/** A record with a slip in it still counts, so that it is refused and not skipped as a title. */
function isRecord(row: Entry[]): boolean {
  const filled = row.filter(isFilled);
  const dataCount = filled.filter(isData).length;
  if (dataCount !== 1) return dataCount > 1;
  return filled[0].kind === "word" ? startsWithDigit(filled[0]) : filled[0].kind !== "date";
}

/** A footnote or a repeated heading: words, and at most a date. */
function isNote(row: Entry[]): boolean {
  const first = row.find(isFilled);
  return first?.kind === "word" && !startsWithDigit(first) && countOf(row, "number", "label", "pair") === 0;
}

function isTotal(row: Entry[]): boolean {
  const first = row.find(isFilled);
  return first?.kind === "word" && TOTAL.test(plainText(String(first.cell)));
}

function isFilled({ kind }: Entry): boolean {
  return kind !== "missing";
}

function isZero(cell: Entry["cell"]): boolean {
  return cell === 0 || (typeof cell === "string" && /^\s*[+-]?0/.test(cell));
}

function startsWithDigit({ cell }: Entry): boolean {
  return /^\s*\d/.test(String(cell));
}

/** Some terminals export a term in two columns: 3 and MO. */
function withUnitsJoined(columns: Column[]): Column[] {
  const areUnits = columns.map(
    ({ entries }, j) => j > 0 && entries.length > 0 && entries.every(({ cell }) => isTimeUnit(cell)),
  );
  return columns.flatMap((column, j) => {
    if (!areUnits[j + 1]) return areUnits[j] ? [] : column;
    const entries = column.entries.map((entry, i): Entry => {
      const cell = `${String(entry.cell)} ${String(columns[j + 1].entries[i].cell)}`;
      return parseLabel(cell) === undefined ? entry : { ...entry, cell, kind: "label" };
    });
    return { ...column, entries };
  });
}
