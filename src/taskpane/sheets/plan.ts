import type { Cell, Table } from "../../ranges/cells";
import { type Area, areaAddress, type Box, parseBox } from "../../excel/address";

/** `verdict` colours PASS and FAIL. */
export type Style = "title" | "note" | "heading" | "header" | "label" | "input" | "verdict";

export interface Look {
  style?: Style;
  numberFormat?: string;
  align?: "Left" | "Center" | "Right";
  /** A formula, as for the top left cell. The look then holds only where it is true, so it follows rows that move. */
  when?: string;
}

export function widthOf(table: Table): number {
  return Math.max(...table.map((row) => row.length));
}

/** A new sheet as plain data. Values and formulas are kept apart, so that no text can turn into a formula. */
export class SheetPlan {
  readonly values: { box: Box; cells: Table }[] = [];
  readonly formulas: { box: Box; formula: string }[] = [];
  readonly looks: { box: Box; look: Look }[] = [];
  readonly widths: { columns: string; points: number }[] = [];

  constructor(readonly name: string) {}

  /** Writes a value, or a table from its top left corner, and returns the area that it fills. */
  put(corner: string | Box, content: Cell | Table, look?: Look): Area {
    const rows = Array.isArray(content) ? content : [[content]];
    const columns = widthOf(rows);
    const cells = rows.map((row) => Array.from({ length: columns }, (_, i) => row[i] ?? ""));
    const area = { ...this.area(corner), rows: rows.length, columns };
    this.values.push({ box: area, cells });
    if (look) this.format(area, look);
    return area;
  }

  /** Writes a formula in the top left cell of the area that it will spill over. */
  compute(where: string | Box, expression: string, look?: Look): Area {
    const area = this.area(where);
    this.formulas.push({ box: { ...area, rows: 1, columns: 1 }, formula: `=${expression}` });
    if (look) this.format(area, look);
    return area;
  }

  format(where: string | Box, look: Look): void {
    this.looks.push({ box: this.area(where), look });
  }

  /** The title and the line under it. */
  introduce(title: string, note: string): void {
    this.put("A1", title, { style: "title" });
    this.put("A2", note, { style: "note" });
  }

  setWidths(points: Record<string, number>): void {
    for (const columns in points) this.widths.push({ columns, points: points[columns] });
  }

  area(where: string | Box): Area {
    const box = typeof where === "string" ? parseBox(where) : where;
    if (!box) throw new Error(`"${where}" is not an address.`);
    return { ...box, sheet: this.name };
  }

  /** How formulas on other sheets refer to a part of this one. */
  reference(where: string | Box): string {
    return areaAddress(this.area(where), "$");
  }

  references<Key extends string>(addresses: Record<Key, string>): Record<Key, string> {
    const entries = Object.entries<string>(addresses).map(([key, address]) => [key, this.reference(address)]);
    return Object.fromEntries(entries);
  }
}

/** The parts of a table that has labels along its top and down its left side. */
export function gridParts(area: Area): { top: Area; side: Area; body: Area } {
  const body = { ...area, row: area.row + 1, column: area.column + 1, rows: area.rows - 1, columns: area.columns - 1 };
  return { top: { ...body, row: area.row, rows: 1 }, side: { ...body, column: area.column, columns: 1 }, body };
}

/** Writes such a table under a heading, which goes in the row above its corner. */
export function putGrid(plan: SheetPlan, corner: string | Box, heading: string, table: Table, body: Look): Area {
  const area = plan.put(corner, table);
  plan.put({ ...area, row: area.row - 1 }, heading, { style: "heading" });
  const parts = gridParts(area);
  plan.format({ ...area, rows: 1 }, { style: "header" });
  plan.format(parts.top, { align: "Right" });
  plan.format(parts.side, { style: "label", align: "Left" });
  plan.format(parts.body, body);
  return area;
}

/** Names that no sheet has yet, all with the same number after them. Excel ignores case in a sheet's name. */
export function freeNames(wanted: readonly string[], taken: readonly string[]): string[] {
  const lowered = new Set(taken.map((name) => name.toLowerCase()));
  for (let copy = 1; ; copy++) {
    const names = wanted.map((name) => (copy === 1 ? name : `${name} ${copy}`));
    if (!names.some((name) => lowered.has(name.toLowerCase()))) return names;
  }
}
