import { InputError } from "../../errors";
import { areaAddress, parseArea } from "../../excel/address";
import { findModelTable } from "./model-tables";

/** The selection as a reference. One cell stands for the model table, or else the block of cells, that it is in. */
export function selectedReference(): Promise<string> {
  return Excel.run(async (context) => {
    const selection = context.workbook.getSelectedRange().load("address");
    await context.sync().catch((error) => {
      if (error.code !== "InvalidSelection") throw error;
      throw new InputError("The selection is not one block of cells. Select a single range, with its labels.");
    });
    const area = parseArea(selection.address);
    if (area.rows * area.columns > 1) return areaAddress(area);

    const found = await findModelTable(context, area);
    if (found) return found.home.reference;
    const region = selection.getSurroundingRegion().load("address");
    await context.sync();
    return areaAddress(parseArea(region.address));
  });
}
