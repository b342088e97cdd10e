import { type Area, type Box, boxAddress, cellOf } from "../../excel/address";
import { rangeAt, REQUEST_BYTES, sizeOf } from "../../excel/cells";
import type { Cell, Table } from "../../ranges/cells";
import type { Look, SheetPlan, Style } from "../sheets/plan";

const STYLES: Record<Style, { color?: string; fill?: string; bold?: boolean; size?: number }> = {
  title: { color: "#0E5C2F", bold: true, size: 15 },
  note: { color: "#616161" },
  heading: { bold: true },
  header: { color: "#FFFFFF", fill: "#107C41", bold: true },
  label: { bold: true },
  input: { color: "#0F3FB8", fill: "#F3F7FD" },
  verdict: { bold: true },
};

/** Blue and orange, which colour-blind readers can tell apart. */
const VERDICT_COLORS = { PASS: ["#0B4A80", "#DCECFA"], FAIL: ["#FFFFFF", "#B84300"] };

/** office.js adds a good deal to the cells of a large range, which it writes in many small steps. */
const CHARACTERS_A_WRITE = REQUEST_BYTES / 4;

/**
 * Adds the sheets that `plan` makes from the names in use, and shows the first. No existing cell is touched. Excel
 * keeps whatever was done before a failure, so the new sheets are then removed again.
 */
export async function addSheets<Plan extends { sheets: SheetPlan[] }>(plan: (taken: string[]) => Plan): Promise<Plan> {
  const added: string[] = [];
  try {
    return await Excel.run(async (context) => {
      const worksheets = context.workbook.worksheets.load("items/name");
      await context.sync();
      const planned = plan(worksheets.items.map((sheet) => sheet.name));
      // One at a time, so that only a sheet of ours can be removed. All exist before a formula refers to them.
      for (const { name } of planned.sheets) {
        worksheets.add(name);
        await context.sync();
        added.push(name);
      }
      for (const sheet of planned.sheets) {
        worksheets.getItem(sheet.name).showGridlines = false;
        await fill(context, sheet);
      }
      worksheets.getItem(added[0]).activate();
      await context.sync();
      return planned;
    });
  } catch (error) {
    await removeSheets(added).catch(() => {
      const names = added.map((name) => `"${name}"`).join(", ");
      throw new Error(`${(error as Error).message} Delete what was left unfinished: ${names}.`);
    });
    throw error;
  }
}

export async function removeSheets(names: string[]): Promise<void> {
  if (names.length === 0) return;
  await Excel.run(async (context) => {
    for (const name of names) context.workbook.worksheets.getItem(name).delete();
    await context.sync();
  });
}

/** Writes a plan over an area of an existing sheet, which is emptied so that formulas can spill, and after a failure. */
export async function writeOver(area: Area, plan: SheetPlan): Promise<void> {
  const empty = (): Promise<void> =>
    Excel.run(async (context) => {
      const range = rangeAt(context, area);
      // In a cell formatted as text, a formula would stay text. A protected sheet refuses this before anything is lost.
      range.numberFormat = filledWith("General", area);
      range.clear("Contents");
      await context.sync();
    });
  await empty();
  await Excel.run((context) => fill(context, plan)).catch(async (error) => {
    await empty().catch(() => {});
    throw error;
  });
}

function filledWith(cell: Cell, { rows, columns }: Box): Table {
  return Array(rows).fill(Array(columns).fill(cell));
}

/** Without the apostrophe, Excel would read "=A1" or "-x" as a formula, and "1-2" as a date. */
function literal(cell: Cell): Cell {
  return typeof cell === "string" && cell !== "" ? `'${cell}` : cell;
}

async function fill(context: Excel.RequestContext, plan: SheetPlan): Promise<void> {
  const sheet = context.workbook.worksheets.getItem(plan.name);
  let queued = 0;

  /** Sets a range's rows, in as many requests as Excel on the web needs. */
  async function setRows(box: Box, property: "values" | "numberFormat", cells: Table): Promise<void> {
    for (let first = 0, end = 0; end < cells.length; first = end) {
      do queued += sizeOf([cells[end++]]);
      while (end < cells.length && queued < CHARACTERS_A_WRITE);
      const part = { ...cellOf(plan.area(box), first, 0), rows: end - first, columns: box.columns };
      sheet.getRange(boxAddress(part))[property] = cells.slice(first, end);
      if (queued < CHARACTERS_A_WRITE) continue;
      await context.sync();
      queued = 0;
    }
  }

  for (const { box, cells } of plan.values) {
    await setRows(
      box,
      "values",
      cells.map((row) => row.map(literal)),
    );
  }
  for (const { box, formula } of plan.formulas) sheet.getRange(boxAddress(box)).formulas = [[formula]];
  for (const { columns, points } of plan.widths) sheet.getRange(columns).format.columnWidth = points;
  for (const { box, look } of plan.looks) {
    const range = sheet.getRange(boxAddress(box));
    if (look.when) applyRule(range, look);
    else applyStyle(range, look);
    if (look.numberFormat && !look.when) await setRows(box, "numberFormat", filledWith(look.numberFormat, box));
  }
  await context.sync();
}

function paint({ font, fill }: Excel.RangeFormat | Excel.ConditionalRangeFormat, style: Style): void {
  const { color, fill: fillColor, bold } = STYLES[style];
  if (color) font.color = color;
  if (bold) font.bold = bold;
  if (fillColor) fill.color = fillColor;
}

function applyRule(range: Excel.Range, { when, style, numberFormat }: Look): void {
  const { custom } = range.conditionalFormats.add("Custom");
  custom.rule.formula = `=${when}`;
  if (numberFormat) custom.format.numberFormat = numberFormat;
  if (style) paint(custom.format, style);
}

function applyStyle(range: Excel.Range, { style, align }: Look): void {
  if (align) range.format.horizontalAlignment = align;
  if (!style) return;
  paint(range.format, style);
  const { size } = STYLES[style];
  if (size) range.format.font.size = size;
  if (style !== "verdict") return;
  range.format.horizontalAlignment = "Center";
  for (const [text, [fontColor, fillColor]] of Object.entries(VERDICT_COLORS)) {
    const { textComparison } = range.conditionalFormats.add("ContainsText");
    textComparison.rule = { operator: "Contains", text };
    textComparison.format.font.color = fontColor;
    textComparison.format.fill.color = fillColor;
  }
}
