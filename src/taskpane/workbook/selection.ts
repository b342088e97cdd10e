import { InputError } from "../../errors";
import { areaAddress, parseArea } from "../../excel/address";
import { readCells } from "../../excel/cells";
import { keyIn } from "../../formulas/packed/keys";
import { findModelTable } from "./model-tables";

/** The selection as a reference. One cell, unless it is a key, stands for the model table or the block that it is in. */
export function selectedReference(): Promise<string> {
  return Excel.run(async (context) => {
    const selection = context.workbook.getSelectedRange().load("address");
    await context.sync().catch((error) => {
      if (error.code !== "InvalidSelection") throw error;
      throw new InputError("The selection is not one block of cells. Select a single range, with its labels.");
    });
    const area = parseArea(selection.address);
    if (area.rows * area.columns > 1) return areaAddress(area);

    if (keyIn(await readCells(context, area))) return areaAddress(area);
    const found = await findModelTable(context, area);
    if (found) return found.home.reference;
    const region = selection.getSurroundingRegion().load("address");
    await context.sync();
    return areaAddress(parseArea(region.address));
  });
}
