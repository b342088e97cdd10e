import { readCaps } from "../../src/ranges/caps";
import { grid, read, refusalOf, transpose } from "./market";

const ROWS = [
  ["1Y", 0.2],
  ["18M", 0.21],
  [2, 0.22],
];
const marketOf = (caps, options = "") => read(null, options, caps).market;

test.each([
  [[["Expiry", "Vol"], ...ROWS], ""],
  [[["Caplet vols", ""], ...ROWS], ""],
  [[["Tenor", "Caplet vol"], ...ROWS], ""],
  [[["Caps", ""], ["Fixing", "Vol"], ...ROWS], ""],
  [transpose([["Expiry", "Vol"], ...ROWS]), ""],
  [
    [
      ["Expiry", "Maturity", "Vol"],
      [1, 1.5, 0.2],
      [1.5, 2, 0.21],
      [2, 2.5, 0.22],
    ],
    "",
  ],
  [ROWS, "cap type=caplet"],
])("%j holds caplets, whose spacing is the period", (caps, options) => {
  const { quotes, caps: flat } = marketOf(caps, options);
  expect(flat).toEqual([]);
  expect(quotes).toMatchObject(
    [1, 1.5, 2].map((expiry, i) => ({ kind: "caplet", expiry, tenor: 0.5, vol: ROWS[i][1] })),
  );
});

test.each([
  [[["Maturity", "Vol"], ...ROWS], ""],
  [[["Tenor", "ATM vol"], ...ROWS], ""],
  [[["Cap", "Vol"], ...ROWS], ""],
  [[["Flat vols", ""], ...ROWS], ""],
  [[["Term", "ATM strike", "Vol"], ...ROWS.map(([time, vol]) => [time, 0.04, vol])], ""],
  [
    [
      ["Maturity date", "Vol"],
      ["2026-10-01", 0.2],
      ["2027-03-30", 0.21],
      ["2027-09-30", 0.22],
    ],
    "valuation date=2025-09-30",
  ],
  [transpose(ROWS), "cap type=flat"],
])("%j holds flat vols", (caps, options) => {
  const market = marketOf(caps, `period=6M; ${options}`);
  expect(market.quotes).toEqual([]);
  expect(market.caps).toMatchObject(
    [1, 1.5, 2].map((maturity, i) => ({ maturity, vol: ROWS[i][1], source: { argument: "caps" } })),
  );
});

test("a caller that takes only flat vols needs no headings", () => {
  expect(readCaps(ROWS, {}, "flat").caps).toHaveLength(3);
});

test("caps keep their own unit, and take the vol type of the swaptions", () => {
  const { market } = read(grid("Normal vols"), "", [
    ["Expiry", "Vol (bp)"],
    [1, 80],
  ]);
  expect(market.quoting).toEqual({ volType: "normal", quoteShift: 0, unit: "decimal" });
  expect(market.quotes.at(-1)).toMatchObject({ kind: "caplet", tenor: 1, vol: 0.008 });
});

test.each([
  [ROWS, "", /cap type=caplet/],
  [[["Expiry", "Flat vol"], ...ROWS], "", /cap type=flat/],
  [[["Maturity", "Vol"], ...ROWS], "", /period=3M/],
  [
    [
      ["Expiry", "Vol"],
      ["1M", 0.2],
      ["3M", 0.2],
    ],
    "",
    /2M.*period/,
  ],
  [
    [
      ["Expiry", "Tenor", "Vol"],
      [1, "3M", 0.2],
    ],
    "period=6M",
    /period=3M/,
  ],

  [
    [
      [0, 0],
      [0, 0],
    ],
    "",
    /both empty/,
  ],
])("refuses %j", (caps, options, message) => {
  expect(refusalOf(() => marketOf(caps, options))).toMatch(message);
});
