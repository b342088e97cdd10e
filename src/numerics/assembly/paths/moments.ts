import { plusProduct, splat, total } from "../lanes";
import { ROW_BYTES } from "./block";

/**
 * Adds to entry (i, j) of a matrix the sum over paths of row i of `left` times row j of `right`. The matrix has an even
 * number of rows and of columns. With `lower`, entries above the diagonal may be skipped.
 */
export function addCrossProducts(sums: usize, left: usize, right: usize, rows: i32, columns: i32, lower: bool): void {
  const stride = (<usize>columns) << 3;
  for (let i = 0; i < rows; i += 2) {
    const first = left + <usize>i * ROW_BYTES;
    const end = lower ? i + 2 : columns;
    for (let j = 0; j < end; j += 2) {
      const second = right + <usize>j * ROW_BYTES;
      let a = splat<Lane>(0);
      let b = a;
      let c = a;
      let d = a;
      for (let path: usize = 0; path < ROW_BYTES; path += sizeof<Lane>()) {
        const upper = load<Lane>(first + path);
        const under = load<Lane>(first + path, ROW_BYTES);
        const x = load<Lane>(second + path);
        const y = load<Lane>(second + path, ROW_BYTES);
        a = plusProduct<Lane>(a, upper, x);
        b = plusProduct<Lane>(b, upper, y);
        c = plusProduct<Lane>(c, under, x);
        d = plusProduct<Lane>(d, under, y);
      }
      const to = sums + <usize>i * stride + ((<usize>j) << 3);
      store<f64>(to, load<f64>(to) + total<Lane>(a));
      store<f64>(to + 8, load<f64>(to + 8) + total<Lane>(b));
      store<f64>(to + stride, load<f64>(to + stride) + total<Lane>(c));
      store<f64>(to + stride + 8, load<f64>(to + stride + 8) + total<Lane>(d));
    }
  }
}
