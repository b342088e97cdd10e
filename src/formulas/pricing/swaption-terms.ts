import { InputError } from "../../errors";
import type { VolType } from "../../market/quotes";
import { optional, optionalWord, type Reader, readNonNegative, readPositive, readVolType } from "../../ranges/scalars";

export const readAnnuity: Reader<number> = optional(readPositive, 1);
export const readShift: Reader<number> = optional(readNonNegative, 0);
export const readVolTypeOrBlack: Reader<VolType> = optionalWord(readVolType, "black" as const);

export function strikeRate(strike: number | "atm", forward: number): number {
  return strike === "atm" ? forward : strike;
}

export function shiftedForward(forward: number, shift: number): number {
  if (forward + shift > 0) return forward + shift;
  throw new InputError(
    `forward is ${forward} and shift is ${shift}, but Black's formula needs their sum to be above 0. ` +
      `Give the shift under which the vol is quoted, or use a normal vol.`,
  );
}

/** No rate has a normal vol of a hundred times its own size, so that is a vol typed in basis points. */
export function requireDecimalNormalVol(vol: number, forward: number, strike: number): void {
  if (vol <= 100 * Math.max(Math.abs(forward), Math.abs(strike), 0.01)) return;
  throw new InputError(
    `vol is ${vol}, too large for a normal vol on a forward of ${forward}. Give a decimal, such as 0.0075 for 75 bp.`,
  );
}
