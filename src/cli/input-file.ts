import { createReadStream } from "node:fs";
import { InputError } from "../errors";
import type { Range } from "../ranges/cells";
import { readCsvBytes } from "../formulas/files";
import { isEmptyRange } from "../ranges/sheet";
import { readWorkbookRange, splitWorkbookAddress } from "./workbook";

/** Above the largest model table. */
const MAX_FILE_MB = 100;

const FILE_PROBLEMS: Record<string, string> = {
  ENOENT: "There is no such file or folder. Check the path.",
  ENOTDIR: "There is no such folder. Check the path.",
  EISDIR: "That is a folder. Give a file.",
  EACCES: "Permission is denied. Check who may use it.",
  EBUSY: "Another program has it locked. Close it there.",
};

/** The cells of the file that a flag names, or undefined if the flag was left out. */
export async function readInputFile(flag: string, source?: string): Promise<Range | undefined> {
  if (source === undefined) return undefined;
  try {
    const workbook = splitWorkbookAddress(source);
    const bytes = await readBytes(workbook?.path ?? source);
    const cells = workbook ? await readWorkbookRange(bytes, workbook, flag) : readCsvBytes(bytes);
    // An empty export must not pass for an argument that was left out.
    if (isEmptyRange(cells)) throw new InputError("It holds no data. Check the file, or leave the flag out.");
    return cells;
  } catch (error) {
    throw fileError(flag, source, error);
  }
}

/** An error of the reader or the file system, as a refusal that names the flag and the file. */
export function fileError(flag: string, path: string, error: unknown): unknown {
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  if (!(error instanceof InputError) && !syscall) return error;
  return new InputError(`--${flag} is "${path}". ${FILE_PROBLEMS[code ?? ""] ?? message}`);
}

async function readBytes(path: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
    size += chunk.length;
    if (size > MAX_FILE_MB * 1e6)
      throw new InputError(`It is over ${MAX_FILE_MB} MB. Save only the cells that are needed.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
