import { smileRows } from "../../src/formulas/lmm/smile-rows";
import { calibrate } from "../../src/lmm/calibrate";
import type { Model } from "../../src/lmm/model";
import type { Conventions, Settings } from "../../src/lmm/settings";
import { leastSquaresInBox } from "../../src/lmm/smile/box-least-squares";
import { allowsButterfly } from "../../src/lmm/smile/butterflies";
import { fitSmile } from "../../src/lmm/smile/fit";
import { logTransform, scenariosOf } from "../../src/lmm/smile/mean-variance";
import { smileOf } from "../../src/lmm/smile/report";
import { modelVol } from "../../src/lmm/swaption";
import type { Quote } from "../../src/market/quotes";
import { blackTimeValue } from "../../src/pricing/black";
import { modelWith, SMILE } from "./swaption-support";

describe("the mean variance", () => {
  const stretches = [
    { duration: 0.4, variance: 3 },
    { duration: 2, variance: 0 },
    { duration: 3, variance: 5 },
  ];

  test.each([0.4, 0])("has the transform of its Riccati equations at mean reversion %p", (kappa) => {
    let [a, b] = [0, 0];
    for (const { duration, variance } of [...stretches].reverse()) {
      const slope = (at: number) => (2.5 * variance) / 8 / duration - kappa * at - (1.3 * at) ** 2 / 2;
      for (let i = 0, step = duration / 2000; i < 2000; i++) {
        const middle = b + (step / 2) * slope(b);
        [a, b] = [a + step * kappa * middle, b + step * slope(middle)];
      }
    }
    expect(logTransform(2.5, stretches, { volOfVariance: 1.3, meanReversion: kappa })).toBeCloseTo(-a - b, 6);
  });

  test.each([
    [0.01, 0.5],
    [1.3, 0.4],
    [3, 0.3],
    [1, 0],
    [4, 20],
  ])("gives the prices of Lewis's integral at vol %p and mean reversion %p", (volOfVariance, meanReversion) => {
    const process = { volOfVariance, meanReversion };
    const { scales, probabilities } = scenariosOf(stretches, process);
    for (const k of [0, -0.3, 0.6]) {
      let integral = 0;
      for (let u = 0.05; u < 300; u += 0.1) {
        const square = u * u + 0.25;
        integral += (0.1 * Math.cos(u * k) * Math.exp(logTransform(0.045 * square, stretches, process))) / square;
      }
      const exact = Math.min(1, Math.exp(k)) - (Math.exp(k / 2) * integral) / Math.PI;
      const prices = scales.map((z, j) => probabilities[j] * blackTimeValue(1, Math.exp(k), Math.sqrt(0.09 * z)));
      expect(Math.abs(prices.reduce((sum, price) => sum + price) - exact)).toBeLessThan(5e-5);
    }
  });
});

test("least squares stops at the face of its box", () => {
  const residuals = ([x, y, z]: number[]) => [x * y - 6, x - y - z];
  const box = (upper: number) => [
    { start: 1, lower: 0, upper },
    { start: 1, lower: 0, upper: 9 },
    { start: 1, lower: 1, upper: 1 },
  ];
  expect(leastSquaresInBox(residuals, box(9))).toEqual([expect.closeTo(3, 6), expect.closeTo(2, 6), 1]);
  expect(leastSquaresInBox(residuals, box(2))).toEqual([2, expect.closeTo(2.6, 6), 1]);
});

const OFFSETS = [-0.015, -0.005, 0.005, 0.01, 0.02];

function cubeOf(model: Model, offsets = OFFSETS): Quote[] {
  return [0.5, 2, 6].flatMap((expiry) =>
    [1, 5, 10].map((tenor): Quote => {
      const volAt = (offset: number) => modelVol(model, expiry, tenor, model.quoting, { offset });
      const wings = offsets.map((offset) => ({ strike: { offset }, vol: volAt(offset) }));
      return { kind: "swaption", expiry, tenor, weight: 1, vol: volAt(0), wings };
    }),
  );
}

const truth = modelWith({ shift: 0.05, variance: SMILE }, 0.6, 0.03);
const frame = { ...truth, conventions: modelWith().conventions };
const cube = cubeOf(truth);
const constants = ({ shift, variance }: Conventions) => [shift, variance!.volOfVariance, variance!.meanReversion];

describe("the fit", () => {
  test.each(["normal", "black"] as const)("finds the constants that made a cube of %s vols", (volType) => {
    const quoting = { ...truth.quoting, volType, quoteShift: 0.01 };
    const [shift, eta, kappa] = constants(fitSmile({ ...frame, quoting }, cubeOf({ ...truth, quoting })));
    expect(Math.abs(shift - 0.05)).toBeLessThan(0.003);
    expect(Math.abs(eta - 1.3)).toBeLessThan(0.06);
    expect(Math.abs(kappa - 0.4)).toBeLessThan(0.06);
  });

  test("keeps what was stated", () => {
    expect(constants(fitSmile(frame, cube, { shift: 0.04, meanReversion: 0 }))).toEqual([0.04, expect.any(Number), 0]);
    expect(constants(fitSmile(frame, cube, { ...SMILE, shift: 0.07 }))).toEqual([0.07, 1.3, 0.4]);
    expect(fitSmile(frame, cube, { volOfVariance: 0 }).variance).toBeUndefined();
  });

  test("leaves the conventions alone without a strike worth fitting", () => {
    const far = cube.map((quote) => ({ ...quote, wings: quote.tenor > 1 ? undefined : [{ strike: 0.5, vol: 0.01 }] }));
    expect(fitSmile(frame, far)).toBe(frame.conventions);
  });

  test("moves in step with a quote", () => {
    const [base, once, twice] = [0, 1, 2].map((bumps) =>
      constants(fitSmile(frame, [{ ...cube[4], vol: cube[4].vol + bumps * 1e-5 }, ...cube.filter((_, k) => k !== 4)])),
    );
    base.forEach((value, i) => expect((twice[i] - once[i]) / (once[i] - value)).toBeCloseTo(1, 1));
  });

  test("stops at the edge of what the constants can do", () => {
    const fitOf = (shape: (offset: number) => number) =>
      fitSmile(
        frame,
        cube.map((quote) => ({
          ...quote,
          wings: OFFSETS.map((offset) => ({ strike: { offset }, vol: quote.vol * (1 + shape(offset)) })),
        })),
      );
    expect(fitOf((offset) => -10 * offset).shift).toBeCloseTo(0.9, 9);
    expect(fitOf((offset) => 25 * offset).shift).toBeCloseTo(0, 9);
    expect(fitOf((offset) => 5 * offset - 200 * offset ** 2).variance).toBeUndefined();
  });
});

describe("a calibrated cube", () => {
  const run = (quotes: Quote[], smileConstants: Settings["smileConstants"] = {}) =>
    calibrate(
      { curve: truth.curve, quoting: { ...truth.quoting, unit: "bp" }, quotes, caps: [] },
      {
        ...frame.conventions,
        breaks: "expiries",
        objective: "stable",
        norm: "frobenius",
        prior: "market",
        smileConstants,
      },
    );
  const withWing = (k: number, wing: number, factor: number) =>
    cube.map((quote, own) => ({
      ...quote,
      wings: quote.wings!.map((point, i) => ({ ...point, vol: point.vol * (own === k && i === wing ? factor : 1) })),
    }));
  const smileWarningsOf = ({ warnings }: Model) =>
    warnings.filter(({ kind }) => kind === "butterfly" || kind === "smile fit");

  test("prices every strike, and sums up its fit in one row a strike", () => {
    const model = run(cube);
    expect(smileWarningsOf(model)).toEqual([]);
    for (const { market, model: vol } of cube.flatMap((quote) => smileOf(model, quote))) {
      expect(Math.abs(vol! - market)).toBeLessThan(1e-4);
    }
    const [, ...rows] = smileRows(model);
    expect(rows.map(([label]) => label)).toEqual(["ATM-150", "ATM-50", "ATM", "ATM+50", "ATM+100", "ATM+200"]);
    expect(rows.map((row) => (row[1] as number) + (row[6] as number))).toEqual([9, 9, 9, 9, 9, 9]);
  });

  test("names a mistyped wing, which hardly moves the constants", () => {
    const model = run(withWing(4, 3, 1.4));
    expect(smileWarningsOf(model)).toMatchObject([
      { kind: "butterfly", quotes: ["2Yx5Y"] },
      { kind: "smile fit", text: expect.stringMatching(/RMS: 2Y by .*2Yx5Y at ATM\+100, \d+ bp too low/) },
    ]);
    expect(model.conventions.variance!.volOfVariance).toBeCloseTo(1.3, 0);
    expect(smileRows(model)[5].slice(4, 6)).toEqual([expect.closeTo(-0.4e4 * cube[4].wings![3].vol, 0), "2Yx5Y"]);
  });

  test("groups strikes that differ from swaption to swaption", () => {
    const ragged = cube.map((quote, k) => ({
      ...quote,
      wings: quote.wings!.map(({ vol }, i) => ({ vol, strike: { offset: OFFSETS[i] + k * 1e-5 } })),
    }));
    expect(
      smileRows(run(ragged))
        .map(([label]) => label)
        .slice(1, 4),
    ).toEqual(["Near ATM-150", "Near ATM-50", "Near ATM"]);
  });

  test("says when a stated shift rules out a quoted strike", () => {
    const low = cube.map((quote) => ({ ...quote, wings: [...quote.wings!, { strike: -0.001, vol: quote.vol }] }));
    expect(smileWarningsOf(run(low, { shift: 0 }))[0].text).toMatch(
      /no normal vol .*6Yx1Y at -0.1%.*raise the option shift/,
    );
    expect(run(low).conventions.shift).toBeGreaterThan(0.001);
  });
});

test("a payer that rises with the strike is an arbitrage, and rounding is none", () => {
  const allows = (...wings: [number, number][]) =>
    allowsButterfly(
      { ...cube[4], vol: 0.01, wings: wings.map(([offset, vol]) => ({ strike: { offset }, vol })) },
      truth.curve,
      truth.conventions,
      truth.quoting,
    );
  expect([allows([0.001, 0.012]), allows([-0.001, 0.012]), allows([0.01, 0.012])]).toEqual([true, true, false]);
  expect([0.00995, 0.0097].map((vol) => allows([-0.0005, vol], [0.0005, vol]))).toEqual([false, true]);
});
