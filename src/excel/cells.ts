import type { InputCell, Range } from "../ranges/cells";
import { type Area, boxAddress, cellOf } from "./address";

/** Excel on the web takes 5 MB in a request or a response. This leaves room for what travels beside the cells. */
export const REQUEST_BYTES = 4_400_000;

const NUMBER_CHARACTERS = 22;
/** With their types, these fit in a response unless they are long texts. */
const CELLS_A_READ = 100_000;

/** About how many characters the cells take on their way to or from Excel. */
export function sizeOf(cells: Range): number {
  let characters = 0;
  for (const row of cells) {
    for (const cell of row) characters += typeof cell === "string" ? cell.length + 3 : NUMBER_CHARACTERS;
  }
  return characters;
}

export function rangeAt(context: Excel.RequestContext, area: Area): Excel.Range {
  return context.workbook.worksheets.getItem(area.sheet).getRange(boxAddress(area));
}

/** An area's cells as a function would receive them: an error is not the text that it shows. */
export async function readCells(context: Excel.RequestContext, area: Area): Promise<InputCell[][]> {
  const cells: InputCell[][] = [];
  const rowsARead = Math.ceil(CELLS_A_READ / area.columns);
  while (cells.length < area.rows) {
    const rows = Math.min(rowsARead, area.rows - cells.length);
    const part = { ...cellOf(area, cells.length, 0), rows, columns: area.columns };
    const range = rangeAt(context, part).load(["values", "valueTypes"]);
    await context.sync();
    const { values, valueTypes } = range;
    values.forEach((row, i) =>
      cells.push(row.map((value, j) => (valueTypes[i][j] === "Error" ? { error: String(value) } : value))),
    );
  }
  return cells;
}

const RETRY_MS = 1000;

/**
 * Runs a task that is safe to repeat, and that Excel refuses while the user is typing in a cell, once they have
 * finished. `delayForCellEdit` would do the waiting, but only for `Excel.run`, and not every host has it.
 */
export async function afterCellEdit<T>(task: () => Promise<T>): Promise<T> {
  for (;;) {
    try {
      return await task();
    } catch (error) {
      if ((error as OfficeExtension.Error | undefined)?.code !== "InvalidOperationInCellEditMode") throw error;
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }
}
