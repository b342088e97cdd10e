// Options to receive one lognormal leg X for another, Y. Option k's legs are rows 2k and 2k + 1 of a block.
// Each kernel is one short loop, whose rounds the processor can overlap.
import { minus, plus, splat, times } from "../lanes";
import { ROW_BYTES } from "./block";
import { exponential, logarithm, normalBelow } from "./elementary";
import { atLeast, clamp, over, squareRoot } from "./operations";

const LANE: usize = sizeof<Lane>();
/** Stands for a leg or a variance of zero or less. */
const TINY: f64 = 1e-30;
/** In standard deviations. Beyond it a chance is 0 or 1 to the last bit. */
const FAR: f64 = 9;

function positive(address: usize): Lane {
  return atLeast<Lane>(load<Lane>(address), splat<Lane>(TINY));
}

function half(x: Lane): Lane {
  return times<Lane>(x, splat<Lane>(0.5));
}

function near(x: Lane): Lane {
  return clamp<Lane>(x, splat<Lane>(-FAR), splat<Lane>(FAR));
}

/** Black's N(d₁) and N(d₂), laid out as the legs are: the option is worth X N(d₁) − Y N(d₂). */
export function exchangeDeltas(deltas: usize, legs: usize, variances: usize, options: i32): void {
  for (let option: usize = 0; option < <usize>options; option++) {
    const row = 2 * option * ROW_BYTES;
    for (let path: usize = 0; path < ROW_BYTES; path += LANE) {
      const ratio = over<Lane>(positive(legs + row + path), positive(legs + row + ROW_BYTES + path));
      const stdDev = squareRoot<Lane>(positive(variances + option * ROW_BYTES + path));
      const middle = over<Lane>(logarithm(ratio), stdDev);
      store<Lane>(deltas + row + path, near(plus<Lane>(middle, half(stdDev))));
      store<Lane>(deltas + row + path, near(minus<Lane>(middle, half(stdDev))), ROW_BYTES);
    }
  }
  for (let at = deltas; at < deltas + 2 * <usize>options * ROW_BYTES; at += LANE) {
    const d = load<Lane>(at);
    store<Lane>(at, normalBelow(d, exponential(times<Lane>(times<Lane>(d, d), splat<Lane>(-0.5)))));
  }
}

/** Each row of the legs times exp(shock − variance/2), which has a mean of 1. */
export function shockLegs(result: usize, legs: usize, shocks: usize, variances: usize, rows: i32): void {
  for (let offset: usize = 0; offset < <usize>rows * ROW_BYTES; offset += LANE) {
    const growth = exponential(minus<Lane>(load<Lane>(shocks + offset), half(load<Lane>(variances + offset))));
    store<Lane>(result + offset, times<Lane>(positive(legs + offset), growth));
  }
}

/** result = base + factor × (X N(d₁) − Y N(d₂)), one row an option. */
export function addHoldings(result: usize, base: usize, factor: f64, deltas: usize, legs: usize, options: i32): void {
  for (let row: usize = 0; row < <usize>options * ROW_BYTES; row += ROW_BYTES) {
    for (let path: usize = 0; path < ROW_BYTES; path += LANE) {
      const at = 2 * row + path;
      const received = times<Lane>(load<Lane>(deltas + at), load<Lane>(legs + at));
      const paid = times<Lane>(load<Lane>(deltas + at, ROW_BYTES), load<Lane>(legs + at, ROW_BYTES));
      const value = times<Lane>(minus<Lane>(received, paid), splat<Lane>(factor));
      store<Lane>(result + row + path, plus<Lane>(load<Lane>(base + row + path), value));
    }
  }
}
