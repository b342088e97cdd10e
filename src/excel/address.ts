/** A rectangle of cells, counted from 0. */
export interface Box {
  row: number;
  column: number;
  rows: number;
  columns: number;
}

export interface Area extends Box {
  sheet: string;
}

export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;

export function columnName(column: number): string {
  return (column >= 26 ? columnName(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));
}

function columnIndex(name: string): number {
  return [...name.toUpperCase()].reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

/** Reads `B2`, `$B$2:$D$9`, `B:D` and `2:9`. Anything else, such as a name, gives undefined. */
export function parseBox(address: string): Box | undefined {
  const text = address.replace(/\$/g, "");
  if (!/^([A-Z]{1,3}\d+(:[A-Z]{1,3}\d+)?|[A-Z]{1,3}:[A-Z]{1,3}|\d+:\d+)$/i.test(text)) return undefined;
  const letters = text.match(/[A-Z]+/gi)?.map(columnIndex) ?? [0, SHEET_COLUMNS - 1];
  const digits = text.match(/\d+/g)?.map((row) => Number(row) - 1) ?? [0, SHEET_ROWS - 1];
  const [row, column] = [Math.min(...digits), Math.min(...letters)];
  const [lastRow, lastColumn] = [Math.max(...digits), Math.max(...letters)];
  if (row < 0 || lastRow >= SHEET_ROWS || lastColumn >= SHEET_COLUMNS) return undefined;
  return { row, column, rows: lastRow - row + 1, columns: lastColumn - column + 1 };
}

export function boxAddress({ row, column, rows, columns }: Box, lock: "" | "$" = ""): string {
  const cell = (r: number, c: number): string => `${lock}${columnName(c)}${lock}${r + 1}`;
  return rows * columns === 1
    ? cell(row, column)
    : `${cell(row, column)}:${cell(row + rows - 1, column + columns - 1)}`;
}

/** What stands before a reference to a sheet, quoted wherever Excel could read the name as something else. */
export function sheetPrefix(sheet: string): string {
  const isPlain = /^[A-Z_]\w*$/i.test(sheet) && !/^([A-Z]{1,3}\d+|(R\d*)?(C\d*)?|TRUE|FALSE)$/i.test(sheet);
  return isPlain ? `${sheet}!` : `'${sheet.replace(/'/g, "''")}'!`;
}

export function areaAddress(area: Area, lock: "" | "$" = ""): string {
  return sheetPrefix(area.sheet) + boxAddress(area, lock);
}

/** Splits `'My sheet'!A1:B2` into the sheet's name and the rest. */
export function splitReference(reference: string): { sheet?: string; local: string } {
  const text = reference.trim().replace(/^=\s*/, "");
  const cut = text.lastIndexOf("!");
  if (cut < 0) return { local: text };
  const sheet = text.slice(0, cut);
  return { sheet: /^'.*'$/.test(sheet) ? sheet.slice(1, -1).replace(/''/g, "'") : sheet, local: text.slice(cut + 1) };
}

/** Reads an address as Excel reports it, with its sheet. */
export function parseArea(address: string): Area {
  const { sheet, local } = splitReference(address);
  const box = parseBox(local);
  if (sheet === undefined || !box) throw new Error(`Excel gave the address "${address}", which is not one range.`);
  return { sheet, ...box };
}

export function cellOf(area: Area, row: number, column: number): Area {
  return { sheet: area.sheet, row: area.row + row, column: area.column + column, rows: 1, columns: 1 };
}

export function overlaps(a: Area, b: Area): boolean {
  const sharesRows = a.row < b.row + b.rows && b.row < a.row + a.rows;
  const sharesColumns = a.column < b.column + b.columns && b.column < a.column + a.columns;
  return a.sheet === b.sheet && sharesRows && sharesColumns;
}
