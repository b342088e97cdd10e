// Dense linear algebra on a workspace's matrices. A product's result must not be one of its operands.
import type { Symmetric } from "../symmetric";
import { type Dense, roundUp, type Workspace } from "./workspace";

/** Flags for `multiply`; all but the last are the kernel's own. */
export const ACCUMULATE = 1;
export const LOWER_RESULT = 2;
export const LEFT_UPPER = 4;
export const RIGHT_UPPER = 8;
export const TRANSPOSE_LEFT = 16;

/** Rows of a large product that are summed in one pass, so that they stay in cache. */
const PASS_DEPTH = 64;

export function multiply(space: Workspace, out: Dense, left: Dense, right: Dense, flags = 0): void {
  const [rowStep, depthStep] = flags & TRANSPOSE_LEFT ? [8, left.rowBytes] : [left.rowBytes, 8];
  // prettier-ignore
  space.kernels.multiply(
    out.address, out.rowBytes, left.address, rowStep, depthStep, right.address, right.rowBytes,
    out.rows, out.columns, right.rows, 1, flags,
  );
}

/** A product that is known to be symmetric, at half the cost. */
export function multiplySymmetric(space: Workspace, out: Dense, left: Dense, right: Dense, flags = 0): void {
  multiply(space, out, left, right, flags | LOWER_RESULT);
  mirror(space, out);
}

/** out = B'SB for a symmetric S, which may be `out`. */
export function congruence(space: Workspace, out: Dense, s: Dense, b: Dense): void {
  const [product] = space.temporaries(s.rows);
  multiply(space, product, s, b);
  multiplySymmetric(space, out, b, product, TRANSPOSE_LEFT);
}

/** out = USU' for an upper triangular U and a symmetric S, which may be `out`. */
export function triangularCongruence(space: Workspace, out: Dense, s: Dense, upper: Dense): void {
  const [transposed] = space.temporaries(s.rows);
  multiply(space, transposed, upper, s, LEFT_UPPER);
  transpose(space, out, transposed);
  copy(space, transposed, out);
  multiplySymmetric(space, out, upper, transposed, LEFT_UPPER);
}

/** Copies the lower triangle onto the upper one. */
export function mirror(space: Workspace, matrix: Dense): void {
  space.kernels.mirror(matrix.address, matrix.rowBytes, matrix.rows);
}

export function transpose(space: Workspace, out: Dense, matrix: Dense): void {
  space.kernels.transpose(out.address, matrix.address, matrix.rowBytes, matrix.rows);
}

/** out = αA + βB */
export function combine(space: Workspace, out: Dense, alpha: number, a: Dense, beta: number, b: Dense): void {
  space.kernels.combine(out.address, alpha, a.address, beta, b.address, out.length);
}

/** out += αA */
export function addMultiple(space: Workspace, out: Dense, alpha: number, a: Dense): void {
  combine(space, out, 1, out, alpha, a);
}

/** out = αA */
export function copy(space: Workspace, out: Dense, a: Dense, alpha = 1): void {
  combine(space, out, alpha, a, 0, a);
}

export function hadamard(space: Workspace, out: Dense, a: Dense, b: Dense): void {
  space.kernels.hadamard(out.address, a.address, b.address, out.length);
}

export function dot(space: Workspace, a: Dense, b: Dense): number {
  return space.kernels.dot(a.address, b.address, a.length);
}

export function clear(space: Workspace, matrix: Dense): void {
  space.heap.fill(0, matrix.start, matrix.start + matrix.length);
}

export function addToDiagonal({ heap }: Workspace, matrix: Dense, entry: number | Float64Array): void {
  for (let i = 0, at = matrix.start; i < matrix.rows; i++, at += matrix.stride + 1) {
    heap[at] += typeof entry === "number" ? entry : entry[i];
  }
}

export function trace({ heap }: Workspace, matrix: Dense): number {
  let sum = 0;
  for (let i = 0; i < matrix.rows; i++) sum += heap[matrix.start + i * (matrix.stride + 1)];
  return sum;
}

export function scaleRow(space: Workspace, matrix: Dense, row: number, factor: number): void {
  const address = matrix.address + row * matrix.rowBytes;
  space.kernels.combine(address, factor, address, 0, address, matrix.stride);
}

/**
 * Overwrites the upper triangle with U, where A = U'U, and says whether A is positive definite. Further columns B come
 * out as U'⁻¹B. With `dropBelow`, rows whose pivot falls under that share of their diagonal are left out instead.
 * The columns from `identity` on must hold an identity matrix.
 */
export function cholesky(space: Workspace, matrix: Dense, dropBelow = 0, identity = matrix.columns): boolean {
  const scratch = space.reserve("vectors", matrix.rows) * 8;
  const { address, rowBytes, rows, columns } = matrix;
  return space.kernels.cholesky(address, rowBytes, rows, columns, identity, dropBelow, scratch) !== 0;
}

/** Overwrites `vector` with the solution of U'Ux = vector. */
export function solveFactored(space: Workspace, factor: Dense, vector: Float64Array): void {
  const start = space.reserve("vectors", factor.rows);
  space.heap.set(vector, start);
  space.kernels.solve(factor.address, factor.rowBytes, factor.rows, start * 8);
  vector.set(space.heap.subarray(start, start + factor.rows));
}

/** B A⁻¹ B' for a positive definite A, of which the upper triangle is read. Without B, the inverse of A. */
export function inverse(space: Workspace, a: Dense, b?: Dense): Symmetric | undefined {
  const [size, count] = [a.rows, b?.rows ?? a.rows];
  const right = roundUp(size, 4);
  const [both, product] = [space.matrix(size, right + count), space.matrix(count)];
  const { heap } = space;
  for (let i = 0; i < size; i++) {
    const row = space.row(both, i);
    row.set(space.row(a, i).subarray(i), i);
    if (!b) row[right + i] = 1;
    else for (let k = 0; k < count; k++) row[right + k] = heap[b.start + k * b.stride + i];
  }
  if (!cholesky(space, both, 0, b ? both.columns : right)) return undefined;
  // The result is H'H for the H that came out on the right, which without B is lower triangular.
  for (let top = 0; top < size; top += PASS_DEPTH) {
    const depth = Math.min(PASS_DEPTH, size - top);
    const [half, width] = [both.address + top * both.rowBytes + 8 * right, b ? count : top + depth];
    // prettier-ignore
    space.kernels.multiply(
      product.address, product.rowBytes, half, 8, both.rowBytes, half, both.rowBytes,
      width, width, depth, 1, ACCUMULATE | LOWER_RESULT,
    );
  }
  mirror(space, product);
  return space.read(product);
}

/** Eigenvalues in ascending order, with eigenvectors as the rows of `basis`. It destroys the matrix. */
export function eigen(
  space: Workspace,
  matrix: Dense,
  values: Float64Array,
  basis: Dense,
  tolerance = Number.EPSILON,
): boolean {
  const start = space.reserve("vectors", 5 * matrix.stride);
  const scratch = (start + matrix.stride) * 8;
  const converged = space.kernels.eigen(
    matrix.address,
    matrix.rowBytes,
    matrix.rows,
    start * 8,
    basis.address,
    tolerance,
    scratch,
  );
  values.set(space.heap.subarray(start, start + matrix.rows));
  return converged !== 0;
}

/** It destroys the matrix. */
export function leastEigenvalue(space: Workspace, matrix: Dense): number {
  const diagonal = space.reserve("vectors", 3 * matrix.stride) * 8;
  const below = diagonal + matrix.rowBytes;
  space.kernels.tridiagonalise(matrix.address, matrix.rowBytes, matrix.rows, diagonal, below, below + matrix.rowBytes);
  return space.kernels.bisectLeast(diagonal, below, matrix.rows);
}
