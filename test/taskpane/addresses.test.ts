import fc from "fast-check";
import { areaAddress, parseArea, parseBox, sheetPrefix } from "../../src/excel/address";
import { calibrationArguments, callsIn, textLiteral } from "../../src/taskpane/sheets/formula";
import { freeNames } from "../../src/taskpane/sheets/plan";
import { evaluate } from "../browser/workbook/evaluate";

test.each([
  ["B2", { row: 1, column: 1, rows: 1, columns: 1 }],
  ["$aa$10:$Z$3", { row: 2, column: 25, rows: 8, columns: 2 }],
  ["C:D", { row: 0, column: 2, rows: 1_048_576, columns: 2 }],
  ["2:3", { row: 1, column: 0, rows: 2, columns: 16_384 }],
  ["XFD1048576", { row: 1_048_575, column: 16_383, rows: 1, columns: 1 }],
  ...["Vols", "XFE1", "A0", "A1:B", "A1,B2", "Curve2024", ""].map((text): [string, undefined] => [text, undefined]),
])("the address %j", (text, box) => {
  expect(parseBox(text)).toEqual(box);
});

test("a sheet's name is quoted where Excel could misread it", () => {
  expect(["Market", "My market", "Q1", "RC", "2024", "Bob's"].map(sheetPrefix)).toEqual([
    "Market!",
    "'My market'!",
    "'Q1'!",
    "'RC'!",
    "'2024'!",
    "'Bob''s'!",
  ]);
});

test("any area survives being written and read", () => {
  const size = fc.integer({ min: 1, max: 900 });
  const areas = fc.record({ sheet: fc.string({ minLength: 1 }), row: size, column: size, rows: size, columns: size });
  fc.assert(
    fc.property(areas, (area) => void expect(parseArea(areaAddress(area, "$"))).toEqual({ ...area })),
    { seed: 1 },
  );
});

test("calls carry the namespace, and keep only the omitted arguments that have others after them", () => {
  expect(callsIn("")("F", "A1", "", "B1", "", "")).toBe("F(A1,,B1)");
  expect(callsIn("LMM")("F", 1)).toBe("LMM.F(1)");
});

test("text in a formula stays text, in pieces that Excel accepts", () => {
  const text = `a")&F("${"1Y ".repeat(200)}`;
  const literal = textLiteral(text);
  expect(evaluate(`=${literal}`, { namespace: "", read: () => [[null]] })).toEqual([[text]]);
  const pieces = literal.match(/"(?:[^"]|"")*"/g)!.map((piece) => piece.slice(1, -1).replace(/""/g, '"'));
  expect(pieces.map((piece) => piece.length)).toEqual([255, 255, 97]);
});

test("the arguments of a calibration are found in its formula", () => {
  expect(calibrationArguments(`=LMM.CALIBRATE_LMM('a,b'!A1:B9, IF(X1,{1,2},V),,"breaks=1,2)")`)).toEqual([
    "'a,b'!A1:B9",
    "IF(X1,{1,2},V)",
    "",
    '"breaks=1,2)"',
  ]);
  expect(calibrationArguments("=Sheet2!A1#")).toBeUndefined();
});

test("new sheets take one number that frees all their names", () => {
  expect(freeNames(["A", "B"], ["Sheet1"])).toEqual(["A", "B"]);
  expect(freeNames(["A", "B"], ["a", "B 2"])).toEqual(["A 3", "B 3"]);
});
