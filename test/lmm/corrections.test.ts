import * as formulas from "../../src/formulas";
import { readModel } from "../../src/formulas/packed";
import { Anderson } from "../../src/numerics/anderson";
import { calibrate, curve, fitsOf, humpedCovariance, quotesFrom, warningsOf } from "./support";

const { LMM_BOUNDS, LMM_COVARIANCE, LMM_INFO, LMM_MODEL, LMM_VEGA, LMM_VOL } = formulas as any;
const wild = LMM_MODEL(curve, humpedCovariance(7, 2), "order=2");
const quotes = quotesFrom(wild);

test("order two is the default under stable alone", () => {
  expect(["", "order=0", "objective=trace"].map((options) => LMM_INFO(calibrate(quotes, options), "order"))).toEqual([
    2, 0, 0,
  ]);
});

test.each(["order=1", "order=2", "order=2; objective=trace", "order=0; vol of variance=1"])(
  "%s meets its bands by its own formula",
  (options) => {
    const model = calibrate(quotes, `${options}; spread=0.0004`);
    expect(LMM_INFO(model, "status")).toBe("solved");
    for (const [expiry, tenor, vol] of quotes)
      expect(Math.abs(LMM_VOL(model, expiry, tenor) - vol)).toBeLessThan(0.0002 + 1e-6 * vol);
  },
);

test("at order two the bounds of a quote are its band", () => {
  const [expiry, tenor, vol] = quotes[15];
  expect(LMM_BOUNDS(calibrate(quotes, "spread=0.004"), expiry, tenor)[0]).toEqual([
    expect.closeTo(vol - 0.002, 5),
    expect.closeTo(vol + 0.002, 5),
  ]);
});

test("corrections that can't settle give a model, with the error left and no vega", () => {
  // In one bucket these vols can differ only by the cancellation of huge ones.
  const strained = [1, 3, 5].flatMap((tenor) =>
    [0.25, 0.5, 1].map((expiry) => [expiry, tenor, expiry === 0.5 && tenor === 5 ? 0.47 : 0.5]),
  );
  const model = calibrate(strained, "breaks=none; spread=0.0001");
  expect(warningsOf(model)).toMatch(/did not settle.*error left is up to \d[\d.]*% of the vol/);
  expect(Math.max(...fitsOf(model).map(({ quote, modelVol }) => Math.abs(modelVol / quote.vol - 1)))).toBeLessThan(
    0.06,
  );
  expect(LMM_INFO(model, "verdict")).not.toBe("sound");
  expect(() => LMM_VEGA(model, 1, 1)).toThrow(/no vega/);
});

test("order-two terms too large to trust are named", () => {
  const model = calibrate([
    [1, 1, 0.5],
    [10, 20, 0.5],
  ]);
  expect(readModel(model).warnings.find(({ kind }) => kind === "large correction")!.quotes).toEqual(["10Yx20Y"]);
  expect(LMM_INFO(model, "verdict")).toBe("doubtful");
});

test("Anderson's steps solve a linear iteration that would diverge alone", () => {
  const mixer = new Anderson();
  let x: Float64Array = new Float64Array(2);
  for (let step = 0; step < 4; step++) x = mixer.next(x, Float64Array.of(3 - 3 * x[0] + x[1], 2 - x[1]));
  expect([...x]).toEqual([expect.closeTo(5 / 3, 10), expect.closeTo(2, 10)]);
});

describe("a time scale", () => {
  const scales = [1.2, 1, 0.8];
  const stacked = LMM_MODEL(
    curve,
    scales.flatMap((scale) => humpedCovariance(7, scale)),
    "breaks=1 3",
  );
  const options = "breaks=1 3; time scale=1.2 1 0.8; spread=0.001";

  test.each([
    "stable",
    "stable; factors=5",
    "smooth",
    "target",
    "target; norm=spectral",
    "entropy",
    "trace",
    "tikhonov",
  ])("gives one matrix under %s", (objective) => {
    const model = calibrate(
      quotesFrom(stacked),
      `${options}; objective=${objective}`,
      objective.startsWith("target") ? stacked : null,
    );
    const [early, late] = [0.5, 4].map((time) => LMM_COVARIANCE(model, time));
    late.forEach((row: number[], i: number) =>
      row.forEach((entry, j) => expect(early[i][j]).toBeCloseTo(2.25 * entry, 12)),
    );
    expect(Math.abs(LMM_INFO(model, "worst error"))).toBeLessThan(0.00051);
  });

  test("returns a target that fits, and narrows the bounds", () => {
    const model = calibrate(quotesFrom(stacked), `${options}; objective=target`, stacked);
    expect(LMM_COVARIANCE(model, 2)[1][3]).toBeCloseTo(humpedCovariance(7)[1][3], 5);
    const [[least], [free]] = [model, calibrate(quotesFrom(stacked), "breaks=1 3; spread=0.001; order=0")].map(
      (each) => LMM_BOUNDS(each, 4, 1)[0],
    );
    expect(least).toBeGreaterThan(free + 0.01);
    expect(least).toBeLessThan(LMM_VOL(stacked, 4, 1));
  });

  test("needs one positive number a bucket", () => {
    expect(() => calibrate(quotes, "breaks=1; time scale=1.2 1 0.8")).toThrow(
      /3 numbers, but the breaks give 2 buckets/,
    );
    expect(() => calibrate(quotes, "breaks=1; time scale=1 -1")).toThrow(/time scale is "-1"/);
  });
});
