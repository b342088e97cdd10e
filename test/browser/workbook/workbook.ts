import type { Cell } from "../../../src/ranges/cells";
import { type Area, areaAddress, cellOf, parseArea, parseBox, splitReference } from "../../../src/excel/address";
import { evaluate, type Grid, type Value } from "./evaluate";

interface Entry {
  cell: Area;
  formula?: string;
  /** A constant, or all that the formula gave. */
  result: Grid;
}

const keyOf = ({ sheet, row, column }: Area): string => `${sheet}!${row},${column}`;

function cellsOf(area: Area): Area[][] {
  return Array.from({ length: area.rows }, (_, i) =>
    Array.from({ length: area.columns }, (_, j) => cellOf(area, i, j)),
  );
}

/** A workbook that keeps cells, names and a selection, and computes and spills formulas. */
export class Workbook {
  readonly sheets = ["Sheet1"];
  /** Addresses by name. A name that belongs to a sheet is `Sheet1!Name`. */
  readonly names = new Map<string, string>();
  readonly tables = new Map<string, string>();
  /** Every format that was set, such as `Sheet1!A1 Format.Font.Bold true`. */
  readonly formats: string[] = [];
  /** While the user types in a cell, Excel refuses every request. */
  isEditing = false;
  /** Excel refuses the action that this returns true for, as on a protected sheet or a lost connection. */
  refuses?: (action: string) => boolean;
  selection: Area = parseArea("Sheet1!A1");
  private readonly entries = new Map<string, Entry>();
  /** By sheet: its spilled cells, and the sheets that its formulas read. */
  private readonly computations = new Map<string, { spilled: Map<string, Value>; sources: Set<string> }>();
  private changedSheets = new Set<string>();

  constructor(private readonly namespace = "") {}

  /** Types cells in from a corner, as a user or `range.values` would. A null leaves its cell as it is. */
  enter(where: string | Area, cells: readonly (readonly (Cell | null)[])[]): string {
    const corner = this.area(where);
    if (!this.sheets.includes(corner.sheet)) this.sheets.push(corner.sheet);
    cells.forEach((row, i) => row.forEach((typed, j) => typed === null || this.enterCell(cellOf(corner, i, j), typed)));
    this.changedSheets.add(corner.sheet);
    return areaAddress({ ...corner, rows: cells.length, columns: cells[0].length });
  }

  clear(area: Area): void {
    for (const cell of cellsOf(area).flat()) this.entries.delete(keyOf(cell));
    this.changedSheets.add(area.sheet);
  }

  deleteSheet(name: string): void {
    this.sheets.splice(this.sheets.indexOf(name), 1);
    for (const [key, { cell }] of this.entries) if (cell.sheet === name) this.entries.delete(key);
    this.computations.delete(name);
    this.changedSheets.add(name);
  }

  /** The cells of a sheet that show this text, leaving out those that are spilled into. */
  find(sheet: string, text: string): Area[] {
    this.recalculate();
    return [...this.entries.values()].flatMap(({ cell, result }) =>
      cell.sheet === sheet && result[0][0] === text ? [cell] : [],
    );
  }

  values(where: string | Area): Grid {
    this.recalculate();
    return this.read(this.area(where));
  }

  value(where: string | Area): Value {
    return this.values(where)[0][0];
  }

  formulas(where: string | Area): Grid {
    return cellsOf(this.area(where)).map((row) =>
      row.map((cell) => {
        const entry = this.entries.get(keyOf(cell));
        return entry ? (entry.formula ?? entry.result[0][0]) : null;
      }),
    );
  }

  /** Every formula, with all that it gave. */
  computed(): { address: string; formula: string; result: Grid }[] {
    this.recalculate();
    return [...this.entries.values()].flatMap(({ cell, formula, result }) =>
      formula ? [{ address: areaAddress(cell), formula, result }] : [],
    );
  }

  spill(anchor: Area): Area | undefined {
    this.recalculate();
    return this.spillOf(anchor);
  }

  /** The smallest area that holds every filled cell of `within`. */
  used(within: Area): Area | undefined {
    this.recalculate();
    const filled = [...this.entries.values()]
      .flatMap(({ cell }) => cellsOf(this.spillOf(cell) ?? cell).flat())
      .filter(({ sheet, row, column }) => {
        const [i, j] = [row - within.row, column - within.column];
        return sheet === within.sheet && i >= 0 && i < within.rows && j >= 0 && j < within.columns;
      });
    if (!filled.length) return undefined;
    const [rows, columns] = [filled.map((cell) => cell.row), filled.map((cell) => cell.column)];
    const [row, column] = [Math.min(...rows), Math.min(...columns)];
    return {
      sheet: within.sheet,
      row,
      column,
      rows: Math.max(...rows) - row + 1,
      columns: Math.max(...columns) - column + 1,
    };
  }

  /** The block around a cell that empty rows and columns bound. */
  region(area: Area): Area {
    const { sheet, row, column, rows, columns } = area;
    const grown = this.used({ sheet, row: row - 1, column: column - 1, rows: rows + 2, columns: columns + 2 });
    return !grown || areaAddress(grown) === areaAddress(area) ? area : this.region(grown);
  }

  area(where: string | Area): Area {
    return typeof where === "string" ? parseArea(where) : where;
  }

  private enterCell(cell: Area, typed: Cell): void {
    const key = keyOf(cell);
    const constant = (value: Value) => void this.entries.set(key, { cell, result: [[value]] });
    if (typed === "") return void this.entries.delete(key);
    if (typeof typed !== "string") return constant(typed);
    if (typed.startsWith("'")) return constant(typed.slice(1));
    if (typed.startsWith("#")) return constant({ error: typed });
    if (Number.isFinite(Number(typed))) return constant(Number(typed));
    if (!/^[=+-]/.test(typed)) return constant(typed);
    this.entries.set(key, { cell, formula: typed.replace(/^=?/, "="), result: [[null]] });
  }

  private read(area: Area): Grid {
    const spilled = this.computations.get(area.sheet)?.spilled;
    return cellsOf(area).map((row) =>
      row.map(keyOf).map((key) => this.entries.get(key)?.result[0][0] ?? spilled?.get(key) ?? null),
    );
  }

  private spillOf(anchor: Area): Area | undefined {
    const result = this.entries.get(keyOf(anchor))?.result ?? [[null]];
    const area = { ...anchor, rows: result.length, columns: result[0].length };
    return area.rows * area.columns > 1 ? area : undefined;
  }

  private resolve(reference: string, homeSheet: string): Grid {
    const { sheet = homeSheet, local } = splitReference(reference);
    const named =
      this.names.get(`${sheet}!${local}`) ?? this.names.get(local) ?? this.tables.get(local.replace("[#All]", ""));
    this.computations.get(homeSheet)!.sources.add(named ? parseArea(named).sheet : sheet);
    if (named) return this.read(parseArea(named));
    const box = parseBox(local.replace(/#$/, ""));
    if (!box) return [[{ error: "#NAME?" }]];
    const area = local.endsWith("#") ? this.spillOf({ ...box, sheet }) : { ...box, sheet };
    return area && this.sheets.includes(sheet) ? this.read(area) : [[{ error: "#REF!" }]];
  }

  /** Goes through the sheets that changed, and those that read them, until none changes. */
  private recalculate(): void {
    for (let pass = 0; this.changedSheets.size > 0; pass++) {
      if (pass > 10) throw new Error("The formulas refer to each other in a circle.");
      const changed = this.changedSheets;
      this.changedSheets = new Set();
      for (const sheet of this.sheets) {
        const { spilled, sources } = this.computations.get(sheet) ?? { spilled: new Map(), sources: new Set([sheet]) };
        this.computations.set(sheet, { spilled, sources });
        if (![...sources].some((source) => changed.has(source) || this.changedSheets.has(source))) continue;
        const claimed = new Set<string>();
        for (const entry of this.entries.values())
          if (entry.formula && entry.cell.sheet === sheet) this.compute(entry, claimed);
        for (const key of spilled.keys()) if (!claimed.has(key)) spilled.delete(key);
      }
    }
  }

  private compute(entry: Entry, claimed: Set<string>): void {
    const { cell, formula } = entry;
    const scope = { namespace: this.namespace, read: (reference: string) => this.resolve(reference, cell.sheet) };
    let result: Grid = evaluate(formula!, scope).map((row) => row.map((value) => value ?? 0));
    const keys = cellsOf({ ...cell, rows: result.length, columns: result[0].length })
      .flat()
      .map(keyOf)
      .slice(1);
    if (keys.some((key) => this.entries.has(key) || claimed.has(key))) {
      result = [[{ error: "#SPILL!" }]];
    } else {
      const values = result.flat();
      const { spilled } = this.computations.get(cell.sheet)!;
      keys.forEach((key, i) => claimed.add(key) && spilled.set(key, values[i + 1]));
    }
    if (JSON.stringify(result) !== JSON.stringify(entry.result)) this.changedSheets.add(cell.sheet);
    entry.result = result;
  }
}
