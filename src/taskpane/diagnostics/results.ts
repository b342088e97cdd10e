import type { Cell, Result, Table } from "../../ranges/cells";

// Results are read by their labels, so that a row or a column added to a function moves nothing here.

/** The cells under the first heading that starts with some text. */
export function columnOf(result: Result, heading: string): Cell[] {
  const [headings, ...rows] = result as Table;
  const column = headings.findIndex((cell) => String(cell).startsWith(heading));
  if (column < 0) throw new Error(`The result has no column "${heading}".`);
  return rows.map((row) => row[column]);
}

/** The cell beside a label. */
export function beside(result: Result, label: string): Cell {
  const row = (result as Table).find(([first]) => first === label);
  if (!row) throw new Error(`The result has no row "${label}".`);
  return row[1];
}
