import { InputError } from "../../errors";
import { MAX_YEARS } from "../labels";
import { countOf, type Entry, isData, refuse, type Sheet } from "../sheet";
import { parseAmount } from "../text";
import { firstGroup, lookLikeTimes, MAX_TITLE_ROWS, type Table } from "./table";

/** Where a grid's labels stand in its sheet. */
export interface Frame {
  /** The row of the labels that run across. */
  top: number;
  /** The column of the labels that run down. */
  side: number;
  /** The first row and column of numbers. */
  firstRow: number;
  firstColumn: number;
}

/** Numbers with a time over each and a time beside each. Its `columns` are those that are neither. */
export interface Grid extends Table {
  down: Entry[];
  across: Entry[];
  body: Entry[][];
  /** The words around it, by where they stand. Its `notes` are these and the rest, line by line. */
  corner: Entry[];
  overCorner: Entry[];
  overTop: Entry[];
  besideSide: Entry[];
}

/** Whether a word names a side of a grid. */
export type NamesSide = (entry: Entry) => boolean;

const MAX_LABEL_COLUMNS = 20;

export function isTime({ kind, cell }: Entry): boolean {
  if (kind !== "number") return kind === "label" || kind === "date";
  const { value, unit } = parseAmount(cell)!;
  return !unit && value > 0 && value <= 12 * MAX_YEARS && !/^\s*\+/.test(String(cell));
}

/** A grid has a row of times that starts to the right of a column of times. A list has none: its corner is filled. */
export function findFrame(sheet: Sheet, namesSide: NamesSide): Frame | undefined {
  let best: Frame | undefined;
  for (let top = 0; top < Math.min(sheet.length - 1, MAX_TITLE_ROWS, best?.firstRow ?? Infinity); top++) {
    const row = sheet[top];
    // The corner may hold the date of the quotes.
    const firstColumn = row.findIndex(
      (entry, j) => isTime(entry) && (entry.kind !== "date" || (j > 0 && countOf(row, "date") > 1)),
    );
    if (firstColumn < 0 || firstColumn > MAX_LABEL_COLUMNS) continue;
    const sides = labelColumns(sheet, top, firstColumn);
    if (sides.length === 0) {
      if (countOf(row, "number", "pair") > 0 && row.filter(isData).length > 1) break;
      continue;
    }
    const side = chooseSide(sheet, top, sides, namesSide);
    if (row[side].kind === "word") {
      // A misspelt label such as 3N starts a record.
      if (/^\s*\d+ ?(?!bp)[a-z]{1,2}\s*$/i.test(String(row[side].cell)) && countOf(row, "number") > 0) break;
      // One label over several columns of numbers belongs to a title, as in "Index, 6M".
      const width = countOf(sheet[sheet.length - 1].slice(side + 1), "number", "label");
      if (row.filter(isTime).length === 1 && width > countOf(row.slice(side + 1), "label", "number", "word")) continue;
    }
    if (best && isFuller(sheet[best.top], row)) continue;
    best = { top, side, firstColumn, firstRow: sheet.findIndex((cells, i) => i > top && isTime(cells[side])) };
  }
  return best;
}

/** More times, or as many and more of them labels. */
function isFuller(row: Entry[], other: Entry[]): boolean {
  return (
    (row.filter(isTime).length - other.filter(isTime).length || countOf(row, "label") - countOf(other, "label")) > 0
  );
}

function columnBelow(sheet: Sheet, top: number, column: number): Entry[] {
  return sheet.slice(top + 1).map((row) => row[column]);
}

function labelColumns(sheet: Sheet, top: number, firstColumn: number): number[] {
  return Array.from({ length: firstColumn }, (_, j) => j).filter((j) => {
    const entries = columnBelow(sheet, top, j);
    const times = entries.filter(isTime).length;
    // A date over more dates is the first record of a list, not a corner.
    const isListed = sheet[top][j].kind === "date" && countOf(entries, "date") > 0 && countOf(sheet[top], "number") > 0;
    return times > 0 && 2 * times + 2 >= countOf(entries, "word") && countOf(entries, "pair") === 0 && !isListed;
  });
}

/** Labels such as 3M beat bare numbers, which may be a count of rows or a forward rate. */
function chooseSide(sheet: Sheet, top: number, sides: number[], namesSide: NamesSide): number {
  const [side] = firstGroup(
    sides,
    (j) => countOf(columnBelow(sheet, top, j), "label") > 0,
    (j) => sides.length === 1 || namesSide(sheet[top][j]) || namesSide(sheet[top + 1][j]),
    (j) => countOf(columnBelow(sheet, top, j), "date") > 0,
  );
  if (side !== undefined) return side;
  const [first, second] = sides.map((j) => sheet[top][j]);
  throw new InputError(
    `${first.argument} has no label over its columns ${first.column + 1} and ${second.column + 1}, so either could ` +
      `be the expiries. Head one "Expiry".`,
  );
}

/** Mends two habits of programs that write grids. */
export function squaredUp(sheet: Sheet, namesSide: NamesSide): Sheet {
  return withLabelsFirst(withCorner(sheet), namesSide);
}

/** A first row that was written without its corner has each label one column too far left. */
function withCorner(sheet: Sheet): Sheet {
  const [top, next] = sheet;
  if (!next || top.length < 3) return sheet;
  const last = top.length - 1;
  const isShort = countOf(top, "label") === last && top[last].cell === undefined && countOf(next, "number") >= last;
  return isShort ? [[top[last], ...top.slice(0, last)], ...sheet.slice(1)] : sheet;
}

/** Moves to the left a column of labels that stands among the numbers or to their right. */
function withLabelsFirst(sheet: Sheet, namesSide: NamesSide): Sheet {
  const top = sheet.findIndex((row) => isTime(row[0]));
  if (top < 0 || top > MAX_TITLE_ROWS || countOf(columnBelow(sheet, top, 0), "label", "date") > 0) return sheet;
  const [corner, ...others] = sheet[top].filter((entry) => !isTime(entry));
  const side = sheet[top].indexOf(corner);
  if (!corner || others.length > 0 || !sheet[top + 1] || !isTime(sheet[top + 1][side])) return sheet;
  const isNamed = namesSide(corner) || (sheet[top][0].kind === "label" && sheet[top + 1][side].kind === "label");
  return isNamed ? sheet.map((row) => [row[side], ...row.filter((_, j) => j !== side)]) : sheet;
}

export function gridIn(sheet: Sheet, { top, side, firstRow, firstColumn }: Frame): Grid {
  const skipped: Entry[] = [];
  const labelled = sheet[top].flatMap((label, j) => (j >= firstColumn && isTime(label) ? j : []));
  const below = sheet.slice(top + 1);
  const rows = below.filter(
    isKept(
      below.map((row) => [row[side], ...labelled.map((j) => row[j])]),
      skipped,
    ),
  );
  const lines = sheet[top].map((label, j) => [label, ...rows.map((row) => row[j])]);
  // Columns that a word heads, between the side and the numbers, are the reader's to explain.
  const isNamed = ({ kind, cell }: Entry): boolean => kind === "word" && !/^\s*\d/.test(String(cell));
  const isAside = (j: number): boolean => j < side || (j > side && j < firstColumn && isNamed(lines[j][0]));
  const rest = lines.flatMap((_, j) => (j === side || isAside(j) ? [] : j));
  const kept = rest.filter(
    isKept(
      rest.map((j) => lines[j]),
      skipped,
    ),
  );
  const isWord = ({ kind }: Entry): boolean => kind === "word";
  const corner = sheet.slice(top, firstRow).map((row) => row[side]);
  const above = sheet.slice(Math.max(0, top - 2), top);
  const isFootnote = (row: Entry[]): boolean => !isTime(row[side]) && row.some(isWord) && !skipped.includes(row[side]);
  return {
    down: lines[side].slice(1),
    across: kept.map((j) => sheet[top][j]),
    body: rows.map((row) => kept.map((j) => row[j])),
    corner,
    overCorner: above.flatMap((row) => row.slice(0, firstColumn)).filter(isWord),
    overTop: above.flatMap((row) => row.slice(firstColumn)).filter(isWord),
    besideSide: below.flatMap((row) => row.slice(0, side)).filter(isWord),
    columns: lines
      .filter((line, j) => isAside(j) || (j !== side && !kept.includes(j) && line.slice(1).some(isWord)))
      .map(([heading, ...entries]) => ({ headings: heading.kind === "missing" ? [] : [heading], entries })),
    notes: [...sheet.slice(0, top), [corner[0]], ...below.filter(isFootnote).slice(-MAX_TITLE_ROWS)],
    skipped,
  };
}

/**
 * Keeps the lines that start with a time. Numbers after a word, such as "Average", are passed over at the edge of the
 * grid. Anywhere else the label is a slip, or a second table starts.
 */
function isKept(lines: Entry[][], skipped: Entry[]): (line: unknown, index: number) => boolean {
  const areTimes = lines.map(([label]) => isTime(label));
  const [first, last] = [areTimes.indexOf(true), areTimes.lastIndexOf(true)];
  lines.forEach(([label, ...cells], i) => {
    const isInside = i > first && i < last;
    if (areTimes[i] || countOf(cells, "number") + (isInside ? countOf(cells, "label") : 0) === 0) return;
    // Sheets often repeat their labels in the line beside them, as years or as the codes of tickers.
    if (i < first && label.kind === "missing" && (lookLikeTimes(cells) || areCodes(cells))) return;
    if (isInside || label.kind !== "word" || /\d/.test(String(label.cell))) {
      throw refuse(
        label,
        "The numbers beside it need a label there, such as 18M or 5Y. If they are codes, or a second table starts there, leave them out.",
      );
    }
    skipped.push(label);
  });
  return (_, i) => areTimes[i];
}

function areCodes(cells: Entry[]): boolean {
  const texts = cells.map(({ cell }) => (typeof cell === "string" ? cell : ""));
  return texts.every((text) => /^\w{1,3}$/.test(text)) && texts.some((text) => /^0|[a-z]/i.test(text));
}
