import { EigenvalueDecomposition, inverse, Matrix } from "ml-matrix";
import * as dense from "../../src/numerics/dense/algebra";
import { Workspace } from "../../src/numerics/dense/workspace";
import type { Symmetric } from "../../src/numerics/symmetric";
import { distance, fromDense, randomDefinite, randomMatrix, randomSymmetric, toDense } from "../sdp/support";

// Sizes on either side of the tiles, the padding and the factorisation's passes.
const SIZES = [1, 2, 3, 4, 5, 7, 8, 9, 17, 64, 71];

describe.each(["simd", "scalar"] as const)("the %s kernels against ml-matrix", (build) => {
  const space = new Workspace(build);

  test.each(SIZES)("products of order %i", (size) => {
    const [a, b] = [randomMatrix(size, size + 2, 1), randomMatrix(size + 2, 3, 2)];
    const product = space.matrix(size, 3);
    dense.multiply(space, product, toDense(space, a), toDense(space, b));
    expect(distance(fromDense(space, product), a.mmul(b))).toBeLessThan(1e-13);

    const [s, basis] = [randomSymmetric(size, 3), randomMatrix(size, size, 4)];
    const out = toDense(space, s);
    dense.congruence(space, out, out, toDense(space, basis));
    expect(distance(fromDense(space, out), basis.transpose().mmul(s).mmul(basis))).toBeLessThan(1e-13);
  });

  test.each(SIZES)("Cholesky factors and solves of order %i", (size) => {
    const a = randomDefinite(size, 5);
    const factor = toDense(space, a);
    expect(dense.cholesky(space, factor)).toBe(true);
    const upper = fromDense(space, factor);
    expect(distance(upper.transpose().mmul(upper), a)).toBeLessThan(1e-13);

    const right = randomMatrix(size, 1, 6);
    const solution = Float64Array.from(right.getColumn(0));
    dense.solveFactored(space, factor, solution);
    expect(distance(a.mmul(Matrix.columnVector([...solution])), right)).toBeLessThan(1e-11);

    const s = randomSymmetric(size, 7);
    const out = space.matrix(size);
    dense.triangularCongruence(space, out, toDense(space, s), factor);
    expect(distance(fromDense(space, out), upper.mmul(s).mmul(upper.transpose()))).toBeLessThan(1e-13);
  });

  test.each([...SIZES, 133])("inverses of order %i, alone and between a matrix and its transpose", (size) => {
    const [a, b] = [randomDefinite(size, 9), randomMatrix(5, size, 10)];
    const asMatrix = (found?: Symmetric) => Matrix.from1DArray(found!.size, found!.size, found!.values);
    expect(distance(asMatrix(dense.inverse(space, toDense(space, a))), inverse(a))).toBeLessThan(1e-10);
    const between = asMatrix(dense.inverse(space, toDense(space, a), toDense(space, b)));
    expect(distance(between, b.mmul(inverse(a)).mmul(b.transpose()))).toBeLessThan(1e-10);
  });

  test("Cholesky refuses an indefinite matrix, and can leave out a row that repeats another", () => {
    const rows = (corner: number) =>
      toDense(
        space,
        new Matrix([
          [4, 2],
          [2, corner],
        ]),
      );
    expect(dense.cholesky(space, rows(0.99))).toBe(false);
    const factor = rows(1);
    expect(dense.cholesky(space, factor, 1e-14)).toBe(true);
    const solution = Float64Array.of(8, 4);
    dense.solveFactored(space, factor, solution);
    expect(solution[0]).toBeCloseTo(2, 12);
    expect(solution[1]).toBeCloseTo(0, 12);
  });

  const shapes = {
    random: (size: number) => randomSymmetric(size, 8),
    "rank-one": (size: number) => Matrix.ones(size, size),
    diagonal: (size: number) => Matrix.diag(Array.from({ length: size }, (_, i) => (i % 3) - 1)),
  };
  describe.each(Object.entries(shapes))("a %s matrix", (_, make) => {
    test.each(SIZES)("has the same eigenvalues at order %i", (size) => {
      const a = make(size);
      const expected = new EigenvalueDecomposition(a, { assumeSymmetric: true }).realEigenvalues;
      const [values, basis] = [new Float64Array(size), space.matrix(size)];
      expect(dense.eigen(space, toDense(space, a), values, basis)).toBe(true);
      expected.forEach((value, i) => expect(values[i]).toBeCloseTo(value, 11));
      const vectors = fromDense(space, basis);
      expect(distance(vectors.mmul(vectors.transpose()), Matrix.eye(size))).toBeLessThan(1e-13);
      expect(distance(vectors.mmul(a), Matrix.diag([...values]).mmul(vectors))).toBeLessThan(1e-13);
      expect(dense.leastEigenvalue(space, toDense(space, a))).toBeCloseTo(expected[0], 7);
    });
  });

  test("a NaN is a failure, not a hang", () => {
    const [own, rows] = [new Workspace(build), 6];
    const load = () => toDense(own, randomDefinite(rows, 9).set(3, 3, NaN));
    expect(dense.cholesky(own, load())).toBe(false);
    expect(dense.eigen(own, load(), new Float64Array(rows), own.matrix(rows))).toBe(false);
  });
});
