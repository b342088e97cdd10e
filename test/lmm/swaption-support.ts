import { swaptionBasket } from "../../src/lmm/basket";
import { bucketSizes } from "../../src/lmm/grid";
import type { Model } from "../../src/lmm/model";
import type { Conventions } from "../../src/lmm/settings";
import { symmetric } from "../../src/numerics/symmetric";

const times = [0, 1, 2, 5, 10, 20];

/** Half-yearly forwards, yearly coupons, and breaks off the forwards' dates. Each bucket has its own level and hump. */
export function modelWith(conventions: Partial<Conventions> = {}, level = 1, decay = 0.1): Model {
  const grid = { period: 0.5, horizon: 16, breaks: [0.7, 2, 3.2] };
  const vol = (bucket: number, row: number) =>
    level * (0.16 - 0.02 * bucket + 0.03 * (row + bucket) * Math.exp(-0.3 * row));
  return {
    curve: { times, discounts: times.map((t) => Math.exp(-(0.025 + 0.001 * t) * t)) },
    quoting: { volType: "normal", quoteShift: 0, unit: "decimal" },
    conventions: { period: 0.5, fixedPeriod: 1, shift: 0.02, weights: "refined", order: 2, ...conventions },
    grid,
    covariances: bucketSizes(grid).map((size, bucket) =>
      symmetric(size, (i, j) => vol(bucket, i) * vol(bucket, j) * Math.exp(-decay * Math.abs(i - j))),
    ),
    warnings: [],
  };
}

export function withBasket(model: Model, expiry: number, tenor: number) {
  return [swaptionBasket(model, expiry, tenor), model.covariances, model.conventions] as const;
}

export const SMILE = { volOfVariance: 1.3, meanReversion: 0.4 };
