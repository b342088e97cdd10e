import { loadSplat, plusProduct } from "../lanes";
import { ROW_BYTES } from "./block";

const LANE: usize = sizeof<Lane>();

/**
 * result = base + matrix × block. The matrix is stored by rows, of which there is an even number. Of a lower
 * triangular one, the zeros are skipped. Two rows by four lanes are summed in registers.
 */
export function addProduct(
  result: usize,
  base: usize,
  matrix: usize,
  block: usize,
  rows: i32,
  columns: i32,
  triangular: bool,
): void {
  const stride = (<usize>columns) << 3;
  for (let row = 0; row < rows; row += 2) {
    const start = matrix + <usize>row * stride;
    const end = start + ((<usize>(triangular ? min(row + 2, columns) : columns)) << 3);
    for (let path: usize = 0; path < ROW_BYTES; path += 4 * LANE) {
      const from = base + <usize>row * ROW_BYTES + path;
      let a0 = load<Lane>(from);
      let a1 = load<Lane>(from, LANE);
      let a2 = load<Lane>(from, 2 * LANE);
      let a3 = load<Lane>(from, 3 * LANE);
      let b0 = load<Lane>(from, ROW_BYTES);
      let b1 = load<Lane>(from, ROW_BYTES + LANE);
      let b2 = load<Lane>(from, ROW_BYTES + 2 * LANE);
      let b3 = load<Lane>(from, ROW_BYTES + 3 * LANE);
      for (let entry = start, source = block + path; entry < end; entry += 8, source += ROW_BYTES) {
        const a = loadSplat<Lane>(entry);
        const b = loadSplat<Lane>(entry + stride);
        let x = load<Lane>(source);
        a0 = plusProduct<Lane>(a0, a, x);
        b0 = plusProduct<Lane>(b0, b, x);
        x = load<Lane>(source, LANE);
        a1 = plusProduct<Lane>(a1, a, x);
        b1 = plusProduct<Lane>(b1, b, x);
        x = load<Lane>(source, 2 * LANE);
        a2 = plusProduct<Lane>(a2, a, x);
        b2 = plusProduct<Lane>(b2, b, x);
        x = load<Lane>(source, 3 * LANE);
        a3 = plusProduct<Lane>(a3, a, x);
        b3 = plusProduct<Lane>(b3, b, x);
      }
      const to = result + <usize>row * ROW_BYTES + path;
      store<Lane>(to, a0);
      store<Lane>(to, a1, LANE);
      store<Lane>(to, a2, 2 * LANE);
      store<Lane>(to, a3, 3 * LANE);
      store<Lane>(to, b0, ROW_BYTES);
      store<Lane>(to, b1, ROW_BYTES + LANE);
      store<Lane>(to, b2, ROW_BYTES + 2 * LANE);
      store<Lane>(to, b3, ROW_BYTES + 3 * LANE);
    }
  }
}
