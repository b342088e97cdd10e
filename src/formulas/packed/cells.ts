import { fromByteArray, toByteArray } from "base64-js";
import CRC32 from "crc-32";
import { InputError } from "../../errors";
import { type Argument, toRange } from "../../ranges/cells";
import { MAX_BYTES } from "./bytes";

// A cell is LMM<format>:<part>/<parts>:<CRC-32 of all the bytes>:<base64>. It starts with a letter and holds no space,
// comma or quote, so that neither Excel nor a CSV file takes it for anything but text.
const FORMAT = 2;
const MARK = /^\s*'?LMM(\d{1,6}):/;
const PART = /^LMM[12]:([1-9]\d{0,4})\/([1-9]\d{0,4}):([0-9a-f]{8}):([A-Za-z0-9+/]+={0,2})$/;
const MAX_CELL_LENGTH = 30_000;
/** A multiple of 3, so that only the last part has padding. */
const BYTES_PER_PART = 22_470;
const MAX_PARTS = Math.ceil(MAX_BYTES / BYTES_PER_PART);

export function isPackedText(cell: unknown): cell is string {
  return typeof cell === "string" && MARK.test(cell.slice(0, 100));
}

function checksum(bytes: Uint8Array): string {
  return (CRC32.buf(bytes) >>> 0).toString(16).padStart(8, "0");
}

export function bytesToCells(bytes: Uint8Array): string[] {
  const [count, sum] = [Math.ceil(bytes.length / BYTES_PER_PART), checksum(bytes)];
  return Array.from({ length: count }, (_, i) => {
    const part = bytes.subarray(i * BYTES_PER_PART, (i + 1) * BYTES_PER_PART);
    return `LMM${FORMAT}:${i + 1}/${count}:${sum}:${fromByteArray(part)}`;
  });
}

export function findPackedCells(name: string, argument: Argument): string[] {
  const cells: string[] = [];
  for (const row of toRange(argument)) {
    for (const cell of row) {
      if (isPackedText(cell) && cells.push(cell) > MAX_PARTS) {
        throw new InputError(
          `${name} has over ${MAX_PARTS} cells of packed text, more than any model. Select one model table.`,
        );
      }
    }
  }
  return cells;
}

export function formatOf(cell: string): number {
  return Number(MARK.exec(cell)![1]);
}

export function damaged(name: string, detail: string): InputError {
  return new InputError(
    `${name} has packed text that was edited or damaged (${detail}). Copy the whole model table again, or recalibrate.`,
  );
}

export function cellsToBytes(name: string, cells: readonly string[]): Uint8Array {
  const parts = cells.map((cell) => readPart(name, cell)).sort((a, b) => a.number - b.number);
  const [{ count, sum }] = parts;
  const firsts = parts.filter(({ number }) => number === 1).length;
  if (firsts > 1) throw new InputError(`${name} holds ${firsts} model tables. Select only one.`);
  const isMixed = cells.some((cell) => formatOf(cell) !== formatOf(cells[0]));
  if (isMixed || parts.some((part) => part.count !== count || part.sum !== sum) || parts.length > count)
    throw damaged(name, "its parts disagree");
  if (parts.length < count) {
    throw new InputError(
      `${name} is cut off: it has ${parts.length} of its ${count} cells of packed text. Select the whole model table, as with A1#.`,
    );
  }
  const bytes = new Uint8Array(count * BYTES_PER_PART);
  let length = 0;
  parts.forEach(({ number, base64 }, i) => {
    const part = toByteArray(base64);
    const isLast = i === count - 1;
    // The last character has spare bits, which the checksum of the bytes can't see.
    const isWhole = isLast
      ? part.length <= BYTES_PER_PART && fromByteArray(part) === base64
      : part.length === BYTES_PER_PART;
    if (number !== i + 1 || !isWhole) throw damaged(name, `part ${i + 1}`);
    bytes.set(part, length);
    length += part.length;
  });
  if (checksum(bytes.subarray(0, length)) !== sum) throw damaged(name, "wrong checksum");
  return bytes.subarray(0, length);
}

function readPart(name: string, cell: string): { number: number; count: number; sum: string; base64: string } {
  const format = formatOf(cell);
  if (format > FORMAT) {
    throw new InputError(
      `${name} is a model table of format ${format}, newer than format ${FORMAT}. Update the add-in, or recalibrate.`,
    );
  }
  const match = cell.length <= MAX_CELL_LENGTH + 100 ? PART.exec(cell.trim().replace(/^'/, "")) : null;
  if (!match || match[4].length % 4 !== 0) throw damaged(name, "a cell is cut off or has stray characters");
  return { number: Number(match[1]), count: Number(match[2]), sum: match[3], base64: match[4] };
}
