/** What a function may return in one cell. */
export type Cell = number | string | boolean;
export type Table = Cell[][];
export type Result = Cell | Table;

/** An error cell such as #N/A, as plain data that can cross to a worker. */
export interface ErrorCell {
  error: string;
}

/** A blank cell is null on the web, 0 on desktop, and "" when the pane reads it. */
export type InputCell = Cell | ErrorCell | null | undefined;
export type Range = readonly (readonly InputCell[])[];

/** Excel passes every argument as a range, even a single value. An omitted one is null or undefined. */
export type Argument = InputCell | Range;

export function toRange(argument: Argument): Range {
  if (!Array.isArray(argument)) return [[argument as InputCell]];
  return argument.every(Array.isArray) ? argument : argument.map((row) => (Array.isArray(row) ? row : [row]));
}

export function isBlank(cell: InputCell): boolean {
  return cell == null || (typeof cell === "string" && cell.trim() === "");
}

export function isOmitted(argument: Argument): boolean {
  return toRange(argument).every((row) => row.every(isBlank));
}
