import Papa from "papaparse";
import { InputError } from "../../errors";
import { MAX_COVARIANCE_ENTRIES } from "../../market/limits";
import type { Cell, Range, Table } from "../../ranges/cells";
import { parseLabel, parsePair } from "../../ranges/labels";
import { parseAmount } from "../../ranges/text";

/** Where two split a text equally well the earlier wins, since a comma may also be a decimal mark. */
const DELIMITERS = ["\t", ";", "|", ","];
const SAMPLE_CHARACTERS = 100_000;
const SAMPLE_ROWS = 200;
const MAX_ROWS = 1_048_576;
const MAX_CELLS = MAX_COVARIANCE_ENTRIES + MAX_ROWS;
const PLAIN_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** The characters with which a spreadsheet starts a formula. */
const FORMULA_START = /^'*[=+\-@\t\r]/;

/** The cells of CSV or pasted text. Row n of the range is line n of the text, unless a quoted cell spans lines. */
export function parseDelimited(raw: string): Range {
  const lines = raw
    .replace(/^\uFEFF+/, "")
    .replace(/\r\r?\n?/g, "\n")
    .split("\x1a", 1)[0];
  const declared = /^"?sep=(.)"?[^\S\n]*(?=\n)/i.exec(lines);
  const text = lines.slice(declared?.[0].length ?? 0);
  const delimiter = declared?.[1] ?? findDelimiter(text.slice(0, SAMPLE_CHARACTERS));
  if (occurrences(text, "\n", MAX_ROWS) > MAX_ROWS || occurrences(text, delimiter, MAX_CELLS) > MAX_CELLS) {
    throw new InputError("The text has more cells than any input can. Keep only the table that is needed.");
  }
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: "\n" });
  const unclosed = errors.find(({ code }) => code === "MissingQuotes");
  if (unclosed)
    throw new InputError(
      `Row ${(unclosed.row ?? 0) + 1} opens a quotation mark that is never closed. Close or remove it.`,
    );
  while (data.length > 0 && data[data.length - 1].join("") === "") data.pop();
  if (delimiter === ",") checkDecimalCommas(data);
  return data.map((row) => row.map(toCell));
}

function occurrences(text: string, character: string, limit: number): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0 && count <= limit; at = text.indexOf(character, at + 1)) count++;
  return count;
}

/** The one that splits the most rows into numbers and labels. A count of fields alone would split decimal commas. */
function findDelimiter(sample: string): string {
  const scores = DELIMITERS.map((delimiter) => {
    const rows = Papa.parse<string[]>(sample, { delimiter, newline: "\n", preview: SAMPLE_ROWS }).data.filter(
      ({ length }) => length > 1,
    );
    const isValue = (field: string): unknown => parseAmount(field) ?? parseLabel(field) ?? parsePair(field);
    const isClean = (row: string[]): boolean => !row.some((field) => /\d[\t;|]|[\t;|]-?\d/.test(field));
    return rows.filter((row) => row.some(isValue) && isClean(row)).length + rows.length / (SAMPLE_ROWS + 1) ** 2;
  });
  const best = Math.max(...scores);
  return best > 0 ? DELIMITERS[scores.indexOf(best)] : "\t";
}

/** In 5Y,0,21 an unquoted decimal comma has made two cells of one, and the first of them would pass for a blank. */
function checkDecimalCommas(rows: string[][]): void {
  const filled = (row: string[]): number => row.reduce((width, field, j) => (field.trim() === "" ? width : j + 1), 0);
  const top = rows.findIndex((row) => row.filter((field) => field.trim() !== "").length > 1);
  const headed = rows
    .slice(top, top + 10)
    .reduce((most, row) => (row.some(isPlainNumber) ? most : Math.max(most, row.length)), 0);
  const isSplit = (row: string[]): boolean =>
    row.some((field, j) => /^-?\d+$/.test(field) && /^\d+%?$/.test(row[j + 1] ?? ""));
  const split = rows.findIndex(
    (row) => headed > 1 && filled(row) > headed && isSplit(row) && !row.some((field) => field.includes(".")),
  );
  if (split < 0) return;
  throw new InputError(
    `Row ${split + 1} has more cells than its heading, as if commas were both separators and decimal marks. Save the file with semicolons or decimal points.`,
  );
}

function isPlainNumber(text: string): boolean {
  return text.length < 100 && PLAIN_NUMBER.test(text) && Number.isFinite(Number(text));
}

function toCell(field: string): Cell {
  const text = field.trim().replace(/^=?"(.*)"$/, "$1");
  if (isPlainNumber(text)) return Number(text);
  return text.startsWith("'") && FORMULA_START.test(text) ? text.slice(1) : text;
}

/** CSV in which text that a spreadsheet would run as a formula is marked as text. `parseDelimited` undoes the mark. */
export function formatCsv(table: Table): string {
  return `${Papa.unparse(table, { escapeFormulae: FORMULA_START })}\r\n`;
}
