import { InputError } from "../../errors";
import type { VolType } from "../../market/quotes";
import type { Argument } from "../../ranges/cells";
import {
  optional,
  optionalWord,
  type Reader,
  readNonNegative,
  readPositive,
  readVolType,
  refusal,
  singleCell,
} from "../../ranges/scalars";
import { parseAmount } from "../../ranges/text";

export const readAnnuity: Reader<number> = optional(readPositive, 1);
export const readShift: Reader<number> = optional(readNonNegative, 0);
export const readVolTypeOrBlack: Reader<VolType> = optionalWord(readVolType, "black" as const);

export function readBlackVol(name: string, argument: Argument): number {
  const cell = singleCell(name, argument);
  if (typeof cell !== "string" || parseAmount(cell)?.unit !== "bp") return readNonNegative(name, cell);
  throw refusal(name, cell, "A vol in bp is a normal vol. Price it as one, or give a Black vol such as 0.2 or 20%.");
}

export function shiftedForward(forward: number, shift: number): number {
  if (forward + shift > 0) return forward + shift;
  throw new InputError(
    `forward is ${forward} and shift is ${shift}, but Black's formula needs their sum to be above 0. ` +
      `Give the shift under which the vol is quoted, or use a normal vol.`,
  );
}
