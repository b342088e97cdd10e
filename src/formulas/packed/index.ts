import { InputError } from "../../errors";
import type { Model } from "../../lmm/model";
import { type Argument, toRange } from "../../ranges/cells";
import { show } from "../../ranges/text";
import { modelFromBytes, modelToBytes } from "./bytes";
import { bytesToCells, cellsToBytes, damaged, findPackedCells, formatOf, isPackedText } from "./cells";
import { digestOf, isKeyText, keepPacked, keptPacked, keyIn, keyText, refuseStrayKey, UnknownKeyError } from "./keys";
import { MalformedError } from "./schema";

export { isPackedText };

/** The first cell of a model table. */
export const TITLE = "LMM model";
const MAX_CACHED_MODELS = 8;
/** About 16 million characters. The latest model is kept whatever its size. */
const MAX_CACHED_CELLS = 550;

interface Unpacked {
  cells: readonly string[];
  model: Model;
  digest?: string;
}

/** Latest first. A hit needs every character to match, so the cache can't let edited text through. */
let cache: Unpacked[] = [];

/** The whole model as text, with nothing rounded. */
export function packModel(model: Model): string[] {
  return bytesToCells(modelToBytes(model));
}

/** Whether a range is meant as a model table or its key, sound or not. */
export function holdsModel(argument: Argument): boolean {
  return toRange(argument).some((row) => row.some((cell) => cell === TITLE || isPackedText(cell) || isKeyText(cell)));
}

/** The model of a model table or of its key. Callers share it, and must not change it. */
export function readModel(argument: Argument, name = "model"): Model {
  return open(name, argument).model;
}

/** The key of a model table, which `readModel` takes from now on. */
export function makeKey(argument: Argument, name = "model"): string {
  const entry = open(name, argument);
  entry.digest ??= digestOf(cellsToBytes(name, entry.cells), formatOf(entry.cells[0]));
  keepPacked(entry.digest, entry.cells);
  return keyText(keyIn(argument) ?? { digest: entry.digest });
}

function open(name: string, argument: Argument): Unpacked {
  const cells = packedCellsOf(name, argument);
  const known = cache.find(
    (entry) => entry.cells.length === cells.length && entry.cells.every((cell, i) => cell === cells[i]),
  );
  const latest = known ?? { cells, model: unpack(name, cells) };
  let cellCount = 0;
  cache = [latest, ...cache.filter((entry) => entry !== latest)].filter((entry, i) => {
    cellCount += entry.cells.length;
    return i === 0 || (i < MAX_CACHED_MODELS && cellCount <= MAX_CACHED_CELLS);
  });
  return latest;
}

function packedCellsOf(name: string, argument: Argument): readonly string[] {
  const key = keyIn(argument);
  const cells = key ? keptPacked(key.digest) : findPackedCells(name, argument);
  if (!cells) {
    throw new UnknownKeyError(
      `${name} is a key, and this program doesn't hold its model. Give the model table itself, or call LMM_KEY on it first.`,
    );
  }
  if (cells.length > 0) return cells;
  refuseStrayKey(name, argument);
  throw noModel(name, argument);
}

function unpack(name: string, cells: readonly string[]): Model {
  try {
    return modelFromBytes(cellsToBytes(name, cells), formatOf(cells[0]));
  } catch (error) {
    throw error instanceof MalformedError ? damaged(name, `bad ${error.message}`) : error;
  }
}

function noModel(name: string, argument: Argument): InputError {
  const remedy = "Select the whole table that CALIBRATE_LMM or LMM_MODEL spills, as with A1#.";
  if (holdsModel(argument))
    return new InputError(`${name} is cut off above the packed text in its last rows. ${remedy}`);
  const first = toRange(argument)[0]?.[0];
  if (show(first).match(/^"?#/)) {
    return new InputError(`${name} is ${show(first)}, so its own formula gave no model. Correct that formula first.`);
  }
  return new InputError(`${name} is no model table: its first cell is ${show(first)}. ${remedy}`);
}
