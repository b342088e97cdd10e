import type { InputCell } from "../../ranges/cells";
import { type Area, boxAddress } from "../sheets/address";

export function rangeAt(context: Excel.RequestContext, area: Area): Excel.Range {
  return context.workbook.worksheets.getItem(area.sheet).getRange(boxAddress(area));
}

/** An area's cells as a function would receive them: an error is not the text that it shows. */
export async function readCells(context: Excel.RequestContext, area: Area): Promise<InputCell[][]> {
  const range = rangeAt(context, area).load(["values", "valueTypes"]);
  await context.sync();
  const { values, valueTypes } = range;
  return values.map((row, i) =>
    row.map((value, j) => (valueTypes[i][j] === "Error" ? { error: String(value) } : value)),
  );
}

export function knowsSpills(): boolean {
  return Office.context.requirements.isSetSupported("ExcelApi", "1.12");
}

export function selectArea(area: Area): Promise<void> {
  return Excel.run(async (context) => {
    context.workbook.worksheets.getItem(area.sheet).activate();
    rangeAt(context, area).select();
    await context.sync();
  });
}
