import { type Area, areaAddress, cellOf, overlaps, parseArea, SHEET_COLUMNS, SHEET_ROWS } from "../../excel/address";
import { rangeAt } from "../../excel/cells";
import { InputError } from "../../errors";
import { count } from "../diagnostics/format";
import { freeNames, SheetPlan } from "../sheets/plan";
import { runFormula } from "../sheets/run-sheets";
import type { Run } from "../state/run";
import { keyCell, keyFormula, layModel, MODEL_COLUMNS } from "./model-layout";
import { modelTableAt } from "./model-tables";
import { deployedCalls } from "./namespace";
import { selectArea } from "./ranges";
import { addSheets, removeSheets, writeOver } from "./write-sheets";

interface Block {
  rows: number;
  columns: number;
}

/** Live formulas to go at the active cell, or on a sheet of their own. */
export type Insertion = Block & { run: Run } & ({ kind: "model" } | ({ kind: "price" } & PriceLayout));

export interface PriceLayout extends Block {
  /** `model` is what the formulas give as their model. */
  lay(plan: SheetPlan, corner: Area, model: string): void;
}

/** With no problem, the area is free. With both, the user may give its cells up. With no area, only a new sheet will do. */
export interface Room {
  area?: Area;
  problem?: string;
}

/** A model in the workbook: its cells, and what a formula gives as its `model`. */
interface Home {
  areas: Area[];
  operand: string;
}

/** A live table grows by a row for each warning. On the user's sheet, the rows below it are not ours to format. */
const SPARE_ROWS = 50;

/** The tables that this pane wrote, by their formula, so that a second price needs no second table. */
const inserted = new Map<string, Area>();

/** The formula that repeats a run of the pane's, with its key. */
export function modelInsertion(run: Run): Insertion {
  return { kind: "model", run, rows: run.table.length, columns: MODEL_COLUMNS };
}

export function priceInsertion(run: Run, layout: PriceLayout): Insertion {
  return { kind: "price", run, ...layout };
}

export async function findRoom({ kind, run, rows, columns }: Insertion): Promise<Room> {
  const subject = kind === "model" ? "The model table" : "The price";
  const sources = Object.values(run.request?.places ?? {}).map(({ area }) => area);
  if (kind === "price") sources.push(...((await homeOf(run))?.areas ?? []));

  return Excel.run(async (context) => {
    const cell = context.workbook.getActiveCell().load("address");
    await context.sync();
    const area = { ...parseArea(cell.address), rows, columns };
    const needs = `${subject} needs ${areaAddress(area)}`;
    if (area.row + rows > SHEET_ROWS || area.column + columns > SHEET_COLUMNS) {
      return { problem: `${subject} would run off the edge of the sheet.` };
    }
    if (sources.some((source) => overlaps(source, area))) return { problem: `${needs}, where its own inputs are.` };
    // A formula may show nothing, and a cell of a spill has a value but no formula.
    const range = rangeAt(context, area).load(["formulas", "valueTypes"]);
    await context.sync();
    const types = range.valueTypes.flat();
    const occupied = range.formulas.flat().filter((formula, i) => formula !== "" || types[i] !== "Empty").length;
    if (occupied === 0) return { area };
    return { area, problem: `${needs}, with ${count(occupied, "cell")} in use. Undo can't bring back replaced cells.` };
  });
}

/** Writes over the area or, without one, on a new sheet. Returns what to tell the user. */
export async function insert(insertion: Insertion, area?: Area): Promise<string> {
  const where = (corner: Area): string =>
    `The formula is ${area ? `in ${areaAddress(corner)}` : `on the new sheet "${corner.sheet}"`}`;
  if (insertion.kind === "model") {
    const corner = await writeModel(insertion.run, area);
    return `${where(corner)}. Give its key, ${areaAddress(keyCell(corner))}, to LMM_ formulas.`;
  }

  const writePrice = (model: string): Promise<Area> =>
    write(area, "LMM price", { "A:A": 130, "B:H": 90 }, (plan, corner) => insertion.lay(plan, corner, model));
  const home = await homeOf(insertion.run);
  if (home) return `${where(await writePrice(home.operand))}.`;
  if (!insertion.run.request?.places) {
    throw new InputError("The table of this model has changed or moved. Select a cell of it, and try again.");
  }
  const table = await writeModel(insertion.run);
  try {
    const corner = await writePrice(areaAddress(keyCell(table), "$"));
    await selectArea(corner);
    return `${where(corner)}, and its model is on the new sheet "${table.sheet}".`;
  } catch (error) {
    await removeSheets([table.sheet]);
    throw error;
  }
}

async function writeModel({ request, model, table }: Run, area?: Area): Promise<Area> {
  const call = deployedCalls();
  const expression = runFormula(request!, call);
  const corner = await write(area, "LMM model", { "A:A": 130, "B:H": 72, "I:I": 20, "J:J": 110 }, (plan, at) => {
    const rows = table.length + (area ? 0 : SPARE_ROWS);
    layModel(plan, at, expression, call, model.quoting.unit, rows);
  });
  inserted.set(expression, corner);
  return corner;
}

/** Returns the corner. The name and the widths are for a new sheet. */
async function write(
  area: Area | undefined,
  name: string,
  widths: Record<string, number>,
  lay: (plan: SheetPlan, corner: Area) => void,
): Promise<Area> {
  if (area) {
    const [plan, corner] = [new SheetPlan(area.sheet), cellOf(area, 0, 0)];
    lay(plan, corner);
    await writeOver(area, plan);
    return corner;
  }
  const { sheets } = await addSheets((taken) => {
    const plan = new SheetPlan(freeNames([name], taken)[0]);
    plan.setWidths(widths);
    lay(plan, plan.area("A1"));
    return { sheets: [plan] };
  });
  return sheets[0].area("A1");
}

/** The table in the workbook that gives a run's model, checked afresh: a formula on any other would misprice. */
async function homeOf({ home, request, table }: Run): Promise<Home | undefined> {
  if (home) {
    const found = await modelTableAt(home.area);
    if (!found || "error" in found || String(found.table) !== String(table)) return undefined;
    const { area, reference } = found.home;
    const key = await Excel.run((context) => keyBeside(context, area));
    const whole = reference.endsWith("#") ? `${areaAddress(cellOf(area, 0, 0), "$")}#` : areaAddress(area, "$");
    return { areas: key ? [area, key] : [area], operand: key ? areaAddress(key, "$") : whole };
  }
  const expression = request && runFormula(request, deployedCalls());
  const corner = expression && inserted.get(expression);
  if (!corner) return undefined;
  // This goes by the formulas, since the table may still be calculating. Its sheet may be gone.
  const key = await Excel.run(async (context) =>
    (await formulaAt(context, corner)) === `=${expression}` ? keyBeside(context, corner) : undefined,
  ).catch(() => undefined);
  return key && { areas: [{ ...corner, rows: table.length, columns: MODEL_COLUMNS }], operand: areaAddress(key, "$") };
}

/** The cell where `layModel` puts a table's key, if it holds that. */
async function keyBeside(context: Excel.RequestContext, table: Area): Promise<Area | undefined> {
  const key = keyCell(table);
  if (key.column >= SHEET_COLUMNS) return undefined;
  return (await formulaAt(context, key)) === `=${keyFormula(table, deployedCalls())}` ? key : undefined;
}

async function formulaAt(context: Excel.RequestContext, cell: Area): Promise<string> {
  const range = rangeAt(context, cell).load("formulas");
  await context.sync();
  return String(range.formulas[0][0]);
}
