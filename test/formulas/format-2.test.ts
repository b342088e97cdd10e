import { readFileSync } from "node:fs";
import { join } from "node:path";
import { LMM_BOUNDS, LMM_INFO, LMM_SPREAD_VOL, LMM_SWAPTION, LMM_VEGA, LMM_VOL } from "../../src/formulas";
import { readCsvBytes } from "../../src/formulas/files";
import { readModel } from "../../src/formulas/packed";

// Users' workbooks hold tables like these. If one no longer opens, change the code and never the file.
const [cube, history] = ["model-format-2.csv", "model-format-2-history.csv"].map((name) =>
  readCsvBytes(readFileSync(join(__dirname, "../fixtures", name))),
);
const shownVol = (table: typeof cube, label: string) => table.find(([first]) => first === label)![4] as number;

test("a table of format 2 opens with its dates, curves, smile and spread options", () => {
  const { calibration, conventions, curve, warnings } = readModel(cube);
  expect(curve.dating).toEqual({ convention: "EUR EURIBOR 6M", valuationDate: 45698, holidays: [46428] });
  expect(curve.projection!.times).toHaveLength(8);
  expect(conventions).toMatchObject({ order: 2, variance: { volOfVariance: 0.8688228538733276 } });
  expect(calibration).toMatchObject({
    prior: "market",
    excluded: [{ tenor: 3 }],
    pairFits: [{ quote: { short: 2 } }, { quote: { short: 1 } }],
  });
  expect(calibration!.fits.filter(({ quote, othersVol }) => quote.wings?.length === 2 && othersVol)).toHaveLength(15);
  expect(warnings).toEqual([{ kind: "left out", quotes: ["3Yx3Y"], text: "The option exclude left out 3Yx3Y." }]);
  expect(1e4 * (LMM_SPREAD_VOL(cube, "2Y", "5Y", "1Y") as number)).toBeCloseTo(shownVol(cube, "5Y-1Y at 2Y"), 8);
});

test("one with a history and a time scale opens with both", () => {
  expect(readModel(history).calibration).toMatchObject({
    history: { tenors: [1, 2, 5], moves: 85 },
    timeScale: [1.05, 1],
  });
  expect(LMM_INFO(history, "correlation from")).toBe("history");
});

// The figures are those of the release that stored the tables, on a 4Yx4Y swaption.
test.each([
  ["cube", cube, 0.010636273312882758, [0.00671996, 0.01230869], 0.000151927],
  ["history", history, 0.011256386863513648, [0.00795591, 0.00797877], 0.000118526],
])("the %s table gives its own vols, and the price, bounds and vega that it gave", (_, table, price, bounds, vega) => {
  expect(1e4 * (LMM_VOL(table, "2Y", "3Y") as number)).toBeCloseTo(shownVol(table, "2Yx3Y"), 8);
  expect(LMM_SWAPTION(table, "4Y", "4Y", 0.04)).toBeCloseTo(price, 12);
  expect(LMM_BOUNDS(table, "4Y", "4Y")).toEqual([bounds.map((bound) => expect.closeTo(bound, 6))]);
  expect(LMM_VEGA(table, "4Y", "4Y")).toContainEqual(["5Yx3Y", 5, 3, expect.closeTo(vega, 7)]);
});
