import {
  accessSync,
  constants,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { InputError } from "../errors";
import type { Table } from "../ranges/cells";
import { formatCsv, readCsvBytes } from "../formulas/files";
import { isPackedText, TITLE } from "../formulas/packed";
import { fileError } from "./input-file";

/** Checked before the solve. An earlier model table may be replaced, but no other file. */
export function checkSavePath(path: string): void {
  try {
    if (path === "" || path === "-" || /\.xls\w?$/i.test(path))
      throw new InputError("The table is saved as CSV. Give a name such as model.csv.");
    accessSync(dirname(path), constants.W_OK);
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !(existing.isFile() && (existing.size === 0 || isModelTable(path)))) {
      throw new InputError("That exists, and is not a model table, so it is left alone. Choose another name.");
    }
  } catch (error) {
    throw fileError("save", path, error);
  }
}

function isModelTable(path: string): boolean {
  try {
    const corner = readCsvBytes(readFileSync(path))[0]?.[0];
    return corner === TITLE || isPackedText(corner);
  } catch {
    return false;
  }
}

/** Written beside its place and then moved, so that a full disk can't destroy yesterday's model. */
export function saveTable(path: string, table: Table): void {
  const place = statSync(path, { throwIfNoEntry: false }) ? realpathSync(path) : path;
  const draft = `${place}.${process.pid}.tmp`;
  try {
    // Without the byte-order mark, Excel takes the file for the local code page.
    writeFileSync(draft, `\uFEFF${formatCsv(table)}`);
    renameSync(draft, place);
  } catch (error) {
    rmSync(draft, { force: true });
    throw fileError("save", path, error);
  }
}
