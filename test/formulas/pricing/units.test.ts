import * as formulas from "../../../src/formulas";
import { sequence } from "../../pricing/support";

const { BASKET_COVARIANCE, SWAPTION_BLACK, SWAPTION_GREEKS, SWAPTION_IMPLIED_VOL, SWAPTION_NORMAL } = formulas;
const close = (value) => expect.closeTo(value, 12);
const curve = [
  ["Time", "Discount"],
  [1, 0.97],
  [10, 0.7],
];
const covariance = [
  [0.04, 0.03],
  [0.03, 0.09],
];
const basket = [[[0.04, 0.05]], [[0.5, 0.5]], covariance];

test.each([
  ["SWAPTION_BLACK", [0.04, 0.045, 20, 5], /vol is 20, too large/],
  ["SWAPTION_BLACK", [4, 4.5, 8, 5], /vol is 8, too large/],
  ["SWAPTION_BLACK", [0.04, 0.04, "72 bps", 5], /"72 bps".*normal/],
  ["SWAPTION_BLACK", [0.04, 0.04, 0.0085, 5], /0.0085.*normal vol of 85 bp/],
  ["SWAPTION_BLACK", [0.04, 4.5, 0.2, 5], /strike is 4.5, beside a forward of 0.04/],
  ["SWAPTION_BLACK", [-0.002, 0.5, 0.2, 5, 1, "P", 0.03], /strike is 0.5/],
  ["SWAPTION_BLACK", [4, 0.045, 0.2, 5], /strike is 0.045/],
  ["SWAPTION_BLACK", [4, 450, 0.2, 5], /strike is 450/],
  ["SWAPTION_BLACK", [-0.003, "ATM", 0.15, 1, 1, "P", 1], /shift is 1, beside/],
  ["SWAPTION_BLACK", [2, 2, 0.15, 1, 1, "P", 0.03], /shift is 0.03, beside/],
  ["SWAPTION_BLACK", [100, "ATM+50", 0.2, 1], /50 bp from the money.*any unit/],
  ["SWAPTION_BLACK", [0.04, "ATM+0.5", 0.2, 1], /State its unit/],
  ["SWAPTION_NORMAL", [0.04, 0.045, 0.85, 5], /vol is 0.85, too large/],
  ["SWAPTION_NORMAL", [0.04, 0.045, 0.2, 5], /vol is 0.2, too large/],
  ["SWAPTION_NORMAL", [4, 4.5, 85, 5], /vol is 85, too large/],
  ["SWAPTION_NORMAL", [4, 4.5, 0.0085, 5], /vol is 0.0085, too small/],
  ["SWAPTION_NORMAL", [-0.003, -0.25, 0.005, 5], /strike is -0.25/],
  ["SWAPTION_GREEKS", [0.04, 0.045, 35, 5], /vol is 35/],
  ["SWAPTION_GREEKS", [0.04, 3.5, 0.009, 5, 1, "R", "normal"], /strike is 3.5/],
  ["SWAPTION_IMPLIED_VOL", [0.005, 0.04, 4.5, 5], /strike is 4.5/],
  ["SWAPTION_IMPLIED_VOL", [0.005, 0.04, 4.5, 5, 1, "P", "normal"], /strike is 4.5/],
  ["SWAPTION_IMPLIED_VOL", [0.005, 0.01, 0.01, 5, 1, "P", "black", 3], /shift is 3/],
  ["SWAPTION_IMPLIED_VOL", [2.5, 0.04, 0.04, 5, 4, "P", "normal"], /price is 2.5.*per unit of notional/],
  ["CAP_PRICE", [curve, 5, 0.5, 0.2, "period=6M"], /strike is 0.5.*"0.5%"/],
  ["CAP_PRICE", [curve, 5, 0.04, 8, "period=6M"], /vol is 8/],
  ["CAP_PRICE", [curve, 5, 0.04, 0.009, "period=6M"], /"vol type=normal"/],
  ["CAP_PRICE", [curve, 5, 0.04, 0.15, "period=6M; vol type=normal"], /vol is 0.15/],
  ["BASKET_ORDER0", [...basket, 4.5, 2], /strike is 4.5/],
  ["BASKET_EXACT", [[[0.04]], 1, 400, 0.04, 2], /variance 400/],
  ["BASKET_COVARIANCE", [[[20, 30]], 0.5], /vols row 1, column 1 is 20/],
])("%s refuses a slip of units (%#)", (name, args, message) => {
  expect(() => formulas[name](...args)).toThrow(message);
});

test("inputs that are all in percent, or all in bp, scale the price", () => {
  for (const [forward, strike] of [
    [0.04, 0.045],
    [0.0002, 0.005],
    [-0.003, 0],
  ]) {
    const black = SWAPTION_BLACK(forward, strike, 0.2, 5, 1, "R", 0.02) as number;
    expect(SWAPTION_BLACK(100 * forward, 100 * strike, 0.2, 5, 1, "R", 2)).toEqual(close(100 * black));
    const normal = SWAPTION_NORMAL(forward, strike, 0.006, 5) as number;
    expect(SWAPTION_NORMAL(100 * forward, 100 * strike, 0.6, 5)).toEqual(close(100 * normal));
    expect(SWAPTION_NORMAL(1e4 * forward, 1e4 * strike, 60, 5)).toBeCloseTo(1e4 * normal, 10);
  }
});

test("an offset is in bp, beside a decimal or a percent", () => {
  const strikes = [["ATM+50", "atm + 50 bp", "ATMF+0.5%", "ATM-25"]];
  expect(SWAPTION_BLACK(0.04, strikes, 0.2, 5)).toEqual(SWAPTION_BLACK(0.04, [[0.045, 0.045, 0.045, 0.0375]], 0.2, 5));
  expect(SWAPTION_BLACK(4, "ATM+50", 0.2, 5)).toBe(SWAPTION_BLACK(4, 4.5, 0.2, 5));
});

describe("a straddle is a payer and a receiver", () => {
  const firstNumbers = (result) => [result].flat(2).filter((cell) => typeof cell === "number");

  test.each([
    ["SWAPTION_BLACK", (type) => [0.04, "ATM+50", 0.2, 5, 4, type]],
    ["SWAPTION_NORMAL", (type) => [0.04, "ATM-50", 0.009, 5, 4, type]],
    ["SWAPTION_GREEKS", (type) => [0.04, "ATM+50", 0.2, 5, 4, type]],
    ["CAP_PRICE", (type) => [curve, 5, "ATM+50", 0.2, "period=6M", type]],
    ...["ORDER0", "ORDER1", "ORDER2", "EXACT", "MC", "HEDGE_ERROR"].map((kind): any => [
      `BASKET_${kind}`,
      (type) => [...basket, "ATM+50", 2, type, "paths=200; steps=4"],
    ]),
  ])("in %s", (name, argumentsOf) => {
    const [payer, receiver, straddle] = ["P", "R", "straddle"].map((type) =>
      firstNumbers(formulas[name](...argumentsOf(type))),
    );
    expect(straddle).toEqual(payer.map((value, i) => close(value + receiver[i])));
    expect(payer[0]).not.toBe(0);
  });

  test("with one implied vol, and no delta at the money", () => {
    const price = SWAPTION_BLACK(0.04, "ATM+50", 0.2, 5, 4, "straddle");
    expect(SWAPTION_IMPLIED_VOL(price, 0.04, "ATM+50", 5, 4, "straddle")).toEqual(close(0.2));
    expect(SWAPTION_GREEKS(0.04, "ATM", 0.009, 5, 4, "straddle", "normal")[1][1]).toBe(0);
  });
});

describe("a correlation matrix", () => {
  const ones = (size) => [sequence(size, () => 1)];

  test.each([0, null])("may be either half, with blanks as %p", (blank) => {
    const full = [
      [1, 0.5, 0],
      [0.5, 1, -0.2],
      [0, -0.2, 1],
    ];
    for (const side of [1, -1]) {
      const half = full.map((row, i) => row.map((value, j) => (side * (j - i) > 0 ? blank : value)));
      expect(BASKET_COVARIANCE(ones(3), half)).toEqual(full);
    }
  });

  test.each([
    [10, 4],
    [40, 3],
    [20, 2],
  ])("of size %p and rank 2, rounded to %p digits, is mended by about its last digit", (size, digits) => {
    const rounded = sequence(size, (i) => sequence(size, (j) => Number(Math.cos(0.04 * (i - j)).toFixed(digits))));
    const mended = BASKET_COVARIANCE(ones(size), rounded) as number[][];
    const moves = mended.flatMap((row, i) => row.map((value, j) => Math.abs(value - rounded[i][j])));
    expect(Math.max(...moves)).toBeGreaterThan(0);
    expect(Math.max(...moves)).toBeLessThan(2 * 10 ** -digits);
    expect(BASKET_COVARIANCE(ones(size), mended)).toEqual(mended);
  });

  test("that rounding can't explain is refused, and so is a triangular factor", () => {
    const invalid = [
      [1, 0.9, 0.5],
      [0.9, 1, 0.9],
      [0.5, 0.9, 1],
    ];
    expect(() => BASKET_COVARIANCE(ones(3), invalid)).toThrow(/not positive semidefinite/);
    const factor = [
      [0.2, 0],
      [0.1, 0.25],
    ];
    expect(() => formulas.BASKET_ORDER0(basket[0], basket[1], factor, "ATM", 1)).toThrow(/fill in its empty half/);
  });
});
