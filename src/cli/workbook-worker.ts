import { parentPort, workerData } from "node:worker_threads";
import { unzipSync, zipSync } from "fflate";
import { InputError } from "../errors";
import type { InputCell, Range } from "../ranges/cells";
import type { WorkbookReply, WorkbookRequest } from "./workbook";

const MAX_UNZIPPED_MB = 200;
/** Excel allows no such name, so asking for it lists the sheets without reading one. */
const NO_SHEET = "?";

async function readRange({ bytes, sheet, area, usualSheet }: WorkbookRequest): Promise<Range> {
  const workbook = boundedCopy(bytes);
  const { readSheet } = await import("read-excel-file/node");
  const listing = (await readSheet(workbook, NO_SHEET).catch((error: unknown) => error)) as { sheets?: string[] };
  if (!listing.sheets) throw listing;
  const rows = await readSheet(workbook, chooseSheet(listing.sheets, sheet, usualSheet));
  const [[top, bottom], [left, right]] = boundsOf(area);
  // Cells outside the area are blanked, not cut off, so that a message counts rows and columns as the sheet does.
  return rows
    .slice(0, bottom)
    .map((row, i) => (i + 1 < top ? [] : row.slice(0, right).map((value, j) => (j + 1 < left ? null : toCell(value)))));
}

/** The XML parts stored afresh. None can then inflate past the size that it declares. */
function boundedCopy(bytes: Uint8Array): Buffer {
  let size = 0;
  const parts = unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (!/\.xml(\.rels)?$/.test(name)) return false;
      size += originalSize;
      if (size <= MAX_UNZIPPED_MB * 1e6) return true;
      throw new InputError(`The workbook unzips to over ${MAX_UNZIPPED_MB} MB. Save the range as CSV.`);
    },
  });
  return Buffer.from(zipSync(parts, { level: 0 }).buffer);
}

function chooseSheet(names: string[], given: string | undefined, usual: string): string {
  if (given === undefined && names.length === 1) return names[0];
  const name = names.find((candidate) => candidate.toLowerCase() === (given ?? usual).toLowerCase());
  if (name !== undefined) return name;
  const problem = given === undefined ? "has several sheets" : `has no sheet "${given}"`;
  const choices = names.map((choice) => JSON.stringify(choice)).join(", ");
  throw new InputError(
    `The workbook ${problem}. Name one of ${choices}, as in market.xlsx:Vols or market.xlsx:Vols:B2:Q23.`,
  );
}

/** The first and last row, and the first and last column, counted from 1. */
function boundsOf(area = ""): number[][] {
  const rows = (area.match(/\d+/g) ?? []).map(Number);
  const columns = (area.toUpperCase().match(/[A-Z]+/g) ?? []).map((letters) =>
    [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0),
  );
  return [rows, columns].map((ends) => (ends.length === 2 ? ends.sort((a, b) => a - b) : [ends[0] ?? 1, Infinity]));
}

function toCell(value: unknown): InputCell {
  return value instanceof Date ? value.toISOString().slice(0, 10) : (value as InputCell);
}

readRange(workerData as WorkbookRequest)
  .then((cells): WorkbookReply => ({ cells }))
  .catch((error: unknown) => ({
    refusal:
      error instanceof InputError
        ? error.message
        : "It is not a readable .xlsx workbook. Save it again as .xlsx without a password, or as CSV.",
  }))
  .then((reply) => parentPort?.postMessage(reply));
