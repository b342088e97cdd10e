import { CancelledError } from "../../src/errors";
import * as formulas from "../../src/formulas";
import { readModel } from "../../src/formulas/packed";
import { isOutOfBand } from "../../src/lmm/fit";
import { quoteLabel } from "../../src/market/quotes";
import { spectrum } from "../../src/numerics/symmetric";
import {
  bandsAfterMoves,
  bumped,
  calibrate,
  curve,
  fitsOf,
  humpedCovariance,
  quotesFrom,
  truth,
  warningsOf,
} from "./support";

const {
  CALIBRATE_LMM,
  LMM_COVARIANCE,
  LMM_INFO,
  LMM_MODEL,
  LMM_SWAPTION,
  LMM_VOL,
  SWAP_ANNUITY,
  SWAP_RATE,
  SWAPTION_BLACK,
} = formulas as any;
const quotes = quotesFrom();
const rippled = quotesFrom(truth, 0.004);

describe("the default objective", () => {
  const model = calibrate(quotes);

  test("fits closely, and prices swaptions that were not quoted", () => {
    expect(LMM_INFO(model, "relative RMS error")).toBeLessThan(5e-4);
    for (const [expiry, tenor] of [
      [4, 4],
      [1.5, 6],
      [2, 4],
    ]) {
      expect(Math.abs(LMM_VOL(model, expiry, tenor) / LMM_VOL(truth, expiry, tenor) - 1)).toBeLessThan(0.01);
    }
  });

  test("fits one quote exactly", () => {
    expect(LMM_VOL(calibrate([[2, 3, 0.2]]), 2, 3)).toBeCloseTo(0.2, 8);
  });

  test("a larger alpha fits less closely, and a larger weight more", () => {
    const error = (options: string) => LMM_INFO(calibrate(rippled, options), "RMS error");
    expect(error("alpha=0.01")).toBeGreaterThan(2 * error(""));
    const miss = (weight: number) => {
      const rows = rippled.map((quote, k) => [...quote, k === 5 ? weight : 1]);
      const weighted = CALIBRATE_LMM(curve, [["expiry", "tenor", "vol", "weight"], ...rows], null, "breaks=none");
      return Math.abs(LMM_VOL(weighted, rippled[5][0], rippled[5][1]) - rippled[5][2]);
    };
    expect(miss(100)).toBeLessThan(miss(1) / 10);
  });

  test("names a quote that it can't fit", () => {
    expect(warningsOf(calibrate(bumped(quotes, 5, 0.06)))).toMatch(
      /misses \d+ quotes? by more than 2% of the vol: 1Yx2Y/,
    );
  });

  test("returns a target that already fits", () => {
    const [was, is] = [truth, calibrate(quotes, "order=0", truth)].map((each) => LMM_COVARIANCE(each).flat());
    was.forEach((entry: number, i: number) => expect(is[i]).toBeCloseTo(entry, 9));
  });

  test("can be cancelled", () => {
    const args = [curve, [["expiry", "tenor", "vol"], ...quotes], null, "objective=trace"];
    expect(() => CALIBRATE_LMM.evaluate(args, { isCancelled: () => true })).toThrow(CancelledError);
  });
});

describe("quotes and the grid", () => {
  test("what is left out or extrapolated is a warning", () => {
    expect(warningsOf(calibrate(quotes, "horizon=7"))).toMatch(/Left out 2 quotes .* 7Y: 3Yx5Y, 5Yx3Y\./);
    expect(warningsOf(calibrate([[10, 15, 0.15]]))).toMatch(/curve ends at 20Y and is extrapolated to 25Y/);
    expect(warningsOf(calibrate(quotes, "breaks=2 6"))).toMatch(/breaks at 6Y/);
    expect(warningsOf(calibrate(quotes, "objective=trace; alpha=1", truth))).toMatch(
      /target was ignored[^]*alpha was ignored/,
    );
    expect(warningsOf(calibrate(quotes))).toBe("");
  });

  test.each([
    ["expiries", "6M 1Y 2Y 3Y"],
    ["none", "none"],
    ["periods", "1Y 2Y 3Y 4Y"],
    ["18M 4", "18M 4Y"],
  ])("breaks=%s gives %s", (rule, breaks) => {
    expect(LMM_INFO(calibrate(quotes, `breaks=${rule}`), "breaks")).toBe(breaks);
  });

  test.each([
    ["horizon=1", /horizon 1Y leaves out every quote/],
    ["period=1M; horizon=60", /719 forwards.*limit is 360/],
    ["period=1M; horizon=30; breaks=periods", /breaks give 60 buckets/],
    ["objective=target", /target is empty/],
    [
      "objective=smooth; period=3M; horizon=60",
      /"objective=smooth" can't handle 239 forwards in 5 buckets.*longer period/,
    ],
  ])("%s is refused", (options, message) => expect(() => calibrate(quotes, options)).toThrow(message));

  test("the spectral norm refuses a large model at once", () => {
    expect(() => calibrate(quotes, "objective=target; norm=spectral; period=3M; horizon=30", truth)).toThrow(
      /norm=frobenius/,
    );
  });
});

describe("a target", () => {
  test("may be a model with another horizon, period and breaks", () => {
    const earlier = calibrate(quotes, "horizon=5; period=6M; breaks=18M");
    for (const objective of ["stable", "target", "entropy"]) {
      const model = calibrate(quotes, `objective=${objective}; spread=0.002`, earlier);
      expect(LMM_INFO(model, "status")).toBe("solved");
      for (const matrix of readModel(model).calibration!.target!)
        expect(spectrum(matrix).values.at(-1)).toBeGreaterThan(0);
    }
  });

  test("is averaged over each new bucket's time", () => {
    const earlier = LMM_MODEL(curve, [...humpedCovariance(7), ...humpedCovariance(7, 2)], "breaks=1");
    const [mean] = readModel(calibrate(quotes, "breaks=none", earlier)).calibration!.target!;
    expect(mean.values[0]).toBeCloseTo((humpedCovariance(7)[0][0] * (1 + 4 * 4)) / 5, 12);
  });

  test("is refused when it can't serve", () => {
    expect(() => calibrate(quotes, "", humpedCovariance(5))).toThrow(/target is 5 by 5, but the model has 7 forwards/);
    expect(() => calibrate(quotes, "shift=1%", truth)).toThrow(/shift of 0%, but this calibration has 1%/);
    const indefinite = humpedCovariance(7).map((row, i) => row.map((entry, j) => (i === j ? entry / 2 : entry)));
    expect(() => calibrate(quotes, "objective=entropy", indefinite)).toThrow(/not positive definite/);
  });
});

describe("inconsistent quotes", () => {
  const spoiled = bumped(quotes, 5, 0.06);

  test.each(["stable", "smooth", "target", "entropy", "trace"])(
    "%s names the culprit, and its moved band solves",
    (objective) => {
      const model = calibrate(spoiled, `objective=${objective}; spread=0.004; breaks=none`, truth);
      expect(LMM_INFO(model, "status")).toBe("inconsistent");
      const conflicts = fitsOf(model).filter(({ conflict }) => conflict);
      expect(conflicts.map(({ quote }) => quoteLabel(quote))).toEqual(["1Yx2Y"]);
      expect(conflicts[0].conflict!.move).toBeLessThan(-0.03);
      expect(model.find((row: any[]) => row[0] === "1Yx2Y")[7]).toMatch(/^Bid must fall by 0\.0\d+: conflicts with \w/);
      const again = CALIBRATE_LMM(curve, bandsAfterMoves(model), null, `objective=${objective}; breaks=none`, truth);
      expect(LMM_INFO(again, "status")).toBe("solved");
    },
  );

  test.each(["trace", "smooth", "target"])(
    "%s reaches a model far larger than its start, and warns of it",
    (objective) => {
      // In one bucket these swaps differ only by a little discounting, so their vols can differ only by cancellation.
      const strained = [1, 3, 5].flatMap((tenor) =>
        [0.25, 0.5, 1].map((expiry) => [expiry, tenor, expiry === 0.5 && tenor === 5 ? 0.19 : 0.2]),
      );
      const model = calibrate(strained, `objective=${objective}; breaks=none`, truth);
      expect(warningsOf(model)).toMatch(/A forward has \d+ times the vol of any quote/);
      expect(warningsOf(calibrate(strained, `objective=${objective}`, truth))).not.toMatch(/times the vol/);
    },
  );

  test("are called certain only where the program is convex", () => {
    const warningAt = (order: number) => warningsOf(calibrate(spoiled, `order=${order}; spread=0.004; breaks=none`));
    expect(warningAt(0)).toMatch(/No model meets every band/);
    expect(warningAt(1)).toMatch(/that is no proof/);
  });

  test("the move is about the least that will do", () => {
    const { move } = fitsOf(calibrate(spoiled, "spread=0.004; breaks=none"))[5].conflict!;
    const statusAfter = (share: number) =>
      LMM_INFO(calibrate(bumped(spoiled, 5, share * move), "spread=0.004; breaks=none"), "status");
    expect([statusAfter(0.99), statusAfter(1)]).toEqual(["inconsistent", "solved"]);
  });

  test("a caplet and its twin share the move, unless one has more weight", () => {
    const moves = (weight: number) =>
      fitsOf(
        calibrate([[2, 1, 0.2]], "objective=trace", null, [
          ["expiry", "vol", "weight"],
          [2, 0.21, weight],
        ]),
      ).map(({ conflict }) => conflict?.move ?? 0);
    expect(moves(1)).toEqual([expect.closeTo(-0.005, 3), expect.closeTo(0.005, 3)]);
    expect(moves(3)).toEqual([0, expect.closeTo(0.01, 4)]);
  });

  test("tikhonov has no bands to break", () => {
    const model = calibrate(spoiled, "objective=tikhonov; spread=0.004; breaks=none");
    expect(LMM_INFO(model, "status")).toBe("solved");
    expect(fitsOf(model).some(isOutOfBand)).toBe(true);
  });
});

test.each(["trace", "target", "tikhonov; alpha=0.1"])(
  "with breaks, %s's duals are the slopes of its objective",
  (objective) => {
    const options = `objective=${objective}; spread=0.002; breaks=2`;
    const target = humpedCovariance(7, 1.1);
    const valueOf = (model: any) => {
      const sums = [0, 2].map((time) =>
        LMM_COVARIANCE(model, time)
          .flatMap((row: number[], i: number) =>
            row.map((x, j) =>
              objective === "trace" ? x * Number(i === j) : (x - (objective === "target" ? target[i][j] : 0)) ** 2,
            ),
          )
          .reduce((a: number, b: number) => a + b),
      );
      const penalty = (2 * sums[0] + 3 * sums[1]) / 5;
      if (!objective.startsWith("tikhonov")) return penalty;
      return fitsOf(model).reduce(
        (sum, { quote, modelVol }) => sum + (quote.expiry * (modelVol ** 2 - quote.vol ** 2 - 0.001 ** 2)) ** 2,
        0.1 * penalty,
      );
    };
    const duals = fitsOf(calibrate(rippled, options, target)).map(({ dual }) => dual);
    const k = duals.map(Math.abs).indexOf(Math.max(...duals.map(Math.abs)));
    const [up, down] = [1e-5, -1e-5].map((bump) => valueOf(calibrate(bumped(rippled, k, bump), options, target)));
    expect((up - down) / 2e-5 / duals[k]).toBeCloseTo(1, 1.5);
  },
);

test.each(["stable; spread=0.000001", "trace", "entropy"])(
  "order=1 with %s matches the quotes' prices at order 1",
  (objective) => {
    const high = quotesFrom(LMM_MODEL(curve, humpedCovariance(7, 2)));
    const model = calibrate(high, `order=1; objective=${objective}`);
    const misses = (order?: number) =>
      high.map(([expiry, tenor, vol]) => {
        const price = SWAPTION_BLACK(
          SWAP_RATE(curve, expiry, tenor),
          "ATM",
          vol,
          expiry,
          SWAP_ANNUITY(curve, expiry, tenor),
        );
        return Math.abs(LMM_SWAPTION(model, expiry, tenor, null, null, order) / price - 1);
      });
    expect(Math.max(...misses())).toBeLessThan(4e-6);
    expect(Math.max(...misses(0))).toBeGreaterThan(1e-4);
  },
);

describe("a limit on factors", () => {
  const rankOf = (model: any) =>
    Math.max(
      ...readModel(model).covariances.map((matrix) => spectrum(matrix).values.filter((value) => value > 1e-12).length),
    );

  test.each([1, 2, 3])("of %i holds in every bucket, inside the bands", (factors) => {
    const model = calibrate(rippled, `factors=${factors}; spread=0.002`);
    expect(rankOf(model)).toBe(factors);
    expect(LMM_INFO(model, "status")).toBe("solved");
    expect(fitsOf(model).filter(isOutOfBand)).toEqual([]);
    expect(warningsOf(model)).toMatch(/heuristic/);
  });

  test("reports its cost, and is never solved outside a band", () => {
    const model = calibrate(quotes, "factors=1; breaks=none; spread=0.0001");
    expect(LMM_INFO(model, "RMS error")).toBeGreaterThan(10 * LMM_INFO(model, "RMS error without factor limit"));
    expect(LMM_INFO(model, "status")).toBe("inconsistent");
    expect(warningsOf(model)).toMatch(/That limit, not the quotes/);
  });
});
