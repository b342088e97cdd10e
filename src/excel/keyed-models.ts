import { InputError } from "../errors";
import { isPackedText, TITLE } from "../formulas/packed";
import { findPackedCells } from "../formulas/packed/cells";
import { keepPacked, keptPacked, type Key, keyIn, keyText } from "../formulas/packed/keys";
import { type Argument, type Range, toRange } from "../ranges/cells";
import { type Area, areaAddress, cellOf, parseArea } from "./address";
import { afterCellEdit } from "./cells";
import { findTitles, readFirstColumn } from "./table-search";

/** A recalculation arrives in parts, and all its cells with a lost key should share one search. */
const FAILURE_MS = 2000;

/**
 * The page's end of LMM_KEY. The page keeps the packed text of each key, to hand to a worker that lacks it. A key
 * that it doesn't know, as after reopening, is looked for in the workbook: at its address, and then everywhere.
 */
export class KeyedModels {
  private readonly searches = new Map<string, Promise<readonly string[]>>();

  /** `digestOf` checks a table and gives its digest, off the page's thread. */
  constructor(private readonly digestOf: (table: Argument) => Promise<string>) {}

  /** `address` is that of the argument, which an expression doesn't have. */
  async keyOf(table: Argument, address?: string): Promise<string> {
    const digest = await this.digestOf(table);
    const given = keyIn(table);
    if (given) return keyText(given);
    keepPacked(digest, findPackedCells("model", table));
    return keyText({ digest, address: cornerAddress(toRange(table), address) });
  }

  async packedOf(key: Key): Promise<readonly string[]> {
    const text = keyText(key);
    const known = keptPacked(key.digest) ?? this.searches.get(text);
    if (known) return known;
    const search = this.search(key);
    this.searches.set(text, search);
    const forget = (): void => void this.searches.delete(text);
    search.then(forget, () => setTimeout(forget, FAILURE_MS));
    return search;
  }

  private async search({ digest, address }: Key): Promise<readonly string[]> {
    const home = areaAt(address);
    const found =
      (await this.firstMatch(digest, home ? [home] : [])) ?? (await this.firstMatch(digest, await read(findTitles)));
    if (found) return found;
    throw new InputError(
      `The model table of this key can't be found ${home ? `at ${areaAddress(home)}, or elsewhere ` : ""}in this ` +
        "workbook. Enter the LMM_KEY formula again, on the table, or press Ctrl+Alt+F9 to recalculate it.",
    );
  }

  private async firstMatch(digest: string, corners: Area[] = []): Promise<readonly string[] | undefined> {
    for (const corner of corners) {
      const column = await read((context) => readFirstColumn(context, corner));
      if (!column?.some(([cell]) => isPackedText(cell))) continue;
      const itsDigest = await this.digestOf(column).catch((error) => {
        if (!(error instanceof InputError)) throw error;
      });
      if (itsDigest !== digest) continue;
      const cells = findPackedCells("model", column);
      keepPacked(digest, cells);
      return cells;
    }
    return undefined;
  }
}

/** Gives undefined where Excel refuses: the sheet may be gone, or the host too old to search. */
function read<T>(batch: (context: Excel.RequestContext) => Promise<T>): Promise<T | undefined> {
  return afterCellEdit(async () => Excel.run(batch)).catch(() => undefined);
}

function areaAt(address: string | undefined): Area | undefined {
  try {
    return parseArea(address?.replace(/#$/, "") ?? "");
  } catch {
    return undefined;
  }
}

/** The cell from which the table reads downwards. The argument may be wider than the table, or only its packed text. */
function cornerAddress(cells: Range, address: string | undefined): string | undefined {
  const area = areaAt(address);
  const row = cells.findIndex((entries) => entries.some(isPackedText));
  const column = cells[row].findIndex(isPackedText);
  const title = cells
    .slice(0, row)
    .map((entries) => entries[column] === TITLE)
    .lastIndexOf(true);
  return area && areaAddress(cellOf(area, title < 0 ? row : title, column));
}
