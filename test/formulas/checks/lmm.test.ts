import { CancelledError } from "../../../src/errors";
import {
  CALIBRATE_LMM,
  LMM_CHECK,
  LMM_FIT,
  LMM_MC,
  LMM_MODEL,
  LMM_SWAPTION,
  LMM_WEIGHTS,
  SWAP_ANNUITY,
  SWAP_RATE,
} from "../../../src/formulas";
import { exampleMarket } from "../../../src/formulas/example-market";
import { cancelled, sequence } from "../../pricing/support";

const { curve } = exampleMarket;
const covariance = sequence(19, (i) => sequence(19, (j) => 0.02 * Math.exp(-0.05 * Math.abs(i - j))));
const SOFR = "convention=USD SOFR; valuation date=2025-09-15";
const model = LMM_MODEL(curve, covariance, "period=6M; shift=2%");

describe("LMM_MC", () => {
  test("is at the money by default, and close to the formula", () => {
    const [[price, error]] = LMM_MC(model, "2Y", "5Y") as number[][];
    expect(Math.abs(price - (LMM_SWAPTION(model, 2, 5) as number))).toBeLessThan(1e-4);
    expect(1.96 * error).toBeLessThan(1e-4);
  });

  test("gives a row a strike, each as if asked for alone", () => {
    const alone = [0.03, "ATM", 0.09].flatMap((strike) => LMM_MC(model, 2, 5, strike, "receiver") as number[][]);
    expect(LMM_MC(model, 2, 5, [[0.03, "ATM", 0.09]], "receiver")).toEqual(alone);
  });

  test("keeps put-call parity", () => {
    const [payer, receiver] = ["payer", "receiver"].map((type) => LMM_MC(model, 2, 5, 0.05, type, "paths=1000")[0][0]);
    const swap = (SWAP_ANNUITY(curve, 2, 5) as number) * ((SWAP_RATE(curve, 2, 5) as number) - 0.05);
    expect(payer - receiver).toBeCloseTo(swap, 14);
  });

  test("takes an offset, and a straddle is a payer and a receiver", () => {
    const price = (strike, type) => LMM_MC(model, 2, 5, strike, type, "paths=1000")[0][0];
    const strike = (SWAP_RATE(curve, 2, 5) as number) + 0.005;
    expect(price("ATM+50", "straddle")).toBeCloseTo(price(strike, "P") + price(strike, "R"), 12);
  });

  test.each([
    ["1M", "ATM"],
    [3, "ATM"],
    [3, "ATM-150"],
    [3, "ATM+1000"],
  ])("with a smile, a caplet at %s and %s is the mean of Black's prices", (expiry, strike) => {
    const smiling = LMM_MODEL(curve, covariance, "period=6M; shift=2%; vol of variance=1.5; mean reversion=0.5");
    const [[value, standardError]] = LMM_MC(smiling, expiry, 0.5, strike, "straddle", "paths=4000") as number[][];
    const [exact, plain] = [smiling, model].map((m) => LMM_SWAPTION(m, expiry, 0.5, strike, "straddle") as number);
    expect(Math.abs(value - exact)).toBeLessThan(4 * standardError + 1e-5 * exact);
    expect(Math.abs(value - plain)).toBeGreaterThan(10 * standardError);
  });

  test("on real dates it prices the traded swap", () => {
    const dated = LMM_MODEL(curve, covariance, `period=6M; shift=2%; order=2; ${SOFR}`);
    const [[value, standardError]] = LMM_MC(dated, "2027-09-15", 5, 0.045) as number[][];
    const formula = LMM_SWAPTION(dated, "2027-09-15", 5, 0.045) as number;
    expect(Math.abs(value - formula)).toBeLessThan(4 * standardError + 1e-3 * formula);
  });

  test.each([
    [[5, 6], /horizon of 10Y/],
    [[2, 5, 4.5], /strike is 4.5/],
    [[2, 5, null, null, "paths=1e12"], /paths/],
    [[2, 5, [sequence(1001, () => 0.04)]], /strike has 1001 cells/],
  ])("refuses bad input (%#)", (args, message) => expect(() => LMM_MC(model, ...args)).toThrow(message));
});

describe("LMM_CHECK", () => {
  const quotes = [
    ["Expiry", "Tenor", "Normal vol (bp)"],
    ...[0.25, 1, 3].flatMap((expiry) => [1, 2, 5].map((tenor) => [expiry, tenor, 95 - expiry - tenor])),
  ];

  test.each(["", "vol of variance=1.2; mean reversion=0.5", SOFR])("agrees with the fit under %p", (options) => {
    const calibrated = CALIBRATE_LMM(curve, quotes, null, options);
    const [headings, ...rows] = LMM_CHECK(calibrated) as any[][];
    expect(headings).toEqual(["Quote", "Expiry", "Tenor", "Market", "Model", "Simulated", "Standard error"]);
    const fits = (LMM_FIT(calibrated) as any[][]).slice(1);
    expect(rows.map((row) => row.slice(0, 5))).toEqual(fits.map((row) => [...row.slice(0, 4), row[6]]));
    for (const [, , , , modelVol, simulated, error] of rows) {
      expect(error).toBeGreaterThan(0);
      expect(error).toBeLessThan(0.1);
      expect(Math.abs(simulated - modelVol)).toBeLessThan(4 * error + 0.02);
    }
  });

  test("reports rising progress, and can be cancelled", () => {
    const calibrated = CALIBRATE_LMM(curve, quotes);
    const fractions: number[] = [];
    LMM_CHECK.evaluate([calibrated, "paths=500"], { onProgress: ({ fraction }) => fractions.push(fraction) });
    expect(fractions).toEqual([...fractions].sort());
    expect(fractions.at(-1)).toBeGreaterThan(0.9);
    expect(() => LMM_CHECK.evaluate([calibrated], cancelled)).toThrow(CancelledError);
  });

  test("refuses a model with no quotes", () => expect(() => LMM_CHECK(model)).toThrow(/has no quotes/));
});

describe("LMM_WEIGHTS", () => {
  const rowsOf = (...args) => (LMM_WEIGHTS(...args) as any[][]).slice(1);

  test("the weights times the forwards sum to the swap rate", () => {
    const rows = rowsOf(model, "18M", 4);
    expect(rows.slice(0, 2).map(([reset]) => reset)).toEqual(["18M", "2Y"]);
    const rate = rows.reduce((sum, [, forward, weight]) => sum + forward * weight, 0);
    expect(rate).toBeCloseTo(SWAP_RATE(curve, 1.5, 4) as number, 14);
  });

  test("two annual forwards have the ratios of the closed form", () => {
    // The weights are (1 + K)/(2 + K) and 1/(2 + K), for the second forward K, whose vol is half the first's.
    const annual = LMM_MODEL(
      curve,
      sequence(2, (i) => sequence(2, (j) => (i === j ? 0.04 / 4 ** i : 0))),
    );
    const [first, second] = rowsOf(annual, 1, 2);
    const forward = second[1];
    expect(first[3]).toBeCloseTo((2 * (1 + forward) * (2 + forward)) / forward, 9);
    expect(second[3]).toBeCloseTo((2 + forward) / forward, 9);
  });

  test("a caplet's weight is constant", () => {
    expect(rowsOf(model, 3, "6M")).toEqual([["3Y", expect.any(Number), 1, "constant", expect.closeTo(1, 14)]]);
  });
});
