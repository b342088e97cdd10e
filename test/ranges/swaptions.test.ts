import { describeInput } from "../../src/formulas/reading/describe";
import {
  BP,
  EXPIRIES,
  grid,
  NORMAL,
  padded,
  read,
  RECORDS,
  refusalOf,
  TENORS,
  transpose,
  VOLS,
  withCell,
} from "./market";

const recordsOf = (swaptions, options?) =>
  read(swaptions, options)
    .market.quotes.map(({ expiry, tenor, vol }) => [expiry, tenor, vol])
    .sort((a, b) => a[0] - b[0] || a[1] - b[1]);
const vols = (write: (bp: number) => unknown) => BP.map((row) => row.map(write));
const list = (heading: any[] | null, write: (record: number[], i: number) => any[] = (record) => record) => [
  ...(heading ? [heading] : []),
  ...RECORDS.map(write),
];
const months = (years: number) => `${12 * years}M`;
const bare = (corner) => grid(corner, VOLS, EXPIRIES, TENORS);
const blanks = ["", "", ""];
const TODAY = 45930;

describe("layouts that hold the same quotes", () => {
  test.each<[string, any[][], string?]>([
    ["mixed labels", grid("", VOLS, ["3 Mo", "1 YR", "1Y6M", 5], ["12m", "2 Years", "120M"])],
    ["labels with stray spaces", grid("", VOLS, [" 3M", "1\u00a0Y", "1,5Y", "5yrs."], ["1-year", "\u200b2Y", "10y "])],
    ["bare numbers under a word", bare("Expiry")],
    ["bare numbers as text", bare("").map((row) => row.map(String))],
    ["the date in the corner", grid(TODAY)],
    ["the date as text in the corner of bare numbers", bare("30-Sep-2025")],
    [
      "titles",
      [["USD swaption vols", ...blanks], ["As of", TODAY, "", ""], ["Shift", 0.03, "", ""], ["", ...blanks], ...grid()],
    ],
    ["a title with two numbers", [["Shift", 0.03, "Period", 0.5], ...grid()]],
    ["a title that is a year", [[2025, ...blanks], ...bare("")]],
    ["a title that names three columns", [["Expiry", "Tenor", "Vol", ""], ...grid()]],
    ["a footnote", [...grid(), ["Source: broker", ...blanks], ["Indicative", "only", "", ""]]],
    ["a footer with a date", [...grid(), ["Updated", "2025-09-30", "", ""]]],
    ["a row of averages", [...grid(), ["Average", 0.008, 0.008, 0.008]]],
    ["a desktop selection larger than the data", padded(bare(""), 0)],
    ["a web selection larger than the data", padded(grid(), null)],
    [
      "empty rows and columns inside",
      grid().flatMap((row) => [
        [row[0], "", ...row.slice(1)],
        ["", "", ...blanks],
      ]),
    ],
    ["text columns on both sides", grid().map((row, i) => [i ? "USD" : "Ccy", ...row, i ? "ok" : "Note"])],
    ["labels on the right", grid().map(([label, ...row]) => [...row, label])],
    ["expiries among the vols", bare("Expiry").map(([label, first, ...row]) => [first, label, ...row])],
    ["a list with a total", [...list(["Expiry", "Tenor", "Vol"]), ["Average", "", 0.008]]],
    ["labels repeated on the right", grid().map((row) => [...row, row[0]])],
    ["years beside the labels", grid().map(([label, ...row], i) => [label, i ? EXPIRIES[i - 1] : "", ...row])],
    ["years under the labels", [grid()[0], ["", ...TENORS], ...grid().slice(1)]],
    ["years over the labels", [["", ...TENORS], ...grid()]],
    ["numbered rows", grid().map((row, i) => [i || "", ...row])],
    ["a forward beside bare expiries", bare("Expiry").map(([label, ...row], i) => [label, i ? 0.04 : "Fwd", ...row])],
    ["unsorted rows and columns", [0, 3, 1, 4, 2].map((i) => [0, 3, 1, 2].map((j) => grid()[i][j]))],
    ["a first row without its corner", [["1Y", "2Y", "10Y"], ...grid().slice(1)]],
    ["expiries in months", grid("Expiry (months) \\ Tenor (years)", VOLS, [3, 12, 18, 60], TENORS)],
    ["Tenor as the label of the first row", grid("Tenor")],
    ["Tenor over Expiry", [["Tenor", "1Y", "2Y", "10Y"], ["Expiry", ...blanks], ...grid().slice(1)]],
    ["arrows", grid("Tenor → / Expiry ↓")],
    ["option and swap tenors", grid("Option tenor / Swap tenor")],
    ["tenors down, by the corner", transpose(grid("Tenor \\ Expiry"))],
    ["tenors down, by a lone corner", transpose(bare("Tenor"))],
    ["expiries down, by the title", [["Expiries down, tenors across", ...blanks], ...bare("")]],
    ["tenors down, by a word on top", [["", "Expiry", "", "", ""], ...transpose(grid("Tenor"))]],
    ["tenors down, by a word on top alone", [["", "", "Option expiry", "", ""], ...transpose(grid())]],
    ["tenors down, by a word at the side", transpose(grid()).map((row, i) => [i === 1 ? "Swap tenor" : "", ...row])],
    ["tenors down, by the title", [["Rows: tenor, columns: expiry", "", ...blanks], ...transpose(grid())]],
    ["bp by the option", grid("", BP), `${NORMAL}; vol unit=bp`],
    ["bp by the corner", grid("Vol (bp)", BP)],
    ["type and unit by the title", [["USD normal vols, bps", ...blanks], ...grid("", BP)], ""],
    ["bp by a note below", [...grid("", BP), ["Vols in bp", ...blanks]]],
    [
      "bp in each cell",
      grid(
        "",
        vols((bp) => `${bp} bp`),
      ),
    ],
    [
      "percent with decimal commas",
      grid(
        "",
        vols((bp) => `${(bp / 100).toFixed(3).replace(".", ",")}%`),
      ),
    ],
    [
      "decimal commas",
      grid(
        "",
        VOLS.map((row) => row.map((vol) => String(vol).replace(".", ","))),
      ),
    ],
    ["percentages formatted by Excel", grid("Vol (%)"), `${NORMAL}; vol unit=decimal`],
    ["a list without headings", list(null)],
    ["a list without headings, under a title", [["Swaption vols", "", ""], ["As of", TODAY, ""], ...list(null)]],
    ["a list without headings, with text", list(null, (record) => ["USD", ...record, "broker"])],
    ["a list without headings, vols first", list(null, ([e, t, v]) => [v, months(e), months(t)])],
    ["a list without headings, dated", list(null, (record) => ["2025-09-30", ...record])],
    ["a list with unknown headings", list(["Verfall", "Laufzeit", "Vola"])],
    ["a list with one unknown heading", list(["Tenor", "Expiry", "USD"], ([e, t, v]) => [t, e, v])],
    ["a list in another order", list(["Mid", "Note", "SwapTenor", "option_expiry"], ([e, t, v]) => [v, "x", t, e])],
    ["a list headed by maturity and tenor", list(["Tenor", "Maturity", "Vol"], ([e, t, v]) => [t, e, v])],
    ["a list headed by term and tenor", list(["Tenor", "Term", "ATM"], ([e, t, v]) => [t, e, v])],
    [
      "a list with spare numbers",
      list(["#", "Date", "Expiry", "Tenor", "Swap rate", "Vol", "Vol change"], ([e, t, v], i) => [
        i + 1,
        TODAY,
        e,
        t,
        0.04,
        v,
        0.0001,
      ]),
    ],
    ["a list of both vol types", list(["Expiry", "Tenor", "Black vol", "Normal vol"], ([e, t, v]) => [e, t, 0.2, v])],
    [
      "a list with a line of units",
      [
        ["Expiry", "Tenor", "Vol"],
        ["months", "years", "bp"],
        ...list(null, ([e, t, v]) => [12 * e, t, Math.round(v * 1e5) / 10]),
      ],
    ],
    [
      "a list with a title over its vols",
      [["", "", "Normal vol"], ...list(["Expiry", "Tenor", "bp"], ([e, t, v]) => [e, t, Math.round(v * 1e5) / 10])],
      "",
    ],
    [
      "a list with repeated headings",
      [...list(["Expiry", "Tenor", "Vol"]).slice(0, 5), ["Expiry", "Tenor", "Vol"], ...RECORDS.slice(4)],
    ],
    ["a list with a dated footer", [...list(["Expiry", "Tenor", "Vol"]), ["Updated", TODAY, ""]]],
    ["a list with each expiry written once", list(["Expiry", "Tenor", "Vol"], ([e, t, v]) => [t === 1 ? e : "", t, v])],
    [
      "a list with a column of units",
      list(["Expiry", "Tenor", "Vol", "Unit"], ([e, t, v]) => [e, t, Math.round(v * 1e5) / 10, "bp"]),
    ],
    ["a list without headings, under a title with a label", [["Index", "6M", ""], ...list(null)]],
    ["a list in rows", transpose(list(["Expiry", "Tenor", "Vol"]))],
    ["a desktop list in a larger selection", padded(list(null), 0)],
    ["names", list(["Swaption", "Vol"], ([e, t, v]) => [`${months(e)}x${t}Y`, v])],
    ["names under one time heading", list(["Expiry x Tenor", "Vol"], ([e, t, v]) => [`${months(e)} X ${t}Y`, v])],
    [
      "names without headings",
      list(null, ([e, t, v], i) => [
        [`${months(e)}${t}y`, `${e}x${t}`, `USD ${months(e)} into ${t}Y`, `${months(e)}/${t}Y`][i % 4],
        v,
      ]),
    ],
    ["names in a row", transpose(list(null, ([e, t, v]) => [`${months(e)}x${t}Y`, v]))],
  ])("%s", (_, swaptions, options = NORMAL) => {
    expect(recordsOf(swaptions, options)).toEqual(RECORDS);
  });

  test("dates of expiry and of the swap's end", () => {
    const swaptions = [
      ["Expiry date", "End date", "Vol"],
      ["2026-09-30", "2031-09-30", 0.008],
    ];
    expect(recordsOf(swaptions, `${NORMAL}; valuation date=30 Sep 2025`)).toEqual([[1, 5, 0.008]]);
  });

  test("one quote, one row and one column", () => {
    expect(recordsOf([[1, 2, 0.008]])).toEqual([[1, 2, 0.008]]);
    expect(recordsOf([["5Yx10Y", 0.008]])).toEqual([[5, 10, 0.008]]);
    expect(
      recordsOf([
        ["", 2],
        [1, 0.008],
      ]),
    ).toEqual([[1, 2, 0.008]]);
    expect(recordsOf(grid().slice(0, 2))).toEqual(RECORDS.slice(0, 3));
    expect(recordsOf(grid().map((row) => row.slice(0, 2)))).toEqual(RECORDS.filter(([, tenor]) => tenor === 1));
  });
});

test.each([0, null, "", " ", "N/A", "n.a.", "-", "—", "#N/A", "#DIV/0!", "#N/A N/A", "0.00%", { error: "#REF!" }])(
  "%j is a missing quote",
  (cell) => {
    for (const swaptions of [withCell(grid(), 1, 1, cell), withCell(list(null), 0, 2, cell)]) {
      expect(recordsOf(swaptions)).toEqual(RECORDS.slice(1));
      expect(read(swaptions).warnings.map(({ text }) => text)).toEqual([expect.stringContaining("3Mx1Y")]);
    }
  },
);

test("a quote knows its cell in the range as it was given", () => {
  const swaptions = padded(transpose(grid("Tenor \\ Expiry")), "");
  for (const { vol, source } of read(swaptions).market.quotes) expect(swaptions[source!.row][source!.column]).toBe(vol);
});

describe("bands and weights", () => {
  const quoteOf = (swaptions, options?) => read(swaptions, options).market.quotes[0];

  test.each([
    [
      [
        ["Ask", "Weight", "Bid", "Tenor", "Expiry"],
        [0.22, 3, 0.2, 2, 1],
      ],
    ],
    [[[1, 2, 0.2, 0.22, 3]]],
    [
      [
        ["Expiry", "Tenor", "Bid vol (%)", "Mid vol (%)", "Offer vol (%)", "Wt"],
        [1, 2, 20, 21, 22, 3],
      ],
    ],
  ])("%j", (swaptions) => {
    expect(quoteOf(swaptions, "")).toMatchObject({
      expiry: 1,
      tenor: 2,
      vol: expect.closeTo(0.21, 12),
      band: { bid: 0.2, ask: 0.22 },
      weight: 3,
    });
  });

  test("a spread is in the unit of the quotes, unless it has its own", () => {
    for (const spread of ["2", "2bp", "0.02%"]) {
      const { band } = quoteOf(grid("bp", BP), `${NORMAL}; spread=${spread}`);
      expect(band).toEqual({ bid: expect.closeTo(0.00706, 12), ask: expect.closeTo(0.00726, 12) });
    }
  });

  test("a fourth column that is no ask is a weight, with a warning", () => {
    const { market, warnings } = read([[1, 2, 0.008, 5]]);
    expect(market.quotes[0].weight).toBe(5);
    expect(warnings.map(({ text }) => text)).toEqual([expect.stringContaining("as weights")]);
  });
});

test.each<[string, any[][], string, RegExp]>([
  ["75 with no unit", grid("", BP), NORMAL, /row \d, column \d is 84\.\d.*vol unit=bp/],
  ["75 with no type or unit", grid("", BP), "", /vol type=normal; vol unit=bp.*vol unit=percent/],
  [
    "normal vols in percent with no unit",
    grid(
      "",
      vols((bp) => bp / 100),
    ),
    NORMAL,
    /vol unit=percent/,
  ],
  ["normal vols as Black", grid(), "vol type=black", /vol type=normal/],
  ["bp as Black", grid("", BP), "vol unit=bp", /vol type=normal/],
  ["decimals as bp", grid(), `${NORMAL}; vol unit=bp`, /vol unit=decimal/],
  [
    "decimals under a percent sign",
    grid(
      "Vol %",
      vols((bp) => bp / 400),
    ),
    "",
    /vol unit=decimal/,
  ],
  ["a heading against the unit", grid("bp", BP), `${NORMAL}; vol unit=percent`, /bp.*percent/],
  ["a heading against the type", grid("Lognormal"), NORMAL, /black.*normal/],
  [
    "shifted vols with no shift",
    grid(
      "Shifted Black",
      vols((bp) => bp / 400),
    ),
    "",
    /quote shift=/,
  ],
  ["one vol 100 times larger", withCell(grid(), 2, 2, 0.839), NORMAL, /row 3, column 3 is 0.839.*larger/],
  ["one vol 100 times smaller", withCell(grid("bp", BP), 4, 3, 0.852), NORMAL, /row 5, column 4 is 0.852.*smaller/],
  [
    "one of two vols 100 times larger",
    [
      [1, 1, 0.2],
      [1, 2, 21],
    ],
    "",
    /row 2, column 3 is 21/,
  ],
  ["a word", withCell(grid(), 2, 2, "tbd"), NORMAL, /row 3, column 3 is "tbd"/],
  ["a word in the first record", withCell(list(null), 0, 2, "tbd"), NORMAL, /row 1, column 3 is "tbd"/],
  ["a row of words", grid("", [VOLS[0], ["a", "b", "c"], VOLS[2], VOLS[3]]), NORMAL, /row 3, column 2 is "a"/],
  ["TRUE", withCell(grid(), 2, 2, true), NORMAL, /TRUE/],
  ["a negative vol", withCell(grid(), 2, 2, -0.008), NORMAL, /-0.008.*negative/],
  ["a slip in an expiry", withCell(grid(), 4, 0, "5U"), NORMAL, /row 5, column 1 is "5U"/],
  ["a slip in the first tenor", withCell(grid(), 0, 1, "1U"), NORMAL, /row 1, column 2 is "1U"/],
  ["a slip in the first record", withCell(list(null), 0, 0, "3N"), NORMAL, /row 1, column 1 is "3N"/],
  ["a lost expiry", withCell(grid(), 1, 0, ""), NORMAL, /row 2, column 1 is empty/],
  ["a lost tenor", withCell(grid(), 0, 1, ""), NORMAL, /row 1, column 2 is empty/],
  [
    "an expiry of 0",
    [
      ["Expiry", "Tenor", "Vol"],
      [1, 2, 0.008],
      [0, 1, 0.008],
      [2, 1, 0.008],
    ],
    NORMAL,
    /row 3, column 1 is 0/,
  ],
  ["an expiry twice", withCell(grid(), 3, 0, "12M"), NORMAL, /1Yx1Y is quoted twice/],
  ["two grids", [...grid(), ...grid("Yesterday")], NORMAL, /second table/],
  ["vols without labels", VOLS, NORMAL, /label/],
  ["Black vols without labels", vols((bp) => bp / 400), "", /label/],
  ["a grid without its tenors", grid().slice(1), NORMAL, /label/],
  ["a grid without its expiries", grid().map((row) => row.slice(1)), NORMAL, /label/],
  ["1M across an unlabelled grid", transpose(grid("", VOLS, ["1M", "1Y", "2Y", "5Y"])), NORMAL, /Tenor \\ Expiry/],
  ["a loose corner against the labels", grid("Tenor / Expiry", VOLS, ["1M", 1, 2, 5]), NORMAL, /1M down the side/],
  ["tenors in months with no unit", grid("", VOLS, EXPIRIES, [12, 24, 120]), NORMAL, /\(months\)/],
  [
    "daily vols as yearly ones",
    grid(
      "bp",
      vols((bp) => bp / 16),
    ),
    NORMAL,
    /vol unit=bp a day/,
  ],
  [
    "numbered records without headings",
    [
      [1, 1, 2, 0.2],
      [2, 1, 3, 0.21],
    ],
    "",
    /Head/,
  ],
  ["bid above ask", [[1, 2, 0.009, 0.008]], NORMAL, /row 1, column 3 is 0.009.*bid.*0.008/],
  [
    "a mid outside its band",
    [
      ["Expiry", "Tenor", "Bid", "Ask", "Mid"],
      [1, 2, 0.2, 0.22, 0.3],
    ],
    "",
    /outside/,
  ],
  [
    "a bid with no ask",
    [
      ["Expiry", "Tenor", "Bid"],
      [1, 2, 0.2],
    ],
    "",
    /no ask/,
  ],
  ["bid, mid and ask without headings", [[1, 2, 0.2, 0.21, 0.22]], "", /Head/],
  [
    "two columns of vols",
    [
      ["Expiry", "Tenor", "Vol Mon", "Vol Tue"],
      [1, 2, 0.2, 0.21],
    ],
    "",
    /"Vol Mon" and "Vol Tue"/,
  ],
  [
    "a negative weight",
    [
      ["Expiry", "Tenor", "Vol", "Weight"],
      [1, 2, 0.2, -1],
    ],
    "",
    /weight/,
  ],
  [
    "shifts that the option doesn't state",
    [
      ["Expiry", "Tenor", "Vol", "Shift"],
      [1, 2, 0.2, 0.02],
    ],
    "",
    /quote shift/,
  ],
  ["a tenor off the period", [[1, "18M", 0.2]], "", /period=6M/],
  ["a spread in the wrong unit", grid(), `${NORMAL}; spread=1`, /spread=1bp/],
  [
    "dates with no valuation date",
    [
      ["Expiry", "Tenor", "Vol"],
      [46295, 2, 0.2],
    ],
    "",
    /valuation date/,
  ],
  ["too many quotes", Array.from({ length: 3001 }, (_, i) => [0.01 * (i + 1), 1, 0.2]), "", /limit is 3,000/],
  ["a whole column of data", Array(1_048_576).fill([1, 1, 0.2]), "", /limit/],
])("refuses %s", (_, swaptions, options, message) => {
  expect(refusalOf(() => read(swaptions, options))).toMatch(message);
});

test("takes a vol of 181% beside vols of 16%, and warns of a slip of ten", () => {
  const steep = grid("", [
    [1.81, 0.9, 0.45],
    [0.95, 0.7, 0.37],
    [0.6, 0.5, 0.3],
    [0.3, 0.25, 0.16],
  ]);
  expect(read(steep, "").warnings).toEqual([]);
  expect(read(withCell(grid(), 2, 2, 0.00084)).warnings.map(({ text }) => text)).toEqual([
    expect.stringContaining("1Yx2Y"),
  ]);
});

test("warns when expiries down the side look more like tenors", () => {
  expect(read(transpose(grid("Expiry"))).warnings.map(({ text }) => text)).toEqual([
    expect.stringContaining("expiries down the side"),
  ]);
});

test("describes what it read", () => {
  expect(describeInput("swaptions", withCell(grid("bp", BP), 1, 1, ""), NORMAL)).toBe(
    "4 expiries by 3 tenors, normal vols in bp, 1 missing",
  );
  expect(describeInput("swaptions", [[1, 2, "20%", "21%"]], "quote shift=2%")).toBe(
    "1 swaption, Black vols shifted by 2% in percent, with bid and ask",
  );
});
