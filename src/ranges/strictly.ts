import type { Findings } from "./facts/ledger";

/** For a function that has no place for a warning: it refuses what a calibration would only warn of. */
export function strictly<Reading extends Findings>(reading: Reading): Reading {
  if (reading.doubts.length > 0) throw reading.doubts[0];
  return reading;
}
