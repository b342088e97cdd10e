import { readCurve } from "../../src/ranges/curve";
import { readMarketOptions } from "../../src/formulas/options";
import { discount } from "../../src/market/curve";
import { forwardSwap } from "../../src/market/swap";
import { CURVE, DISCOUNTS, LABELS, padded, refusalOf, TIMES, transpose, withCell, ZEROS } from "./market";

const read = (cells, options = "") => readCurve(cells, readMarketOptions(options));
const table = (heading: any[] | null, ...columns: any[][]) => [...(heading ? [heading] : []), ...transpose(columns)];
const PERCENTS = ZEROS.map((rate) => 100 * rate);
const FORWARDS = TIMES.map((time, i) => ((DISCOUNTS[i - 1] ?? 1) / DISCOUNTS[i] - 1) / (time - (TIMES[i - 1] ?? 0)));
const STARTS = [0, ...TIMES.slice(0, -1)];
const fill = (cell) => TIMES.map(() => cell);

test.each<[string, any[][], string?]>([
  ["no headings", CURVE.slice(1)],
  ["no headings, values first", table(null, DISCOUNTS, TIMES)],
  ["labels", table(["Tenor", "DF"], LABELS, DISCOUNTS)],
  ["values first", table(["Discount Factor", "Term"], DISCOUNTS, LABELS)],
  ["a point at time 0", [[0, 1], ...CURVE.slice(1)]],
  ["a point today", [["Today", 1], ...table(null, LABELS, DISCOUNTS)]],
  ["unsorted and repeated rows", [0, 4, 2, 6, 1, 5, 3, 2].map((i) => CURVE[i])],
  ["titles", [["Zero curve", ""], ["Currency", "USD"], ["Curve date", 45930], ["", ""], ...CURVE]],
  ["a title and no headings", [["USD swap curve", ""], ...CURVE.slice(1)]],
  ["a dated title and no headings", [["As of", "2025-09-30"], ...CURVE.slice(1)]],
  ["a footer", [...CURVE, ["Source", "desk"], ["Updated", 45930]]],
  ["a larger selection", padded(CURVE, 0)],
  ["rows", transpose(CURVE)],
  ["rows without headings", [TIMES, DISCOUNTS]],
  [
    "rows of labels under a title",
    [
      ["USD curve", ...fill("")],
      ["", ...LABELS],
      ["DF", ...DISCOUNTS],
    ],
  ],
  [
    "several rows",
    [
      ["Term", ...LABELS],
      ["Zero", ...fill(0.01)],
      ["DF", ...DISCOUNTS],
    ],
  ],
  ["a text column", table(["Instrument", "Tenor", "Discount"], fill("Swap"), LABELS, DISCOUNTS)],
  ["a text column and no headings", table(null, fill("Swap"), LABELS, DISCOUNTS)],
  [
    "discount factors among rates",
    table(
      ["Term", "Market Rate", "Shift", "Zero Rate", "Discount", "Fwd"],
      LABELS,
      fill(4),
      fill(0),
      fill(3),
      DISCOUNTS,
      fill(2),
    ),
  ],
  ["discount factors among rates, no headings", table(null, LABELS, TIMES, fill(0.01), DISCOUNTS)],
  [
    "a term and its unit",
    table(["Term", "Unit", "Discount"], [3, 12, 2, 5, 10, 20], ["MO", "MO", "YR", "YR", "YR", "YR"], DISCOUNTS),
  ],
  [
    "months",
    table(
      ["Maturity (months)", "DF"],
      TIMES.map((time) => 12 * time),
      DISCOUNTS,
    ),
  ],
  [
    "days",
    table(
      ["Days", "DF"],
      TIMES.map((time) => 365 * time),
      DISCOUNTS,
    ),
  ],
  ["labels beside dates", table(["Date", "Tenor", "DF"], fill(50000), LABELS, DISCOUNTS)],
  ["prices under a heading of rates", table(["T", "Zero coupon"], TIMES, DISCOUNTS), "curve type=discount"],
  ["bond prices", table(["Maturity", "Zero coupon price"], TIMES, DISCOUNTS)],
  [
    "decimal commas",
    table(
      null,
      LABELS,
      DISCOUNTS.map((value) => String(value).replace(".", ",")),
    ),
  ],
  ["zero rates", table(["Term", "Zero Rate"], TIMES, ZEROS)],
  ["zero rates by the option", table(["Term", "Rate"], TIMES, ZEROS), "curve type=zero"],
  ["zero rates by the title", [["Zero rates (%)", ""], ...table(["Term", "Rate"], TIMES, PERCENTS)]],
  ["zero rates in percent by the heading", table(["T", "Spot rate, %"], TIMES, PERCENTS)],
  ["zero rates in percent by the option", table(null, TIMES, PERCENTS), "curve type=zero; curve unit=percent"],
  [
    "zero rates in percent by the cells",
    table(
      ["T", "Zero"],
      TIMES,
      PERCENTS.map((rate) => `${rate}%`),
    ),
  ],
  [
    "rates quoted ACT/360",
    table(
      ["T", "Zero rate (ACT/360)"],
      TIMES,
      ZEROS.map((rate) => (rate * 360) / 365),
    ),
  ],
  ["annual zero rates", table(["T", "Zero (annual)"], TIMES, ZEROS.map(Math.expm1))],
  ["the column that the option names", table(["T", "Par", "Zero"], TIMES, fill(0.01), ZEROS), "curve type=zero"],
  ["forward rates by their end", table(["Time", "Forward rate"], TIMES, FORWARDS)],
  ["forward rates by start and end", table(["Start", "End", "Forward"], STARTS, TIMES, FORWARDS)],
])("reads %s", (_, cells, options = "") => {
  const { curve } = read(cells, options);
  expect(curve.times).toEqual([0, ...TIMES]);
  expect(curve.discounts).toEqual([1, ...DISCOUNTS].map((value) => expect.closeTo(value, 13)));
});

test("forward rates from time 0 are listed by their start", () => {
  const { curve, warnings } = read(
    [
      [0, 0.02],
      [1, 0.03],
      [2, 0.04],
    ],
    "curve type=forward",
  );
  expect(discount(curve, 3)).toBeCloseTo(1 / (1.02 * 1.03 * 1.04), 14);
  expect(warnings.map(({ text }) => text)).toEqual([expect.stringContaining("from its time to the next")]);
});

test.each([1, 0.5])("par rates are repriced, with a fixed period of %d", (fixedPeriod) => {
  const [tenors, rates] = [
    [0.25, 1, 1.5, 2, 5, 10, 30],
    [-0.003, -0.002, 0, 0.001, 0.01, 0.02, 0.025],
  ];
  const { curve } = read(table(["Maturity", "Swap rate"], tenors, rates), `fixed period=${fixedPeriod}`);
  tenors.forEach((tenor, i) =>
    expect(forwardSwap(curve, 0, tenor, { period: 0.25, fixedPeriod }).rate).toBeCloseTo(rates[i], 13),
  );
});

test.each([
  [[45942, 46295, 64192]],
  [["2025-10-12", "2026-09-30T00:00:00", "2075/09/30"]],
  [["12/10/2025", "30/09/2026", "30/9/75"]],
  [["10/12/2025", "9/30/2026 12:00 AM", "09/30/2075"]],
  [["12.10.2025", "30.09.2026", "30.09.2075"]],
  [["12-Oct-25", "Wed, Sept 30, 2026", "30SEP75"]],
  [[20251012, "20260930", "64192"]],
])("reads the dates %j", (dates) => {
  const { curve } = read(table(["Date", "DF"], dates, [0.999, 0.96, 0.2]), "valuation date=2025-09-30");
  expect(curve.times).toEqual([0, 12 / 365, 1, 18262 / 365]);
});

test("a missing point is left out with a warning, and so is a 0 between rates far from 0", () => {
  for (const cells of [withCell(CURVE, 3, 1, "#N/A"), withCell(table(["T", "Zero"], TIMES, ZEROS), 3, 1, 0)]) {
    const { curve, warnings } = read(cells);
    expect(curve.times).not.toContain(2);
    expect(warnings.map(({ text }) => text)).toEqual([expect.stringContaining("2Y")]);
  }
});

test("warns of a first point that was taken for a title", () => {
  expect(read(withCell(CURVE.slice(1), 0, 0, "about 3M")).warnings.map(({ text }) => text)).toEqual([
    expect.stringContaining('"about 3M"'),
  ]);
});

test("takes discount factors above 1, one point, and a curve of zeros", () => {
  expect(
    read([
      [1, 1.004],
      [2, 1.007],
    ]).curve.discounts,
  ).toEqual([1, 1.004, 1.007]);
  expect(
    read([
      [1, 2],
      [0.96, 0.92],
    ]).curve.discounts,
  ).toEqual([1, 0.96, 0.92]);
  expect(read([["10Y", 0.7]]).curve).toEqual({ times: [0, 10], discounts: [1, 0.7] });
  expect(
    read([
      ["T", "Zero"],
      [1, 0],
      [2, 0],
    ]).curve.discounts,
  ).toEqual([1, 1, 1]);
});

test.each<[string, any, string, RegExp]>([
  ["rates as discount factors", table(["Time", "Rate"], TIMES, ZEROS), "", /row 2, column 2 is 0.042.*curve type=zero/],
  ["percent as discount factors", table(null, TIMES, PERCENTS), "", /curve type=zero/],
  [
    "rising percent near 1 as discount factors",
    [
      [1, 0.9],
      [2, 1.1],
      [5, 1.6],
    ],
    "",
    /row 2, column 2 is 1.1.*curve type/,
  ],
  ["discount factors as rates", CURVE.slice(1), "curve type=zero", /curve type=discount/],
  ["a heading against the option", CURVE, "curve type=zero", /"discount".*zero/],
  ["percent with no unit", table(["T", "Zero"], TIMES, PERCENTS), "", /4.2.*curve unit=percent/],
  [
    "low percent with no unit",
    [
      ["T", "Zero"],
      [1, -0.21],
      [5, -0.1],
      [10, 0.2],
    ],
    "",
    /curve unit=percent/,
  ],
  ["decimals under a percent sign", table(["T", "Zero %"], TIMES, ZEROS), "", /curve unit=decimal/],
  [
    "one decimal among percent",
    withCell(table(["T", "Zero %"], TIMES, PERCENTS), 3, 1, 0.034),
    "",
    /row 4, column 2 is 0.034/,
  ],
  ["a slip in a discount factor", withCell(CURVE, 2, 1, 0.69), "", /row 4, column 2.*point before/],
  ["a word", withCell(CURVE, 2, 1, "soon"), "", /row 3, column 2 is "soon"/],
  ["a word in the first point", withCell(CURVE.slice(1), 0, 1, "soon"), "", /row 1, column 2 is "soon"/],
  ["a slip in the first label", withCell(CURVE.slice(1), 0, 0, "3N"), "", /row 1, column 1 is "3N"/],
  [
    "numbered points without headings",
    table(null, [1, 2, 3, 4, 5, 6], TIMES, DISCOUNTS),
    "",
    /column 1 or in column 2/,
  ],
  ["forward swap rates", table(["T", "Forward swap rate"], TIMES, ZEROS), "", /curve type/],
  ["a time twice", withCell(CURVE, 3, 0, "12M"), "", /twice/],
  ["two curves", table(["T", "DF OIS", "DF 6M"], TIMES, DISCOUNTS, DISCOUNTS), "", /"DF OIS" and "DF 6M"/],
  ["dates with no valuation date", [[46295, 0.96]], "", /valuation date/],
  [
    "a date that reads both ways",
    [
      ["03/04/2026", 0.98],
      ["03/04/2027", 0.95],
    ],
    "valuation date=45930",
    /"03\/04\/2026".*2026-04-03 or 2026-03-04/,
  ],
  ["a date in the past", [["2024-01-31", 1.01]], "valuation date=45930", /before the valuation date/],
  [
    "a date that doesn't exist",
    [
      ["2026-01-30", 0.99],
      ["2026-02-30", 0.98],
    ],
    "valuation date=45930",
    /"2026-02-30"/,
  ],
  [
    "days with no heading",
    [
      [30, 0.99],
      [365, 0.96],
    ],
    "",
    /365.*not days/,
  ],
  ["one column", DISCOUNTS.map((value) => [value]), "", /curve/],
  ["nothing", null, "", /curve needs/],
])("refuses %s", (_, cells, options, message) => {
  expect(refusalOf(() => read(cells, options))).toMatch(message);
});
