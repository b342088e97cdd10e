import type { Model, QuoteFit } from "../../src/lmm/model";
import type { Quote, Quoting } from "../../src/market/quotes";
import { symmetric } from "../../src/numerics/symmetric";
import { moveCursor } from "../../src/taskpane/charts/cursor";
import { compare } from "../../src/taskpane/diagnostics/comparison";
import { convergencePlot } from "../../src/taskpane/diagnostics/convergence";
import { bucketLabel, correlationMap, covarianceMap, volsPlot } from "../../src/taskpane/diagnostics/covariance";
import { fitMaps, problems } from "../../src/taskpane/diagnostics/fit";
import { volFormat } from "../../src/taskpane/diagnostics/format";
import { verdictOn } from "../../src/taskpane/diagnostics/verdict";

const BP: Quoting = { volType: "normal", quoteShift: 0, unit: "bp" };

/** Vols are in bp. */
function fit(expiry: number, tenor: number, vol: number, modelVol: number, more: Partial<Quote> = {}): QuoteFit {
  return {
    quote: { kind: "swaption", expiry, tenor, vol: vol / 1e4, weight: 1, ...more },
    modelVol: modelVol / 1e4,
    dual: 0,
  };
}

/** Two buckets, with vols of 10% and then 20%. */
function model(fits: QuoteFit[], { period = 1, correlation = 0.5, quoting = BP } = {}): Model {
  const covariance = (size: number, vol: number) => symmetric(size, (i, j) => vol * vol * (i === j ? 1 : correlation));
  const status = fits.some((entry) => entry.conflict) ? "inconsistent" : "solved";
  return {
    curve: { times: [0, 1], discounts: [1, 1 / 1.04] },
    quoting,
    conventions: { period, fixedPeriod: 1, shift: 0.03, weights: "refined", order: 0 },
    grid: { period, horizon: 4, breaks: [1] },
    covariances: [covariance(4 / period - 1, 0.1), covariance(3 / period - 1, 0.2)],
    warnings: [],
    calibration: { status, objective: "stable", norm: "frobenius", fits, caps: [], convergence: [] },
  };
}

const band = { bid: 0.0099, ask: 0.0101 };
const conflicting: QuoteFit = {
  ...fit(1, 2, 100, 96, { band }),
  conflict: { move: -0.0003, band: { bid: 0.0096, ask: 0.0101 }, against: [0] },
};
const caplet = fit(1, 1, 90, 90, { kind: "caplet", source: { argument: "caps", row: 1, column: 1 } });

describe("the verdict", () => {
  test("gives status, errors in the quotes' unit, and time", () => {
    expect(verdictOn(model([fit(1, 2, 100, 100.3), fit(1.5, 1, 90, 89.6)]), 0.456)).toEqual({
      tone: "good",
      status: "Solved",
      figures: ["RMS 0.35 bp", "worst −0.40 bp at 18Mx1Y"],
      time: "0.46 s",
    });
  });

  test.each([
    ["Solved, loose fit", [fit(1, 2, 100, 103)]],
    ["Solved, out of band", [fit(1, 2, 100, 101.5, { band })]],
    ["Inconsistent", [caplet, conflicting]],
  ])("is in doubt for: %s", (status, fits) => {
    expect(verdictOn(model(fits))).toMatchObject({ tone: "doubtful", status });
  });

  test("is in doubt for extreme vols, but not for every warning", () => {
    const verdictWith = (kind: string) =>
      verdictOn({ ...model([fit(1, 2, 100, 100)]), warnings: [{ kind, quotes: [], text: "" }] });
    expect(verdictWith("wild vols")).toMatchObject({ tone: "doubtful", status: "Solved, extreme vols" });
    expect(verdictWith("The curve ends at 30Y.").tone).toBe("good");
  });

  test("accepts any error inside a band", () => {
    expect(verdictOn(model([fit(1, 2, 100, 108, { band: { bid: 0.009, ask: 0.011 } })])).tone).toBe("good");
  });
});

test.each([
  ["black", "decimal", 0.2, "20.00%", "+0.20 vol pts"],
  ["normal", "decimal", 0.0075, "75.00 bp", "+0.75 bp"],
  ["normal", "percent", 0.0075, "0.7500%", "+0.0075 vol pts"],
] as const)("%s vols given as %s", (volType, unit, vol, level, change) => {
  const format = volFormat({ volType, unit, quoteShift: 0 });
  expect([format.level(vol), format.change(vol / 100)]).toEqual([level, change]);
});

test("problems are explained, conflicts first", () => {
  const fits = [caplet, fit(2, 1, 100, 110), fit(2, 2, 100, 101.5, { band }), conflicting];
  expect(problems(fits, volFormat(BP)).map(({ explanation }) => explanation)).toEqual([
    "In conflict with 1Y caplet. The bid must fall by 3.00 bp, to 96.00 bp.",
    "Loosely fitted. The model is 10.00 bp above the quote, which is 10.0% of it.",
    "Out of band. The model is 0.50 bp above the ask of 101.00 bp.",
  ]);
});

describe("the map of errors", () => {
  const fits = [caplet, fit(1, 1, 91, 91.2), fit(1, 2, 96, 96), conflicting, fit(2, 3, 80, 80.1)];
  const [swaptions, caplets] = fitMaps(fits, volFormat(BP));

  test("has expiries down and tenors across, and caplets apart", () => {
    expect([swaptions.down.labels, swaptions.across.labels]).toEqual([
      ["1Y", "2Y"],
      ["1Y", "2Y", "3Y"],
    ]);
    expect(swaptions.value(2, 1)).toBeCloseTo(0.1);
    expect(swaptions.value(0, 1)).toBeUndefined();
    expect(caplets.quoteAt(0, 0)).toBe(caplet.quote);
  });

  test("doesn't hide a conflict behind another quote for the same option", () => {
    expect([swaptions.quoteAt(1, 0), swaptions.mark!(1, 0)]).toEqual([conflicting.quote, "✕"]);
  });

  test("lets the keyboard reach every quote, and stop at the edges", () => {
    const at = (column: number, row: number) => ({ column, row });
    expect(moveCursor(swaptions, undefined, "ArrowUp")).toEqual(at(0, 0));
    expect(moveCursor(swaptions, at(1, 0), "ArrowRight")).toEqual(at(2, 1));
    expect(moveCursor(swaptions, at(1, 0), "ArrowDown")).toEqual(at(1, 0));
    expect(moveCursor(swaptions, at(0, 0), "End")).toEqual(at(2, 1));
    expect(moveCursor(swaptions, at(0, 0), "Tab")).toBeUndefined();
  });
});

test("matrices and vols are those of the chosen bucket", () => {
  const shown = model([caplet], { correlation: -0.25 });
  expect([0, 1].map((bucket) => bucketLabel(shown.grid, bucket))).toEqual(["Today to 1Y", "1Y onwards"]);
  expect(volsPlot(shown, 1).read(0)).toEqual(["Resets in 1Y", "Vol: 20.00%", "As a normal vol: about 140 bp"]);
  expect(correlationMap(shown, 0).read(0, 2)).toEqual(["3Y with 1Y", "Correlation: −0.250"]);
  expect(correlationMap(shown, 0).range).toEqual([-1, 1]);
  expect(covarianceMap(shown, 1).range[1]).toBeCloseTo(0.04);
});

test("an exact zero is read out, but not drawn on the logarithmic axis", () => {
  const plot = convergencePlot([{ gap: 0, primalResidual: 0.02, dualResidual: 1e-9 }]);
  expect(plot.series.map(({ values }) => values[0])).toEqual([undefined, 0.02, 1e-9]);
  expect(plot.read(0)).toEqual(["Iteration 0", "Gap: 0", "Primal residual: 2.0e-2", "Dual residual: 1.0e-9"]);
});

describe("two runs", () => {
  const before = model([fit(1, 1, 90, 90), fit(1, 2, 100, 100), fit(2, 1, 80, 80)]);

  test("are compared quote by quote", () => {
    const { quoteSummary, quoteMaps } = compare(
      before,
      model([fit(1, 1, 90, 90), fit(1, 2, 97, 98), fit(2, 2, 80, 80)]),
      0,
    );
    expect(quoteSummary).toBe("1 quote moved, 1Yx2Y the most: −3.00 bp. 1 quote added. 1 quote dropped.");
    expect(quoteMaps[0].read(1, 0).slice(3)).toEqual(["Quote moved: −3.00 bp", "Model moved: −2.00 bp"]);
  });

  test("keep Black and normal quotes apart", () => {
    const black = model([fit(1, 1, 2000, 2000)], { quoting: { ...BP, volType: "black" } });
    expect(compare(before, black, 0)).toMatchObject({
      quoteMaps: [],
      quoteSummary: expect.stringContaining("can't be compared"),
    });
  });

  test("line forwards up by time to reset when their periods differ", () => {
    const { vols, caveats } = compare(before, model([caplet], { period: 0.5 }), 2);
    expect([0, 1].map((i) => vols.read(i))).toEqual([
      ["Resets in 6M", "Now: 20.00"],
      ["Resets in 1Y", "Now: 20.00", "Before: 20.00"],
    ]);
    expect(caveats).toEqual([expect.stringContaining("different numbers of forwards")]);
  });
});
