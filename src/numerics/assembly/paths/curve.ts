// The state of a forward K is y = ln δ(K + d), so that 1 + δK = least + eʸ, where least = 1 − δd.
import { plus, splat, times } from "../lanes";
import { ROW_BYTES } from "./block";
import { exponential } from "./elementary";
import { over } from "./operations";

const LANE: usize = sizeof<Lane>();

/** Each forward's discount factor 1/(1 + δK), and its slope h = δ(K + d)/(1 + δK). */
export function readForwards(discounts: usize, slopes: usize, state: usize, rows: i32, least: f64): void {
  for (let offset: usize = 0; offset < <usize>rows * ROW_BYTES; offset += LANE) {
    const power = exponential(load<Lane>(state + offset));
    const discount = over<Lane>(splat<Lane>(1), plus<Lane>(power, splat<Lane>(least)));
    store<Lane>(discounts + offset, discount);
    store<Lane>(slopes + offset, times<Lane>(power, discount));
  }
}

/** Row i + 1 of the result is its row i times row i of the block. */
export function runningProduct(result: usize, block: usize, rows: i32): void {
  for (let offset: usize = 0; offset < <usize>rows * ROW_BYTES; offset += LANE) {
    store<Lane>(result + offset, times<Lane>(load<Lane>(result + offset), load<Lane>(block + offset)), ROW_BYTES);
  }
}

/** result = (a + b)/2, with each path's column times that path's entry in the row `factors`. */
export function scaledMean(result: usize, a: usize, b: usize, rows: i32, factors: usize): void {
  for (let path: usize = 0; path < ROW_BYTES; path += LANE) {
    const factor = times<Lane>(load<Lane>(factors + path), splat<Lane>(0.5));
    for (let offset = path; offset < <usize>rows * ROW_BYTES; offset += ROW_BYTES) {
      store<Lane>(result + offset, times<Lane>(plus<Lane>(load<Lane>(a + offset), load<Lane>(b + offset)), factor));
    }
  }
}
