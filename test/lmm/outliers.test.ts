import * as formulas from "../../src/formulas";
import { exampleMarket } from "../../src/formulas/example-market";
import { readModel } from "../../src/formulas/packed";

const { CALIBRATE_LMM, LMM_FIT, LMM_GRID, LMM_INFO, LMM_VOL } = formulas as any;
const { curve, swaptions } = exampleMarket;
const calibrate = (grid: any, options = "", caps?: any, target?: any) =>
  CALIBRATE_LMM(curve, grid, caps, `${exampleMarket.options}; horizon=12; ${options}`, target);
const cellOf = (grid: any[][], expiry: string, tenor: string) =>
  grid.find(([label]) => label === expiry)![grid[0].indexOf(tenor)];
const slipped = (...slips: [string, string, number][]) =>
  swaptions.map((row) =>
    row.map((cell, j) =>
      slips.reduce((vol: any, [e, t, add]) => (row[0] === e && swaptions[0][j] === t ? vol + add : vol), cell),
    ),
  );
const ofKind = (model: any, wanted: string) => readModel(model).warnings.filter(({ kind }) => kind === wanted);
const clean = calibrate(swaptions);

test("a clean market is sound, in the table and in LMM_INFO", () => {
  expect(clean[0].slice(0, 3)).toEqual(["LMM model", "solved", "sound"]);
  expect(LMM_INFO(clean, "verdict")).toBe("sound");
});

test("a slip that the model can fit is named first, with both figures, and makes it doubtful", () => {
  const model = calibrate(slipped(["10Y", "1Y", 10]));
  const [first] = readModel(model).warnings;
  expect(first).toMatchObject({ kind: "outlier", quotes: ["10Yx1Y"] });
  expect(first.text).toMatch(/quoted at 99.2 bp, but the other quotes give it (88|89|90)/);
  expect(ofKind(model, "outlier")).toHaveLength(1);
  expect(model[0].slice(1, 3)).toEqual(["solved", "doubtful"]);
});

test.each(["", "objective=trace; spread=1bp", "breaks=none", "objective=tikhonov"])(
  "two slips are named and their neighbours are not, under %j",
  (options) => {
    const model = calibrate(slipped(["2Y", "3Y", 25], ["5Y", "5Y", -12]), options);
    expect(ofKind(model, "outlier").map(({ quotes }) => quotes[0])).toEqual(["2Yx3Y", "5Yx5Y"]);
  },
);

test("a slip is named though yesterday's target shares it", () => {
  const grid = slipped(["5Y", "1Y", 10]);
  expect(ofKind(calibrate(grid, "", null, calibrate(grid)), "outlier")[0].quotes).toEqual(["5Yx1Y"]);
});

test("a stiff model blames no quote, and nor does a band that takes in the others' view", () => {
  expect(ofKind(calibrate(swaptions, "breaks=2 5; time scale=1.3 1 0.8"), "outlier")).toEqual([]);
  expect(ofKind(calibrate(slipped(["10Y", "1Y", 10]), "spread=20bp"), "outlier")).toEqual([]);
});

test.each([
  ["10Y", "1Y"],
  ["1M", "1Y"],
  ["3Y", "5Y"],
])("others at %s by %s is what calibrating without it gives", (expiry, tenor) => {
  const grid = slipped(["10Y", "1Y", 6], ["3Y", "5Y", -2]);
  const without = calibrate(grid, `exclude=${expiry}x${tenor}`);
  expect(
    Math.abs(cellOf(LMM_GRID(calibrate(grid), "others"), expiry, tenor) - 1e4 * LMM_VOL(without, expiry, tenor)),
  ).toBeLessThan(0.3);
});

test("LMM_GRID shows market, model and error in the quotes' unit, and caplets in their own column", () => {
  const model = calibrate(swaptions, "", exampleMarket.caps);
  const [market, fitted, error] = ["market", "model", null].map((field) => cellOf(LMM_GRID(model, field), "2Y", "7Y"));
  expect([market, fitted, error]).toEqual(
    [90.1, 1e4 * LMM_VOL(model, 2, 7), fitted - market].map((x) => expect.closeTo(x, 8)),
  );
  expect([cellOf(LMM_GRID(model, "market"), "6Y", "Caplet"), cellOf(LMM_GRID(model), "6Y", "2Y")]).toEqual([
    expect.closeTo(94.9, 8),
    "",
  ]);
  expect(() => LMM_GRID(model, "vega")).toThrow(/field is "vega".*market, model, error or others/);
});

test.each(["", "spread=1bp"])("caplets that all disagree with their swaptions are one finding, under %j", (options) => {
  const caps = exampleMarket.caps.map(([expiry, vol]) => [expiry, typeof vol === "number" ? vol + 6 : vol]);
  const model = calibrate(swaptions, options, caps);
  expect(readModel(model).warnings[0].text).toMatch(/^Seven caplets disagree with the 1Y swaptions of the same expiry/);
  expect(ofKind(model, "outlier")).toEqual([]);
});

describe("the option exclude", () => {
  test("gives the model of the other quotes, and lists what it left out", () => {
    const model = calibrate(slipped(["10Y", "1Y", 10]), "exclude=120m x 1y, 9Yx9Y");
    const blanked = calibrate(slipped(["10Y", "1Y", -89.2]));
    expect(readModel(model).covariances).toEqual(readModel(blanked).covariances);
    expect(readModel(model).calibration!.excluded).toMatchObject([{ expiry: 10, tenor: 1 }]);
    expect(ofKind(model, "unused option")[0].text).toMatch(/9Yx9Y/);
  });

  test("tells a caplet from its twin, and refuses what is no label", () => {
    const labels = LMM_FIT(calibrate(swaptions, "exclude=5Y caplet", exampleMarket.caps)).map(([label]: any) => label);
    expect([labels.includes("5Y caplet"), labels.includes("5Yx1Y")]).toEqual([false, true]);
    expect(() => calibrate(swaptions, "exclude=row 4")).toThrow(/option exclude is "row 4".*5Yx5Y/);
  });
});
