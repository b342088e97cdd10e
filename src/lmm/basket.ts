import { InputError } from "../errors";
import { basketWeights } from "../market/swap";
import { TIME_TOLERANCE, timeLabel } from "../market/time";
import { type Underlying, underlyingOf } from "../market/underlying";
import { dotAt, type Symmetric } from "../numerics/symmetric";
import { type Slice, slicesTo } from "./grid";
import type { Model } from "./model";

/** A model less its covariance. */
export type Frame = Pick<Model, "curve" | "conventions" | "grid">;

/** A weighted sum of the logs of the shifted forwards that follow an expiry, over the time to it. */
export interface Exposure {
  weights: Float64Array;
  slices: Slice[];
}

/** A swaption as an option on a basket of the model's forwards. */
export interface SwaptionBasket extends Underlying, Exposure {
  expiry: number;
}

export function swaptionBasket({ curve, conventions, grid }: Frame, expiry: number, tenor: number): SwaptionBasket {
  const name = `${timeLabel(expiry)}x${timeLabel(tenor)}`;
  if (expiry + tenor > grid.horizon + TIME_TOLERANCE) {
    throw new InputError(
      `expiry and tenor ${name} end after the model's horizon of ${timeLabel(grid.horizon)}. ` +
        `Choose a shorter swaption, or build the model with a later horizon.`,
    );
  }
  const underlying = underlyingOf(curve, expiry, tenor, conventions);
  const { swap } = underlying;
  const lowest = Math.min(swap.rate, ...swap.forwards);
  if (!(lowest + conventions.shift > 0)) {
    throw new InputError(
      `shift ${conventions.shift} is too small: ${name} has a forward rate of ${(100 * lowest).toFixed(3)}%, and rate ` +
        `plus shift must be positive. Raise the option, as in "shift=${Math.ceil(-100 * lowest + 1)}%".`,
    );
  }
  const weights = basketWeights(swap, conventions.shift, conventions.weights);
  return { ...underlying, expiry, weights, slices: slicesTo(grid, expiry) };
}

/** Γŵ: each forward's covariance with the basket, integrated to expiry. */
export function covarianceWithBasket({ weights, slices }: Exposure, covariances: Symmetric[]): Float64Array {
  const count = weights.length;
  const result = new Float64Array(count);
  for (const { bucket, offset, duration } of slices) {
    const { size, values } = covariances[bucket];
    let i = 0;
    // Four sums at once keep the processor busy while each waits for its last addition.
    for (; i + 4 <= count; i += 4) {
      const row = (offset + i) * size + offset;
      let first = 0,
        second = 0,
        third = 0,
        fourth = 0;
      for (let j = 0; j < count; j++) {
        const weight = weights[j];
        first += values[row + j] * weight;
        second += values[row + size + j] * weight;
        third += values[row + 2 * size + j] * weight;
        fourth += values[row + 3 * size + j] * weight;
      }
      result[i] += duration * first;
      result[i + 1] += duration * second;
      result[i + 2] += duration * third;
      result[i + 3] += duration * fourth;
    }
    for (; i < count; i++) result[i] += duration * dotAt(values, weights, (offset + i) * size + offset);
  }
  return result;
}

/** V = ŵ'Γŵ: the variance of the log of the shifted swap rate at expiry. */
export function basketVariance(basket: Exposure, covariances: Symmetric[]): number {
  return Math.max(0, dotAt(covarianceWithBasket(basket, covariances), basket.weights));
}

/** Adds `factor` times the gradient of h'Γŵ to each bucket's matrix. With h = ŵ, that gradient is the paper's Ω. */
export function addBasketGradient(
  gradients: Symmetric[],
  { weights, slices }: Exposure,
  factor: number,
  h: Float64Array = weights,
): void {
  for (const { bucket, offset, duration } of slices) {
    const { size, values } = gradients[bucket];
    for (let i = 0; i < weights.length; i++) {
      const row = (offset + i) * size + offset;
      const [a, b] = [(factor * duration * h[i]) / 2, (factor * duration * weights[i]) / 2];
      for (let j = 0; j < weights.length; j++) values[row + j] += a * weights[j] + b * h[j];
    }
  }
}
