import { minus, plus, splat, times } from "../lanes";
import { PATHS, ROW_BYTES } from "./block";
import { logarithm, sine } from "./elementary";
import { addBits, shiftLeft, shiftRight, squareRoot, xorBits } from "./operations";

/** Uniform from 1 to 2, by Blackman and Vigna's xoshiro256+. A path's state is its column of four rows. */
function nextUniform(state: usize): Lane {
  const a = load<Lane>(state);
  const b = load<Lane>(state + ROW_BYTES);
  const d = load<Lane>(state + 3 * ROW_BYTES);
  const ca = xorBits<Lane>(load<Lane>(state + 2 * ROW_BYTES), a);
  const db = xorBits<Lane>(d, b);
  store<Lane>(state, xorBits<Lane>(a, db));
  store<Lane>(state + ROW_BYTES, xorBits<Lane>(b, ca));
  store<Lane>(state + 2 * ROW_BYTES, xorBits<Lane>(ca, shiftLeft<Lane>(b, 17)));
  store<Lane>(state + 3 * ROW_BYTES, xorBits<Lane>(shiftLeft<Lane>(db, 45), shiftRight<Lane>(db, 19)));
  return xorBits<Lane>(shiftRight<Lane>(addBits<Lane>(a, d), 12), splat<Lane>(1));
}

/** Fills rows with independent standard normals, by Box and Muller's method. An odd count of rows is rounded up. */
export function fillNormals(block: usize, rows: i32, state: usize): void {
  for (let row = 0; row < rows; row += 2) {
    const first = block + ((<usize>(row * PATHS)) << 3);
    // Two short loops, whose rounds the processor can overlap, beat one long one.
    for (let path: usize = 0; path < ROW_BYTES; path += sizeof<Lane>()) {
      const uniform = minus<Lane>(splat<Lane>(2), nextUniform(state + path));
      store<Lane>(first + path, squareRoot<Lane>(times<Lane>(splat<Lane>(-2), logarithm(uniform))));
    }
    for (let path: usize = 0; path < ROW_BYTES; path += sizeof<Lane>()) {
      const radius = load<Lane>(first + path);
      // A quarter of the angle, doubled twice.
      const s = sine(times<Lane>(minus<Lane>(nextUniform(state + path), splat<Lane>(1.5)), splat<Lane>(Math.PI / 2)));
      const halfSine = twice(times<Lane>(s, squareRoot<Lane>(minus<Lane>(splat<Lane>(1), times<Lane>(s, s)))));
      const halfCosine = doubledCosine(s);
      store<Lane>(first + path, times<Lane>(radius, doubledCosine(halfSine)));
      store<Lane>(first + ROW_BYTES + path, times<Lane>(radius, twice(times<Lane>(halfSine, halfCosine))));
    }
  }
}

function twice(x: Lane): Lane {
  return plus<Lane>(x, x);
}

/** cos 2θ from sin θ. */
function doubledCosine(s: Lane): Lane {
  return minus<Lane>(splat<Lane>(1), twice(times<Lane>(s, s)));
}

/** Restarts every path's generator from a seed and two counters, by Steele's SplitMix64. */
export function reseed(state: usize, seed: u32, block: u32, step: u32): void {
  let counter = scramble(scramble(((<u64>seed) << 32) | step) + block);
  for (let offset: usize = 0; offset < 4 * ROW_BYTES; offset += 8) {
    counter += joined(0x9e3779b9, 0x7f4a7c15);
    store<u64>(state + offset, scramble(counter));
  }
}

function scramble(bits: u64): u64 {
  const once = (bits ^ (bits >> 30)) * joined(0xbf58476d, 0x1ce4e5b9);
  const twice = (once ^ (once >> 27)) * joined(0x94d049bb, 0x133111eb);
  return twice ^ (twice >> 31);
}

function joined(high: u32, low: u32): u64 {
  return ((<u64>high) << 32) | low;
}
