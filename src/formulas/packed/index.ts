import { InputError } from "../../errors";
import type { Model } from "../../lmm/model";
import { type Argument, toRange } from "../../ranges/cells";
import { show } from "../../ranges/text";
import { modelFromBytes, modelToBytes } from "./bytes";
import { bytesToCells, cellsToBytes, damaged, findPackedCells, formatOf, isPackedText } from "./cells";
import { MalformedError } from "./schema";

export { isPackedText };

/** The first cell of a model table. */
const TITLE = "LMM model";
const MAX_CACHED_MODELS = 8;
/** About 16 million characters. The latest model is kept whatever its size. */
const MAX_CACHED_CELLS = 550;

/** Latest first. A hit needs every character to match, so the cache can't let edited text through. */
let cache: { cells: string[]; model: Model }[] = [];

/** The whole model as text, with nothing rounded. */
export function packModel(model: Model): string[] {
  return bytesToCells(modelToBytes(model));
}

/** Whether a range is meant as a model table, sound or not. */
export function holdsModel(argument: Argument): boolean {
  return toRange(argument).some((row) => row.some((cell) => cell === TITLE || isPackedText(cell)));
}

/** The model in a model table. Callers share it, and must not change it. */
export function readModel(argument: Argument, name = "model"): Model {
  const cells = findPackedCells(name, argument);
  if (cells.length === 0) throw noModel(name, argument);
  const known = cache.find(
    (entry) => entry.cells.length === cells.length && entry.cells.every((cell, i) => cell === cells[i]),
  );
  const latest = known ?? { cells, model: unpack(name, cells) };
  let cellCount = 0;
  cache = [latest, ...cache.filter((entry) => entry !== latest)].filter((entry, i) => {
    cellCount += entry.cells.length;
    return i === 0 || (i < MAX_CACHED_MODELS && cellCount <= MAX_CACHED_CELLS);
  });
  return latest.model;
}

function unpack(name: string, cells: string[]): Model {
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
