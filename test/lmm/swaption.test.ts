import fc from "fast-check";
import { swaptionBasket } from "../../src/lmm/basket";
import type { Model } from "../../src/lmm/model";
import type { Conventions } from "../../src/lmm/settings";
import { addNormalVarianceGradient, normalVariance } from "../../src/lmm/smile/mixture";
import {
  addImpliedVarianceGradient,
  addPriceGradient,
  impliedVariance,
  impliedVariances,
  swaptionPrice,
} from "../../src/lmm/swaption";
import { type Symmetric, symmetric, zeros } from "../../src/numerics/symmetric";
import { dot } from "../../src/numerics/vectors";
import { blackPrice } from "../../src/pricing/black";
import { modelWith, SMILE, withBasket } from "./swaption-support";

const KINDS: Partial<Conventions>[] = ([0, 1, 2] as const).flatMap((order) => [{ order }, { order, variance: SMILE }]);

function expectGradient(model: Model, value: (model: Model) => number, add: (gradients: Symmetric[]) => void) {
  const gradients = model.covariances.map(({ size }) => zeros(size));
  add(gradients);
  model.covariances.forEach(({ size, values }, bucket) => {
    const direction = symmetric(size, (i, j) => 0.3 + Math.sin(3 * i + 7 * j * j)).values;
    const [up, down] = [1e-6, -1e-6].map((step) => {
      const bumped = { size, values: values.map((entry, k) => entry + step * direction[k]) };
      return value({ ...model, covariances: model.covariances.map((own, b) => (b === bucket ? bumped : own)) });
    });
    expect(dot(gradients[bucket].values, direction) / ((up - down) / 2e-6)).toBeCloseTo(1, 4);
    expect(gradients[bucket].values[size + 2]).toBeCloseTo(gradients[bucket].values[2 * size + 1], 12);
  });
}

describe.each(KINDS)("%j", (conventions) => {
  const model = modelWith(conventions);

  test("gradients agree with bumping", () => {
    const swaption = { expiry: 8.3, tenor: 6.5, strike: { offset: 0.015 }, type: "straddle" } as const;
    expectGradient(
      model,
      (bumped) => 3 * swaptionPrice(bumped, swaption),
      (gradients) => addPriceGradient(gradients, 3, model, swaption),
    );
    expectGradient(
      model,
      (bumped) => -2 * impliedVariance(...withBasket(bumped, 4, 10), 0.03),
      (gradients) => addImpliedVarianceGradient(gradients, -2, ...withBasket(model, 4, 10), 0.03),
    );
  });

  test("the implied variances of a batch give back each price", () => {
    const batch = [2, 9, 4].flatMap((tenor) =>
      [3, 4.2].map((expiry) => ({ tenor, basket: swaptionBasket(model, expiry, tenor), strike: 0.006 * (tenor + 2) })),
    );
    impliedVariances(batch, model.covariances, model.conventions).forEach((variance, k) => {
      const { tenor, basket, strike } = batch[k];
      const black = basket.annuity * blackPrice(basket.rate + 0.02, strike + 0.02, Math.sqrt(variance), "put");
      expect(swaptionPrice(model, { expiry: basket.expiry, tenor, strike, type: "put" })).toBeCloseTo(black, 13);
    });
  });

  test("with no time or no vol, the price is intrinsic", () => {
    for (const [own, expiry] of [[model, 0] as const, [modelWith(conventions, 0), 3] as const]) {
      const price = swaptionPrice(own, { expiry, tenor: 5, strike: { offset: -0.01 }, type: "call" });
      expect(price).toBeCloseTo(0.01 * swaptionBasket(own, expiry, 5).annuity, 14);
    }
  });
});

test("the gradient of a normal variance agrees with bumping", () => {
  const model = modelWith();
  const { slices, weights } = swaptionBasket(model, 9, 4);
  const spread = { slices, weights: weights.map((weight, i) => weight - (i < 2 ? 0.5 : 0)) };
  expectGradient(
    model,
    ({ covariances }) => 2 * normalVariance(spread, covariances, SMILE),
    (gradients) => addNormalVarianceGradient(gradients, 2, spread, model.covariances, SMILE),
  );
});

test("at order two, prices are positive, monotone and convex in the strike, and keep parity", () => {
  const between = (min: number, max: number) =>
    fc.integer({ min: 0, max: 1000 }).map((n) => min + (n / 1000) * (max - min));
  const models = fc.record({
    level: between(-3, 3).map(Math.exp),
    decay: between(0, 1.5).map((x) => x * x),
    shift: between(-5, 0.5).map((x) => Math.exp(x) - 0.02),
    variance: fc.option(fc.record({ volOfVariance: between(0, 3), meanReversion: between(0, 2) }), { nil: undefined }),
  });
  fc.assert(
    fc.property(
      models,
      between(0.02, 8),
      fc.integer({ min: 1, max: 16 }),
      ({ level, decay, ...own }, expiry, count) => {
        const model = modelWith(own, level, decay);
        const terms = { expiry, tenor: count / 2 };
        const [basket] = withBasket(model, expiry, count / 2);
        const forward = basket.rate + own.shift;
        const width = Math.min(1.5, 0.3 * level * Math.sqrt(expiry));
        const strikes = Array.from({ length: 41 }, (_, i) => forward * Math.exp((i / 5 - 4) * width) - own.shift);
        const [calls, puts] = (["call", "put"] as const).map((type) =>
          strikes.map((strike) => swaptionPrice(model, { ...terms, strike, type }) / basket.annuity),
        );
        const slopes = strikes.slice(1).map((strike, i) => (calls[i + 1] - calls[i]) / (strike - strikes[i]));
        expect(Math.min(...calls, ...puts)).toBeGreaterThan(0);
        expect(Math.max(...slopes)).toBeLessThan(1e-9);
        expect(Math.min(...slopes.map((slope, i) => slope - (slopes[i - 1] ?? -1)))).toBeGreaterThan(-1e-9);
        expect(Math.max(...strikes.map((k, i) => Math.abs(calls[i] - puts[i] - basket.rate + k)))).toBeLessThan(1e-12);
      },
    ),
    { seed: 12, numRuns: 50 },
  );
});

test("a strike that the shift rules out has a price but no vol", () => {
  const model = modelWith({ variance: SMILE });
  expect(swaptionPrice(model, { expiry: 2, tenor: 2, strike: -0.03, type: "put" })).toBe(0);
  expect(() => impliedVariance(...withBasket(model, 2, 2), -0.03)).toThrow(/strike -3% has no vol.*shift of 2%/);
});
