import { InputError } from "../errors";
import { MAX_COVARIANCE_ENTRIES, MAX_FORWARDS } from "../market/limits";
import {
  addOuterProduct,
  at,
  diagonal,
  fromRows,
  type Spectrum,
  spectrum,
  type Symmetric,
  symmetric,
  zeros,
} from "../numerics/symmetric";
import { type Argument, type InputCell, isBlank, toRange } from "./cells";
import { type Reader, readNumber } from "./scalars";
import { placeName, readAt } from "./place";
import { isMissing, parseAmount, plural, show } from "./text";

/** The cells of a range that are left once its blank edges and its labels are cut off. */
interface Block {
  top: number;
  left: number;
  rows: number;
  columns: number;
  cell(row: number, column: number): InputCell;
}

const MAX_VECTOR_LENGTH = 10_000;
/** Rounding may leave this much, as a share of the largest entry or eigenvalue. */
const MATRIX_TOLERANCE = 1e-6;

function isLabel(cell: InputCell): boolean {
  return typeof cell === "string" && !isMissing(cell) && !parseAmount(cell);
}

function filledBlock(name: string, argument: Argument): Block {
  const range = toRange(argument);
  let [top, left, bottom, right] = [Infinity, Infinity, -1, -1];
  range.forEach((row, i) => {
    for (let j = 0; j < row.length; j++) {
      if (isBlank(row[j])) continue;
      top = Math.min(top, i);
      left = Math.min(left, j);
      right = Math.max(right, j);
      bottom = i;
    }
  });
  if (bottom < 0) throw new InputError(`${name} is empty. Select the cells that hold its numbers.`);
  // One word may be a slip in the numbers, so it takes a whole line of two or more to be labels.
  const areLabels = (line: InputCell[]): boolean => line.length > 1 && line.every(isLabel);
  if (bottom > top && areLabels(range[top].slice(left + 1, right + 1))) top++;
  if (right > left && areLabels(range.slice(top, bottom + 1).map((row) => row[left]))) left++;
  return { top, left, rows: bottom - top + 1, columns: right - left + 1, cell: (i, j) => range[top + i][left + j] };
}

/** The values of one row or one column. */
export function readVector(name: string, argument: Argument, read: Reader<number> = readNumber): number[] {
  const { top, left, rows, columns, cell } = filledBlock(name, argument);
  if (rows > 1 && columns > 1)
    throw new InputError(`${name} has ${rows} rows and ${columns} columns. Give one row or one column.`);
  if (rows * columns > MAX_VECTOR_LENGTH) {
    throw new InputError(
      `${name} has ${plural(rows * columns, "value")}. The limit is ${MAX_VECTOR_LENGTH}: select fewer.`,
    );
  }
  return Array.from({ length: rows * columns }, (_, k) => {
    const [i, j] = rows > 1 ? [k, 0] : [0, k];
    return readAt(name, top + i, left + j, cell(i, j), read);
  });
}

/** Square symmetric matrices of one size, stacked downwards. A blank is filled from across the diagonal. */
export function readSymmetrics(name: string, argument: Argument): Symmetric[] {
  const block = filledBlock(name, argument);
  const size = block.columns;
  if (size > MAX_FORWARDS || block.rows * size > MAX_COVARIANCE_ENTRIES) {
    throw new InputError(
      `${name} has ${plural(block.rows, "row")} and ${plural(size, "column")}. The limit is ${MAX_FORWARDS} columns ` +
        `and ${plural(MAX_COVARIANCE_ENTRIES, "cell")}: select a smaller matrix.`,
    );
  }
  const columns = Array.from({ length: size }, (_, j) => j);
  const rows = Array.from({ length: block.rows }, (_, i) => i).filter((i) =>
    columns.some((j) => !isBlank(block.cell(i, j))),
  );
  if (rows.length % size !== 0) {
    throw new InputError(
      `${name} has ${plural(rows.length, "row")} and ${plural(size, "column")}. Select a square matrix, without labels.`,
    );
  }
  return Array.from({ length: rows.length / size }, (_, k) =>
    symmetricAt(name, block, rows.slice(k * size, (k + 1) * size)),
  );
}

function symmetricAt(name: string, { top, left, cell }: Block, rows: number[]): Symmetric {
  const entry = (i: number, j: number): number => readAt(name, top + rows[i], left + j, cell(rows[i], j), readNumber);
  const values = rows.map((row, i) => rows.map((_, j) => (isBlank(cell(row, j)) ? entry(j, i) : entry(i, j))));
  const isHalf = [1, -1].some((side) =>
    values.every((row, i) => row.every((value, j) => side * (j - i) <= 0 || value === 0)),
  );
  // Desktop Excel passes blanks as 0. Only a correlation matrix is sure to be a half: any other may be a factor.
  if (isHalf && hasUnitDiagonal(fromRows(values)))
    return symmetric(rows.length, (i, j) => values[i][j] || values[j][i]);
  const largest = Math.max(...values.map((row) => Math.max(...row.map(Math.abs))));
  values.forEach((row, i) => {
    const j = row.findIndex((value, column) => Math.abs(value - values[column][i]) > MATRIX_TOLERANCE * largest);
    if (j < 0) return;
    throw new InputError(
      `${placeName(name, top + rows[i], left + j)} is ${show(row[j])}, but across the diagonal stands ` +
        `${show(values[j][i])}. The matrix must be symmetric: ${isHalf ? "fill in its empty half" : "make the two equal"}.`,
    );
  });
  return fromRows(values);
}

export function readSymmetric(name: string, argument: Argument): Symmetric {
  const matrices = readSymmetrics(name, argument);
  const { size } = matrices[0];
  if (matrices.length === 1) return matrices[0];
  throw new InputError(
    `${name} has ${size * matrices.length} rows and ${plural(size, "column")}. Select a square matrix.`,
  );
}

function hasUnitDiagonal(matrix: Symmetric): boolean {
  return diagonal(matrix).every((value) => Math.abs(value - 1) <= MATRIX_TOLERANCE);
}

/** The matrix, or for correlations that only rounding has made indefinite, a valid one beside it. */
export function requireSemidefinite(name: string, matrix: Symmetric): Symmetric {
  const decomposition = spectrum(matrix);
  const { values } = decomposition;
  const least = values[values.length - 1];
  if (least >= -MATRIX_TOLERANCE * Math.abs(values[0])) return matrix;
  const mended = hasUnitDiagonal(matrix) && unrounded(matrix, decomposition);
  if (mended) return mended;
  throw new InputError(
    `${name} is not positive semidefinite: it has the eigenvalue ${Number(least.toPrecision(3))}, so some portfolio ` +
      `would have a negative variance. Check its correlations, or give its entries with more digits.`,
  );
}

/** Drops the negative eigenvalues and restores the diagonal, if rounding to the entries' last digit can explain them. */
function unrounded(matrix: Symmetric, { values, vectors }: Spectrum): Symmetric | undefined {
  const { size } = matrix;
  const isRoundedTo = (digit: number): boolean =>
    matrix.values.every((x) => Math.abs(x / digit - Math.round(x / digit)) < 1e-6);
  const digit = [1e-2, 1e-3, 1e-4, 1e-5, 1e-6].find(isRoundedTo);
  if (!digit || values[size - 1] < (-(size - 1) * digit) / 2) return undefined;
  const clipped = zeros(size);
  values.forEach((value, k) => addOuterProduct(clipped, Math.max(value, 0), vectors[k]));
  const scales = diagonal(clipped).map(Math.sqrt);
  const mended = symmetric(size, (i, j) => (i === j ? 1 : at(clipped, i, j) / (scales[i] * scales[j])));
  // Independent roundings add up as the root of their number.
  const greatestMove = digit * (1 + Math.sqrt(size) / 4);
  return mended.values.every((value, k) => Math.abs(value - matrix.values[k]) <= greatestMove) ? mended : undefined;
}

export function readCovariance(name: string, argument: Argument): Symmetric {
  return requireSemidefinite(name, readSymmetric(name, argument));
}
