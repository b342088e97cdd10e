import { tile } from "./product";
import { addMultiple, bytes, combine, dot, get, set } from "./vectors";

/** Rows of the factor used in one pass, so that they stay in cache. */
const PASS_DEPTH = 64;

/**
 * Overwrites the upper triangle of A with U, where A = U'U, four rows at a time. Columns past `size` are carried
 * along, and come out multiplied by the inverse of U'. A pivot under `dropBelow` times its diagonal entry marks a
 * dependent row, which is left out of later solves; with `dropBelow` 0, the result says whether A is positive definite.
 * The columns from `identity` on hold an identity matrix, whose zeros are skipped.
 */
export function cholesky(
  a: usize,
  stride: usize,
  size: i32,
  columns: i32,
  identity: i32,
  dropBelow: f64,
  scratch: usize,
): bool {
  for (let i = 0; i < size; i++) set(scratch, i, get(a + <usize>i * stride, i) * dropBelow);
  for (let top = 0; top < size; top += 4) {
    const strip = a + <usize>top * stride;
    const width = (min(columns, identity + top + 4) + 3) & ~3;
    for (let k = 0; k < top; k += PASS_DEPTH) {
      const done = a + <usize>k * stride;
      const depth = min(PASS_DEPTH, top - k);
      for (let j = top, end = min(width, identity + k + depth); j < end; j += 4) {
        inline.always(
          tile(strip + bytes(j), stride, done + bytes(top), 8, stride, done + bytes(j), stride, depth, -1, true),
        );
      }
    }
    for (let i = top; i < min(top + 4, size); i++) {
      const row = a + <usize>i * stride;
      for (let k = top; k < i; k++) {
        const above = a + <usize>k * stride;
        addMultiple(row + bytes(top), -get(above, i), above + bytes(top), width - top);
      }
      const pivot = get(row, i);
      const usable = pivot > get(scratch, i);
      if (!usable && (dropBelow === 0 || isNaN(pivot))) return false;
      const root = usable ? Math.sqrt(pivot) : Infinity;
      combine(row + bytes(top), 1 / root, row + bytes(top), 0, row + bytes(top), width - top);
      memory.fill(row, 0, bytes(i));
      set(row, i, usable ? root : 1e150);
    }
  }
  return true;
}

/** Overwrites x with the solution of U'U x = x. */
export function solve(u: usize, stride: usize, size: i32, x: usize): void {
  for (let i = 0; i < size; i++) {
    const row = u + <usize>i * stride;
    set(x, i, get(x, i) / get(row, i));
    addMultiple(x + bytes(i + 1), -get(x, i), row + bytes(i + 1), size - i - 1);
  }
  for (let i = size - 1; i >= 0; i--) {
    const row = u + <usize>i * stride;
    set(x, i, (get(x, i) - dot(row + bytes(i + 1), x + bytes(i + 1), size - i - 1)) / get(row, i));
  }
}
