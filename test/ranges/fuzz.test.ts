import fc from "fast-check";
import { InputError } from "../../src/errors";
import { parseDelimited, readCsvBytes } from "../../src/formulas/files";
import { readCalibration } from "../../src/formulas/reading/calibration";
import { OPTION_NAMES, readMarketOptions } from "../../src/formulas/options";
import { readTarget } from "../../src/formulas/lmm/target";
import { CURVE, grid, NORMAL, read, RECORDS, transpose, withCell } from "./market";

const RUNS = { seed: 6, numRuns: Number(process.env.FUZZ_RUNS ?? 1000) };
const WORDS =
  "Expiry Tenor Maturity Vol Bid Ask Weight Shift Strike Time Date Start Discount Zero Par Forward % bp Days MO Tenor\\Expiry → 3M 1Y 18Mo 0Y 5Yx10Y 0x0 ON N/A - 20% 75bp 0,5 1,234 03/04/2026 2026-09-30 normal none".split(
    " ",
  );
const cell = fc.oneof(
  fc.constantFrom(...WORDS),
  fc.constantFrom(0, 0, "", null, undefined, 1, 2, 5, 0.25, 0.2, 0.96, 0.008, 75, 46295, -1, true, { error: "#N/A" }),
  fc.oneof(fc.double(), fc.string({ unit: "binary", maxLength: 8 })),
);
const range = fc.array(fc.array(cell, { maxLength: 5 }), { maxLength: 6 });

/** A sound table with a few cells overwritten, which gets further than noise does. */
function spoiled(...tables: any[][][]) {
  const edits = fc.array(fc.tuple(fc.nat(20), fc.nat(20), cell), { maxLength: 4 });
  return fc
    .tuple(fc.constantFrom(...tables, ...tables.map(transpose)), edits)
    .map(([table, changes]) =>
      changes.reduce((rows, [i, j, value]) => withCell(rows, i % rows.length, j % rows[0].length, value), table),
    );
}

function resultOf<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message.length).toBeLessThanOrEqual(255);
    expect(error.message).not.toMatch(/undefined|\[object/);
    return undefined;
  }
}

function expectSound(input?: ReturnType<typeof readCalibration>) {
  if (!input) return;
  const { curve, quotes, caps } = input.market;
  const positives = [
    ...curve.discounts,
    ...curve.times.slice(1).map((time, i) => time - curve.times[i]),
    ...quotes.flatMap(({ expiry, tenor, vol, weight }) => [expiry, tenor, vol, weight]),
    ...caps.flatMap(({ maturity, vol }) => [maturity, vol]),
  ];
  expect(positives.filter((value) => !(value > 0 && value < Infinity))).toEqual([]);
  expect(quotes.length + caps.length).toBeGreaterThan(0);
}

test("any curve gives a sound curve or a refusal", () => {
  const rates = [
    ["Start", "Rate"],
    [0, 0.02],
    [1, 0.03],
    [2, 0.03],
  ];
  const options = fc.constantFrom(
    "",
    "curve type=par",
    "curve type=forward",
    "curve type=zero",
    "valuation date=45930",
  );
  fc.assert(
    fc.property(fc.oneof(range, spoiled(CURVE, rates)), options, (curve, option) =>
      expectSound(resultOf(() => readCalibration(curve, grid(), null, `${NORMAL}; ${option}`))),
    ),
    RUNS,
  );
});

test("any swaptions and caps give sound quotes or a refusal", () => {
  const lists = [
    RECORDS,
    [
      ["Expiry", "Tenor", "Bid", "Ask"],
      [1, 2, 0.008, 0.009],
    ],
    [
      ["Maturity", "Vol"],
      [2, 0.008],
      [3, 0.008],
    ],
  ];
  const options = fc.constantFrom("", NORMAL, `${NORMAL}; period=3M; spread=1bp; valuation date=45930`);
  fc.assert(
    fc.property(fc.oneof(range, spoiled(grid(), ...lists)), options, (cells, option) => {
      expectSound(resultOf(() => read(cells, option)));
      expectSound(resultOf(() => read(null, option, cells)));
      resultOf(() => readTarget(cells));
    }),
    RUNS,
  );
});

test("a word in any cell of the quotes is refused, or costs nothing but its own quotes with a warning", () => {
  const lists = [grid(), [["Expiry", "Tenor", "Vol"], ...RECORDS], RECORDS];
  for (const table of lists) {
    table.forEach((row, i) =>
      row.forEach((_, j) => {
        const input = resultOf(() => read(withCell(table, i, j, "oops")));
        if (!input) return;
        const records = input.market.quotes.map(({ expiry, tenor, vol }) => [expiry, tenor, vol]);
        expect(RECORDS).toEqual(expect.arrayContaining(records));
        expect([i, j, records.length === RECORDS.length || input.warnings.length > 0]).toEqual([i, j, true]);
      }),
    );
  }
});

test("any options give values or a refusal", () => {
  const settings = fc.array(fc.tuple(fc.oneof(fc.constantFrom(...OPTION_NAMES), cell), cell), { maxLength: 3 });
  const texts = settings.map((pairs) =>
    pairs.map((pair) => pair.map((part) => (typeof part === "object" ? "" : part)).join("=")).join(";"),
  );
  fc.assert(
    fc.property(fc.oneof(settings, texts, range, fc.string()), (options) => {
      const values = Object.values(resultOf(() => readMarketOptions(options)) ?? {}).flat();
      expect(values.filter((value) => typeof value === "number" && !Number.isFinite(value))).toEqual([]);
    }),
    RUNS,
  );
});

test("any bytes or text give cells or a refusal", () => {
  const text = fc.string({ unit: fc.constantFrom(...'01,;\t"\n\r.Y% sep=') });
  fc.assert(
    fc.property(fc.uint8Array(), text, (bytes, csv) => {
      for (const cells of [resultOf(() => readCsvBytes(bytes)), resultOf(() => parseDelimited(csv))]) {
        expect((cells ?? []).flat().filter((value) => typeof value !== "string" && !Number.isFinite(value))).toEqual(
          [],
        );
      }
    }),
    RUNS,
  );
});
