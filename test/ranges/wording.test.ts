// Words that change what the numbers mean are acted on or refused, however they are put and wherever they stand.
import { SWAP_RATE } from "../../src/formulas";
import { exampleMarket } from "../../src/formulas/example-market";
import { readCalibration } from "../../src/formulas/reading/calibration";
import { grid, NORMAL, read, refusalOf, transpose } from "./market";

const RATES = [0.031, 0.032, 0.034, 0.036];
const curve = (heading: string, times: any[] = [1, 2, 5, 10], noun = "Tenor") => [
  [noun, heading],
  ...times.map((time, i) => [time, RATES[i]]),
];
const rateOn = (cells, options = "") => SWAP_RATE(cells, 2, 3, options) as number;
const titled = (title: any[], table: any[][]) => [table[0].map((_, j) => title[j] ?? ""), ...table];
const withColumn = (table: any[][], heading: string, value) => table.map((row, i) => [...row, i ? value : heading]);

test.each([
  ...[
    "(s.a.)",
    "6M fixed",
    "paid twice a year",
    "2 coupons a year",
    "freq=2",
    "(BEY)",
    "six-monthly",
    "paid every six months",
  ].map((words) => [words, curve(`Par rate ${words}`)]),
  ["a column", withColumn(curve("Par"), "Frequency", 2)],
  ["a column of legs", withColumn(curve("Par"), "Fixed leg", "6M")],
  ["a column of coupons", withColumn(curve("Par"), "Coupon", "6M")],
  ["a title of two cells", titled(["Fixed frequency", "6M"], curve("Par"))],
  ["a title of both legs", titled(["Fixed and floating semi-annual"], curve("Par"))],
  ["a title of each leg", titled(["Fixed semi-annual float quarterly"], curve("Par"))],
  ["a title over rows", titled(["Semi-annual swaps"], transpose(curve("Par")))],
])("par rates that pay twice a year, said by %s", (_, cells) => {
  expect(refusalOf(() => rateOn(cells))).toContain('"fixed period=6M"');
  expect(rateOn(cells, "fixed period=6M")).toBe(rateOn(curve("Par"), "fixed period=6M"));
});

test.each([
  ["compounded twice a year", "semi-annual"],
  ["(twelve times a year)", "monthly"],
  ["3-monthly", "quarterly"],
  ["3M compounding", "quarterly"],
  ["(cmp 4)", "quarterly"],
  ["effective annual", "annual"],
  ["(APY)", "annual"],
  ["(interpolation: linear)", "continuous"],
  ["from par swaps", "continuous"],
  ["compounded SOFR 3M", "continuous"],
])("zero rates %s are %s", (words, plain) => {
  expect(rateOn(curve(`Zero rate ${words}`))).toBe(rateOn(curve(`Zero rate ${plain}`)));
});

test.each([
  "Fixed leg 6M",
  "Swaps paid semi-annually",
  "From 6M fixed swaps",
  "Points every 3M",
  "Quarterly update",
  "Linear interpolation",
  "Floating leg quarterly ACT/360",
  "Updated annually",
  "Start of day",
  "Rates desk: do not change",
])("the title %s changes no zero rate", (title) => {
  expect(rateOn(titled([title], curve("Zero")))).toBe(rateOn(curve("Zero")));
});

test("a title's compounding counts beside its interpolation", () => {
  for (const title of [["Linear interpolation, annual compounding"], ["Annually compounded", "Linear"]])
    expect(rateOn(titled(title, curve("Zero")))).toBe(rateOn(curve("Zero annual")));
});

test.each(["Spot swap rate", "Par rate (spot starting)"])("%s is a par rate", (heading) => {
  expect(rateOn(curve(heading))).toBe(rateOn(curve("Par")));
});

test("every count may be a word", () => {
  "one two three four five six seven eight nine ten eleven twelve".split(" ").forEach((word, i) => {
    expect(rateOn(curve(`Zero, ${word} times a year`))).toBe(rateOn(curve(`Zero, ${i + 1} times a year`)));
  });
});

test("times may count quarters", () => {
  expect(rateOn(curve("Zero", [4, 8, 20, 40], "Quarter"))).toBe(rateOn(curve("Zero")));
});

test.each([
  [/how often the rates are compounded/, curve("Zero (bimonthly compounding)")],
  [/how often the rates are paid/, withColumn(curve("Par"), "Freq", "S")],
  [/whether "annual" is how the rates compound/, titled(["Annual stress test"], curve("Zero"))],
  [/Say how such rates accrue/, curve("Zero (money market)")],
  [/inflation/, titled(["Real yields"], curve("Zero"))],
  [/inflation/, curve("Real zero rate")],
  [/says "par", but also "zeros"/, curve("Par from zeros")],
  [/Business days are not counted/, curve("Zero", [21, 42, 63, 126], "Business days")],
  [/accrues by business days/, curve("Zero BUS/252")],
  [/No curve type takes/, curve("Swap rate, 1Y forward")],
  [/Rates of 3M don't join up/, curve("Three-month forward")],
  [
    /overlap/,
    transpose([
      ["From", "0M", "3M"],
      ["To", "6M", "9M"],
      ["Forward", 0.04, 0.04],
    ]),
  ],
  [
    /built on 2031-06-30/,
    transpose([
      ["Date", "2031-06-30", "2036-06-30"],
      ["DF", 1, 0.8],
    ]),
  ],
])("a curve is refused with %s", (message, cells) => {
  expect(refusalOf(() => rateOn(cells, "valuation date=2031-03-31"))).toMatch(message);
});

test.each([
  "ATM strikes",
  "ATM fwd prem",
  "Risk reversals",
  "SABR alpha",
  "Total variance",
  "Bid/offer widths",
  "Cap vols",
  "Realised vols",
  "FX vols",
  "OTM vols",
  "Digital swaptions",
  "Vol z-scores",
])("a grid titled %s is no grid of swaption vols", (title) =>
  expect(refusalOf(() => read(titled([title], grid())))).toContain(`"${title}"`),
);

test("a number among other words is never taken for the strike", () => {
  for (const title of ["Mean reversion 3%", "+3bp vs yesterday", "Spot +2"])
    expect(refusalOf(() => read(titled([title], grid())))).toMatch(/whether .* is the strike/);
  const { market, warnings } = read(titled(["Tolerance 1bp"], grid()));
  expect(market).toEqual(read(titled(["Vols"], grid())).market);
  expect(warnings).toMatchObject([{ text: expect.stringMatching(/Not used.*1bp/) }]);
});

test("a grid by the swaps' ends, and a lag beside the expiry, are refused", () => {
  expect(refusalOf(() => read(grid("Expiry \\ Final maturity")))).toMatch(/names their ends/);
  for (const heading of ["Lag", "Fwd"]) {
    const list = [
      ["Expiry", heading, "Tenor", "Vol"],
      ["6M", "1Y", "1Y", 0.009],
    ];
    expect(refusalOf(() => read(list))).toMatch(/mid-curve/);
  }
});

test.each([
  ["USD", "EUR", "USD SOFR"],
  ["Normal", "Black", "Bachelier"],
  ["Vol", "Premium", "Implied vol"],
  ["Swaption", "Cap", "Payer swaption"],
])("a list can't mix %s and %s, but can %s", (first, rival, alike) => {
  const list = (...kinds: string[]) => [
    ["Expiry", "Tenor", "Vol", "Type"],
    ...kinds.map((kind, i) => [i + 1, 1, 0.009, kind]),
  ];
  expect(refusalOf(() => read(list(first, rival)))).toMatch(new RegExp(`row 3, column 4 is "${rival}".*one kind`));
  expect(read(list(first, alike)).warnings).toEqual([]);
});

describe("currencies", () => {
  const dated = (convention: string) => `convention=${convention}; valuation date=2025-09-30`;

  test("are the convention's, where a table names just one", () => {
    expect(refusalOf(() => rateOn(curve("ESTR par"), dated("USD SOFR")))).toMatch(/says EUR.*USD SOFR/);
    expect(refusalOf(() => read(titled(["GBP"], grid()), `${NORMAL}; ${dated("EUR ESTR")}`))).toMatch(/says GBP/);
    const plain = rateOn(curve("Par"), dated("EUR ESTR"));
    expect(rateOn(curve("ESTR par"), dated("EUR ESTR"))).toBe(plain);
    expect(rateOn(titled(["USD collateral, EUR"], curve("Par")), dated("EUR ESTR"))).toBe(plain);
  });

  test("that differ between ranges get a warning", () => {
    const warningsFor = (title: string) =>
      readCalibration(curve("SOFR zero"), titled([title], grid()), null, NORMAL).warnings;
    expect(warningsFor("USD")).toEqual([]);
    expect(warningsFor("Euribor")).toMatchObject([
      { text: expect.stringMatching(/swaptions says EUR, but curve says USD/) },
    ]);
  });
});

test("premiums with no title are told by how they grow", () => {
  const premiums = grid("", [[0.0068, 0.0131]], ["1Y"], ["1Y", "2Y"]);
  expect(read(premiums).warnings).toMatchObject([{ kind: "implausible", text: expect.stringMatching(/premium/) }]);
  expect(read(grid(), NORMAL).warnings).toEqual([]);
});

test("vols at the maturities of caps are caplets' if the one-period swaptions agree", () => {
  const { curve, swaptions, caps, options } = exampleMarket;
  const kindsFor = (scale: number) => {
    const cells = [["Expiry", "Vol"], ...caps.slice(1).map(([expiry, vol]) => [expiry, scale * Number(vol)])];
    return readCalibration(curve, swaptions, cells, options).warnings.map(({ kind }) => kind);
  };
  expect([kindsFor(1), kindsFor(0.95)]).toEqual([[], ["implausible"]]);
});
