import { InputError, type Suggestion } from "../errors";
import { type Argument, type InputCell, isBlank, toRange } from "./cells";
import { parseDate } from "./dates";
import { MAX_YEARS, parseLabel, parsePair } from "./labels";
import { placeName } from "./place";
import { refusal } from "./scalars";
import { isMissing, parseAmount } from "./text";

/** What a cell looks like, before its place gives it a meaning. */
export type Kind = "missing" | "number" | "label" | "pair" | "date" | "word";

/** A cell, and where it stood in the user's range. */
export interface Entry {
  cell: InputCell;
  kind: Kind;
  argument: string;
  row: number;
  column: number;
}

/** A rectangle of entries, row by row. */
export type Sheet = Entry[][];

const MAX_CELLS = 200_000;

/** Desktop Excel passes a blank cell as 0. */
export function isEmpty(cell: InputCell): boolean {
  return cell === 0 || isBlank(cell);
}

export function isEmptyRange(argument: Argument): boolean {
  return toRange(argument).every((row) => row.every(isEmpty));
}

/** The range without its empty rows and columns, so that a selection may be far larger than its data. */
export function toSheet(name: string, argument: Argument, { limit = MAX_CELLS, keepZeroColumns = false } = {}): Sheet {
  const range = toRange(argument);
  const isUnused = keepZeroColumns ? isBlank : isEmpty;
  const rows: number[] = [];
  const usedColumns = new Set<number>();
  for (let i = 0; i < range.length; i++) {
    const row = range[i];
    if (row.every(isEmpty)) continue;
    rows.push(i);
    for (let j = 0; j < row.length; j++) if (!isUnused(row[j])) usedColumns.add(j);
    if (rows.length * usedColumns.size > limit) {
      throw new InputError(
        `${name} passes the limit of ${limit.toLocaleString("en-US")} cells of data by row ${i + 1}. Select only its own table.`,
      );
    }
  }
  const columns = [...usedColumns].sort((a, b) => a - b);
  return rows.map((row) =>
    columns.map((column) => ({
      cell: range[row][column],
      kind: kindOf(range[row][column]),
      argument: name,
      row,
      column,
    })),
  );
}

function kindOf(cell: InputCell): Kind {
  const amount = parseAmount(cell);
  if (amount) return amount.value === 0 ? "missing" : amount.value > MAX_YEARS && parseDate(cell) ? "date" : "number";
  if (isMissing(cell)) return "missing";
  if (parseLabel(cell) !== undefined) return "label";
  if (parsePair(cell)) return "pair";
  return parseDate(cell) ? "date" : "word";
}

export function isData({ kind }: Entry): boolean {
  return kind !== "missing" && kind !== "word";
}

export function countOf(entries: readonly Entry[], ...kinds: Kind[]): number {
  return entries.reduce((count, { kind }) => count + Number(kinds.includes(kind)), 0);
}

export function transposed<Item>(rows: readonly Item[][]): Item[][] {
  return (rows[0] ?? []).map((_, j) => rows.map((row) => row[j]));
}

export function placeOf({ argument, row, column }: Entry): string {
  return placeName(argument, row, column);
}

export function refuse(entry: Entry, remedy: string, suggestion?: Suggestion): InputError {
  return new InputError(refusal(placeOf(entry), entry.cell, remedy).message, suggestion);
}
