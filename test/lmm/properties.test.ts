import fc from "fast-check";
import * as formulas from "../../src/formulas";
import { readModel } from "../../src/formulas/packed";
import { spectrum } from "../../src/numerics/symmetric";
import { calibrate, curve, fitsOf, humpedCovariance, quotesFrom } from "./support";

const { LMM_BOUNDS, LMM_INFO, LMM_MODEL, LMM_VOL } = formulas as any;
const RUNS = { seed: 20_260_101, numRuns: 16 };
const SIZE = 7;

const between = (least: number, greatest: number) =>
  fc.integer({ min: 0, max: 1000 }).map((i) => least + ((greatest - least) * i) / 1000);

/** A stationary model of one to four factors. */
const models = fc.integer({ min: 0, max: 3 }).chain((others) =>
  fc
    .array(fc.tuple(between(0.12, 0.25), fc.array(between(-0.07, 0.07), { minLength: others, maxLength: others })), {
      minLength: SIZE,
      maxLength: SIZE,
    })
    .map((rows) => rows.map((row) => row.flat()))
    .map((loadings) =>
      LMM_MODEL(
        curve,
        loadings.map((a) => loadings.map((b) => a.reduce((sum, x, k) => sum + x * b[k], 0))),
      ),
    ),
);
const BANDED = ["stable", "smooth", "target", "target; norm=spectral", "entropy", "trace"];
const options = (objectives: string[]) =>
  fc
    .tuple(fc.constantFrom(...objectives), fc.constantFrom("none", "expiries", "periods"))
    .map(([objective, breaks]) => `objective=${objective}; breaks=${breaks}; spread=0.001`);
const target = humpedCovariance(SIZE);

test("quotes priced from a model are fitted again", () => {
  fc.assert(
    fc.property(models, options(BANDED), (truth, chosen) => {
      const model = calibrate(quotesFrom(truth), chosen, target);
      expect(LMM_INFO(model, "status")).toBe("solved");
      for (const [expiry, tenor, vol] of quotesFrom(truth))
        expect(Math.abs(LMM_VOL(model, expiry, tenor) - vol)).toBeLessThan(0.0005 + 1e-6);
    }),
    RUNS,
  );
});

test("every result is positive semidefinite, and inside the bands that it reports", () => {
  fc.assert(
    fc.property(models, options([...BANDED, "tikhonov"]), between(0, 0.15), (truth, chosen, ripple) => {
      const model = calibrate(quotesFrom(truth, ripple), chosen, target);
      for (const matrix of readModel(model).covariances) expect(spectrum(matrix).values.at(-1)).toBeGreaterThan(-1e-14);
      for (const { quote, modelVol, conflict } of chosen.includes("tikhonov") ? [] : fitsOf(model)) {
        const { bid, ask } = conflict?.band ?? quote.band!;
        expect(Math.max(bid - modelVol, modelVol - ask)).toBeLessThan(1e-6 * quote.vol);
      }
    }),
    RUNS,
  );
});

test("the order of the quotes doesn't matter", () => {
  const quotes = quotesFrom(undefined, 0.02);
  fc.assert(
    fc.property(
      fc.shuffledSubarray(quotes, { minLength: quotes.length }),
      options([...BANDED, "tikhonov"]),
      (shuffled, chosen) => {
        const [first, second] = [quotes, shuffled].map(
          (rows) => readModel(calibrate(rows, chosen, target)).covariances,
        );
        expect(second).toEqual(first);
      },
    ),
    { ...RUNS, numRuns: 10 },
  );
});

test("bounds contain the model that made the quotes", () => {
  fc.assert(
    fc.property(
      models,
      options(["stable", "trace"]),
      fc.constantFrom(0.25, 1, 2.5, 4),
      fc.integer({ min: 1, max: 4 }),
      (truth, chosen, expiry, tenor) => {
        const [[least, greatest]] = LMM_BOUNDS(calibrate(quotesFrom(truth), chosen), expiry, tenor);
        const vol = LMM_VOL(truth, expiry, tenor);
        expect(least).toBeLessThan(vol + 1e-6);
        expect(greatest === "unbounded" ? Infinity : greatest).toBeGreaterThan(vol - 1e-6);
      },
    ),
    RUNS,
  );
});
