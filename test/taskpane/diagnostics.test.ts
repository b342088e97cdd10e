import type { Calibration, Model, QuoteFit } from "../../src/lmm/model";
import type { PairQuote, Quote, Quoting } from "../../src/market/quotes";
import { timeLabel } from "../../src/market/time";
import { symmetric } from "../../src/numerics/symmetric";
import { moveCursor } from "../../src/taskpane/charts/cursor";
import { fitted } from "../../src/taskpane/charts/heat-map";
import { checkOf } from "../../src/taskpane/diagnostics/check";
import { compare } from "../../src/taskpane/diagnostics/comparison";
import { convergencePlot } from "../../src/taskpane/diagnostics/convergence";
import { bucketLabel, correlationMap, covarianceMap, volsPlot } from "../../src/taskpane/diagnostics/covariance";
import { forwardsPlot } from "../../src/taskpane/diagnostics/curve";
import { fitMaps, type FitView } from "../../src/taskpane/diagnostics/fit";
import { volFormat } from "../../src/taskpane/diagnostics/format";
import { problemsOf } from "../../src/taskpane/diagnostics/problems";
import { headlineOf } from "../../src/taskpane/diagnostics/verdict";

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
function model(
  fits: QuoteFit[],
  { period = 1, correlation = 0.5, quoting = BP } = {},
  more: Partial<Calibration> = {},
): Model {
  const covariance = (size: number, vol: number) => symmetric(size, (i, j) => vol * vol * (i === j ? 1 : correlation));
  const status = fits.some((entry) => entry.conflict) ? "inconsistent" : "solved";
  return {
    curve: { times: [0, 1], discounts: [1, 1 / 1.04] },
    quoting,
    conventions: { period, fixedPeriod: 1, shift: 0.03, weights: "refined", order: 0 },
    grid: { period, horizon: 4, breaks: [1] },
    covariances: [covariance(4 / period - 1, 0.1), covariance(3 / period - 1, 0.2)],
    warnings: [],
    calibration: {
      status,
      objective: "stable",
      norm: "frobenius",
      prior: "market",
      fits,
      pairFits: [],
      excluded: [],
      caps: [],
      convergence: [],
      ...more,
    },
  };
}

const band = { bid: 0.0099, ask: 0.0101 };
const conflicting: QuoteFit = {
  ...fit(1, 2, 100, 96, { band }),
  conflict: { move: -0.0003, band: { bid: 0.0096, ask: 0.0101 }, against: [0] },
};
const caplet = fit(1, 1, 90, 90, { kind: "caplet", source: { argument: "caps", row: 1, column: 1 } });

const mapsOf = (shown: Model, view: FitView = "Error") => fitMaps(shown, problemsOf(shown), view);

test("the headline is the model's verdict, with errors in the quotes' unit", () => {
  expect(headlineOf(model([fit(1, 2, 100, 100.3), fit(1.5, 1, 90, 89.6)]))).toEqual({
    verdict: "sound",
    title: "Sound",
    figures: ["RMS 0.35 bp", "worst −0.40 bp at 18Mx1Y"],
  });
  expect(headlineOf(model([fit(1, 2, 100, 103)]))).toMatchObject({ title: "Doubtful", reason: expect.any(String) });
});

test.each([
  ["black", "decimal", 0.2, "20.00%", "+0.20 vol pts"],
  ["normal", "decimal", 0.0075, "75.00 bp", "+0.75 bp"],
  ["normal", "percent", 0.0075, "0.7500%", "+0.0075 vol pts"],
] as const)("%s vols given as %s", (volType, unit, vol, level, change) => {
  const format = volFormat({ volType, unit, quoteShift: 0 });
  expect([format.level(vol), format.change(vol / 100)]).toEqual([level, change]);
});

test("problems are explained: a quote that stands out, then conflicts, then the rest", () => {
  const outlier = { ...fit(3, 1, 90, 90), othersVol: 0.008 };
  const shown = model([caplet, fit(2, 1, 100, 110), fit(2, 2, 100, 101.5, { band }), conflicting, outlier]);
  shown.warnings.push({ kind: "outlier", quotes: ["3Yx1Y"], text: "" });
  expect(problemsOf(shown).map(({ explanation }) => explanation)).toEqual([
    "Stands out. It is 90.00 bp, and the others give it 80.00 bp.",
    "In conflict with 1Y caplet. The bid must fall by 3.00 bp, to 96.00 bp.",
    "Out of band. The model is 0.50 bp above the ask of 101.00 bp.",
    "Loosely fitted. The model is 10.00 bp above the quote.",
  ]);
});

describe("the map of errors", () => {
  const fits = [caplet, fit(1, 1, 91, 91.2), fit(1, 2, 96, 96), conflicting, fit(2, 3, 80, 80.1)];
  const [[swaptions, caplets]] = mapsOf(model(fits));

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

  test.each([
    ["Market", 90, "90.0"],
    ["Model", 91, "91.0"],
    ["Others", 3, "93.0"],
  ] as const)("switches to %s", (view, shade, text) => {
    const [[map]] = mapsOf(model([{ ...fit(1, 2, 90, 91), othersVol: 0.0093 }]), view);
    expect(map.value(0, 0)).toBeCloseTo(shade);
    expect(map.texts!(0, 0)[0]).toBe(text);
  });

  test("keeps the cell of a quote that is left out", () => {
    const { quote } = fit(2, 2, 300, 0);
    const [[map]] = mapsOf(model([fit(1, 2, 90, 90)], {}, { excluded: [quote] }), "Market");
    expect([map.quoteAt(0, 1), map.mark!(0, 1), map.value(0, 1)]).toEqual([quote, "○", undefined]);
    expect(moveCursor(map, undefined, "End")).toEqual(map.cellOf("2Yx2Y"));
  });

  test("labels dated quotes as they were quoted", () => {
    const [[map]] = mapsOf(model([fit(5.0027, 2, 90, 90, { nominalExpiry: 5 })]));
    expect(map.down.labels).toEqual(["5Y"]);
  });

  test("gives spread options and correlations their own units, whatever the swaptions' are", () => {
    const pair = (kind: PairQuote["kind"], vol: number, modelVol: number) => ({
      quote: { kind, expiry: 1, long: 10, short: 2, vol, weight: 1 },
      modelVol,
      dual: 0,
    });
    const pairFits = [pair("spread", 0.006, 0.00605), pair("correlation", 0.8, 0.801)];
    const quoting = { ...BP, volType: "black", unit: "percent" } as const;
    const [, [spreads], [correlations]] = mapsOf(model([fit(1, 2, 2000, 2000)], { quoting }, { pairFits }));
    expect(spreads.read(0, 0)).toEqual(["10Y-2Y at 1Y", "Market: 60.00 bp", "Model: 60.50 bp", "Error: +0.50 bp"]);
    expect(correlations.read(0, 0).slice(1)).toEqual(["Market: 0.800", "Model: 0.801", "Error: +0.001"]);
  });

  test.each([
    [39, 750, 2],
    [119, 250, 8],
  ])("thins the labels of %d quarterly caplets in %d px", (count, width, labelEvery) => {
    const labels = Array.from({ length: count }, (_, i) => timeLabel((i + 1) / 4));
    expect(fitted({ name: "Expiry", labels }, width / count).labelEvery).toBe(labelEvery);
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
  expect(volsPlot(shown, 1).read(0)).toEqual([
    "Resets in 1Y",
    "Vol: 140.00 bp",
    "In the model: 20.00%, lognormal at a shift of 3%",
  ]);
  const black = model([caplet], { quoting: { ...BP, volType: "black", unit: "percent" } });
  expect(volsPlot(black, 1).read(0)[1]).toBe("Vol: 35.00%");
  expect(correlationMap(shown, 0).read(0, 2)).toEqual(["3Y with 1Y", "Correlation: −0.250"]);
  expect(correlationMap(shown, 0).range).toEqual([-1, 1]);
  expect(covarianceMap(shown, 1).range[1]).toBeCloseTo(0.04);
});

test("the curve's forwards are drawn, and its projection beside them", () => {
  const shown = model([caplet]);
  shown.curve.projection = { times: [0, 1], discounts: [1, 1 / 1.045] };
  expect(forwardsPlot(shown).read(2)).toEqual(["1Y from 2Y", "Discount: 4.000%", "Projection: 4.500%"]);
});

test("a check sets simulated vols against the market", () => {
  const { summary, maps } = checkOf(model([fit(1, 2, 100, 100), fit(2, 2, 90, 90)]), [
    ["Quote", "Market", "Model", "Simulated", "Standard error"],
    ["1Yx2Y", 100, 100, 100.1, 0.05],
    ["2Yx2Y", 90, 90, 89.3, 0.2],
  ]);
  expect(summary).toBe("RMS 0.50 bp. Worst −0.70 bp at 2Yx2Y, with a standard error of 0.20 bp.");
  expect(maps[0].value(0, 0)).toBeCloseTo(0.1);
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
      ["Resets in 6M", "Now: 139.22"],
      ["Resets in 1Y", "Now: 139.22", "Before: 140.00"],
    ]);
    expect(caveats).toEqual([expect.stringContaining("different numbers of forwards")]);
  });
});
