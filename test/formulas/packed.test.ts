import fc from "fast-check";
import { InputError } from "../../src/errors";
import { holdsModel, isPackedText, packModel, readModel } from "../../src/formulas/packed";
import { modelToBytes } from "../../src/formulas/packed/bytes";
import { bytesToCells } from "../../src/formulas/packed/cells";
import { bucketSizes } from "../../src/lmm/grid";
import type { Model } from "../../src/lmm/model";
import { symmetric } from "../../src/numerics/symmetric";
import { refusalOf } from "../ranges/market";

const RUNS = { seed: 6, numRuns: Number(process.env.FUZZ_RUNS ?? 500) };

function modelOf(horizon: number): Model {
  const grid = { period: 0.5, horizon, breaks: [1 / 12, 1] };
  const matrices = (scale: number) =>
    bucketSizes(grid).map((size) => symmetric(size, (i, j) => scale * Math.exp((j - i) / 7)));
  const band = { bid: 0.1 + 0.2, ask: 1 / 3 };
  const source = { argument: "caps" as const, row: 3, column: 1 };
  return {
    curve: { times: [0, 1 / 3], discounts: [1, Math.exp(-0.01)] },
    quoting: { volType: "black", quoteShift: 0.01, unit: "percent" },
    conventions: { period: 0.5, fixedPeriod: 1, shift: 0.02, weights: "frozen", order: 1 },
    grid,
    covariances: matrices(0.04),
    warnings: [{ kind: "input", quotes: [], text: 'Not used from curve: "Écart €".' }],
    calibration: {
      status: "inconsistent",
      objective: "target",
      norm: "spectral",
      alpha: 1e-4,
      fits: [
        {
          quote: { kind: "caplet", expiry: 1, tenor: 0.5, vol: 0.31, weight: 2, band, source, capMaturity: 2 },
          modelVol: 0.29,
          dual: -1e-300,
          conflict: { move: -0.01, band, against: [0] },
        },
      ],
      pairFits: [
        {
          quote: { kind: "correlation", expiry: 1, long: 1, short: 0.5, vol: -0.2, weight: 1 },
          modelVol: -0.1,
          dual: 0,
        },
      ],
      excluded: [
        {
          kind: "swaption",
          expiry: 1,
          tenor: 1,
          vol: 0.2,
          weight: 1,
          strike: { offset: 0.01 },
          wings: [{ strike: 0.02, vol: 0.3 }],
        },
      ],
      prior: "market",
      timeScale: [1.2, 1, 0.8],
      caps: [{ maturity: 2, vol: 0.31, weight: 2 }],
      convergence: [{ gap: 1, primalResidual: 0.1, dualResidual: 0 }],
      rankLimit: { factors: 2, unlimitedRmsError: 0.001 },
      target: matrices(0.05),
    },
  };
}

const tableOf = (cells: string[]) => [["LMM model", "solved"], ["", 0], ...cells.map((cell) => [cell, ""])];
const [small, large] = [modelOf(2), modelOf(30)];
const cells = packModel(large);

test("gives back every field and every bit", () => {
  expect(readModel(tableOf(cells))).toEqual(large);
  const given = { ...small, calibration: undefined };
  expect(readModel(packModel(given)[0])).toEqual(given);
});

test("writes cells that fit in Excel and can only be text", () => {
  expect(cells.length).toBeGreaterThan(2);
  for (const cell of cells) {
    expect(cell).toMatch(/^LMM2:[\w:/+=]{1,29995}$/);
    expect(isPackedText(cell)).toBe(true);
  }
  expect([tableOf([]), cells[0], [[0.04]]].map(holdsModel)).toEqual([true, true, false]);
});

test("unpacks a model once, and keeps only a few", () => {
  const first = readModel(tableOf(cells));
  expect(readModel(tableOf(packModel(large)))).toBe(first);
  for (let horizon = 2; horizon < 12; horizon++) readModel(packModel(modelOf(horizon))[0]);
  expect(readModel(tableOf(cells))).not.toBe(first);
});

test.each<[string, any, RegExp]>([
  ["a table cut above its text", tableOf([]), /cut off/],
  ["a table without its last row", tableOf(cells.slice(0, -1)), /cut off.*of its/],
  ["cells cut to 255 characters", tableOf(cells.map((cell) => cell.slice(0, 255))), /damaged/],
  ["two tables", [...tableOf(cells), ...tableOf(cells)], /2 model tables/],
  ["a newer format", tableOf(["LMM3:anything"]), /format 3.*Update/],
  ["a column full of packed text", Array(1e6).fill([cells[0]]), /more than any model/],
  ["a calibration that failed", [[{ error: "#VALUE!" }]], /#VALUE!, so its own formula/],
  ["other cells", [[0.04]], /no model table.*0.04/],
])("refuses %s", (_, table, message) => expect(refusalOf(() => readModel(table))).toMatch(message));

test("refuses to write what it could not read", () => {
  expect(() =>
    packModel({ ...small, covariances: small.covariances.map(({ size }) => symmetric(size, () => NaN)) }),
  ).toThrow(/covariance/);
});

test("refuses a small text that claims a huge model", () => {
  const bytes = modelToBytes({ ...small, grid: { ...small.grid, horizon: 999 } });
  expect(refusalOf(() => readModel(bytesToCells(bytes)[0]))).toMatch(/bad grid/);
});

test("refuses any edit, even of a model that it has just read", () => {
  const [text] = packModel(small);
  const place = fc.oneof(
    fc.nat(text.length - 1),
    fc.nat(20),
    fc.integer({ min: text.length - 4, max: text.length - 1 }),
  );
  fc.assert(
    fc.property(
      place,
      fc.nat(4),
      fc.string({ unit: fc.constantFrom(..."AQgw019+/=-_:é"), maxLength: 4 }),
      (at, cut, insert) => {
        const edited = text.slice(0, at) + insert + text.slice(at + cut);
        fc.pre(edited !== text);
        readModel(text);
        expect(() => readModel(edited)).toThrow(InputError);
      },
    ),
    RUNS,
  );
});

test("any bytes under a right checksum give a whole model or a refusal", () => {
  const bytes = modelToBytes(small);
  const edits = fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.oneof(fc.nat(255), fc.integer({ min: 48, max: 57 }))), {
    minLength: 1,
    maxLength: 2,
  });
  fc.assert(
    fc.property(edits, (changes) => {
      const edited = bytes.slice();
      for (const [at, byte] of changes) edited[at] = byte;
      let model: Model;
      try {
        model = readModel(bytesToCells(edited)[0]);
      } catch (error) {
        return error instanceof InputError;
      }
      return bucketSizes(model.grid).every(
        (size, i) => model.covariances[i].values.filter(Number.isFinite).length === size ** 2,
      );
    }),
    RUNS,
  );
});
