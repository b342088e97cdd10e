// What order two needs of a swaption's covariance Γ = Σ_p Γ_p, in O(q²) a slice p, and the adjoint of that.
import { dotAt, type Symmetric, zeros } from "../../numerics/symmetric";
import { dot } from "../../numerics/vectors";
import type { OrderTwoMoments } from "../../pricing/order-two";
import { basketVariance, type SwaptionBasket } from "../basket";
import type { Slice } from "../grid";
import { addCurvatureGradient, curvaturesAlong, type SwapShape, timesHessian } from "./swap-shape";

/** Γ of the first `size` forwards from an expiry. Shorter swaps of that expiry use its leading rows. */
export function covarianceToExpiry(slices: readonly Slice[], size: number, covariances: Symmetric[]): Symmetric {
  const total = zeros(size);
  const sums = total.values;
  for (const { bucket, offset, duration } of slices) {
    const { size: stride, values } = covariances[bucket];
    for (let i = 0; i < size; i++) {
      const row = (offset + i) * stride + offset;
      for (let j = 0; j <= i; j++) sums[i * size + j] += duration * values[row + j];
    }
  }
  for (let i = 0; i < size; i++) for (let j = 0; j < i; j++) sums[j * size + i] = sums[i * size + j];
  return total;
}

/** Γ of the longest swap at each expiry. */
export function totalsByExpiry(baskets: readonly SwaptionBasket[], covariances: Symmetric[]): Map<number, Symmetric> {
  const longest = new Map<number, SwaptionBasket>();
  for (const basket of baskets) {
    if (basket.weights.length > (longest.get(basket.expiry)?.weights.length ?? 0)) longest.set(basket.expiry, basket);
  }
  return new Map(
    Array.from(longest, ([expiry, { slices, weights }]) => [
      expiry,
      covarianceToExpiry(slices, weights.length, covariances),
    ]),
  );
}

/** As `basketVariance`, for many swaptions. */
export function basketVariances(baskets: readonly SwaptionBasket[], covariances: Symmetric[]): number[] {
  const totals = totalsByExpiry(baskets, covariances);
  const slices = [{ bucket: 0, offset: 0, duration: 1 }];
  return baskets.map(({ expiry, weights }) => basketVariance({ weights, slices }, [totals.get(expiry)!]));
}

/** Writes the two halves of Γ_p w: `earlier` has Σ_{i<j} w_i (Γ_p)_ij, and `later` the rest. */
function splitProduct(
  { bucket, offset, duration }: Slice,
  covariances: Symmetric[],
  weights: Float64Array,
  earlier: Float64Array,
  later: Float64Array,
): void {
  const { size, values } = covariances[bucket];
  const count = weights.length;
  for (let j = 0; j < count; j++) earlier[j] = 0;
  // Each entry above the diagonal serves both halves. Two rows at a time halve the passes over `earlier`.
  for (let j = 0; j < count; j += 2) {
    const row = (offset + j) * size + offset;
    let sum = values[row + j] * weights[j];
    if (j + 1 < count) {
      const next = row + size;
      const weight = duration * weights[j];
      const nextWeight = duration * weights[j + 1];
      let nextSum = values[next + j + 1] * weights[j + 1];
      sum += values[row + j + 1] * weights[j + 1];
      earlier[j + 1] += values[row + j + 1] * weight;
      for (let i = j + 2; i < count; i++) {
        const entry = values[row + i];
        const nextEntry = values[next + i];
        sum += entry * weights[i];
        nextSum += nextEntry * weights[i];
        earlier[i] += entry * weight + nextEntry * nextWeight;
      }
      later[j + 1] = duration * nextSum;
    }
    later[j] = duration * sum;
  }
}

export interface SwapMoments extends OrderTwoMoments {
  /** w'Γ_p w */
  sliceVariances: number[];
  /** c = Γw */
  withRate: Float64Array;
}

export function swapMoments(
  shape: SwapShape,
  slices: readonly Slice[],
  covariances: Symmetric[],
  total: Symmetric,
): SwapMoments {
  const { weights, slopes } = shape;
  const count = weights.length;
  const c = new Float64Array(count);
  const [earlier, later, bent] = [0, 1, 2].map(() => new Float64Array(count));
  const sliceVariances = slices.map(() => 0);
  // D = Σ_p Σ_j (½ Γ_p w + Σ_{r>p} Γ_r w)_j · a_j (1 − a_j) · Σ_{i≥j} w_i (Γ_p)_ij
  let drift = 0;
  for (let p = slices.length - 1; p >= 0; p--) {
    splitProduct(slices[p], covariances, weights, earlier, later);
    let variance = 0;
    for (let j = 0; j < count; j++) {
      const own = earlier[j] + later[j];
      drift += (c[j] + own / 2) * slopes[j] * (1 - slopes[j]) * later[j];
      variance += weights[j] * own;
      c[j] += own;
    }
    sliceVariances[p] = variance;
  }

  timesHessian(shape, c, 0, bent, 0);
  const product = timesHessianByRow(shape, total);
  let [trace, bentVariance] = [0, 0];
  for (let i = 0; i < count; i++) {
    bentVariance += bent[i] * dotAt(total.values, bent, i * total.size);
    trace += product[i * count + i] ** 2;
    for (let j = 0; j < i; j++) trace += 2 * product[i * count + j] * product[j * count + i];
  }
  const curvatures = curvaturesAlong(shape, c);
  return {
    variance: dot(weights, c),
    bend: dot(bent, c),
    twist: bentVariance + curvatures.rate / 3,
    excess: trace / 2 - 2 * drift - curvatures.annuity,
    sliceVariances,
    withRate: c,
  };
}

/** MH for the leading rows and columns of M. */
function timesHessianByRow(shape: SwapShape, { size, values }: Symmetric): Float64Array {
  const count = shape.weights.length;
  const product = new Float64Array(count * count);
  for (let i = 0; i < count; i++) timesHessian(shape, values, i * size, product, i * count);
  return product;
}

/** Adds, to each bucket's matrix, the gradient of a function that has the derivatives `on` in the moments. */
export function addMomentsGradient(
  gradients: Symmetric[],
  shape: SwapShape,
  slices: readonly Slice[],
  covariances: Symmetric[],
  c: Float64Array,
  on: OrderTwoMoments,
): void {
  const { weights, slopes } = shape;
  const count = weights.length;
  const total = covarianceToExpiry(slices, count, covariances);
  const [earlier, later, bent, twiceBent, onOwn, onLater] = [0, 1, 2, 3, 4, 5].map(() => new Float64Array(count));
  timesHessian(shape, c, 0, bent, 0);
  const withBent = bent.map((_, i) => dotAt(total.values, bent, i * count));
  timesHessian(shape, withBent, 0, twiceBent, 0);
  const onC = weights.map((weight, j) => on.variance * weight + 2 * on.bend * bent[j] + 2 * on.twist * twiceBent[j]);
  addCurvatureGradient(onC, shape, c, { annuity: -on.excess, rate: on.twist / 3 });

  const product = timesHessianByRow(shape, total);
  for (let i = 0; i < count; i++) for (let j = 0; j < count; j++) total.values[i * count + j] = product[j * count + i];
  const onTotal = timesHessianByRow(shape, total);
  for (let i = 0; i < count; i++) {
    for (let j = 0; j < count; j++) {
      onTotal[i * count + j] = on.excess * onTotal[i * count + j] + on.twist * bent[i] * bent[j];
    }
  }

  const remaining = c.slice();
  for (const slice of slices) {
    splitProduct(slice, covariances, weights, earlier, later);
    for (let j = 0; j < count; j++) {
      const onDrift = -2 * on.excess * slopes[j] * (1 - slopes[j]);
      const own = earlier[j] + later[j];
      onOwn[j] = onC[j] + (onDrift * later[j]) / 2;
      onLater[j] = onOwn[j] + onDrift * (remaining[j] - own / 2);
      onC[j] += onDrift * later[j];
      remaining[j] -= own;
    }
    const { bucket, offset, duration } = slice;
    const { size, values } = gradients[bucket];
    for (let i = 0; i < count; i++) {
      const row = (offset + i) * size + offset;
      const weight = weights[i] / 2;
      const [before, after] = [onOwn[i] / 2, onLater[i] / 2];
      for (let j = 0; j < i; j++) {
        values[row + j] += duration * (onTotal[i * count + j] + weight * onLater[j] + before * weights[j]);
      }
      values[row + i] += duration * (onTotal[i * count + i] + weights[i] * onLater[i]);
      for (let j = i + 1; j < count; j++) {
        values[row + j] += duration * (onTotal[i * count + j] + weight * onOwn[j] + after * weights[j]);
      }
    }
  }
}
