import {
  CALIBRATE_LMM,
  CAP_IMPLIED_VOL,
  CAP_PRICE,
  CAPLET_VOLS,
  CURVE_BOOTSTRAP,
  CURVE_DISCOUNT,
  LMM_SWAPTION,
  SWAP_ANNUITY,
  SWAP_RATE,
  SWAPTION_NORMAL,
  SWAPTION_PRICE,
} from "../../../src/formulas";
import { readCurveTerms } from "../../../src/formulas/pricing/curve-terms";

const close = (value, digits = 13) => expect.closeTo(value, digits);
const on = (convention, more = "") => `convention=${convention}; valuation date=2025-09-15; ${more}`;
const sofr = (more = "") => on("USD SOFR", `vol type=normal; ${more}`);
const parRates = { "3M": 0.041, "1Y": 0.038, "2Y": 0.036, "5Y": 0.037, "10Y": 0.039 };
const curve = [["Tenor", "Par rate"], ...Object.entries(parRates)];
const grid = [
  ["Normal vol (bp)", "2Y", "5Y"],
  ["1Y", 92, 90],
  ["3Y", 88, 84],
];

describe("a bootstrapped table", () => {
  const tenors = [Object.keys(parRates)];
  const rates = [Object.values(parRates).map((rate) => close(rate))];

  test.each([sofr(), on("JPY TONA"), ""])("gives back its quotes under %p", (options) => {
    expect(SWAP_RATE(CURVE_BOOTSTRAP(curve, options), 0, tenors, options)).toEqual(rates);
  });

  test("holds two curves, even where the discount curve's points are no whole days", () => {
    const options = on("EUR EURIBOR 6M");
    const discounts = [
      ["Time", "Discount"],
      [0.5, 0.99],
      [7.3, 0.8],
    ];
    const table = CURVE_BOOTSTRAP(curve, options, discounts) as any[][];
    expect(table.slice(0, 2)).toEqual([
      ["Date", "Discount", "Projection"],
      ["2025-09-15", 1, 1],
    ]);
    expect(SWAP_RATE(table, 0, tenors, options)).toEqual(rates);
    expect(CURVE_DISCOUNT(table, 7.3, options)).toEqual(close(0.8, 4));
    expect(() => CURVE_BOOTSTRAP(curve, options, curve)).toThrow(/discountCurve holds par rates/);
  });
});

test("par rates headed ACT/360 come back with no convention", () => {
  expect(SWAP_RATE([["Tenor", "Par ACT/360"], ...curve.slice(1)], 0, "5Y")).toEqual(close(0.037));
});

test("equal ranges are read once, and others afresh", () => {
  expect(readCurveTerms(structuredClone(curve), sofr())).toBe(readCurveTerms(curve, sofr()));
  expect(SWAP_RATE([...curve.slice(0, -1), ["10Y", 0.04]], 0, 10, sofr())).toEqual(close(0.04));
});

describe("an expiry", () => {
  test("is a label, its years, or its date as text or a serial", () => {
    const [[first, ...others]] = SWAP_RATE(curve, [["1Y", 1, "2026-09-15", 46280]], 5, sofr()) as number[][];
    expect(others).toEqual([first, first, first]);
    expect(CURVE_DISCOUNT(curve, "3Y", sofr())).toBe(CURVE_DISCOUNT(curve, 1096 / 365, sofr()));
  });

  test.each([
    ["2025-09-12", sofr(), /expiry is "2025-09-12".*in the past/],
    [46280 - 1462, sofr(), /1904/],
    ["2026-09-15", "", /valuation date/],
    [1, "convention=USD SOFR", /valuation date=/],
    [1, on("USD LIBOR"), /"USD LIBOR".*USD SOFR/],
  ])("%p is refused under %p", (expiry, options, message) => {
    expect(() => SWAP_RATE(curve, expiry, 5, options)).toThrow(message);
  });
});

describe("SWAPTION_PRICE", () => {
  const [rate, annuity] = [SWAP_RATE, SWAP_ANNUITY].map((formula) => formula(curve, "3Y", "2Y", sofr()) as number);
  const price = (vols, more = "", strike = "ATM+50") =>
    SWAPTION_PRICE(curve, vols, "3Y", "2Y", strike, "R", sofr(more));
  const expected = (vol) => SWAPTION_NORMAL(rate, rate + 0.005, vol, 1096 / 365, annuity, "R") as number;

  test("takes one vol in any unit, a grid or a cube", () => {
    const cube = [
      ["Expiry", "Tenor", "Offset (bp)", "Normal vol (bp)"],
      ...[-100, 0, 100].map((offset) => ["3Y", "2Y", offset, 88 + offset / 25]),
    ];
    const prices = [price(0.0088), price(88, "vol unit=bp"), price(grid), price(cube)];
    expect(prices).toEqual([0.0088, 0.0088, 0.0088, 0.009].map((vol) => close(expected(vol))));
  });

  test("pays a forward premium at the swap's start, and settles at the par yield", () => {
    const start = CURVE_DISCOUNT(curve, "2028-09-19", sofr()) as number;
    const parYield = start * (1 / (1 + rate) + 1 / (1 + rate) ** 2);
    expect(price(0.0088, "premium=forward")).toEqual(close(expected(0.0088) / start));
    expect(price(0.0088, "settlement=cash price")).toEqual(close(expected(0.0088)));
    expect(price(0.0088, "settlement=par yield")).toEqual(close((expected(0.0088) * parYield) / annuity));
  });

  test("is the model's price of a quote", () => {
    const model = CALIBRATE_LMM(curve, grid, null, sofr());
    expect((LMM_SWAPTION(model, "3Y", "2Y") as number) / (price(grid, "", "ATM") as number)).toBeCloseTo(1, 2);
    expect(LMM_SWAPTION(model, "3Y", "2Y", -0.02)).toEqual(close(annuity * (rate + 0.02), 6));
  });

  test("refuses a normal vol that would be taken for a Black one", () => {
    expect(() => SWAPTION_PRICE(curve, 0.0088, 3, 2)).toThrow(/vol type=normal/);
  });
});

describe("caps", () => {
  test.each([
    [sofr(), 0.009],
    [on("EUR EURIBOR 3M", "quote shift=1%"), 0.2],
    ["period=6M", 0.3],
  ])("give back their vol under %p", (options, vol) => {
    for (const type of ["cap", "floor", "straddle"]) {
      const prices = CAP_PRICE(curve, [[2, 5]], "ATM+50", [[vol], [0]], options, type);
      expect(CAP_IMPLIED_VOL(prices, curve, [[2, 5]], "ATM+50", options, type)).toEqual([
        [close(vol), close(vol)],
        [0, 0],
      ]);
    }
  });

  test("of one overnight period have the variance of a third of it", () => {
    const [rate, annuity] = [SWAP_RATE, SWAP_ANNUITY].map((formula) => formula(curve, 0, "3M", sofr()));
    const expected = SWAPTION_NORMAL(rate, 0.04, 0.009, (2 + 91 / 3) / 365, annuity);
    expect(CAP_PRICE(curve, "3M", 0.04, 0.009, sofr())).toEqual(close(expected));
  });

  test.each([
    [0.001, 0.01, /under the intrinsic value/],
    [150, "ATM", /per unit of notional/],
  ])("have no vol at a price of %p", (price, strike, message) => {
    expect(() => CAP_IMPLIED_VOL(price, curve, 5, strike, sofr())).toThrow(message);
  });

  test("strip to a row for each label and strike", () => {
    const caps = [["Maturity", "Strike", "Normal vol (bp)"], ...[0.03, 0.04].map((strike) => ["1Y", strike, 80])];
    const rows = [0.25, 0.5, 0.75].flatMap((expiry) => [0.03, 0.04].map((strike) => [expiry, strike, 0.008]));
    expect(CAPLET_VOLS(curve, caps, sofr())).toEqual([["Expiry", "Strike", "Vol (decimal)"], ...rows]);
  });
});
