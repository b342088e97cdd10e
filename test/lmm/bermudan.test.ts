import { CancelledError } from "../../src/errors";
import { CURVE_DISCOUNT, LMM_BERMUDAN, LMM_BERMUDAN_RISK, LMM_MC, LMM_MODEL, LMM_VEGA } from "../../src/formulas";
import { refusalOf } from "../ranges/market";
import { calibrate, curve, humpedCovariance, quotesFrom, sequence, truth } from "./support";

const bermudan = (model, ...terms) => Object.fromEntries(LMM_BERMUDAN(model, ...terms) as any[][]);
const column = (table, j: number): number[] => table.slice(1).flatMap((row) => (row[j] === "" ? [] : row[j]));
const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);
const discount = (time: number) => CURVE_DISCOUNT(curve, time) as number;

/**
 * With a shift of 100%, one vol for all and one factor, each ln(1 + K) is its drift plus vol × W. So the price follows
 * by backward induction on a grid in W. `notionals` are those of the years from 1 on.
 */
function gaussianPrice(vol: number, strike: number, sign: number, notionals: number[]): number {
  const grid = sequence(601, (k) => (k - 300) * 0.04);
  const logGrowth = (i: number, time: number, w: number) =>
    Math.log(discount(i) / discount(i + 1)) + vol * w + vol * vol * (time * i - (time * time) / 2);
  const yearBefore = (values: number[], from: number) =>
    total(values.map((value, k) => (0.04 * value * Math.exp(-((grid[k] - from) ** 2) / 2)) / Math.sqrt(2 * Math.PI)));
  let values = grid.map(() => 0);
  for (let time = notionals.length; time >= 1; time--) {
    const later = values;
    const today = sequence(notionals.length - time + 1, (k) => logGrowth(time + k, time, 0));
    values = grid.map((w) => {
      let [bond, swap] = [1, 0];
      today.forEach((log, k) => {
        bond /= Math.exp(log + vol * w);
        swap += notionals[time + k - 1] * bond * (Math.expm1(log + vol * w) - strike);
      });
      return Math.max(sign * swap, yearBefore(later, w) / Math.exp(today[0] + vol * w));
    });
  }
  return discount(1) * yearBefore(values, 0);
}

test.each([
  ["payer", 0.036, [1, 1, 1, 1, 1, 1]],
  ["receiver", 0.02, [1, 1, 1, 1, 1, 1]],
  ["payer", 0.03, [100, 80, 60, 40, 20]],
  ["receiver", 0.04, [1, 2, 3, 4]],
])("a Gaussian %s at %f on %j lies on the exact price, under its bound", (type, strike, notionals) => {
  const model = LMM_MODEL(
    curve,
    sequence(6, () => Array(6).fill(1e-4)),
    "shift=100%",
  );
  const exact = gaussianPrice(0.01, strike, type === "payer" ? 1 : -1, notionals);
  const result = bermudan(model, 1, notionals.length, strike, type, null, [notionals]);
  expect(result["Standard error"]).toBeLessThanOrEqual(0.001 * result.Price);
  expect(Math.abs(result.Price / exact - 1)).toBeLessThan(0.004);
  expect(result["Upper bound"] + 4 * result["Upper bound error"]).toBeGreaterThan(exact);
  expect(result["Upper bound"]).toBeLessThan(1.01 * result.Price);
  expect(result["Premium over it"]).toBeGreaterThan(0.02 * exact);
});

test.each([
  "",
  "period=6M; shift=2%",
  "vol of variance=1.3; mean reversion=0.4",
  "convention=USD SOFR; valuation date=2025-09-30",
])("with one date it is the European (%s)", (options) => {
  const model = LMM_MODEL(curve, humpedCovariance(12), options);
  const result = bermudan(model, 2, 3, "ATM+100", "payer", "exercise period=3Y");
  const [[price, error]] = LMM_MC(model, 2, 3, "ATM+100", "payer", "paths=200000") as number[][];
  expect(Math.abs(result.Price - price)).toBeLessThan(4 * Math.hypot(error, result["Standard error"]));
  expect([result["Upper bound"], result["Premium over it"]]).toEqual([result.Price, 0]);
});

test("more dates are worth more, and far in the money the first is taken", () => {
  const model = LMM_MODEL(curve, humpedCovariance(12), "period=6M");
  const prices = ["2Y", "1Y", "6M"].map(
    (period) => bermudan(model, 1, 4, "ATM", "payer", `exercise period=${period}`).Price,
  );
  expect([prices[1] > 1.01 * prices[0], prices[2] > 1.01 * prices[1]]).toEqual([true, true]);
  const certain = bermudan(truth, 1, 4, 0.2, "receiver");
  const swap = 0.2 * total([2, 3, 4, 5].map(discount)) - discount(1) + discount(5);
  expect([certain.Price, certain["Exercise at 1Y"], certain["Exercise at 4Y"]]).toEqual([
    expect.closeTo(swap, 5),
    1,
    0,
  ]);
});

test("a straddle is its two legs, a seed gives its own answer, and a small move in a quote a small move", () => {
  const quotes = quotesFrom();
  const price = (type: string, options = "", bump = 0) =>
    bermudan(
      calibrate(quotes.map(([expiry, tenor, vol], k) => [expiry, tenor, vol + (k === 6 ? bump : 0)])),
      1,
      5,
      0.04,
      type,
      `upper bound=no; ${options}`,
    ).Price;
  const payer = price("payer");
  expect(price("straddle")).toBeCloseTo(payer + price("receiver"), 14);
  expect([price("P") === payer, price("payer", "seed=2") === payer]).toEqual([true, false]);
  expect(Math.abs(price("payer", "", 1e-6) / payer - 1)).toBeLessThan(1e-4);
});

test("it says when its premium rests on the built-in prior", () => {
  expect(bermudan(calibrate(quotesFrom()), 1, 5, "ATM").Note).toMatch(/built-in prior/);
  expect(bermudan(truth, 1, 5, "ATM").Note).toBeUndefined();
});

describe("its risk", () => {
  const [quotes, paths] = [quotesFrom(), "paths=65536; upper bound=no"];

  test.each(["", "vol of variance=1; mean reversion=0.5"])("has the vegas of calibrating again (%s)", (options) => {
    const vegas = column(LMM_BERMUDAN_RISK(calibrate(quotes, options), 1, 5, 0.04), 3);
    for (const moves of [([, ,]) => 1, ([expiry]) => Number(expiry >= 2), ([, tenor]) => Number(tenor === 1)]) {
      const [up, down] = [0.002, -0.002].map((bump) => {
        const model = calibrate(
          quotes.map((quote: any) => [quote[0], quote[1], quote[2] + bump * moves(quote)]),
          options,
        );
        return bermudan(model, 1, 5, 0.04, "payer", paths).Price;
      });
      const predicted = total(vegas.map((vega, k) => vega * moves(quotes[k] as any)));
      expect(Math.abs(predicted - (up - down) / 0.4)).toBeLessThan(0.03 * total(vegas));
    }
  });

  test("has, with one date, the European's vega to every quote", () => {
    const model = calibrate(quotes);
    const expected = column(LMM_VEGA(model, 2, 4, "ATM+50"), 3);
    const found = column(LMM_BERMUDAN_RISK(model, 2, 4, "ATM+50", "payer", "exercise period=4Y"), 3);
    expect(Math.max(...found.map((vega, k) => Math.abs(vega - expected[k])))).toBeLessThan(
      0.01 * Math.max(...expected),
    );
  });

  test("has the deltas of moving each forward, also in a model with no quotes", () => {
    const modelAt = (moved: number, bump: number) => {
      const forwards = sequence(8, (i) => [i + 1, discount(i) / discount(i + 1) - 1 + (i === moved ? bump : 0)]);
      return LMM_MODEL([["End", "Forward"], ...forwards], humpedCovariance(7));
    };
    const table = LMM_BERMUDAN_RISK(modelAt(0, 0), 1, 4, 0.04) as any[][];
    expect(table[1][0]).toMatch(/^model /);
    expect(column(table, 4)).toEqual([0, 1, 2, 3, 4]);
    const deltas = column(table, 5);
    deltas.forEach((delta, i) => {
      const [up, down] = [5e-4, -5e-4].map((bump) => bermudan(modelAt(i, bump), 1, 4, 0.04, "payer", paths).Price);
      expect(Math.abs(delta - (up - down) / 10)).toBeLessThan(0.03 * Math.max(...deltas));
    });
  });
});

test.each([
  [/horizon/, [5, 10, 0.04]],
  [/notionals has 2 .*4/, [1, 4, 0.04, "payer", "", [[1, 1]]]],
  [/notionals.*-1/, [1, 2, 0.04, "payer", "", [[1, -1]]]],
  [/exercise period is 6M/, [1, 4, 0.04, "payer", "exercise period=6M"]],
  [/paths.*The limit/, [1, 6, 0.04, "payer", "paths=100000000"]],
  [/strike is 4.5/, [1, 4, 4.5]],
])("a bad trade is refused with %s", (message, terms) => {
  for (const formula of [LMM_BERMUDAN, LMM_BERMUDAN_RISK])
    expect(refusalOf(() => formula(truth, ...terms))).toMatch(message);
});

test("both can be cancelled", () => {
  for (const formula of [LMM_BERMUDAN, LMM_BERMUDAN_RISK]) {
    let checks = 0;
    expect(() => formula.evaluate([truth, 1, 5, 0.04], { isCancelled: () => ++checks > 250 })).toThrow(CancelledError);
  }
});
