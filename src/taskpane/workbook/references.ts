import { InputError } from "../../errors";
import type { Range } from "../../ranges/cells";
import {
  type Area,
  areaAddress,
  boxAddress,
  parseArea,
  parseBox,
  SHEET_COLUMNS,
  sheetPrefix,
  splitReference,
} from "../../excel/address";
import { rangeAt, readCells } from "../../excel/cells";
import { keyedModels } from "../../excel/jobs";
import { keyIn } from "../../formulas/packed/keys";
import { knowsSpills } from "./ranges";

interface Located {
  area: Area;
  /** The reference, with its sheet where it needs one, so that it means the same whichever sheet is active. */
  reference: string;
  /** How a formula refers to it. */
  operand: string;
}

export interface SheetInput extends Located {
  cells: Range;
}

/** A larger range, such as a whole row or column, is cut down to the part in use: on the web, a formula can't take it. */
const MAX_UNTRIMMED_CELLS = 50_000;
const MAX_CELLS = 500_000;

/** Reads the cells at an address, a spill (`A1#`), a name or a table's name. */
export async function readReference(reference: string): Promise<SheetInput> {
  const input = await Excel.run(async (context) => {
    const located = await trim(context, await locate(context, reference));
    return { ...located, cells: await readCells(context, located.area) };
  });
  // The pane describes a target on its own thread, which must then hold the key's model.
  const key = keyIn(input.cells);
  if (key) await keyedModels.packedOf(key);
  return input;
}

/** `homeSheet` is where a reference without a sheet points; by default, the active one. */
export async function locate(context: Excel.RequestContext, reference: string, homeSheet?: string): Promise<Located> {
  const { sheet: statedSheet, local } = splitReference(reference);
  const sheetName = statedSheet ?? homeSheet;
  const { worksheets } = context.workbook;
  const sheet = sheetName ? worksheets.getItemOrNullObject(sheetName) : worksheets.getActiveWorksheet();
  sheet.load("name");
  await context.sync();
  if (sheet.isNullObject) {
    throw new InputError(`This workbook has no sheet "${sheetName}". Correct the address, or select the range again.`);
  }

  const box = parseBox(local.replace(/#$/, ""));
  if (!box) return locateName(context, sheet, sheet.name, local);
  const area = { ...box, sheet: sheet.name };
  if (local.endsWith("#")) return locateSpill(context, area);
  return { area, reference: areaAddress(area), operand: areaAddress(area, "$") };
}

async function locateSpill(context: Excel.RequestContext, anchor: Area): Promise<Located> {
  const reference = `${areaAddress(anchor)}#`;
  if (!knowsSpills()) throw new InputError(`This Excel can't tell the pane where ${reference} ends. Select the range.`);
  const spill = rangeAt(context, anchor).getSpillingToRangeOrNullObject().load("address");
  await context.sync();
  if (spill.isNullObject) {
    throw new InputError(
      `Nothing spills from ${boxAddress(anchor)}. Give the cell that holds the formula, or a range.`,
    );
  }
  return { area: parseArea(spill.address), reference, operand: `${areaAddress(anchor, "$")}#` };
}

async function locateName(
  context: Excel.RequestContext,
  sheet: Excel.Worksheet,
  sheetName: string,
  name: string,
): Promise<Located> {
  const unknown = new InputError(`"${name}" is neither one range nor a name in this workbook. Try Sheet1!A1:B20.`);
  if (!/^[\p{L}_\\][\p{L}\p{N}_.\\]*$/u.test(name)) throw unknown;
  const onSheet = sheet.names.getItemOrNullObject(name).load("name");
  const inWorkbook = context.workbook.names.getItemOrNullObject(name).load("name");
  const table = context.workbook.tables.getItemOrNullObject(name).load("name");
  await context.sync();

  const item = [onSheet, inWorkbook].find((candidate) => !candidate.isNullObject);
  if (!item && table.isNullObject) throw unknown;
  const range = (item ? item.getRangeOrNullObject() : table.getRange()).load("address");
  await context.sync();
  if (range.isNullObject)
    throw new InputError(`The name "${name}" doesn't refer to a range. See Formulas > Name Manager.`);
  const reference = item === onSheet ? sheetPrefix(sheetName) + name : name;
  return { area: parseArea(range.address), reference, operand: item ? reference : `${name}[#All]` };
}

async function trim(context: Excel.RequestContext, located: Located): Promise<Located> {
  const { rows, columns } = located.area;
  if (columns < SHEET_COLUMNS && rows * columns <= MAX_UNTRIMMED_CELLS) return located;
  const used = rangeAt(context, located.area).getUsedRangeOrNullObject(true).load("address");
  await context.sync();
  if (used.isNullObject) throw new InputError(`${located.reference} is empty. Select the cells that hold the data.`);
  const area = parseArea(used.address);
  if (area.rows * area.columns > MAX_CELLS) {
    throw new InputError(
      `${areaAddress(area)} has more than ${MAX_CELLS.toLocaleString("en")} cells. Select only those that hold the data.`,
    );
  }
  return { area, reference: located.reference, operand: areaAddress(area, "$") };
}

/** The reference with its sheet; one that points nowhere comes back as it is, for the user to correct. */
export function qualify(reference: string): Promise<string> {
  return Excel.run((context) => locate(context, reference)).then(
    (located) => located.reference,
    () => reference,
  );
}
