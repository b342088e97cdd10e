import { InputError } from "../../src/errors";
import { readCalibration } from "../../src/formulas/reading/calibration";

export const TIMES = [0.25, 1, 2, 5, 10, 20];
export const LABELS = ["3M", "1Y", "2Y", "5Y", "10Y", "20Y"];
export const ZEROS = [0.042, 0.037, 0.034, 0.035, 0.037, 0.04];
export const DISCOUNTS = TIMES.map((time, i) => Math.exp(-ZEROS[i] * time));
export const CURVE = [["time", "discount"], ...TIMES.map((time, i) => [time, DISCOUNTS[i]])];

export const EXPIRIES = [0.25, 1, 1.5, 5];
export const TENORS = [1, 2, 10];
export const BP = [
  [71.6, 77.9, 80.4],
  [82.5, 83.9, 84.1],
  [84.7, 85.1, 84.6],
  [87.3, 86.1, 85.2],
];
export const VOLS = BP.map((row) => row.map((bp) => Number(`${bp}e-4`)));
export const RECORDS = EXPIRIES.flatMap((expiry, i) => TENORS.map((tenor, j) => [expiry, tenor, VOLS[i][j]]));
export const NORMAL = "vol type=normal";

export const transpose = (rows: any[][]) => rows[0].map((_, j) => rows.map((row) => row[j]));
export const read = (swaptions, options: any = NORMAL, caps: any = null) =>
  readCalibration(CURVE, swaptions, caps, options);

export function grid(
  corner: any = "",
  vols: any[][] = VOLS,
  down: any[] = ["3M", "1Y", "18M", "5Y"],
  across: any[] = ["1Y", "2Y", "10Y"],
) {
  return [[corner, ...across], ...vols.map((row, i) => [down[i], ...row])];
}

export function withCell(rows: any[][], row: number, column: number, value) {
  return rows.map((cells, i) => cells.map((cell, j) => (i === row && j === column ? value : cell)));
}

/** Inside a larger selection, whose blanks arrive as `blank`. */
export function padded(rows: any[][], blank) {
  const empty = () => Array(rows[0].length + 3).fill(blank);
  return [
    empty(),
    ...rows.map((row) => [blank, ...row.map((cell) => (cell === "" ? blank : cell)), blank, blank]),
    empty(),
    empty(),
  ];
}

/** The message of a refusal, which must be ours and fit in Excel's tooltip. */
export function refusalOf(action: () => unknown): string {
  try {
    action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message.length).toBeLessThanOrEqual(255);
    return error.message;
  }
  throw new Error("It was not refused.");
}
