import Papa from "papaparse";
import { InputError } from "../../errors";
import type { Range } from "../../ranges/cells";
import { parseDelimited, readCsvBytes } from "../../formulas/files";
import { messageOf } from "../diagnostics/format";

/** An input outside Excel: the text in its box, and the cells in it or why there are none. */
export interface Pasted {
  text: string;
  cells?: Range;
  error?: string;
}

const MAX_FILE_MB = 5;

export function pastedCells(cells: Range): Pasted {
  return {
    text: Papa.unparse(
      cells.map((row) => [...row]),
      { delimiter: "\t", newline: "\n" },
    ),
    cells,
  };
}

export function pastedText(text: string): Pasted | undefined {
  if (text === "") return undefined;
  try {
    return { text, cells: parseDelimited(text) };
  } catch (error) {
    return { text, error: messageOf(error) };
  }
}

export async function pastedFile(file: File): Promise<Pasted> {
  try {
    if (file.size > MAX_FILE_MB * 1e6)
      throw new InputError(`It is over ${MAX_FILE_MB} MB. Save only the cells that are needed.`);
    return pastedCells(readCsvBytes(new Uint8Array(await file.arrayBuffer())));
  } catch (error) {
    throw new InputError(`${file.name} could not be read. ${messageOf(error)}`);
  }
}
