import { broadcast, broadcastList, each } from "../../src/formulas/broadcast";
import { readCovariance, readSymmetric, readSymmetrics, readVector } from "../../src/ranges/arrays";
import { optional, readNumber, readTime, wholeNumber } from "../../src/ranges/scalars";
import { readAnyStrike, readTradeType } from "../../src/ranges/trade-terms";
import { toRows } from "../../src/numerics/symmetric";
import { refusalOf } from "./market";

test.each([
  ["0,25", 0.25],
  ["20 %", 0.2],
  ["71.6bp", 0.00716],
  ["\u22121,5%", -0.015],
  ["(0.25%)", -0.0025],
  ["1e-3", 0.001],
  ["+.5", 0.5],
  ["1,234,567.5", 1234567.5],
  ["1.234,5", 1234.5],
  ["1\u00a0234", 1234],
  ["0,123", 0.123],
  ["1.234", 1.234],
])("the number %j is %d", (text, value) => expect(readNumber("x", [[text]])).toBe(value));

test.each(
  ["1,234", "0x10", "1e999", "", "5Y", "1 2", "--1", true, NaN, null, { error: "#N/A" }, [[1, 2]]].map((cell) => [
    cell,
  ]),
)("%j is no number", (cell: any) => {
  expect(refusalOf(() => readNumber("forward", cell))).toMatch(/^forward is /);
});

test.each([
  ["1Yr", 1],
  ["18Mo", 1.5],
  ["120M", 10],
  ["2 Years", 2],
  ["1W", 7 / 365],
  ["1Y 6M", 1.5],
  ["0.5", 0.5],
  ["O/N", 1 / 365],
  [0, 0],
])("the time %j is %d", (cell, years) => expect(readTime("expiry", cell)).toBe(years));

test.each(["5Y10Y", "Y", "5%", -1, 45930, "2025-09-30"])("%j is no time", (cell) => {
  expect(refusalOf(() => readTime("expiry", cell))).toContain(String(cell));
});

test("strikes, types and counts", () => {
  const strikes = [null, " atm", "ATM − 12.5", "3%", 0].map((cell) => readAnyStrike("strike", cell));
  expect(strikes).toEqual([{ offset: 0 }, { offset: 0 }, { offset: -0.00125 }, 0.03, 0]);
  expect(refusalOf(() => readAnyStrike("strike", "ATM50"))).toMatch(/"ATM50".*ATM\+50/);
  const types = [undefined, 0, "P", "RECEIVER", "r", "Straddle"].map((cell) => readTradeType("type", cell));
  expect(types).toEqual(["call", "call", "call", "put", "put", "straddle"]);
  // Beside a C, a P would mean a put.
  expect(refusalOf(() => readTradeType("type", "C"))).toMatch(/payer, receiver/);
  expect(wholeNumber(1, 1e6)("paths", "10,000")).toBe(10_000);
});

describe("arrays", () => {
  test("a vector is a row or a column, and a slip in it is placed", () => {
    expect(readVector("weights", [[1, "2", 0, null]])).toEqual([1, 2, 0]);
    expect(
      readVector("weights", [
        ["a", 1],
        ["b", 2],
      ]),
    ).toEqual([1, 2]);
    expect(refusalOf(() => readVector("weights", [[1], [""], [3]]))).toMatch(/weights row 2, column 1 is empty/);
    expect(
      refusalOf(() =>
        readVector("weights", [
          [1, 2],
          [3, 4],
        ]),
      ),
    ).toMatch(/one row or one column/);
  });

  test("a matrix may have labels, one triangle, or others under it", () => {
    expect(
      toRows(
        readSymmetric("m", [
          ["", "1Y", "2Y"],
          ["1Y", 4, ""],
          ["2Y", 1, 9],
        ]),
      ),
    ).toEqual([
      [4, 1],
      [1, 9],
    ]);
    expect(
      readSymmetrics("m", [
        [1, 0],
        [0, 1],
        ["", ""],
        [2, 0],
        [0, 2],
      ]).map(({ values }) => values[0]),
    ).toEqual([1, 2]);
  });

  test("a covariance is square, symmetric and semidefinite", () => {
    expect(refusalOf(() => readCovariance("m", [[1, 0]]))).toMatch(/square/);
    expect(
      refusalOf(() =>
        readCovariance("m", [
          [1, 0.5],
          [0.4, 1],
        ]),
      ),
    ).toMatch(/row 1, column 2 is 0.5.*0.4/);
    expect(
      refusalOf(() =>
        readCovariance("m", [
          [1, 2],
          [2, 1],
        ]),
      ),
    ).toMatch(/semidefinite.*-1/);
  });
});

describe("broadcasting", () => {
  const sum = (a, b, c?) =>
    broadcast(
      [each("a", a, readNumber), each("b", b, readNumber), each("c", c, optional(readNumber, 100))],
      (x, y, z) => x + y + z,
    );

  test("repeats a cell, a row or a column to fit", () => {
    expect(sum(1, [[2]])).toBe(103);
    expect(sum([[1], [2]], [[10, 20]], 0)).toEqual([
      [11, 21],
      [12, 22],
    ]);
    expect(
      sum(
        [
          [1, 2],
          [3, 4],
        ],
        [[10], [20]],
        [[0, ""]],
      ),
    ).toEqual([
      [11, 112],
      [23, 124],
    ]);
    expect(
      broadcastList(
        [
          each(
            "a",
            [
              [1, 2],
              [3, 4],
            ],
            readNumber,
          ),
        ],
        (a) => [a],
      ),
    ).toEqual([[1], [2], [3], [4]]);
  });

  test("refuses misfits, bad cells and results larger than a column", () => {
    expect(refusalOf(() => sum([[1], [2]], [[1], [2], [3]]))).toMatch(/a has 2 rows but b has 3/);
    expect(refusalOf(() => sum([[1], ["x"]], 1))).toMatch(/a row 2, column 1 is "x"/);
    expect(refusalOf(() => sum(Array(2000).fill([1]), [Array(2000).fill(1)]))).toMatch(/limit/);
  });
});
