import type { VolType, VolUnit } from "../market/quotes";
import type { Entry } from "./sheet";
import { plainText } from "./text";

/** A heading as lower-case words with single spaces: "ExpiryDate" and "expiry_date" are "expiry date". */
export function wordsOf({ cell, kind }: Entry): string {
  if (kind !== "word" || typeof cell !== "string") return "";
  return plainText(cell.slice(0, 1000).replace(/([a-z]{2})([A-Z])/g, "$1 $2"))
    .replace(/[%→↓]/g, " $& ")
    .replace(/[^\p{L}\d%→↓]+/gu, " ")
    .trim();
}

/** Meanings with the words that signal them. */
export type Vocabulary<Meaning> = readonly (readonly [Meaning, RegExp])[];

export function firstMeaning<Meaning>(vocabulary: Vocabulary<Meaning>, words: string): Meaning | undefined {
  return vocabulary.find(([, pattern]) => pattern.test(words))?.[0];
}

/** The meaning of the words, unless they have several. */
export function soleMeaning<Meaning>(vocabulary: Vocabulary<Meaning>, words: string): Meaning | undefined {
  const meanings = vocabulary.filter(([, pattern]) => pattern.test(words));
  return meanings.length === 1 ? meanings[0][0] : undefined;
}

const UNITS: Vocabulary<VolUnit> = [
  ["percent", /%|\b(pct|per ?cent(age)?)\b/],
  ["bp", /\b(bps?|bpvols?|bppa|basis points?)\b/],
  ["decimal", /\bdecimals?\b/],
];

/** The 3% of "shift 3%" is a quantity, not the unit of the table. */
export function unitIn(words: string): VolUnit | undefined {
  return soleMeaning(UNITS, words.replace(/\b\d{1,3} ?(%|bps?\b)/g, ""));
}

const VOL_TYPES: Vocabulary<VolType> = [
  ["normal", /\b(normal|normali[sz]ed|bachelier|nvols?|norm)\b/],
  ["black", /\b(black(76)?|lognormal|ln|sln)\b/],
];

export function volTypeIn(words: string): VolType | undefined {
  return soleMeaning(VOL_TYPES, words.replace(/\blog normal/g, "lognormal"));
}
