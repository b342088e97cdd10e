import { InputError } from "../../errors";
import { leading, scaled, type Symmetric, zeros } from "../../numerics/symmetric";
import type { Exposure } from "../basket";
import { bucketEnd, bucketSizes, bucketStart, type Grid } from "../grid";
import { counted } from "../warnings";

/** One matrix variable of a program, and the stretch of time that it serves. */
export interface Bucket {
  size: number;
  start: number;
  /** The last bucket counts as ending at the last expiry. */
  end: number;
}

/** How a program's matrices make the model's covariances. */
export interface Layout {
  buckets: Bucket[];
  covariances(matrices: Symmetric[]): Symmetric[];
  /** Inverts `covariances`. */
  matrices(covariances: Symmetric[]): Symmetric[];
  /** A gradient on the covariances, as one on the matrices. */
  gradients(onCovariances: Symmetric[]): Symmetric[];
  /** An exposure to the covariances, as one to the matrices. */
  place(exposure: Exposure): Exposure;
}

export function layoutOf(grid: Grid, lastExpiry: number, timeScale?: readonly number[]): Layout {
  const buckets = bucketSizes(grid).map((size, b) => ({
    size,
    start: bucketStart(grid, b),
    end: Math.min(bucketEnd(grid, b), lastExpiry),
  }));
  if (timeScale) return oneMatrix(buckets, timeScale);
  const same = <Value>(value: Value): Value => value;
  return { buckets, covariances: same, matrices: same, gradients: same, place: same };
}

/** The paper's σ(s)η(x): bucket b has σ_b² X. */
function oneMatrix(buckets: Bucket[], scales: readonly number[]): Layout {
  if (scales.length !== buckets.length) {
    throw new InputError(
      `option time scale has ${counted(scales.length, "number")}, but the breaks give ${counted(buckets.length, "bucket")}. ` +
        `Give one number a bucket, as in "breaks=1Y 5Y; time scale=1.2 1 0.9". A break counts only before the last expiry.`,
    );
  }
  const [{ size }] = buckets;
  return {
    buckets: [{ size, start: 0, end: buckets[buckets.length - 1].end }],
    covariances: ([matrix]) => buckets.map((bucket, b) => scaled(leading(matrix, bucket.size), scales[b] ** 2)),
    matrices: ([first]) => [scaled(first, scales[0] ** -2)],
    gradients(onCovariances) {
      const sum = zeros(size);
      onCovariances.forEach(({ size: rows, values }, b) =>
        values.forEach((value, i) => (sum.values[Math.floor(i / rows) * size + (i % rows)] += scales[b] ** 2 * value)),
      );
      return [sum];
    },
    place: ({ weights, slices }) => ({
      weights,
      slices: slices.map(({ bucket, offset, duration }) => ({
        bucket: 0,
        offset,
        duration: duration * scales[bucket] ** 2,
      })),
    }),
  };
}
