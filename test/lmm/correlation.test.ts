import * as formulas from "../../src/formulas";
import { readModel } from "../../src/formulas/packed";
import { calibrate, curve, humpedCovariance, quotesFrom, warningsOf } from "./support";

const {
  LMM_BOUNDS,
  LMM_CORRELATION,
  LMM_FIT,
  LMM_HEDGE,
  LMM_INFO,
  LMM_MODEL,
  LMM_SPREAD_VEGA,
  LMM_SPREAD_VOL,
  LMM_SWAP_CORRELATION,
  LMM_VOL,
  SWAP_ANNUITY,
} = formulas as any;
// Its correlations are well under the built-in prior's.
const truth = LMM_MODEL(
  curve,
  humpedCovariance(7).map((row, i) => row.map((entry, j) => entry * 0.88 ** Math.abs(i - j))),
);
const quotes = quotesFrom(truth);
const PAIRS = [
  [1, 5, 1],
  [1, 5, 2],
  [2, 3, 1],
];
const correlationAt = (model: any, [expiry, long, short]: number[]) =>
  LMM_SWAP_CORRELATION(model, expiry, [[long, short]])[0][1];
const spreads = [
  ["Expiry", "Long", "Short", "Normal vol"],
  ...PAIRS.map((pair) => [...pair, LMM_SPREAD_VOL(truth, ...pair)]),
];
const correlations = [
  ["Expiry", "Long", "Short", "Correlation"],
  ...PAIRS.map((pair) => [...pair, correlationAt(truth, pair)]),
];
const withPairs = (range: any, options = "", rows = quotes) => calibrate(rows, options, null, null, range);

test("a spread's variance is its legs' less twice their covariance", () => {
  const model = LMM_MODEL(curve, humpedCovariance(7, 0.01));
  const [long, short] = [5, 2].map((tenor) => LMM_VOL(model, 1, tenor, "normal"));
  const variance = long ** 2 + short ** 2 - 2 * correlationAt(model, [1, 5, 2]) * long * short;
  expect(LMM_SPREAD_VOL(model, 1, 5, 2) / Math.sqrt(variance)).toBeCloseTo(1, 5);
  expect(() => LMM_SPREAD_VOL(model, 1, 2, "24M")).toThrow(/long and short are both 2Y/);
});

test.each([
  ["spread options", spreads],
  ["correlations", correlations],
])("%s are fitted, and inform an expiry that has none", (_, range) => {
  const [plain, model] = [calibrate(quotes), withPairs(range)];
  const miss = (fitted: any, pair: number[]) => Math.abs(correlationAt(fitted, pair) - correlationAt(truth, pair));
  for (const pair of PAIRS) expect(miss(model, pair)).toBeLessThan(0.002);
  expect(miss(model, [3, 5, 1])).toBeLessThan(miss(plain, [3, 5, 1]) / 2);
  expect([plain, model].map((each) => LMM_INFO(each, "correlation from"))).toEqual(["built-in prior", "quotes"]);
  expect(
    LMM_FIT(model)
      .slice(-3)
      .map((row: any) => row[3]),
  ).toEqual([0, 1, 2].map((k) => expect.closeTo(range[k + 1][3] as number, 12)));
});

test.each([
  ["spread option", spreads, 1e-4],
  ["correlation", correlations, 0.01],
])("vega follows a %s and its legs through the prior", (_, range, move) => {
  const price = (model: any) => SWAP_ANNUITY(curve, 2, 1) * LMM_SPREAD_VOL(model, 3, 4, 1) * Math.sqrt(1.5 / Math.PI);
  const vegas = LMM_SPREAD_VEGA(withPairs(range), 3, 4, 1)
    .slice(1)
    .map((row: any) => row[3]);
  const [up, down] = [0.01, -0.01].map((share) =>
    price(withPairs(range.map((row, k) => (k === 2 ? [...row.slice(0, 3), (row[3] as number) + share * move] : row)))),
  );
  expect(vegas.at(-2) / ((up - down) / 0.02)).toBeCloseTo(1, 2);
  const [higher, lower] = [1e-4, -1e-4].map((bump) =>
    price(
      withPairs(
        range,
        "",
        quotes.map(([e, t, vol], k) => [e, t, vol + (k === 7 ? bump : 0)]),
      ),
    ),
  );
  expect(Math.abs((higher - lower) / 0.02 - vegas[7])).toBeLessThan(
    0.01 * Math.max(...vegas.slice(0, -3).map(Math.abs)),
  );
});

test("a spread option that its legs can't give is a conflict, which names them", () => {
  const model = withPairs(
    [
      ["Expiry", "Long", "Short", "Bid normal vol", "Ask normal vol"],
      [1, 5, 2, 0.02, 0.0201],
    ],
    "spread=0.001; order=0",
  );
  expect(LMM_INFO(model, "verdict")).toBe("inconsistent");
  expect(warningsOf(model)).toMatch(/5Y-2Y at 1Y conflicts with .*1Yx[25]Y/);
});

test("pairs narrow the bounds, and take part in the hedge", () => {
  const rows = [
    [1, 1, LMM_VOL(truth, 1, 1)],
    [1, 2, LMM_VOL(truth, 1, 2)],
  ];
  const range = [spreads[0], [1, 2, 1, LMM_SPREAD_VOL(truth, 1, 2, 1)]];
  const options = "objective=trace; breaks=none";
  expect(LMM_BOUNDS(calibrate(rows, options), 2, 1)[0][1] - LMM_VOL(truth, 2, 1)).toBeGreaterThan(0.05);
  expect(LMM_BOUNDS(withPairs(range, options, rows), 2, 1)[0]).toEqual(
    [0, 1].map(() => expect.closeTo(LMM_VOL(truth, 2, 1), 4)),
  );
  expect(Math.abs(LMM_HEDGE(withPairs(range, options, rows), 2, 1).at(-1)[3])).toBeGreaterThan(0.1);
});

test("a history sets the prior, and the table keeps only its estimate", () => {
  const tenors = [1, 3, 7];
  let rates = [3, 3.2, 3.4];
  const rows = Array.from({ length: 400 }, (_, day) => {
    const [level, middle, far] = [1.1, 2.3, 2.9].map((speed) => 0.05 * Math.sin(speed * day));
    rates = rates.map(
      (rate, i) => rate + [level, 0.85 * level + 0.5 * middle, 0.6 * level + 0.7 * middle + 0.4 * far][i],
    );
    return [45_000 + day, ...rates];
  });
  const model = withPairs([["Date", ...tenors.map((tenor) => `${tenor}Y`)], ...rows]);
  const { history } = readModel(model).calibration!;
  expect(history!.correlations[0][2]).toBeCloseTo(0.6, 1);
  const worstMiss = (table) =>
    Math.max(
      ...LMM_SWAP_CORRELATION(table, 1, [tenors])
        .flat()
        .map((rho: number, k: number) => Math.abs(rho - history!.correlations.flat()[k])),
    );
  expect(worstMiss(model)).toBeLessThan(0.05);
  expect(worstMiss(withPairs(null))).toBeGreaterThan(2 * worstMiss(model));
  expect(LMM_INFO(model, "correlation from")).toBe("history");
  const under = (name: string) => [["", "1Y", "3Y", "7Y"], ["Dates", name, name, name], ...rows];
  expect(readModel(withPairs(under("PX_LAST"))).calibration!.history).toEqual(history);
  expect(() => withPairs(under("Change"))).toThrow(/row 2.*swap rates themselves/);
  expect(() => withPairs([["Date", "A", "B", "C"], ...rows])).toThrow(/row 2, column 1.*A history seems to start/);
  expect(warningsOf(withPairs([["Date", "1Y", "3Y", "7Y"], ...rows], "objective=trace"))).toMatch(
    /history was ignored/,
  );
});

test.each(["stable", "entropy", "target"])(
  "under %s, a target with ones on its diagonal is a correlation",
  (objective) => {
    const target = humpedCovariance(7).map((row, i) => row.map((_, j) => Math.exp(-0.25 * Math.abs(i - j))));
    const model = calibrate(quotes, `objective=${objective}; spread=0.002`, target);
    expect(LMM_CORRELATION(model, 2)[0][3]).toBeCloseTo(target[0][3], 1);
    expect(LMM_INFO(model, "correlation from")).toBe("target");
    expect(LMM_INFO(model, "verdict")).toBe("sound");
  },
);

test("the legacy prior has higher correlations", () => {
  expect(correlationAt(calibrate(quotes, "prior=legacy"), [1, 7, 1])).toBeGreaterThan(
    correlationAt(calibrate(quotes), [1, 7, 1]) + 0.05,
  );
});
