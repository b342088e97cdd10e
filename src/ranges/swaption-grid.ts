import { areTenorsDown, findAxisWords } from "./grid-axes";
import { type GridLayout, isTime } from "./grid-layout";
import { wordsOf } from "./headings";
import type { QuoteTable } from "./quoted-vols";
import type { MarketOptions } from "./market-options";
import { countOf, type Entry, refuse, type Sheet } from "./sheet";
import { swaptionTimes } from "./swaption-list";
import { listed, show } from "./text";
import { lookLikeTimes, positiveTimeReader } from "./times";

export interface GridTable extends QuoteTable {
  expiries: number;
  tenors: number;
}

export function readSwaptionGrid(sheet: Sheet, layout: GridLayout, options: MarketOptions): GridTable {
  const { top, side, firstRow, firstColumn } = layout;
  const unused: Entry[] = [];
  const body = sheet.slice(top + 1);
  const labelled = sheet[top].flatMap((label, j) => (j >= firstColumn && isTime(label) ? j : []));
  const rows = keptLines(
    body.map((row) => ({ at: row, label: row[side], cells: labelled.map((j) => row[j]) })),
    unused,
  );
  const columns = keptLines(
    sheet[top].map((label, j) => ({ at: j, label, cells: rows.map((row) => row[j]) })).slice(side + 1),
    unused,
  );

  const words = findAxisWords(sheet, layout);
  const timesOf = (entries: Entry[], heading: string): number[] =>
    entries.map(positiveTimeReader({ entries, words: heading }, options));
  const acrossLabels = columns.map((j) => sheet[top][j]);
  const [down, across] = [
    timesOf(
      rows.map((row) => row[side]),
      words.down,
    ),
    timesOf(acrossLabels, words.across),
  ];
  const warnings =
    unused.length > 0 ? [`Not used from swaptions: ${listed(unused.map(({ cell }) => show(cell)))}.`] : [];
  const tenorsDown = areTenorsDown(words, down, across, warnings);
  const dated = (tenorsDown ? rows.map((row) => row[side]) : acrossLabels).find(({ kind }) => kind === "date");
  if (dated) throw refuse(dated, "A tenor is a length, not a date. Give years, or a label such as 10Y.");

  const cells = rows.flatMap((row, i) =>
    columns.map((j, k) => ({
      ...swaptionTimes(tenorsDown ? [across[k], down[i]] : [down[i], across[k]]),
      vol: row[j],
    })),
  );
  const [expiries, tenors] = tenorsDown ? [across.length, down.length] : [down.length, across.length];
  const heading = sheet
    .slice(top, firstRow)
    .flatMap((row) => row.slice(0, side + 1))
    .map(wordsOf)
    .join(" ");
  const notes = sheet.filter((row, i) => i !== top && (i < top || !isTime(row[side])));
  const title = notes.flat().map(wordsOf).join(" ");
  return { argument: "swaptions", rows: cells, heading, title, warnings, expiries, tenors };
}

interface Line<At> {
  at: At;
  label: Entry;
  cells: Entry[];
}

/**
 * The rows or columns that have a time for a label. Numbers under a word, such as "Average", are passed over at the
 * edge of the grid. Anywhere else the label is a slip, or a second table starts.
 */
function keptLines<At>(lines: Line<At>[], unused: Entry[]): At[] {
  const areTimes = lines.map(({ label }) => isTime(label));
  const [first, last] = [areTimes.indexOf(true), areTimes.lastIndexOf(true)];
  lines.forEach(({ label, cells }, i) => {
    const isInside = i > first && i < last;
    if (areTimes[i] || countOf(cells, "number") + (isInside ? countOf(cells, "label") : 0) === 0) return;
    // Sheets often repeat their labels as years, in the line beside them.
    if (i < first && label.kind === "missing" && lookLikeTimes(cells)) return;
    if (isInside || label.kind !== "word" || /\d/.test(String(label.cell))) {
      throw refuse(
        label,
        "Vols need a label there, such as 18M or 5Y. If a second table starts there, select only one.",
      );
    }
    unused.push(label);
  });
  return lines.filter((_, i) => areTimes[i]).map(({ at }) => at);
}
