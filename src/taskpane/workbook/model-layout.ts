import { type Area, boxAddress, cellOf } from "../../excel/address";
import type { VolUnit } from "../../market/quotes";
import type { Call } from "../sheets/formula";
import type { SheetPlan } from "../sheets/plan";

export const TABLE_COLUMNS = 8;
/** The table, a gap, and the key. */
export const MODEL_COLUMNS = TABLE_COLUMNS + 2;

/** No format is a percentage, since the table's numbers are in the quotes' unit already. */
const VOL_FORMATS: Record<VolUnit, string> = { bp: "0.00", "bp a day": "0.000", percent: "0.000", decimal: "0.000000" };

/** Where the key of a table stands. */
export function keyCell(corner: Area): Area {
  return cellOf(corner, 1, MODEL_COLUMNS - 1);
}

export function keyFormula(corner: Area, call: Call): string {
  return call("LMM_KEY", `${boxAddress(cellOf(corner, 0, 0), "$")}#`);
}

/** Lays out a formula that spills a model table, with its formats and its key. Returns the key's cell. */
export function layModel(
  plan: SheetPlan,
  corner: string | Area,
  expression: string,
  call: Call,
  unit: VolUnit,
  rows: number,
): Area {
  const anchor = cellOf(plan.area(corner), 0, 0);
  plan.compute(anchor, expression);
  formatModelTable(plan, anchor, unit, rows);
  const key = keyCell(anchor);
  plan.put(cellOf(key, -1, 0), "Model key", { style: "header" });
  return plan.compute(key, keyFormula(anchor, call));
}

/** A live table's rows move as warnings come and go, so the formats go by what a row holds. */
export function formatModelTable(plan: SheetPlan, corner: string | Area, unit: VolUnit, rows: number): void {
  const table = { ...plan.area(corner), rows, columns: TABLE_COLUMNS };
  const at = (column: number): string => `$${boxAddress(cellOf(table, 0, column))}`;
  const columns = (first: number, last: number): Area => ({
    ...table,
    column: table.column + first,
    columns: last - first + 1,
  });
  const [label, numberFormat] = [at(0), VOL_FORMATS[unit]];
  plan.format({ ...table, rows: 1 }, { style: "header" });
  plan.format(table, { style: "header", when: `OR(${label}="Quote",${label}="Smile by strike")` });
  plan.format(columns(1, 1), { numberFormat, when: `OR(LEFT(${label},9)="RMS error",${label}="Worst error")` });
  plan.format(columns(1, 1), { numberFormat: "0.00%", when: `${label}="Relative RMS error"` });
  // A quote's row is all vols. A strike's row has three errors between its counts, and then a quote's label.
  plan.format(columns(1, 6), { numberFormat, when: `ISNUMBER(${at(5)})` });
  plan.format(columns(2, 4), { numberFormat, when: `ISNUMBER(${at(4)})` });
}
