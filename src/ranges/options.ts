import { closest } from "fastest-levenshtein";
import { InputError } from "../errors";
import { type Argument, type InputCell, isBlank } from "./cells";
import { parseDate } from "./dates";
import { parseLabel } from "./labels";
import { nameKey, type Reader } from "./scalars";
import { toSheet, transposed } from "./sheet";
import { parseAmount, show } from "./text";

export interface Options<Name extends string = string> {
  /** The option's value, or undefined if it was left out or blank. */
  get<Value>(name: Name, read: Reader<Value>): Value | undefined;
}

type Setting = [name: InputCell, value: InputCell];

const MAX_OPTION_CELLS = 2000;
const MAX_OPTION_TEXT = 10_000;
const HEADING = /^(options?|settings?|parameters?|names?|keys?)$/;
/** A comma separates options only before a name, since it may also be a decimal mark. */
const SEPARATOR = /[;\r\n]|,(?=[a-z _-]{1,30}[=:])/i;

/** Reads text such as "vol type=normal; shift=3%", or a range of names and values. */
export function readOptions<Name extends string>(argument: Argument, names: readonly Name[]): Options<Name> {
  const known = new Map(names.map((name) => [nameKey(name), name]));
  const values = new Map<Name, InputCell>();
  for (const [given, value] of settingsIn(argument, (cell) => known.has(nameKey(String(cell))))) {
    const key = typeof given === "string" ? nameKey(given) : "";
    const name = known.get(key);
    if (!name) {
      const hint = key
        ? `Did you mean "${known.get(closest(key, [...known.keys()]))}"?`
        : "Put a name before each value.";
      throw new InputError(`options has the unknown name ${show(given)}. ${hint}`);
    }
    if (isBlank(value)) continue;
    const earlier = values.get(name) ?? value;
    if (show(earlier).toLowerCase() !== show(value).toLowerCase()) {
      throw new InputError(`options gives ${name} twice, as ${show(earlier)} and ${show(value)}. Keep one.`);
    }
    values.set(name, value);
  }
  return { get: (name, read) => (values.has(name) ? readValue(name, values.get(name), read) : undefined) };
}

function readValue<Value>(name: string, cell: InputCell, read: Reader<Value>): Value | undefined {
  try {
    return read(`option ${name}`, cell);
  } catch (error) {
    // Desktop Excel passes a blank cell as 0, so that is what a 0 is where it can't be the value.
    if (cell === 0) return undefined;
    throw error;
  }
}

function settingsIn(argument: Argument, isName: (cell: InputCell) => boolean): Setting[] {
  const entries = toSheet("options", argument, { limit: MAX_OPTION_CELLS, keepZeroColumns: true });
  const isAcross = entries.length === 2 && entries[0].filter(({ cell }) => isName(cell)).length > 1;
  return (isAcross ? transposed(entries) : entries).flatMap((entryRow) => {
    const cells = entryRow.map(({ cell }) => cell);
    const first = cells.findIndex((cell) => cell !== 0 && !isBlank(cell));
    if (first < 0) return [];
    const [name, ...rest] = cells.slice(first);
    if (typeof name !== "string") return [[name, rest[0]] as Setting];
    if (HEADING.test(nameKey(name))) return [];
    const bareName = name.trim().replace(/[=:]$/, "");
    if (rest.length > 0 && !/[=:]/.test(bareName)) return [[bareName, valueIn(rest)] as Setting];
    return [name, ...rest].flatMap((cell) => (cell === 0 || isBlank(cell) ? [] : settingsInText(cell, isName)));
  });
}

/** Words after the value are the user's notes. Numbers and times after it are part of it, as a list of breaks is. */
function valueIn(cells: InputCell[]): InputCell {
  const more = cells
    .slice(1)
    .filter((cell) => cell !== 0 && (parseAmount(cell) || parseLabel(cell) || parseDate(cell)));
  if (more.length === 0) return cells[0];
  return [cells[0], ...more].filter((cell) => !isBlank(cell)).join(" | ");
}

function settingsInText(cell: InputCell, isName: (cell: InputCell) => boolean): Setting[] {
  if (typeof cell !== "string" || cell.length > MAX_OPTION_TEXT) throw notSettings(cell);
  return cell.split(SEPARATOR).flatMap((part) => {
    if (isBlank(part)) return [];
    const sign = part.search(/[=:]/);
    if (sign < 0 && isName(part))
      throw new InputError(`options has ${show(part)} with no value. Write it as name=value.`);
    if (sign < 0 || part.includes("=", sign + 1)) throw notSettings(part);
    const value = part.slice(sign + 1).trim();
    return [[part.slice(0, sign), value.replace(/^"(.*)"$/, "$1")] as Setting];
  });
}

function notSettings(cell: InputCell): InputError {
  return new InputError(
    `options has ${show(cell)}. Write name=value with semicolons between, as in "period=6M; shift=3%", or give two columns.`,
  );
}
