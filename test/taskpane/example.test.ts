import type { Cell } from "../../src/ranges/cells";
import { type Area, cellOf } from "../../src/excel/address";
import { planExample } from "../../src/taskpane/sheets/example";
import { callsIn } from "../../src/taskpane/sheets/formula";
import { isError } from "../browser/workbook/evaluate";
import { Workbook } from "../browser/workbook/workbook";

function exampleWorkbook(namespace = "", taken: string[] = []): Workbook {
  const workbook = new Workbook(namespace);
  for (const { name: sheet, values, formulas } of planExample(taken, callsIn(namespace)).sheets) {
    for (const { box, cells } of values) workbook.enter({ ...box, sheet }, cells);
    for (const { box, formula } of formulas) workbook.enter({ ...box, sheet }, [[formula]]);
  }
  return workbook;
}

/** Built once, since its paths take a while to lay out. Each test puts back what it spoils. */
const example = exampleWorkbook();

function verdicts(workbook: Workbook, sheet = "LMM checks"): Record<string, unknown> {
  const rows = workbook.values(`'${sheet}'!A4:B30`).filter(([name, result]) => name !== "Check" && result !== null);
  return Object.fromEntries(rows);
}

/** The cell to the right of a label, or some way from it. */
function beside(workbook: Workbook, sheet: string, label: string, rows = 0, columns = 1): Area {
  const area = workbook.area(`'${sheet}'!A1:Z60`);
  const cells = workbook.formulas(area);
  const row = cells.findIndex((cellsOfRow) => cellsOfRow.includes(label));
  expect(row).toBeGreaterThanOrEqual(0);
  return cellOf(area, row + rows, cells[row].indexOf(label) + columns);
}

test.each([
  ["", example, "LMM checks"],
  ["DESK", exampleWorkbook("DESK", ["lmm pricing"]), "LMM checks 2"],
])("every formula gives a value and every check passes (namespace %j)", (_, workbook, checks) => {
  const computed = workbook.computed();
  expect(computed.length).toBeGreaterThan(50);
  expect(
    computed.flatMap(({ address, result }) =>
      result
        .flat()
        .filter(isError)
        .map((error) => ({ address, ...error })),
    ),
  ).toEqual([]);
  expect(Object.values(verdicts(workbook, checks))).toEqual(Array(17).fill("PASS"));
});

interface Spoiling {
  what: string;
  cell: [sheet: string, label: string, rows?: number, columns?: number];
  spoil(value: number): Cell;
  fails: string[];
}

const SPOILINGS: Spoiling[] = [
  {
    what: "the Black receiver is off by a hundredth of a basis point",
    cell: ["LMM pricing", "Receiver, Black"],
    spoil: (price) => price + 1e-6,
    fails: ["Put-call parity, Black"],
  },
  {
    what: "the Black payer is off by as much",
    cell: ["LMM pricing", "Payer, Black"],
    spoil: (price) => price + 1e-6,
    fails: ["Put-call parity, Black", "Implied vol round trip"],
  },
  {
    what: "the model's payer is off by 10 bp",
    cell: ["LMM pricing", "Payer, by formula"],
    spoil: (price) => price + 0.001,
    fails: ["Put-call parity, model", "Swaption formula against simulation"],
  },
  {
    what: "the model's vol is far too high",
    cell: ["LMM pricing", "At-the-money normal vol"],
    spoil: (vol) => 1.3 * vol,
    fails: ["Model vol inside its bounds"],
  },
  {
    what: "the model's vol is far too low",
    cell: ["LMM pricing", "At-the-money normal vol"],
    spoil: (vol) => 0.7 * vol,
    fails: ["Model vol inside its bounds"],
  },
  {
    what: "a vol is not a number, so that prices are errors",
    cell: ["LMM pricing", "Black vol"],
    spoil: () => "high",
    fails: ["Put-call parity, Black", "Implied vol round trip"],
  },
  {
    what: "an asset's vol is too high for the expansion",
    cell: ["LMM baskets", "Vol", 1, 0],
    spoil: () => 1.2,
    fails: ["Basket formula against simulation"],
  },
  {
    what: "the exact prices are typed over",
    cell: ["LMM baskets", "Exact", 1, 0],
    spoil: (price) => price,
    fails: ["Basket quadrature against simulation"],
  },
  {
    what: "a caplet is 10 bp above the swaption that is the same option",
    cell: ["LMM market", "Caplet vol", 3, 0],
    spoil: (vol) => vol + 10,
    fails: ["Model sound", "Quotes repriced by simulation", "Swaptions repriced", "Caplets repriced"],
  },
  {
    what: "the Bermudan is cheaper than one of its Europeans",
    cell: ["LMM trades", "Bermudan price"],
    spoil: (price) => 0.7 * price,
    fails: ["Bermudan between its Europeans", "Bermudan near its upper bound"],
  },
  {
    what: "the Bermudan is 3% under its bound",
    cell: ["LMM trades", "Bermudan price"],
    spoil: (price) => 0.97 * price,
    fails: ["Bermudan near its upper bound"],
  },
  {
    what: "the CMS rate has lost its convexity",
    cell: ["LMM trades", "CMS rate, with convexity"],
    spoil: (rate) => rate - 0.0015,
    fails: ["CMS rate against the paths"],
  },
  {
    what: "the spread option is a fifth too dear",
    cell: ["LMM trades", "Call on the spread"],
    spoil: (price) => 1.2 * price,
    fails: ["Spread option against the paths"],
  },
  {
    what: "the discount factor is off by 1%",
    cell: ["LMM trades", "Discount factor to expiry"],
    spoil: (discount) => 1.01 * discount,
    fails: ["Discount factor against the paths"],
  },
];

test.each(SPOILINGS)("checks fail when $what", ({ cell, spoil, fails }) => {
  const area = beside(example, ...cell);
  const original = example.formulas(area) as Cell[][];
  example.enter(area, [[spoil(example.value(area) as number)]]);
  const failed = Object.entries(verdicts(example)).filter(([, result]) => result !== "PASS");
  example.enter(area, original);
  expect(failed).toEqual(["All checks", ...fails].map((name) => [name, "FAIL"]));
});

test("each check is spoiled by some case", () => {
  const spoiled = new Set(["All checks", ...SPOILINGS.flatMap(({ fails }) => fails)]);
  expect(spoiled).toEqual(new Set(Object.keys(verdicts(example))));
});
