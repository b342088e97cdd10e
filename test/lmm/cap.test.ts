import { CALIBRATE_LMM, CAP_PRICE, LMM_SWAPTION } from "../../src/formulas";
import { exampleMarket } from "../../src/formulas/example-market";
import { LMM_CAP, LMM_CAP_VEGA } from "../../src/formulas/lmm/caps";
import type { Result, Table } from "../../src/ranges/cells";

const { curve } = exampleMarket;
const NORMAL = "vol type=normal; vol unit=bp";
const firstRow = (result: Result) => (result as number[][])[0];
const flatCaps = (bump = 0): Table => [
  ["Maturity", "Vol"],
  ["2Y", 90],
  ["3Y", 94 + bump],
];

test("a cap is the sum of the model's caplets, and a straddle is a cap and a floor", () => {
  const model = CALIBRATE_LMM(curve, null, exampleMarket.caps.slice(0, 5), `${NORMAL}; vol of variance=1`);
  const strip = (type: string) =>
    (LMM_SWAPTION(model, [[1, 2, 3]], 1, 0.045, type) as number[][])[0].reduce((sum, price) => sum + price);
  const [[cap], [floor], [straddle]] = LMM_CAP(model, "4Y", 0.045, [["cap", "floor", "straddle"]]) as number[][];
  expect(cap).toBeCloseTo(strip("payer"), 10);
  expect(floor).toBeCloseTo(strip("receiver"), 10);
  expect(straddle).toBeCloseTo(cap + floor, 12);
  expect(() => LMM_CAP(model, "9Y")).toThrow("maturity 9Y is past the model's horizon of 5Y");
});

describe.each([
  "period=6M",
  "period=3M; convention=USD SOFR; valuation date=2025-09-30",
  "period=6M; convention=EUR EURIBOR 6M; valuation date=2025-09-30",
])("with %s", (terms) => {
  const options = `${NORMAL}; ${terms}`;
  const calibrated = (bump = 0) => CALIBRATE_LMM(curve, null, flatCaps(bump), options);

  test("a quoted cap gets its own flat vol back, at the price of CAP_PRICE", () => {
    const [price, vol, strike] = firstRow(LMM_CAP(calibrated(), "3Y"));
    expect(Math.abs(1e4 * vol - 94)).toBeLessThan(0.3);
    expect(price).toBeCloseTo(Number(CAP_PRICE(curve, "3Y", strike, 1e4 * vol, options)), 10);
  });

  test("vega is what bumping a quote gives", () => {
    const [up, down] = [0.2, -0.2].map((bump) => firstRow(LMM_CAP(calibrated(bump), "30M", 0.04, "straddle"))[0]);
    const vegas = LMM_CAP_VEGA(calibrated(), "30M", 0.04, "straddle") as Table;
    expect(Number(vegas.find(([label]) => label === "3Y cap")![3]) / ((up - down) / 0.4)).toBeCloseTo(1, 2);
  });
});

test("a model whose forwards are longer than the convention's caplets is refused", () => {
  const swaptions = exampleMarket.swaptions.slice(0, 7).map((row) => row.slice(0, 3));
  const model = CALIBRATE_LMM(curve, swaptions, null, `${NORMAL}; convention=USD SOFR; valuation date=2025-09-30`);
  expect(() => LMM_CAP(model, "2Y")).toThrow('Calibrate with "period=3M"');
});
