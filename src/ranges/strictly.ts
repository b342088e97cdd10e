import type { InputError } from "../errors";

/** What a reader assumed that could change a number. Each has a warning too. */
export interface Doubtful {
  doubts?: InputError[];
}

/** For a function that has no place for a warning: it refuses where a calibration would only warn. */
export function strictly<Reading extends object>(reading: Reading & Doubtful): Reading {
  if (reading.doubts?.length) throw reading.doubts[0];
  return reading;
}
