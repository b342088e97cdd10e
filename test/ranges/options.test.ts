import { readMarketOptions } from "../../src/formulas/options";
import { grid, NORMAL, read, refusalOf } from "./market";

test.each<[any]>([
  ["vol type=normal; shift=2%; breaks=1Y 5Y"],
  [" VOL_TYPE = Normal ;; Shift=200bp\nbreaks=5 years, 12M; horizon="],
  ["voltype: bachelier, shift: 0,02, breaks: 1 5"],
  [[["vol type=normal"], ["shift=0.02; breaks=1,5,1"]]],
  [
    [
      ["Option", "Value"],
      ["Vol Type:", "normal"],
      ["", ""],
      ["shift", 0.02],
      ["breaks", "1Y 5Y"],
      ["period", null],
    ],
  ],
  [
    [
      [0, "vol type", "normal", "as quoted"],
      [0, "shift", 0.02, 0],
      [0, "breaks", "1Y", "5Y"],
      [0, "objective", 0, 0],
      [0, 0, 0, 0],
    ],
  ],
  [
    [
      ["vol type", "shift", "breaks"],
      ["normal", 0.02, "1 5"],
    ],
  ],
])("reads %j", (options) => {
  expect(readMarketOptions(options)).toEqual({ "vol type": "normal", shift: 0.02, breaks: [1, 5] });
});

test("a 0 is a value where it can be one, and else a blank", () => {
  expect(
    readMarketOptions([
      ["shift", 0],
      ["horizon", 0],
      ["alpha", 0],
    ]),
  ).toEqual({ shift: 0 });
  expect(readMarketOptions(0)).toEqual({});
});

test.each<[any, RegExp]>([
  ["objectve=trace", /"objectve".*"objective"/],
  [[["Horizn", "30Y"]], /"Horizn".*"horizon"/],
  ["objective=best", /objective is "best".*stable, smooth/],
  ["normal", /"normal".*name=value/],
  ["shift", /no value/],
  ["vol type=normal shift=3%", /semicolons/],
  ["shift=1%; shift=2%", /twice/],
  ["shift=3", /3%/],
  [[["shift", { error: "#REF!" }]], /#REF!/],
  [[["shift", 0.01, 0.02]], /shift/],
  ["period=6", /6M/],
  ["horizon=1e9", /limit/],
  ["factors=2.5", /whole number/],
  ["breaks=1,5", /decimal mark/],
  ["breaks=1Y never", /"never"/],
  ["valuation date=03/04/2026", /both ways/],
  ["constructor=1", /unknown/],
])("refuses %j", (options, message) => {
  expect(refusalOf(() => readMarketOptions(options))).toMatch(message);
});

test("defaults follow the quotes", () => {
  expect(read(grid()).settings).toMatchObject({
    period: 1,
    fixedPeriod: 1,
    shift: 0.03,
    weights: "refined",
    order: 2,
    breaks: "expiries",
    objective: "stable",
    norm: "frobenius",
  });
  expect(read([[1, "6M", 0.2]], "quote shift=1%").settings).toMatchObject({ period: 0.5, fixedPeriod: 1, shift: 0.01 });
  expect(refusalOf(() => read(grid(), `${NORMAL}; period=6M; fixed period=9M`))).toMatch(/multiple/);
});
