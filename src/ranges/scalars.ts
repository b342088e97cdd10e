import { InputError } from "../errors";
import type { VolType } from "../market/quotes";
import { type Argument, type InputCell, isBlank, toRange } from "./cells";
import { MAX_YEARS, parseLabel } from "./labels";
import { parseAmount, plainText, plural, show, toDecimal } from "./text";

/** Reads one value, from a cell or a range of one cell. `name` is what a refusal calls it. */
export type Reader<Value> = (name: string, argument: Argument) => Value;

/** The refusal of a cell: its name, its value, and then what is wrong and what to do. */
export function refusal(name: string, cell: InputCell, remedy: string): InputError {
  return new InputError(`${name} is ${show(cell)}. ${remedy}`);
}

export function singleCell(name: string, argument: Argument): InputCell {
  if (!Array.isArray(argument)) return argument as InputCell;
  const range = toRange(argument);
  const columns = range[0]?.length ?? 0;
  if (range.length <= 1 && columns <= 1) return range[0]?.[0];
  throw new InputError(
    `${name} is a range of ${plural(range.length, "row")} by ${plural(columns, "column")}. Give one value.`,
  );
}

/** A reader that gives `fallback` for an omitted or blank argument. */
export function optional<Value, Fallback>(read: Reader<Value>, fallback: Fallback): Reader<Value | Fallback> {
  return (name, argument) => (isBlank(singleCell(name, argument)) ? fallback : read(name, argument));
}

export function readNumber(name: string, argument: Argument): number {
  if (typeof argument === "number" && Number.isFinite(argument)) return argument;
  const cell = singleCell(name, argument);
  const amount = parseAmount(cell);
  if (!amount) throw refusal(name, cell, "Give a number, such as 0.03 or 3%.");
  if (amount.thousands === undefined) return toDecimal(amount);
  throw refusal(name, cell, `That reads as ${amount.value} or as ${amount.thousands}. Write it without the comma.`);
}

export function readNonNegative(name: string, argument: Argument): number {
  const value = readNumber(name, argument);
  if (value < 0) throw refusal(name, singleCell(name, argument), "Give a number that is 0 or more.");
  return value;
}

export function readPositive(name: string, argument: Argument): number {
  const value = readNumber(name, argument);
  if (value <= 0) throw refusal(name, singleCell(name, argument), "Give a number above 0.");
  return value;
}

export function wholeNumber(least: number, greatest: number): Reader<number> {
  return (name, argument) => {
    const cell = singleCell(name, argument);
    const amount = parseAmount(cell);
    const value = amount && !amount.unit ? (amount.thousands ?? amount.value) : NaN;
    if (Number.isInteger(value) && value >= least && value <= greatest) return value;
    throw refusal(name, cell, `Give a whole number from ${least} to ${greatest.toLocaleString("en-US")}.`);
  };
}

/** Years, 0 or more, from a number or a label. */
export function readTime(name: string, argument: Argument): number {
  if (typeof argument === "number" && argument >= 0 && argument <= MAX_YEARS) return argument;
  const cell = singleCell(name, argument);
  const amount = parseAmount(cell);
  const years = amount && !amount.unit ? amount.value : parseLabel(cell);
  if (years === undefined) throw refusal(name, cell, "Give a time in years, or a label such as 18M or 5Y.");
  if (years < 0) throw refusal(name, cell, "A time can't be negative. Give the years from today.");
  if (years <= MAX_YEARS) return years;
  throw refusal(name, cell, `The limit is ${MAX_YEARS} years. Give years or a label such as 18M, not days or a date.`);
}

export function readPositiveTime(name: string, argument: Argument): number {
  const years = readTime(name, argument);
  if (years === 0) throw refusal(name, singleCell(name, argument), "Give a time above 0, such as 6M or 5Y.");
  return years;
}

/** Case, spaces, hyphens and underscores don't matter in a name. */
export function nameKey(text: string): string {
  return plainText(text).replace(/[ _-]/g, "");
}

/** A reader of one of some words, or of another spelling of one. */
export function oneOf<Word extends string>(words: readonly Word[], aliases: Record<string, Word> = {}): Reader<Word> {
  const spellings = [...words.map((word) => [word, word] as const), ...Object.entries(aliases)];
  const meanings = new Map(spellings.map(([spelling, word]) => [nameKey(spelling), word]));
  return (name, argument) => {
    const cell = singleCell(name, argument);
    const word = typeof cell === "string" ? (meanings.get(cell) ?? meanings.get(nameKey(cell))) : undefined;
    if (word === undefined)
      throw refusal(name, cell, `Give ${words.slice(0, -1).join(", ")} or ${words[words.length - 1]}.`);
    return word;
  };
}

/** As `optional`, for words: a 0 is how desktop Excel passes a blank cell. */
export function optionalWord<Word, Fallback>(read: Reader<Word>, fallback: Fallback): Reader<Word | Fallback> {
  return (name, argument) => {
    const cell = singleCell(name, argument);
    return cell === 0 || isBlank(cell) ? fallback : read(name, cell);
  };
}

export const readVolType: Reader<VolType> = oneOf(["black", "normal"], {
  lognormal: "black",
  "shifted black": "black",
  "shifted lognormal": "black",
  bachelier: "normal",
});
