import { type Area, parseArea } from "../../excel/address";
import { rangeAt } from "../../excel/cells";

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

export async function selectAddress(address: string): Promise<void> {
  return selectArea(parseArea(address));
}
