import { CancelledError, ConvergenceError } from "../../src/errors";
import { swaptionBasket } from "../../src/lmm/basket";
import { bucketSizes } from "../../src/lmm/grid";
import { simulateSwaptions } from "../../src/lmm/european/swaption";
import { swaptionPrice } from "../../src/lmm/swaption";
import { discount, forwardRate } from "../../src/market/curve";
import { AT_THE_MONEY } from "../../src/market/strike";
import { symmetric } from "../../src/numerics/symmetric";
import { blackPrice } from "../../src/pricing/black";
import { steepCurve } from "../market/support";
import { cancelled, expectCoverage, expectEstimate, expectRelative } from "../pricing/support";

const SHIFT = 0.02;
const volOf = (row, bucket) => [0.3, 0.15, 0.25][bucket] * (1 - 0.01 * row);

/** Half-yearly forwards against annual coupons, with breaks off the grid of resets. */
function modelWith({ volScale = 1, decay = 0.05 } = {}): any {
  const grid = { period: 0.5, horizon: 20, breaks: [0.25, 1.6] };
  return {
    curve: steepCurve,
    conventions: { period: 0.5, fixedPeriod: 1, shift: SHIFT, weights: "refined", order: 0 },
    grid,
    covariances: bucketSizes(grid).map((size, b) =>
      symmetric(size, (i, j) => volScale ** 2 * volOf(i, b) * volOf(j, b) * Math.exp(-decay * (i - j))),
    ),
  };
}
const model = modelWith();

const simulate = (expiry, tenor, strike, settings = {}, inModel = model, type: any = "call") =>
  simulateSwaptions(inModel, { expiry, tenor, strikes: [strike], type }, { seed: 1, ...settings })[0];

/** Black's price, with the forward's variance summed over small steps of time. */
function capletPrice(expiry, strike, type: any = "call") {
  let variance = 0;
  for (let time = 0.0005; time < expiry; time += 0.001) {
    variance += 0.001 * volOf(Math.floor((expiry - time) / 0.5), time < 0.25 ? 0 : time < 1.6 ? 1 : 2) ** 2;
  }
  const price = blackPrice(forwardRate(steepCurve, expiry, 0.5) + SHIFT, strike + SHIFT, Math.sqrt(variance), type);
  return 0.5 * discount(steepCurve, expiry + 0.5) * price;
}

describe("simulated swaptions", () => {
  test.each([
    ["far above the money", 0.8, "call"],
    ["far below it", -0.015, "put"],
  ])("of one period match Black %s, with an honest standard error", (_, strike, type) => {
    const estimate = (seed) => simulate(2.2, 0.5, strike, { seed, paths: 512 }, model, type);
    expectCoverage(estimate, capletPrice(2.2, strike, type));
  });

  test("of one period match Black near the money", () => {
    expectEstimate(simulate(4.2, 0.5, 0.04), capletPrice(4.2, 0.04));
  });

  test("on a longer swap have an honest standard error", () => {
    const truth = simulate(1, 3, 0.03, { seed: 1000, paths: 50_000 }).value;
    expectCoverage((seed) => simulate(1, 3, 0.03, { seed, paths: 1024 }), truth);
  });

  test("have a 95% margin under 1 bp by default, where the first batch doesn't give it", () => {
    const volatile = modelWith({ volScale: 1.8 });
    expect(1.96 * simulate(3, 12, AT_THE_MONEY, { paths: 16_384 }, volatile).standardError).toBeGreaterThan(1e-4);
    expect(1.96 * simulate(3, 12, AT_THE_MONEY, {}, volatile).standardError).toBeLessThan(1e-4);
  });

  test("don't move with four times the time steps", () => {
    const [coarse, fine] = [1, 4].map((refinement) => simulate(5, 10, AT_THE_MONEY, { paths: 10_000, refinement }));
    expectEstimate({ ...coarse, standardError: Math.hypot(coarse.standardError, fine.standardError) }, fine.value);
  });

  test.each([0.05, 0])("tend to the order-zero price as vols fall, at a correlation decay of %p", (decay) => {
    const calm = modelWith({ volScale: 0.01, decay });
    const formula = swaptionPrice(calm, { expiry: 2.3, tenor: 7.5, strike: AT_THE_MONEY, type: "call" });
    expectRelative(simulate(2.3, 7.5, AT_THE_MONEY, {}, calm).value, formula, 2e-5);
  });

  test("are worth their intrinsic value at expiry, with no vol, and at a strike under the floor", () => {
    for (const [expiry, strike, inModel] of [
      [0, 0.01, model],
      [2, 0.01, modelWith({ volScale: 0 })],
      [2, -0.03, model],
    ]) {
      const { swap } = swaptionBasket(model, expiry, 5);
      const value = expect.closeTo(swap.annuity * (swap.rate - strike), 14);
      expect(simulate(expiry, 5, strike, {}, inModel)).toEqual({ value, standardError: 0 });
    }
  });

  test("are the same to the last bit in both builds of the kernels", () => {
    expect(simulate(2, 4.5, 0.04, { build: "scalar" })).toEqual(simulate(2, 4.5, 0.04, { build: "simd" }));
  });

  test("that are too large are refused at once", () => {
    expect(() => simulate(10, 10, AT_THE_MONEY, { paths: 1e8 })).toThrow(/paths: 100,000,000 would take too long/);
    expect(() => simulate(10, 10, AT_THE_MONEY, {}, modelWith({ volScale: 100 }))).toThrow(ConvergenceError);
  });

  test("can be cancelled", () => {
    const strip = { expiry: 2, tenor: 2, strikes: [0.03], type: "call" } as const;
    expect(() => simulateSwaptions(model, strip, { seed: 1 }, cancelled)).toThrow(CancelledError);
  });
});
