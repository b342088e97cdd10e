import { CholeskyDecomposition, Matrix } from "ml-matrix";
import type { PathKernels, StoredMatrix } from "./path-kernels";

/** As a share of each regressor's sum of squares. It keeps the slopes continuous where regressors are collinear. */
const RIDGE = 1e-9;

export interface Fit {
  slopes: Float64Array;
  fitted: Float64Array;
}

/** Weighted least squares on blocks of paths. */
export class Regression {
  private readonly block: number;
  private readonly sums: StoredMatrix;
  private readonly slopes: StoredMatrix;
  private readonly zeros: number;

  /** Takes up to `most` regressors. */
  constructor(
    private readonly kernels: PathKernels,
    most: number,
  ) {
    this.block = kernels.newBlock(most + 1);
    this.sums = kernels.newSums(most + 1, most + 1, "lower triangular");
    this.slopes = kernels.store([new Float64Array(most)]);
    this.zeros = kernels.newBlock(1);
  }

  /**
   * `blocks` holds one block of regressors after another. `scales` are the roots of the paths' weights. `shrinkage`
   * draws slopes to zero: a slope of 1 then costs as much as failing to explain that many paths.
   */
  fit(blocks: Float32Array, values: Float64Array, scales: Float64Array, shrinkage = 0): Fit {
    const { kernels, block } = this;
    const { heap, paths } = kernels;
    const count = blocks.length / values.length;
    const [valueRow, scaleRow] = [kernels.row(block, count), kernels.row(block, count + 1)];
    const load = (first: number): void => heap.set(blocks.subarray(first * count, (first + paths) * count), block / 8);

    const sums = { ...this.sums, rows: count + 2 - (count % 2) };
    heap.fill(0, sums.address / 8, sums.address / 8 + sums.rows * sums.columns);
    for (let first = 0; first < values.length; first += paths) {
      load(first);
      for (let path = 0; path < paths; path++) {
        heap[valueRow / 8 + path] = values[first + path];
        heap[scaleRow / 8 + path] = scales[first + path];
      }
      kernels.run.scaledMean(block, block, block, count + 1, scaleRow);
      kernels.addCrossProducts(sums, block, block);
    }
    const penalty = (shrinkage * kernels.entry(sums, count, count)) / values.length;
    const slopes = solve(
      count,
      (i, j) => kernels.entry(sums, Math.max(i, j), Math.min(i, j)) + (i === j ? penalty : 0),
    );

    const [stored, fitted] = [{ ...this.slopes, columns: count }, new Float64Array(values.length)];
    heap.set(slopes, stored.address / 8);
    for (let first = 0; first < values.length; first += paths) {
      load(first);
      kernels.addProduct(valueRow, this.zeros, stored, block);
      for (let path = 0; path < paths; path++) fitted[first + path] = heap[valueRow / 8 + path];
    }
    return { slopes, fitted };
  }
}

/** The normal equations, in which the values come after the regressors. */
function solve(count: number, product: (i: number, j: number) => number): Float64Array {
  const norms = Array.from({ length: count }, (_, i) => Math.sqrt(product(i, i)) || 1);
  const gram = norms.map((a, i) => norms.map((b, j) => (i === j ? 1 + RIDGE : product(i, j) / (a * b))));
  const right = Matrix.columnVector(norms.map((norm, i) => product(count, i) / norm));
  const slopes = new CholeskyDecomposition(gram).solve(right);
  return Float64Array.from(norms, (norm, i) => slopes.get(i, 0) / norm);
}
