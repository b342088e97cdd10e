import type { Argument, InputCell } from "../ranges/cells";

/** The fields that we read of the objects that Excel passes for errors, formatted numbers and data types. */
interface RichValue {
  type?: string;
  basicValue?: unknown;
  code?: string;
  text?: string;
  error?: string;
}

/** An argument as plain data that survives JSON. Rows that are plain already are shared, not copied. */
export function toArgument(value: unknown): Argument {
  if (!Array.isArray(value)) return toInputCell(value);
  return value.map((row: unknown): readonly InputCell[] => {
    if (!Array.isArray(row)) return [toInputCell(row)];
    return row.every(isPlain) ? row : row.map(toInputCell);
  });
}

function isPlain(value: unknown): value is InputCell {
  return value == null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
}

function toInputCell(value: unknown): InputCell {
  if (isPlain(value)) return value;
  if (typeof value === "number") return { error: "#NUM!" };
  const { type, basicValue, code, text, error } = value as RichValue;
  if (typeof error === "string") return { error };
  if (type === "Error" || typeof code === "string") return { error: String(code ?? basicValue ?? "#VALUE!") };
  if (type === "Empty") return null;
  if (["FormattedNumber", "Double", "String", "Boolean"].includes(type ?? "")) return toInputCell(basicValue);
  // The basic value of an entity or an image is #VALUE!, which would pass for a missing quote. Text gets refused.
  return typeof text === "string" && text.trim() !== "" ? text : `[${type ?? "object"}]`;
}

const MAX_SMALL_CELLS = 250;
const MAX_SMALL_CHARACTERS = 2000;

/** Whether a quick function is sure to be brief: little text to unpack, and few cells once ranges are broadcast. */
export function areSmall(args: readonly Argument[]): boolean {
  let rows = 1;
  let columns = 1;
  let characters = 0;
  for (const argument of args) {
    if (!Array.isArray(argument)) continue;
    rows = Math.max(rows, argument.length);
    for (const row of argument) {
      columns = Math.max(columns, row.length);
      if (rows * columns > MAX_SMALL_CELLS) return false;
      for (const cell of row) if (typeof cell === "string") characters += cell.length;
    }
  }
  return characters <= MAX_SMALL_CHARACTERS;
}
