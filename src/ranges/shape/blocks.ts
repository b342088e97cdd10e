import { countOf, type Entry, type Sheet } from "../sheet";
import { type Frame, isTime } from "./grid";

/** A sheet of grids with the same labels across, one under another or side by side, as one sheet a grid. */
export function blocksIn(sheet: Sheet, frame: Frame): Sheet[] {
  return stacked(sheet, frame).flatMap((block) => sideBySide(block, frame));
}

function stacked(sheet: Sheet, { top, side, firstColumn }: Frame): Sheet[] {
  const labels = sheet[top].flatMap((entry, j) => (j >= firstColumn && isTime(entry) ? j : []));
  const repeatsTop = (row: Entry[]): boolean =>
    !isRecord(row) && row[firstColumn].kind === sheet[top][firstColumn].kind && startsAlike(row);
  const startsAlike = (row: Entry[]): boolean =>
    row[firstColumn].kind === "label" || labels.every((j) => row[j].cell === sheet[top][j].cell);
  const isRecord = (row: Entry[]): boolean =>
    isTime(row[side]) &&
    (row[side].kind !== "number" || countOf(row.slice(firstColumn), "number") > 0) &&
    !labels.every((j) => row[j].cell === sheet[top][j].cell);

  const starts = [0];
  let lastRecord = -1;
  sheet.forEach((row, i) => {
    if (i <= top) return;
    if (isRecord(row)) lastRecord = i;
    else if (lastRecord >= starts[starts.length - 1] && repeatsTop(row)) starts.push(lastRecord + 1);
  });
  return starts.map((start, i) => sheet.slice(start, starts[i + 1]));
}

/** A grid with no labels of its own down the side shares those of the first. */
function sideBySide(sheet: Sheet, { side, firstColumn }: Frame): Sheet[] {
  const top = sheet.find((row) => row[firstColumn].kind === "label");
  if (!top) return [sheet];
  const repeats = top.flatMap(({ cell }, j) => (j > firstColumn && cell === top[firstColumn].cell ? j : []));
  if (repeats.length === 0 || repeats[0] === firstColumn + 1) return [sheet];
  const starts = [0, ...repeats.map((j) => (isTime(top[j - 1]) ? j : j - 1))];
  const titleRows = sheet.indexOf(top);
  return starts.map((start, k) =>
    sheet.map((row, i) => {
      const cells = row.slice(start, starts[k + 1]);
      if (k === 0 || !isTime(top[start])) return cells;
      return [i > titleRows ? row[side] : { ...row[side], cell: "", kind: "missing" as const }, ...cells];
    }),
  );
}
