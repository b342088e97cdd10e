import type { InputCell } from "./cells";
import type { Reader } from "./scalars";

/** A cell of an argument as messages name it. Rows and columns count from 0 in code, and from 1 for the user. */
export function placeName(name: string, row: number, column: number): string {
  return `${name} row ${row + 1}, column ${column + 1}`;
}

/** Reads a cell of a range. Its place is spelt out only for a refusal, since that takes longer than the reading. */
export function readAt<Value>(name: string, row: number, column: number, cell: InputCell, read: Reader<Value>): Value {
  try {
    return read(name, cell);
  } catch {
    return read(placeName(name, row, column), cell);
  }
}
