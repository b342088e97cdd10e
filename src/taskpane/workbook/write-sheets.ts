import type { Cell } from "../../ranges/cells";
import { boxAddress } from "../sheets/address";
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

/** Adds the sheets that `plan` makes from the names in use, and shows the first. No existing cell is touched. */
export function addSheets<Plan extends { sheets: SheetPlan[] }>(plan: (taken: string[]) => Plan): Promise<Plan> {
  return Excel.run(async (context) => {
    const worksheets = context.workbook.worksheets.load("items/name");
    await context.sync();
    const planned = plan(worksheets.items.map((sheet) => sheet.name));
    const added = planned.sheets.map((sheet) => fill(worksheets.add(sheet.name), sheet));
    added[0].activate();
    await context.sync();
    return planned;
  });
}

/** Without the apostrophe, Excel would read "=A1" or "-x" as a formula, and "1-2" as a date. */
function literal(cell: Cell): Cell {
  return typeof cell === "string" && cell !== "" ? `'${cell}` : cell;
}

function fill(sheet: Excel.Worksheet, plan: SheetPlan): Excel.Worksheet {
  sheet.showGridlines = false;
  for (const { box, cells } of plan.values)
    sheet.getRange(boxAddress(box)).values = cells.map((row) => row.map(literal));
  for (const { box, formula } of plan.formulas) sheet.getRange(boxAddress(box)).formulas = [[formula]];
  for (const { columns, points } of plan.widths) sheet.getRange(columns).format.columnWidth = points;
  for (const { box, look } of plan.looks) {
    const range = sheet.getRange(boxAddress(box));
    if (look.numberFormat) range.numberFormat = Array(box.rows).fill(Array(box.columns).fill(look.numberFormat));
    applyStyle(range, look);
  }
  return sheet;
}

function applyStyle(range: Excel.Range, { style, align }: Look): void {
  if (align) range.format.horizontalAlignment = align;
  if (!style) return;
  const { color, fill, bold, size } = STYLES[style];
  if (color) range.format.font.color = color;
  if (bold) range.format.font.bold = bold;
  if (size) range.format.font.size = size;
  if (fill) range.format.fill.color = fill;
  if (style !== "verdict") return;
  range.format.horizontalAlignment = "Center";
  for (const [text, [fontColor, fillColor]] of Object.entries(VERDICT_COLORS)) {
    const { textComparison } = range.conditionalFormats.add("ContainsText");
    textComparison.rule = { operator: "Contains", text };
    textComparison.format.font.color = fontColor;
    textComparison.format.fill.color = fillColor;
  }
}
