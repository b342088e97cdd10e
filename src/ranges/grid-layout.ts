import { InputError } from "../errors";
import { wordsOf } from "./headings";
import { MAX_YEARS } from "./labels";
import { countOf, type Entry, isData, type Sheet } from "./sheet";
import { parseAmount } from "./text";

/** Where a grid's labels stand in its sheet. */
export interface GridLayout {
  /** The row of the labels that run across. */
  top: number;
  /** The column of the labels that run down. */
  side: number;
  /** The first row and column of vols. */
  firstRow: number;
  firstColumn: number;
}

const MAX_TITLE_ROWS = 50;
const MAX_LABEL_COLUMNS = 20;

export function isTime({ kind, cell }: Entry): boolean {
  if (kind !== "number") return kind === "label" || kind === "date";
  const { value, unit } = parseAmount(cell)!;
  return !unit && value > 0 && value <= 12 * MAX_YEARS;
}

/** A grid has a row of times that starts to the right of a column of times. A list has none: its corner is filled. */
export function findGrid(sheet: Sheet): GridLayout | undefined {
  let best: { layout: GridLayout; merit: number } | undefined;
  for (let top = 0; top < Math.min(sheet.length - 1, MAX_TITLE_ROWS, best?.layout.firstRow ?? Infinity); top++) {
    const row = sheet[top];
    // The corner may hold the date of the quotes.
    const firstColumn = row.findIndex(
      (entry, j) => isTime(entry) && (entry.kind !== "date" || (j > 0 && countOf(row, "date") > 1)),
    );
    if (firstColumn < 0 || firstColumn > MAX_LABEL_COLUMNS) continue;
    const sides = labelColumns(sheet, top, firstColumn);
    if (sides.length === 0) {
      if (countOf(row, "number", "pair") > 0 && row.filter(isData).length > 1) break;
      continue;
    }
    const side = chooseSide(sheet, top, sides);
    // A misspelt label such as 3N starts a record.
    if (
      row[side].kind === "word" &&
      /^\s*\d+ ?[a-z]{1,2}\s*$/i.test(String(row[side].cell)) &&
      countOf(row, "number") > 0
    )
      break;
    // One label over several columns of numbers belongs to a title, as in "Index, 6M".
    const below = sheet[sheet.length - 1].slice(side + 1);
    if (
      row.filter(isTime).length === 1 &&
      row[side].kind === "word" &&
      countOf(below, "number", "label") > countOf(row.slice(side + 1), "label", "number", "word")
    )
      continue;
    const firstRow = sheet.findIndex((cells, i) => i > top && isTime(cells[side]));
    const merit = row.filter(isTime).length + countOf(row, "label");
    if (!best || merit >= best.merit) best = { layout: { top, side, firstRow, firstColumn }, merit };
  }
  return best?.layout;
}

function columnBelow(sheet: Sheet, top: number, column: number): Entry[] {
  return sheet.slice(top + 1).map((row) => row[column]);
}

function labelColumns(sheet: Sheet, top: number, firstColumn: number): number[] {
  return Array.from({ length: firstColumn }, (_, j) => j).filter((j) => {
    const entries = columnBelow(sheet, top, j);
    const times = entries.filter(isTime).length;
    // A date over more dates is the first record of a list, not a corner.
    const isListed = sheet[top][j].kind === "date" && countOf(entries, "date") > 0 && countOf(sheet[top], "number") > 0;
    return (
      times > 0 && 2 * times + 2 >= countOf(entries, "word", "pair") && countOf(entries, "pair") === 0 && !isListed
    );
  });
}

/** Labels such as 3M beat bare numbers, which may be a count of rows or a forward rate. */
function chooseSide(sheet: Sheet, top: number, sides: number[]): number {
  const named = sides.filter((j) =>
    /\b(exp|opt|tenor|matur)/.test(
      sheet
        .slice(top, top + 2)
        .map((row) => wordsOf(row[j]))
        .join(" "),
    ),
  );
  const holding = (kind: Entry["kind"]): number[] => sides.filter((j) => countOf(columnBelow(sheet, top, j), kind) > 0);
  const [side] =
    [holding("label"), sides.length === 1 ? sides : named, holding("date")].find(({ length }) => length > 0) ?? [];
  if (side !== undefined) return side;
  const [first, second] = sides.map((j) => sheet[top][j].column + 1);
  throw new InputError(
    `swaptions has no label over its columns ${first} and ${second}, so either could be the expiries. Head one "Expiry".`,
  );
}

/** Some programs write a grid's first row without its corner, so that each tenor stands one column too far left. */
export function withCorner(sheet: Sheet): Sheet {
  const [top, next] = sheet;
  if (!next || top.length < 3) return sheet;
  const last = top.length - 1;
  const isShort = countOf(top, "label") === last && top[last].cell === undefined && countOf(next, "number") >= last;
  return isShort ? [[top[last], ...top.slice(0, last)], ...sheet.slice(1)] : sheet;
}

/** Moves to the left a column of labels that stands among the vols or to their right. */
export function withLabelsFirst(sheet: Sheet): Sheet {
  const top = sheet.findIndex((row) => isTime(row[0]));
  if (top < 0 || top > MAX_TITLE_ROWS || countOf(columnBelow(sheet, top, 0), "label", "date") > 0) return sheet;
  const [corner, ...others] = sheet[top].filter((entry) => !isTime(entry));
  const side = sheet[top].indexOf(corner);
  if (!corner || others.length > 0 || !sheet[top + 1] || !isTime(sheet[top + 1][side])) return sheet;
  const isNamed =
    /\bexp/.test(wordsOf(corner)) || (sheet[top][0].kind === "label" && sheet[top + 1][side].kind === "label");
  return isNamed ? sheet.map((row) => [row[side], ...row.filter((_, j) => j !== side)]) : sheet;
}
