import { LMM_CMS, LMM_MODEL, LMM_PATHS, LMM_SPREAD_OPTION, LMM_SWAPTION, SWAP_RATE } from "../../../src/formulas";
import { exampleMarket } from "../../../src/formulas/example-market";
import { readModel } from "../../../src/formulas/packed";
import { discount } from "../../../src/market/curve";
import { SampleMean } from "../../../src/numerics/estimate";
import { expectEstimate, expectRelative, normalMean, sequence } from "../../pricing/support";

const { curve } = exampleMarket;
const SHIFT = 0.02;
const SMILE = "vol of variance=1.2; mean reversion=0.6";
const SOFR = "convention=USD SOFR; valuation date=2025-09-15";
const modelOf = (options = "", variance = 0.02) =>
  LMM_MODEL(
    curve,
    sequence(11, (i) => sequence(11, (j) => variance * Math.exp(-0.1 * Math.abs(i - j)))),
    `shift=${SHIFT}; ${options}`,
  );
const model = modelOf();
const bond = (time) => discount(readModel(model).curve, time);
const forward = (expiry, tenor) => SWAP_RATE(curve, expiry, tenor) as number;

function spreadOption(...args) {
  const [[value, standardError]] = LMM_SPREAD_OPTION(...args) as number[][];
  return { value, standardError };
}

/** The price of a payoff on the 1Y rate that is paid when it fixes. That rate is lognormal when paid a year later. */
function exactPrice(expiry, payoff) {
  const stdDev = Math.sqrt(0.02 * expiry);
  const valueAt = (normal) => {
    const rate = (forward(expiry, 1) + SHIFT) * Math.exp(stdDev * (normal - stdDev / 2)) - SHIFT;
    return (1 + rate) * payoff(rate);
  };
  return bond(expiry + 1) * normalMean(valueAt, 20_000);
}

function priceOnPaths(rows, payoff) {
  const mean = new SampleMean();
  for (const [deflator, ...rates] of rows.slice(1)) mean.add(deflator * payoff(...rates));
  return mean.estimate();
}

describe("LMM_CMS", () => {
  test("a rate paid when it fixes has its exact convexity", () => {
    const convexity = exactPrice(5.3, (rate) => rate) / bond(5.3) - forward(5.3, 1);
    expectRelative((LMM_CMS(model, 5.3, 1) as number) - forward(5.3, 1), convexity, 0.005);
  });

  test("a rate paid at the end of its period has none, and one paid halfway has half", () => {
    const [start, half, end] = ["0", "6M", "1Y"].map(
      (delay) => (LMM_CMS(model, 5, 1, `payment delay=${delay}; paths=4000`) as number) - forward(5, 1),
    );
    expect(end).toBeCloseTo(0, 12);
    expectRelative(half, start / 2, 1e-6);
  });

  test("gives a grid, each cell as if asked for alone, and today's rate at expiry", () => {
    const alone = (expiry, tenor) => LMM_CMS(model, expiry, tenor, "paths=500");
    expect(LMM_CMS(model, [[0], [2]], [[2, 5]], "paths=500")).toEqual([
      [forward(0, 2), forward(0, 5)],
      [alone(2, 2), alone(2, 5)],
    ]);
  });

  test.each([
    [[model, [[1], [5]], 10], /horizon of 12Y.*Row 2/],
    [[model, 5, 2, "payment delay=8"], /payment delay 8Y .* horizon of 12Y/],
    [[model, 5, 2, "payment delay=-1"], /payment delay/],
    [[modelOf("", 0.4), 5, 2], /2Y rate at 5Y so heavy a tail/],
    [[modelOf("vol of variance=2; mean reversion=0.05"), 8, 2], /so heavy a tail.*lower vol of variance/],
  ])("refuses bad input (%#)", (args, message) => expect(() => LMM_CMS(...args)).toThrow(message));
});

describe("LMM_SPREAD_OPTION", () => {
  test.each([
    [0.045, "call"],
    [0.2, "call"],
    [0, "put"],
    [-0.03, "call"],
  ])("on one rate is exact at a strike of %p", (strike, type) => {
    const exact = exactPrice(4, (rate) => Math.max(0, type === "call" ? rate - strike : strike - rate));
    const estimate = spreadOption(model, 4, 1, null, strike, type, "paths=4000");
    expectEstimate(estimate, exact);
    expect(estimate.standardError).toBeLessThan(0.005 * exact);
  });

  test.each(["", SMILE, SOFR])("is what the paths give under %p", (options) => {
    const inModel = modelOf(options);
    const rows = LMM_PATHS(inModel, 3.5, [[7, 2]], "paths=30000");
    const { value } = spreadOption(inModel, 3.5, 7, 2, 0.004, null, "paths=8000");
    expectEstimate(
      priceOnPaths(rows, (long, short) => Math.max(0, long - short - 0.004)),
      value,
    );
  });

  test("at the money a call is worth a put, and a straddle both", () => {
    const [call, put, straddle] = ["call", "put", "straddle"].map((type) =>
      spreadOption(model, 2, 5, 1, "ATM", type, "paths=4000"),
    );
    expectEstimate(call, put.value);
    expectRelative(straddle.value, call.value + put.value, 1e-9);
  });

  test("moves smoothly with the vols, across a change in the number of time steps", () => {
    // A step holds a variance of 0.04.
    const [low, middle, high] = [0.03999, 0.04, 0.04001].map(
      (variance) => spreadOption(modelOf(SMILE, variance), 2, 5, 1, 0.003, null, "paths=2000").value,
    );
    expectRelative(high, middle, 1e-3);
    expectRelative(middle, low, 1e-3);
  });

  test("is worth its payoff at expiry", () => {
    const value = expect.closeTo(forward(0, 10) - forward(0, 2) + 0.01, 14);
    expect(spreadOption(model, 0, 10, 2, -0.01)).toEqual({ value, standardError: 0 });
  });

  test.each([
    [[5, 10, 2], /horizon of 12Y/],
    [[5, 2, "24M"], /long and short are both 2Y/],
    [[5, 5, 2, [sequence(100, (i) => i / 1e5)], null, "paths=1e8"], /would take too long. The limit/],
  ])("refuses bad input (%#)", (args, message) => expect(() => LMM_SPREAD_OPTION(model, ...args)).toThrow(message));
});

describe("LMM_PATHS", () => {
  test("has a row a path under its labels, and more paths only add rows", () => {
    const rows = LMM_PATHS(model, 5, [["2Y"], [5]], "paths=40") as any[][];
    expect(rows[0]).toEqual(["Deflator", "2Y", "5Y"]);
    expect(rows).toHaveLength(41);
    expect(LMM_PATHS(model, 5, [[2, 5]], "paths=3")).toEqual(rows.slice(0, 4));
    expect(LMM_PATHS(model, 5, [[2, 5]], "paths=3; seed=2")).not.toEqual(rows.slice(0, 4));
  });

  test.each([0.4, 6.3])("reprices a bond and a caplet at %p years", (time) => {
    const rows = LMM_PATHS(model, time, 1, "paths=20000");
    expectEstimate(
      priceOnPaths(rows, (rate) => 1 / (1 + rate)),
      bond(time + 1),
    );
    const caplet = priceOnPaths(rows, (rate) => Math.max(0, rate - 0.035) / (1 + rate));
    expectEstimate(caplet, LMM_SWAPTION(model, time, 1, 0.035));
  });

  test("starts from the traded rate on real dates", () => {
    const rate = expect.closeTo(SWAP_RATE(curve, 0, 5, SOFR) as number, 12);
    expect(LMM_PATHS(modelOf(SOFR), 0, 5, "paths=1")[1]).toEqual([1, rate]);
  });

  test.each([
    [[5, 10], /horizon of 12Y/],
    [[5, 2, "paths=2000000"], /more than a sheet holds. The limit is 1,048,575/],
    [[5, [[1, 2, 3, 4, 5]], "paths=600000"], /limit is 500,000 rows/],
  ])("refuses bad input (%#)", (args, message) => expect(() => LMM_PATHS(model, ...args)).toThrow(message));
});
