import { isPackedText, TITLE } from "../formulas/packed";
import { MAX_QUOTES } from "../market/limits";
import type { InputCell } from "../ranges/cells";
import { type Area, cellOf, parseArea, SHEET_ROWS } from "./address";
import { readCells } from "./cells";

export const MAX_TABLE_ROWS = MAX_QUOTES + 3000;
export const ROWS_A_READ = 500;

/** A model table's first column, from its corner to the end of the packed text. If that is missing, the corner alone. */
export async function readFirstColumn(context: Excel.RequestContext, corner: Area): Promise<InputCell[][]> {
  const column: InputCell[][] = [];
  const limit = Math.min(MAX_TABLE_ROWS, SHEET_ROWS - corner.row);
  let isInPackedText = false;
  while (column.length < limit) {
    const rows = Math.min(ROWS_A_READ, limit - column.length);
    for (const row of await readCells(context, { ...cellOf(corner, column.length, 0), rows })) {
      if (isInPackedText && !isPackedText(row[0])) return column;
      if (column.length > 0 && row[0] === TITLE) return column.slice(0, 1);
      isInPackedText = isPackedText(row[0]);
      column.push(row);
    }
  }
  return isInPackedText ? column : column.slice(0, 1);
}

/** Every cell of the workbook that Excel's own search finds to hold a model table's title. */
export async function findTitles(context: Excel.RequestContext): Promise<Area[]> {
  const sheets = context.workbook.worksheets.load("items/name");
  await context.sync();
  const searches = sheets.items.map((sheet) =>
    sheet.findAllOrNullObject(TITLE, { completeMatch: true, matchCase: true }).load("address"),
  );
  await context.sync();
  return searches.flatMap((found) => (found.isNullObject ? [] : splitAreas(found.address)));
}

/** A sheet's name may hold a comma, and is then quoted. */
function splitAreas(addresses: string): Area[] {
  return addresses.match(/(?:'[^']*'|[^',])+/g)!.map(parseArea);
}
