import { CancelledError, ConvergenceError } from "../../src/errors";
import { convolvedTimeValues } from "../../src/pricing/basket-convolution";
import { exactBasketPrice } from "../../src/pricing/basket-exact";
import { simulateBasket } from "../../src/pricing/basket-simulation";
import { blackPrice } from "../../src/pricing/black";
import { WITH_SLOW_CASES } from "../slow";
import { basketOf, cancelled, expectEstimate, expectRelative, normalMean, sequence } from "./support";

/** Given the first asset, the second is lognormal, or certain if the correlation is ±1. Its amount is positive. */
function twoAssetPrice([a, b], [u, v], correlation, strike, type) {
  return normalMean((z) => {
    const second = b * Math.exp(correlation * v * z - (correlation * v) ** 2 / 2);
    return blackPrice(second, strike - a * Math.exp(u * z - (u * u) / 2), v * Math.sqrt(1 - correlation ** 2), type);
  });
}

test.each([
  ["a basket", [1, 2], [0.2, 0.5], 0.4, 3.3, "call", 1e-8],
  ["a spread at a negative strike", [-3, 2], [0.2, 0.5], 0.7, -0.5, "put", 1e-8],
  ["a negative correlation", [1, 1], [0.4, 0.3], -0.8, 2, "call", 1e-5],
  ["a correlation of −1, with two ways into the money", [1, 1], [0.4, 0.4], -1, 2.2, "call", 1e-7],
  ["a spread at a correlation of 1", [-1, 2], [0.8, 0.3], 1, 1, "call", 1e-7],
  ["a nearly singular spread", [-2.44, 8.26], [0.62, 0.16], 0.999, 6.1, "call", 1e-4],
  ["a call ten deviations out", [1, 1], [0.1, 0.12], 0.5, 5.5, "call", 1e-6],
  ["a put ten deviations out", [1, 1], [0.1, 0.12], 0.5, 0.75, "put", 1e-6],
  ["a far call that only a tiny, wild asset reaches", [0.001, 1], [1, 0.05], 0, 1.5, "call", 1e-4],
  ["vols of 300%", [1, 1], [3, 2.5], 0.2, 4, "call", 1e-4],
])("prices %s", (_, amounts, vols, correlation, strike, type: any, tolerance) => {
  const expected = twoAssetPrice(amounts as any, vols as any, correlation, strike, type);
  expectRelative(exactBasketPrice(basketOf(amounts, vols, correlation), strike, type), expected, tolerance);
});

test("an exchange option has Margrabe's price", () => {
  const price = exactBasketPrice(basketOf([110, -100], [0.3, 0.2], 0.5), 0, "call");
  expectRelative(price, blackPrice(110, 100, Math.sqrt(0.09 + 0.04 - 0.06), "call"), 1e-9);
});

test("an asset with no vol moves the strike, and one with no weight is ignored", () => {
  const price = exactBasketPrice(basketOf([1, 2, 0], [0.3, 0, 0.5], 0.2), 3.2, "put");
  expectRelative(price, blackPrice(1, 1.2, 0.3, "put"), 1e-9);
});

test("certain exercise gives the intrinsic value", () => {
  expect(exactBasketPrice(basketOf([1, 2], [0.3, 0.2], 0.5), 0, "call")).toBe(3);
  expect(exactBasketPrice(basketOf([1, 2], [0.3, 0.2], 0.5, 0), 4, "put")).toBe(1);
  // At a correlation of −1 this basket never falls under 2 exp(−0.08).
  expect(exactBasketPrice(basketOf([1, 1], [0.4, 0.4], -1), 1.8, "put")).toBe(0);
});

test.each([[8, 0.04], ...(WITH_SLOW_CASES ? [[30, 0.01]] : [])])(
  "quadrature and convolution agree to 1e-4 on %i assets",
  (count, step) => {
    const basket = basketOf(
      Array(count).fill(1 / count),
      sequence(count, (i) => 0.15 + step * i),
      0.4,
      2,
    );
    const [, , , convolved] = convolvedTimeValues(basket, 0.4, 1.4, () => {});
    expectRelative(exactBasketPrice(basket, 1.4, "call"), convolved, 1e-4);
  },
);

describe("thirty assets", () => {
  const [amounts, vols] = [sequence(30, () => 1 / 30), sequence(30, (i) => 0.15 + 0.01 * i)];

  test.each([
    ["independent", 0],
    ["less correlated with distance", (i, j) => Math.exp(-0.1 * (i - j))],
  ])("that are %s agree with simulation", (_, correlation) => {
    const basket = basketOf(amounts, vols, correlation, 2);
    expectEstimate(simulateBasket(basket, [1.1], "call", { seed: 1 })[0], exactBasketPrice(basket, 1.1, "call"));
  });

  test("that are beyond reach give an error and no number", () => {
    const basket = basketOf(amounts, vols, (i, j) => (i - j === 1 ? 0.1 : 0), 5);
    expect(() => exactBasketPrice(basket, 1.5, "call")).toThrow(ConvergenceError);
  });

  test("can be cancelled", () => {
    expect(() => exactBasketPrice(basketOf(amounts, vols, 0.4), 1, "call", cancelled)).toThrow(CancelledError);
  });
});
