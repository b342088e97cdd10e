import * as dense from "../numerics/dense/algebra";
import type { Dense, Workspace } from "../numerics/dense/workspace";
import type { Symmetric } from "../numerics/symmetric";
import { ConstraintMap } from "./constraint-map";
import type { Block, FrobeniusPenalty } from "./program";

/** A block with a Frobenius cost as a function of the duals: Y is the semidefinite part of S = C + A*y / weight. */
export class Projection {
  private readonly map: ConstraintMap;
  private readonly weight: number;
  private readonly centre: Dense;
  private readonly y: Dense;
  /** The spectrum of S, ascending. It is computed only when S is not positive definite. */
  private readonly vectors: Dense;
  private readonly values: Float64Array;
  private negatives = 0;
  private isShared = false;

  constructor(
    private readonly space: Workspace,
    block: Block,
    { weight, centre }: FrobeniusPenalty,
  ) {
    this.map = new ConstraintMap(space, block);
    this.weight = weight;
    [this.centre, this.y, this.vectors] = space.matrices(3, this.map.size);
    this.values = new Float64Array(this.map.size);
    if (centre) space.load(centre, this.centre);
  }

  /** Adds A(Y) to the rows' values, and returns the cost of Y. */
  evaluate(duals: Float64Array, rowValues: Float64Array): number {
    const { space, y, values, vectors } = this;
    const [, work] = space.temporaries(this.map.size);
    this.map.adjoint(y, duals);
    dense.combine(space, y, 1, this.centre, 1 / this.weight, y);
    dense.copy(space, work, y);
    this.negatives = 0;
    if (!dense.cholesky(space, work)) {
      if (!dense.eigen(space, y, values, vectors)) return NaN;
      this.negatives = values.filter((value) => value <= 0).length;
      dense.copy(space, work, vectors);
      values.forEach((value, i) => dense.scaleRow(space, work, i, Math.max(value, 0)));
      dense.multiplySymmetric(space, y, vectors, work, dense.TRANSPOSE_LEFT);
    }
    this.map.apply(rowValues, y);
    dense.combine(space, work, 1, y, -1, this.centre);
    return (this.weight / 2) * dense.dot(space, work, work);
  }

  /**
   * The derivative of A(Y) in the duals is built from the fewer of the positive and the negative eigenvalues. In the
   * second case it is a constant less their effect. This keeps that constant in `shared` for as long as it is needed.
   */
  updateShared(shared: Dense): void {
    const isNeeded = 2 * this.negatives <= this.map.size;
    if (isNeeded === this.isShared) return;
    this.isShared = isNeeded;
    const [, , unit] = this.space.temporaries(this.map.size);
    dense.clear(this.space, unit);
    dense.addToDiagonal(this.space, unit, 1);
    this.map.addGram(shared, unit, unit, (isNeeded ? 1 : -1) / this.weight);
  }

  /** Adds the rest of that derivative. */
  addHessian(schur: Dense): void {
    const { space, map, isShared } = this;
    const count = isShared ? this.negatives : map.size - this.negatives;
    if (count === 0) return;
    const [, , columns] = space.temporaries(map.size);
    dense.transpose(space, columns, this.vectors);
    const values = this.values.slice();
    if (!isShared) for (const row of [values, ...Array.from(values, (_, i) => space.row(columns, i))]) row.reverse();
    const share = (i: number, j: number): number => (j < count ? 1 : values[i] / (values[i] - values[j]));
    map.addWeightedGram(schur, columns, share, count, (isShared ? -1 : 1) / this.weight);
  }

  /** The change in X when the cost falls by <force, X> and the duals change. Adds its A(ΔY) to `rowChanges`. */
  respond(force: Symmetric, dualChanges: Float64Array, rowChanges: Float64Array): Symmetric {
    const { space, map, values, negatives } = this;
    const [, change, work] = space.temporaries(map.size);
    map.loadGradient(change, force);
    map.adjoint(work, dualChanges);
    dense.combine(space, change, 1 / this.weight, change, 1 / this.weight, work);
    if (negatives > 0) {
      // In the eigenvectors of S, the projection keeps a share of each entry.
      dense.transpose(space, work, this.vectors);
      dense.congruence(space, change, change, work);
      for (let i = 0; i < negatives; i++) {
        const row = space.row(change, i);
        for (let j = 0; j < map.size; j++) {
          row[j] *= j < negatives ? 0 : values[j] / (values[j] - values[i]);
          space.heap[change.start + j * change.stride + i] = row[j];
        }
      }
      dense.congruence(space, change, change, this.vectors);
    }
    map.apply(rowChanges, change);
    return map.read(change);
  }

  read(): Symmetric {
    return this.map.read(this.y);
  }
}
