import { covarianceRoot } from "../../src/numerics/covariance-root";
import { SampleMean } from "../../src/numerics/estimate";
import { normalCdf } from "../../src/numerics/normal";
import { normalStream } from "../../src/numerics/path-kernels";
import { at, fromRows, symmetric } from "../../src/numerics/symmetric";
import { dot } from "../../src/numerics/vectors";
import { expectEstimate, expectRelative, sequence } from "../pricing/support";

function normals(count, seed = 1) {
  const sample = new Float64Array(count);
  normalStream(seed)(sample);
  return sample;
}

describe("the stream of normals", () => {
  const sample = normals(1_000_000);
  const meanOf = (f) => {
    const mean = new SampleMean();
    sample.forEach((x, i) => mean.add(f(x, i)));
    return mean.estimate();
  };

  test.each([-4, -2.5, -1, 0, 0.3, 3.5])("has the normal share below %p", (level) => {
    const share = meanOf((x) => Number(x < level));
    expectEstimate(share, normalCdf(level));
  });

  test.each([1, 32, 64])("is independent at a lag of %p", (lag) => {
    const products = meanOf((x, i) => x * sample.at(i - lag)!);
    const squares = meanOf((x, i) => (x * sample.at(i - lag)!) ** 2);
    expectEstimate(products, 0);
    expectEstimate(squares, 1);
  });

  test("depends on the seed alone", () => {
    expect(normals(5, 7)).toEqual(normals(5, 7));
    expect(normals(5, 7)).not.toEqual(normals(5, 8));
  });
});

describe("SampleMean", () => {
  test("gives the textbook mean and standard error, even on a large offset", () => {
    const mean = new SampleMean();
    for (const x of [1, 2, 3, 6]) mean.add(1e9 + x);
    expect(mean.estimate()).toEqual({ value: 1e9 + 3, standardError: expect.closeTo(Math.sqrt(14 / 3 / 4), 6) });
  });

  test("takes out what controls explain, and ignores one that repeats another", () => {
    const mean = new SampleMean(3);
    const [xs, ys, noise] = [1, 2, 3].map((seed) => normals(10_000, seed));
    xs.forEach((x, i) => mean.add(5 + 2 * x - 3 * (x + ys[i]) + 0.01 * noise[i], [x, -x, x + ys[i]]));
    expectEstimate(mean.estimate(), 5);
    expectRelative(mean.estimate().standardError, 1e-4, 0.05);
    expect([...mean.slopes(3)]).toEqual([expect.closeTo(2, 2), 0, expect.closeTo(-3, 2)]);
    expect([...mean.slopes(1)]).toEqual([expect.closeTo(-1, 0)]);
  });
});

describe("covarianceRoot", () => {
  const nearlyOne = 1 + 1e-8;
  test.each([
    ["full", 6, symmetric(6, (i, j) => 0.7 ** (i - j))],
    ["singular", 2, symmetric(6, (i, j) => Math.cos(i - j))],
    ["zero", 0, symmetric(3, () => 0)],
    ["badly scaled", 2, symmetric(3, (i, j) => (i === j ? [0, 1e-20, 1][i] : 0))],
    ["slightly indefinite", 1, fromRows(sequence(3, (i) => sequence(3, (j) => (i === j ? 1 : nearlyOne))))],
  ])("factors a %s matrix to rank %p", (_, rank, matrix) => {
    const rows = covarianceRoot(matrix);
    expect(rows[0]).toHaveLength(rank);
    rows.forEach((a, i) => rows.forEach((b, j) => expect(dot(a, b)).toBeCloseTo(at(matrix, i, j), 7)));
  });
});
