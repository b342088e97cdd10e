import { readCalibration } from "../../src/formulas/reading/calibration";
import { BP, CURVE, grid, NORMAL, read, refusalOf } from "./market";

test.each<[any]>([
  [NORMAL],
  [
    [
      ["vol type", "normal"],
      ["vol unit", "bp"],
    ],
  ],
])("says so when options %j stand where caps should", (options) => {
  expect(refusalOf(() => read(grid("", BP), null, options))).toMatch(/^caps holds options.*vol type.*fourth argument/);
});

test("says so when the curve and the swaptions are swapped", () => {
  expect(refusalOf(() => readCalibration(grid(), CURVE, null, NORMAL))).toMatch(/Swap them/);
});

test("keeps the first message when moving the arguments would not help", () => {
  expect(refusalOf(() => readCalibration(CURVE, CURVE, null, NORMAL))).toMatch(/^swaptions has no vols/);
  expect(refusalOf(() => read(grid("", BP), null))).toMatch(/vol unit=bp/);
});

test("asks for the other column of a curve that has only its times", () => {
  const times = CURVE.map(([time]) => [time]);
  expect(refusalOf(() => readCalibration(times, grid(), null, NORMAL))).toMatch(/^curve needs times or dates beside/);
});
