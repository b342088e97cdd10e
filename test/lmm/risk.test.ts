import * as formulas from "../../src/formulas";
import { bumped, calibrate, curve, humpedCovariance, quotesFrom, truth } from "./support";

const { LMM_BOUNDS, LMM_HEDGE, LMM_SWAPTION, LMM_VEGA, SWAP_ANNUITY, SWAP_RATE, SWAPTION_BLACK } = formulas as any;
const quotes = quotesFrom(truth, 0.004);
const column = (table: any[][], index: number): number[] => table.slice(1).map((row) => row[index]);
const largest = (values: number[]) => Math.max(...values.map(Math.abs));

describe("bounds", () => {
  test("of a quoted swaption lie in its band, and widen with more breaks", () => {
    const [stationary, general] = ["none", "periods"].map((breaks) =>
      calibrate(quotes, `spread=0.01; breaks=${breaks}`),
    );
    const [[low, high]] = LMM_BOUNDS(general, quotes[6][0], quotes[6][1]);
    expect([low, high]).toEqual([expect.closeTo(quotes[6][2] - 0.005, 6), expect.closeTo(quotes[6][2] + 0.005, 6)]);
    const [[inner], [outer]] = [stationary, general].map((model) => LMM_BOUNDS(model, 4, 2));
    expect(outer[0]).toBeLessThan(inner[0] - 0.01);
    expect(outer[1] === "unbounded" || outer[1] > inner[1]).toBe(true);
  });

  test("are unbounded where no quote sees a forward, and then have no hedge", () => {
    const model = calibrate(
      [
        [1, 1, 0.2],
        [1, 3, 0.18],
      ],
      "breaks=none",
    );
    expect(LMM_BOUNDS(model, [[1], [1]], [[2], [1]])).toEqual([
      [expect.closeTo(0, 4), "unbounded"],
      [expect.closeTo(0.2, 4), expect.closeTo(0.2, 4)],
    ]);
    expect(() => LMM_HEDGE(model, 1, 2)).toThrow(/1Yx2Y have no upper bound/);
    expect(column(LMM_HEDGE(model, 1, 2, "lower"), 3)).toEqual([0, 0]);
  });
});

describe.each(["none", "2"])("with breaks=%s, the hedge", (breaks) => {
  const options = `spread=0.006; objective=trace; breaks=${breaks}`;
  const price = (expiry: number, tenor: number, vol: number) =>
    SWAPTION_BLACK(SWAP_RATE(curve, expiry, tenor), "ATM", vol, expiry, SWAP_ANNUITY(curve, expiry, tenor));

  test.each([
    ["lower", 0],
    ["upper", 1],
  ])("of the %s bound earns what bumping a quote and solving again does", (side, end) => {
    const hedge = LMM_HEDGE(calibrate(quotes, options), 2, 4, side);
    const [notionals, slopes] = [column(hedge, 3), column(hedge, 4)];
    expect(largest(notionals)).toBeGreaterThan(0.1);
    quotes.forEach(([expiry, tenor, vol], k) => {
      const [up, down] = [1e-6, -1e-6].map(
        (bump) => LMM_BOUNDS(calibrate(bumped(quotes, k, bump), options), 2, 4)[0][end],
      );
      expect(Math.abs((up - down) / 2e-6 - slopes[k])).toBeLessThan(0.01 * largest(slopes));
      const earned = notionals[k] * (price(expiry, tenor, vol + 1e-6) - price(expiry, tenor, vol - 1e-6));
      const unitMove = price(2, 4, up + 2e-6 * largest(slopes)) - price(2, 4, up);
      expect(Math.abs(earned - (price(2, 4, up) - price(2, 4, down)))).toBeLessThan(0.01 * unitMove);
    });
  });
});

describe("vega", () => {
  const swaption = [2.5, 4, 0.04, "receiver"];
  const target = humpedCovariance(7, 1.1);
  const correlation = target.map((row, i) => row.map((_, j) => 0.8 ** Math.abs(i - j)));
  const expectBumps = (vegas: number[], priceAfter: (k: number, bump: number) => number) =>
    vegas.forEach((vega, k) => {
      if (k % 8 !== 0 && Math.abs(vega) < 0.5 * largest(vegas)) return;
      const bumpedVega = (0.01 * (priceAfter(k, 1e-5) - priceAfter(k, -1e-5))) / 2e-5;
      expect(Math.abs(bumpedVega - vega)).toBeLessThan(0.01 * largest(vegas));
    });

  test.each([
    ["", null],
    ["breaks=none", null],
    ["spread=0.0002", null],
    ["order=1; shift=1%", null],
    ["", target],
    ["objective=smooth; spread=0.002; breaks=2", null],
    ["objective=target; spread=0.002", target],
    ["objective=entropy; spread=0.002; prior=legacy", null],
    ["objective=entropy; spread=0.001; order=2", null],
    ["breaks=1 3; time scale=1.1 1 0.9; vol of variance=1; mean reversion=0.5", null],
    ["", correlation],
    ["objective=target; spread=0.002", correlation],
    ["objective=entropy; spread=0.002; order=1", target],
    ["objective=tikhonov; alpha=0.01; spread=0.002", null],
  ])("agrees with bumping and calibrating again: case %#, %s", (options, prior) => {
    const vegas = column(LMM_VEGA(calibrate(quotes, options, prior), ...swaption), 3);
    expectBumps(vegas, (k, bump) => LMM_SWAPTION(calibrate(bumped(quotes, k, bump), options, prior), ...swaption));
  });

  test("reaches a flat cap through the caplets stripped from it", () => {
    const withCaps = (k = -1, bump = 0) =>
      calibrate(
        quotes.filter(([, tenor]) => tenor > 1),
        "period=1Y",
        null,
        [["maturity", "vol"], ...[2, 4, 7].map((maturity, i) => [maturity, 0.205 + (i === k ? bump : 0)])],
      );
    const rows = LMM_VEGA(withCaps(), 4, 1).slice(-4);
    expect(column(rows, 0)).toEqual(["2Y cap", "4Y cap", "7Y cap"]);
    expectBumps(column(rows, 3), (k, bump) => LMM_SWAPTION(withCaps(k, bump), 4, 1));
  });

  test.each([
    ["objective=trace", /no vega.*trace/],
    ["objective=target; norm=spectral", /no vega.*spectral/],
    ["factors=2", /no vega.*heuristic/],
    ["breaks=none; spread=0.00001", /no vega.*inconsistent/],
  ])("is refused for %s", (options, message) => {
    expect(() => LMM_VEGA(calibrate(quotes, options, target), 2, 4)).toThrow(message);
  });
});
