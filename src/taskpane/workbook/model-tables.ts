import type { Table } from "../../ranges/cells";
import { readModel, TITLE } from "../../formulas/packed";
import type { Model } from "../../lmm/model";
import { messageOf } from "../diagnostics/format";
import { type Area, areaAddress, cellOf, overlaps, parseArea, SHEET_COLUMNS } from "../../excel/address";
import { rangeAt } from "../../excel/cells";
import { runInWorker } from "../../excel/jobs";
import { REWRITE_TABLE } from "../../excel/protocol";
import { MAX_TABLE_ROWS, readFirstColumn, ROWS_A_READ } from "../../excel/table-search";
import { widthOf } from "../sheets/plan";
import { TABLE_COLUMNS } from "./model-layout";
import { knowsSpills } from "./ranges";

export interface TableHome {
  area: Area;
  /** `A1#` where the table spills, so that the reference follows its size. */
  reference: string;
  /** The formula that spills it; absent if it was pasted as values. */
  formula?: string;
}

export type FoundTable = { home: TableHome } & ({ model: Model; table: Table } | { error: string });

/** Moving about in one table must not pack its model again and again. */
const tables = new WeakMap<Model, Table>();

/** The model table at the corner of an area, or else under the active cell. */
export function modelTableAt(area?: Area): Promise<FoundTable | undefined> {
  return Excel.run(async (context) => {
    if (area) {
      const sheet = context.workbook.worksheets.getItemOrNullObject(area.sheet).load("name");
      await context.sync();
      return sheet.isNullObject ? undefined : findModelTable(context, cellOf(area, 0, 0));
    }
    const cell = context.workbook.getActiveCell().load("address");
    await context.sync();
    return findModelTable(context, parseArea(cell.address));
  });
}

/** The model table that a cell is part of. It goes by values alone, so spilled and pasted tables are alike. */
export async function findModelTable(context: Excel.RequestContext, cell: Area): Promise<FoundTable | undefined> {
  const corner = await findTitle(context, cell);
  if (!corner) return undefined;
  const column = await readFirstColumn(context, corner);
  const reach = { ...corner, rows: column.length, columns: TABLE_COLUMNS };
  if (!overlaps(reach, cell)) return undefined;

  const anchor = rangeAt(context, corner).load("formulas");
  await context.sync();
  const text = String(anchor.formulas[0][0]);
  const formula = text.startsWith("=") ? text : undefined;
  const homeAt = (area: Area): TableHome => {
    const reference = formula && knowsSpills() ? `${areaAddress(corner)}#` : areaAddress(area);
    return { area, reference, formula };
  };

  try {
    const model = readModel(column);
    // Written afresh, because the checksum covers the packed model but not the cells above it. For a cube that is slow.
    const table = tables.get(model) ?? ((await runInWorker(REWRITE_TABLE, [column])) as Table);
    tables.set(model, table);
    const area = { ...reach, columns: widthOf(table) };
    return overlaps(area, cell) ? { home: homeAt(area), model, table } : undefined;
  } catch (error) {
    return { home: homeAt(reach), error: messageOf(error) };
  }
}

/** The nearest title above the cell, in its column or a little to the left. */
async function findTitle(context: Excel.RequestContext, cell: Area): Promise<Area | undefined> {
  const column = Math.max(0, cell.column - TABLE_COLUMNS + 1);
  for (let last = cell.row; last >= 0 && last > cell.row - MAX_TABLE_ROWS; last -= ROWS_A_READ) {
    const row = Math.max(0, last - ROWS_A_READ + 1);
    const columns = Math.min(cell.column + 2, SHEET_COLUMNS) - column;
    const block = { sheet: cell.sheet, row, column, rows: last - row + 1, columns };
    const range = rangeAt(context, block).load("values");
    await context.sync();
    for (let i = block.rows - 1; i >= 0; i--) {
      // The status beside it tells a table from a heading of the user's that says the same.
      const cells = range.values[i];
      const j = cells.lastIndexOf(TITLE, cell.column - column);
      if (j >= 0 && cells[j + 1]) return cellOf(block, i, j);
    }
  }
  return undefined;
}
