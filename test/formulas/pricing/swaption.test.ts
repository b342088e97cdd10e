import { SWAPTION_BLACK, SWAPTION_GREEKS, SWAPTION_IMPLIED_VOL, SWAPTION_NORMAL } from "../../../src/formulas";
import { bachelierPrice } from "../../../src/pricing/bachelier";
import { blackPrice } from "../../../src/pricing/black";

describe("prices", () => {
  test("apply the annuity, the type, the shift and a label for the expiry", () => {
    const black = SWAPTION_BLACK(-0.004, -0.002, 0.12, "48M", 4.2, "receiver", 0.03);
    expect(black).toBeCloseTo(4.2 * blackPrice(0.026, 0.028, 0.24, "put"), 15);
    expect(SWAPTION_NORMAL(-0.004, "ATM", 0.005, 4, 2)).toBe(2 * bachelierPrice(0, 0, 0.01, "call"));
  });

  test("broadcast a column against a row", () => {
    const grid = [0.03, 0.05].map((strike) => [0.1, 0.2].map((vol) => blackPrice(0.04, strike, vol, "call")));
    expect(SWAPTION_BLACK(0.04, [[0.03], [0.05]], [[0.1, 0.2]], 1, null, null, null)).toEqual(grid);
  });

  test("are intrinsic at zero vol, zero time and zero strike", () => {
    expect(SWAPTION_BLACK(3, [[2, 2, 0]], [[0, 0.2, 0.2]], [[1, 0, 1]])).toEqual([[1, 1, 3]]);
    expect(SWAPTION_NORMAL(2, 3, [[0, 0.8]], [[1, 0]], 1, "put")).toEqual([[1, 1]]);
  });

  test("refuse a normal vol in basis points, unless the forward is of its size", () => {
    expect(() => SWAPTION_NORMAL(0.04, 0.045, 90, 5)).toThrow(/vol is 90.*decimal/);
    expect(SWAPTION_NORMAL(400, 450, 90, 1)).toBe(bachelierPrice(400, 450, 90, "call"));
  });

  test.each([
    [[-0.004, 0.01, 0.2, 1], /forward is -0.004 and shift is 0/],
    [[0.04, 0.04, -0.2, 1], /vol is -0.2/],
    [[0.04, 0.04, 0.2, -1], /expiry is -1/],
    [[0.04, 0.04, 0.2, 1, 0], /annuity is 0/],
    [[0.04, 0.04, 0.2, 1, 1, "strangle"], /type is "strangle"/],
  ])("refuse %j", (args, message) => expect(() => SWAPTION_BLACK(...args)).toThrow(message));
});

describe("SWAPTION_IMPLIED_VOL", () => {
  test.each([
    ["payer", 0.01],
    ["receiver", 0.01],
    ["payer", 0.09],
    ["receiver", 0.03],
  ])("inverts a %s struck at %p", (type, strike) => {
    const black = SWAPTION_BLACK(0.03, strike, 0.2, 2, 4, type, 0.01) as number;
    const normal = SWAPTION_NORMAL(0.03, strike, 0.006, 2, 4, type) as number;
    expect(SWAPTION_IMPLIED_VOL([[black, normal]], 0.03, strike, 2, 4, type, [["black", "normal"]], 0.01)).toEqual([
      [expect.closeTo(0.2, 11), expect.closeTo(0.006, 12)],
    ]);
  });

  test("is 0 at intrinsic value, whichever way that was rounded", () => {
    expect(SWAPTION_IMPLIED_VOL([[0.042, 0.0420000000000001, 0]], 0.05, [[0.04, 0.04, 0.06]], 1, 4.2)).toEqual([
      [0, 0, 0],
    ]);
  });

  test.each([
    [[0.009, 0.05, 0.04, 1], /price is 0.009, under the intrinsic value of 0.01/],
    [[-1e-20, 0.04, 0.05, 1], /intrinsic/],
    [[0.05, 0.04, 0.05, 1], /no Black vol gives more than 0.04/],
    [[0.05, 0.04, 0, 1], /no Black vol gives more than 0.04/],
    [[0.001, 0.04, 0.05, 0], /expiry 0/],
  ])("refuses %j", (args, message) => expect(() => SWAPTION_IMPLIED_VOL(...args)).toThrow(message));
});

describe("SWAPTION_GREEKS", () => {
  const greeks = (...args) => Object.fromEntries(SWAPTION_GREEKS(...args) as any);

  test.each([
    ["black", SWAPTION_BLACK, 0.2],
    ["normal", SWAPTION_NORMAL, 0.007],
  ])("gives the %s price and its derivatives", (volType, formula, vol) => {
    const price = (bump, volBump = 0) => formula(-0.002 + bump, 0.001, vol + volBump, 3, 4.2, "put", 0.03) as number;
    expect(greeks(-0.002, 0.001, vol, 3, 4.2, "put", volType, 0.03)).toMatchObject({
      Price: price(0),
      Delta: expect.closeTo((price(1e-7) - price(-1e-7)) / 2e-7, 7),
      Vega: expect.closeTo((price(0, 1e-7) - price(0, -1e-7)) / 2e-7, 7),
    });
  });

  test("writes a word, not a number, for a greek with no finite value", () => {
    expect(greeks(0.04, "ATM", 0.2, 0)).toMatchObject({ Price: 0, Gamma: "unbounded", Vega: 0, Theta: "unbounded" });
  });
});
