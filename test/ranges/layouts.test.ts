// One clean market, written out in many layouts and wordings. Each must read as that market, or be refused.
import fc from "fast-check";
import { InputError } from "../../src/errors";
import { LMM_READ } from "../../src/formulas";
import { readCalibration } from "../../src/formulas/reading/calibration";
import { CURVE, grid, NORMAL, padded, transpose } from "./market";

const RUNS = { seed: 10, numRuns: Number(process.env.FUZZ_RUNS ?? 200) };
const one = fc.constantFrom;
const round = (value: number) => Number(value.toPrecision(11));
const TODAY = "2025-09-30";

const TIME_FORMS = {
  label: (years) => (years % 1 ? `${12 * years}M` : `${years}Y`),
  short: (years) => (years % 1 ? `${12 * years}mo` : `${years} Yr`),
  words: (years) => (years % 1 ? `${12 * years} Months` : `${years} years`),
  monthLabels: (years) => `${12 * years}m`,
  years: (years) => years,
  months: (years) => 12 * years,
};
const timeForm = one(...Object.keys(TIME_FORMS));
const timeHeading = (noun: string, form: string, style: number) =>
  form === "months" ? [`${noun} (months)`, `${noun} in months`, `${noun}_mths`][style] : noun;

const UNITS = { decimal: 1, percent: 100, bp: 1e4 };
const UNIT_WORDS = {
  decimal: ["", "", ""],
  percent: [" (%)", " in %", ", pct"],
  bp: [" (bp)", " in bps", " [basis points]"],
};

/** What surrounds a table, and changes none of its numbers. */
const dressing = fc.record({
  title: one("", "", "USD SOFR", "Desk close, London", `As of ${TODAY}`, "Source: broker screen"),
  note: one("", "", "Indicative only", "Source: internal"),
  blank: one(undefined, undefined, 0, "", null),
  upper: fc.boolean(),
});

function dressed(table: any[][], titles: string[], { title, note, blank, upper }) {
  const line = (text: string) => table[0].map((_, j) => (j ? "" : text));
  const rows = [...[title, ...titles].filter(Boolean).map(line), ...table, ...(note ? [line(note)] : [])].map((row) =>
    row.map((cell) => (upper && typeof cell === "string" ? cell.toUpperCase() : cell)),
  );
  return blank === undefined ? rows : padded(rows, blank);
}

const listShape = fc.record({
  order: fc.array(fc.nat(9), { minLength: 7, maxLength: 7 }),
  isReversed: fc.boolean(),
  isAcross: one(false, false, false, true),
  spare: one(undefined, undefined, ["Ccy", "USD"], ["Source", "broker"], ["Chg", 0.3], ["Trade date", TODAY]),
});

function shaped([headings, ...records]: any[][], { order, isReversed, isAcross, spare }) {
  const rows = [headings, ...(isReversed ? records.reverse() : records)].map((row, i) =>
    spare ? [...row, spare[Math.min(i, 1)]] : row,
  );
  const columns = rows[0].map((_, j) => j).sort((a, b) => order[a % 7] - order[b % 7]);
  const sorted = rows.map((row) => columns.map((j) => row[j]));
  return isAcross ? transpose(sorted) : sorted;
}

/** A unit may be stated in the heading, a title, the options or each cell. */
const unitPlace = one("heading", "title", "options", "cells");
const written = (value: number, unit: string, place: string) =>
  place === "cells" && unit !== "decimal"
    ? `${round(value * UNITS[unit])}${unit === "bp" ? "bp" : "%"}`
    : round(value * UNITS[unit]);

/** Holds each layout to the clean market, and its LMM_READ table too. Refusing everything is no way to pass. */
function expectSameOrRefused(layouts: fc.Arbitrary<any>, kind: string, read: (cells, options) => unknown) {
  let refused = 0;
  fc.assert(
    fc.property(layouts, ({ cells, options, clean, cleanOptions }) => {
      let found;
      try {
        found = read(cells, options);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        refused++;
        return;
      }
      expect(found).toEqual(read(clean, cleanOptions));
      expect(read(LMM_READ(cells, kind, options), options)).toEqual(found);
    }),
    RUNS,
  );
  expect(refused / RUNS.numRuns).toBeLessThan(0.05);
}

const digits = (values: any[]) => values.map((value) => (typeof value === "number" ? Number(value.toFixed(9)) : value));

test("a curve", () => {
  const times = [0.5, 1, 2, 3, 5, 10, 20];
  const NAMES = {
    discount: ["Discount", "DF", "Discount factor", "ZCB price"],
    zero: ["Zero rate", "Spot rate", "Zero", "ZeroRate"],
    par: ["Par rate", "Swap rate", "Par swap", "par_rate"],
  };
  const COMPOUNDING = {
    "": Infinity,
    continuous: Infinity,
    annual: 1,
    "semi-annual": 2,
    "compounded quarterly": 4,
    monthly: 12,
  };
  const layouts = fc
    .record({
      type: one("discount", "zero", "par"),
      level: one(0.012, 0.035, 0.06),
      name: fc.nat(3),
      noun: one("Time", "Tenor", "Maturity", "Term"),
      form: timeForm,
      style: fc.nat(2),
      unit: one("decimal", "percent", "bp"),
      place: unitPlace,
      compounding: one(...Object.keys(COMPOUNDING)),
      hasSides: fc.boolean(),
      shape: listShape,
      dress: dressing,
    })
    .map(({ type, level, name, noun, form, style, unit: drawn, place, compounding, hasSides, shape, dress }) => {
      const unit = type === "discount" ? "decimal" : drawn;
      const rates = times.map((time) => level + 0.004 * (1 - Math.exp(-time / 5)));
      const frequency = type === "zero" ? COMPOUNDING[compounding] : Infinity;
      const values = rates.map((rate, i) => {
        if (type === "discount") return Math.exp(-rate * times[i]);
        return frequency === Infinity ? rate : frequency * Math.expm1(rate / frequency);
      });
      const unitWords = UNIT_WORDS[unit][style];
      const heading = `${NAMES[type][name]}${type === "zero" && compounding ? ` ${compounding}` : ""}${place === "heading" ? unitWords : ""}`;
      const sides = hasSides && type === "par" ? { " bid": -1e-4, " ask": 1e-4 } : { "": 0 };
      const table = [
        [timeHeading(noun, form, style), ...Object.keys(sides).map((side) => heading + side)],
        ...times.map((time, i) => [
          TIME_FORMS[form](time),
          ...Object.values(sides).map((gap) => written(values[i] + gap, unit, place)),
        ]),
      ];
      return {
        cells: dressed(shaped(table, shape), [place === "title" && unitWords && `Rates${unitWords}`], dress),
        options: place === "options" ? `curve unit=${unit}` : "",
        clean: [["Time", type === "par" ? "Par" : "Zero"], ...times.map((time, i) => [time, rates[i]])],
        cleanOptions: "",
      };
    });
  expectSameOrRefused(layouts, "curve", (cells, options) => {
    const { curve } = readCalibration(cells, grid(), null, `${NORMAL}; ${options}`).market;
    return [digits(curve.times), digits(curve.discounts)];
  });
});

const quoting = fc.record({
  isNormal: fc.boolean(),
  isDecimal: fc.boolean(),
  place: unitPlace,
  name: fc.nat(2),
  style: fc.nat(2),
});

/** The words, options and cells of vols that are given in multiples of an ordinary one. */
function quoted({ isNormal, isDecimal, place, name, style }) {
  const unit = isDecimal ? "decimal" : isNormal ? "bp" : "percent";
  const words = (isNormal ? ["Normal vol", "Bachelier volatility", "nvol"] : ["Black vol", "Lognormal vol", "LN vol"])[
    name
  ];
  const type = `vol type=${isNormal ? "normal" : "black"}`;
  const level = isNormal ? 0.009 : 0.24;
  return {
    heading: place === "heading" ? words + UNIT_WORDS[unit][style] : ["Vol", "Volatility", "Mid"][name],
    title: place === "title" ? words + UNIT_WORDS[unit][style] : "",
    options: { options: `${type}; vol unit=${unit}`, cells: type }[place] ?? "",
    cell: (size: number) => written(level * size, unit, place),
    cleanCell: (size: number) => round(level * size),
    cleanOptions: type,
  };
}

function quotesIn({ market: { quoting, quotes, caps } }) {
  const strikeOf = (strike) => digits([strike?.offset ?? strike ?? 0, typeof strike === "number"]);
  const rows = [...quotes, ...caps].map(({ expiry, maturity, tenor, vol, band, strike, wings = [] }) => [
    ...digits([expiry ?? maturity, tenor, vol, band?.bid, band?.ask]),
    strikeOf(strike),
    wings.map((wing) => [strikeOf(wing.strike), digits([wing.vol])]),
  ]);
  return [quoting.volType, caps.length, rows.map((row) => JSON.stringify(row)).sort()];
}

const EXPIRIES = [0.25, 1, 2, 5];
const TENORS = [1, 2, 5];
const sizeAt = (expiry: number, tenor: number, offset = 0) =>
  1 + 0.02 * expiry - 0.015 * tenor - 2 * offset + 400 * offset ** 2;
const swaptionWords = fc.record({
  expiry: one("Expiry", "Option tenor", "Exercise", "Opt. expiry", "Option maturity"),
  tenor: one("Tenor", "Swap tenor", "Tail", "Underlying", "Swap length"),
  expiryForm: timeForm,
  tenorForm: timeForm,
  style: fc.nat(2),
});
const readSwaptions = (cells, options) => quotesIn(readCalibration(CURVE, cells, null, options));

function cleanList(cell: (size: number) => unknown, offsets = [0]) {
  const records = EXPIRIES.flatMap((expiry) =>
    TENORS.flatMap((tenor) => offsets.map((bp) => [expiry, tenor, bp, cell(sizeAt(expiry, tenor, bp / 1e4))])),
  );
  return [["Expiry", "Tenor", "Offset (bp)", "Vol"], ...records];
}

function axesOf({ expiry, tenor, expiryForm, tenorForm, style }) {
  return {
    headings: [timeHeading(expiry, expiryForm, style), timeHeading(tenor, tenorForm, style)],
    expiries: EXPIRIES.map<any>(TIME_FORMS[expiryForm]),
    tenors: TENORS.map<any>(TIME_FORMS[tenorForm]),
  };
}

function gridOf(words, isTurned: boolean, cell: (size: number) => unknown, offset = 0) {
  const { headings, expiries, tenors } = axesOf(words);
  const [down, across] = isTurned ? [...headings].reverse() : headings;
  const corner = [`${down} \\ ${across}`, `${across} across, ${down} down`, `Rows: ${down}; columns: ${across}`][
    words.style
  ];
  const body = EXPIRIES.map((expiry, i) => [
    expiries[i],
    ...TENORS.map((tenor) => cell(sizeAt(expiry, tenor, offset))),
  ]);
  const table = [[corner, ...tenors], ...body];
  return isTurned ? transpose(table) : table;
}

test("swaptions at the money, as a grid or a list", () => {
  const layouts = fc
    .record({
      layout: one("grid", "turned", "list", "named"),
      words: swaptionWords,
      quoting,
      shape: listShape,
      dress: dressing,
    })
    .map(({ layout, words, quoting, shape, dress }) => {
      const isGrid = layout === "grid" || layout === "turned";
      const vols = quoted(isGrid && quoting.place === "heading" ? { ...quoting, place: "title" } : quoting);
      const { headings, expiries, tenors } = axesOf(words);
      const records = EXPIRIES.flatMap((expiry, i) =>
        TENORS.map((tenor, j) => [
          ...(layout === "named" ? [`${TIME_FORMS.label(expiry)}x${tenor}Y`] : [expiries[i], tenors[j]]),
          vols.cell(sizeAt(expiry, tenor)),
        ]),
      );
      const table = isGrid
        ? gridOf(words, layout === "turned", vols.cell)
        : shaped([[...(layout === "named" ? ["Swaption"] : headings), vols.heading], ...records], shape);
      return { ...vols, cells: dressed(table, [vols.title], dress), clean: cleanList(vols.cleanCell) };
    });
  expectSameOrRefused(layouts, "swaptions", readSwaptions);
});

test("a cube, as a list, a column a strike or a grid a strike", () => {
  const offsets = [-100, -50, 0, 50, 100];
  const signed = (value: number) => `${value > 0 ? "+" : ""}${value}`;
  const STRIKE_NAMES = [
    (bp) => (bp ? `ATM${signed(bp)}` : "ATM"),
    (bp) => (bp ? `${signed(bp)}bp` : "ATM"),
    (bp) => (bp ? `ATM ${signed(bp / 100)}%` : "ATMF"),
  ];
  const layouts = fc
    .record({
      layout: one("list", "columns", "grids"),
      naming: fc.nat(2),
      words: swaptionWords,
      quoting,
      shape: listShape,
      dress: dressing,
    })
    .map(({ layout, naming, words, quoting, shape, dress }) => {
      const vols = quoted(layout !== "list" && quoting.place === "heading" ? { ...quoting, place: "title" } : quoting);
      const { headings, expiries, tenors } = axesOf(words);
      const nameOf = STRIKE_NAMES[naming];
      const [strikes, strikeOf] = [
        ["Strike", nameOf],
        ["Strike offset (bp)", (bp) => bp],
        ["Rel. strike (%)", (bp) => bp / 100],
      ][naming] as any;
      const smiles = EXPIRIES.flatMap((expiry, i) =>
        TENORS.map((tenor, j) => [
          expiries[i],
          tenors[j],
          ...offsets.map((bp) => vols.cell(sizeAt(expiry, tenor, bp / 1e4))),
        ]),
      );
      const table = {
        list: () =>
          shaped(
            [
              [...headings, strikes, vols.heading],
              ...smiles.flatMap(([expiry, tenor, ...own]) =>
                offsets.map((bp, k) => [expiry, tenor, strikeOf(bp), own[k]]),
              ),
            ],
            shape,
          ),
        columns: () => [[...headings, ...offsets.map(nameOf)], ...smiles],
        grids: () => offsets.flatMap((bp) => [[nameOf(bp), "", "", ""], ...gridOf(words, false, vols.cell, bp / 1e4)]),
      }[layout]();
      return { ...vols, cells: dressed(table, [vols.title], dress), clean: cleanList(vols.cleanCell, offsets) };
    });
  expectSameOrRefused(layouts, "swaptions", readSwaptions);
});

test("caplets and flat caps", () => {
  const layouts = fc
    .record({ isFlat: fc.boolean(), noun: fc.nat(2), form: timeForm, quoting, shape: listShape, dress: dressing })
    .map(({ isFlat, noun, form, quoting, shape, dress }) => {
      const vols = quoted(quoting);
      const times = isFlat ? [1, 2, 3, 5, 10] : [0.5, 1, 1.5, 2, 2.5];
      const nouns = isFlat ? ["Maturity", "Cap maturity", "Cap term"] : ["Expiry", "Reset", "Caplet expiry"];
      const table = [
        [timeHeading(nouns[noun], form, quoting.style), vols.heading],
        ...times.map((time) => [TIME_FORMS[form](time), vols.cell(sizeAt(time, 0))]),
      ];
      return {
        ...vols,
        cells: dressed(shaped(table, shape), [vols.title], dress),
        options: `${vols.options}; period=6M`,
        clean: [[nouns[0], "Vol"], ...times.map((time) => [time, vols.cleanCell(sizeAt(time, 0))])],
        cleanOptions: `${vols.cleanOptions}; period=6M`,
      };
    });
  expectSameOrRefused(layouts, "caps", (cells, options) => quotesIn(readCalibration(CURVE, null, cells, options)));
});
