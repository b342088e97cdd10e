import fc from "fast-check";
import { symmetric } from "../../src/numerics/symmetric";
import { basketMoments } from "../../src/pricing/basket";
import { exactBasketPrice } from "../../src/pricing/basket-exact";
import { orderZeroPrice } from "../../src/pricing/basket-expansion";
import { basketOrderTwoPricer } from "../../src/pricing/basket-order-two";
import { orderTwoSize, orderTwoVariance } from "../../src/pricing/order-two";

test("a basket's error at order two is of third order in the covariance", () => {
  const errorsAt = (scale: number) => {
    const vols = [0.5, 0.2, 0.3];
    const basket = {
      amounts: Float64Array.of(0.5, 0.3, 0.2),
      covariance: symmetric(3, (i, j) => scale * vols[i] * vols[j] * (i === j ? 1 : 0.3)),
    };
    const strike = Math.exp(0.3 * Math.sqrt(scale));
    const exact = exactBasketPrice(basket, strike, "call");
    const prices = [
      orderZeroPrice(basketMoments(basket), strike, "call"),
      basketOrderTwoPricer(basket)(strike, "call"),
    ];
    return prices.map((price) => Math.abs(price / exact - 1));
  };
  const [[zero, two], [, smaller]] = [1, 0.25].map(errorsAt);
  expect(two).toBeLessThan(zero / 5);
  expect(smaller).toBeLessThan(two / 6);
});

const sized = fc.integer({ min: -600, max: 600 }).map((n) => Math.exp(n / 100));
const signed = fc.tuple(sized, fc.constantFrom(-1, 0, 1)).map(([size, sign]) => size * sign);
const smiles = fc.record({ variance: sized, share: signed, skew: signed, curvature: signed });

test("every smile has a positive density, however large its terms", () => {
  fc.assert(
    fc.property(smiles, (smile) => {
      const width =
        1 / (1e-3 + Math.abs(smile.skew) + Math.sqrt(Math.abs(smile.curvature))) + orderTwoVariance(smile, 0) / 10;
      const step = 1e-3 * width;
      // Durrleman's condition, on the standard deviation.
      const densities = Array.from({ length: 121 }, (_, i) => {
        const k = (i / 20 - 3) * width;
        const [down, middle, up] = [k - step, k, k + step].map((at) => Math.sqrt(orderTwoVariance(smile, at)));
        const [slope, bend] = [(up - down) / (2 * step), (up - 2 * middle + down) / step ** 2];
        return (1 - (k * slope) / middle) ** 2 - (middle * slope) ** 2 / 4 + middle * bend;
      });
      expect(Math.min(...densities)).toBeGreaterThan(0);
    }),
    { seed: 2, numRuns: 400 },
  );
});

test("the variance at the money rises with the covariance, however negative the term", () => {
  const variances = [0.1, 0.3, 0.4, 1, 10, 1000].map((scale) =>
    orderTwoVariance({ variance: 1, share: -1, skew: 0, curvature: 0 }, 0, scale),
  );
  expect(variances[0]).toBeCloseTo(0.09, 15);
  expect(variances.every((variance, i) => variance > (variances[i - 1] ?? 0))).toBe(true);
});

test("terms that cancel still count towards the size", () => {
  // A skew of 0.2 and no curvature, which the excess offsets.
  expect(orderTwoSize({ variance: 0.5, bend: 0.1, twist: 0.03, excess: 0.08 })).toBeCloseTo(0.32, 12);
});
