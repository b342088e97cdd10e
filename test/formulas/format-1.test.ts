import { readFileSync } from "node:fs";
import { join } from "node:path";
import { LMM_INFO, LMM_VOL } from "../../src/formulas";
import { readCsvBytes } from "../../src/formulas/files";
import { readModel } from "../../src/formulas/packed";

// Users' workbooks hold tables like this one. If it no longer opens, change the code and never the file.
const table = readCsvBytes(readFileSync(join(__dirname, "../fixtures/model-format-1.csv")));
const shown = (label: string) => table.find(([first]) => first === label)!;

test("a table of format 1 opens with all its parts", () => {
  const { calibration, covariances, warnings } = readModel(table);
  expect(LMM_INFO(table, "status")).toBe("inconsistent");
  expect(covariances.map(({ size }) => size)).toEqual([39, 37, 29]);
  expect(calibration!.target!.map(({ size }) => size)).toEqual([39, 37, 29]);
  expect(calibration).toMatchObject({ rankLimit: { factors: 3 }, caps: [{ maturity: 2 }, { maturity: 3 }] });
  expect(calibration!.fits.filter(({ conflict }) => conflict)).toHaveLength(2);
  expect(warnings.map(({ text }) => text)).toEqual(
    table.filter(([first]) => first === "Warning").map(([, text]) => text),
  );
});

test.each(["3Mx2Y", "1Yx6M", "5Yx10Y", "10Yx10Y"])("it still gives the vol that it shows for %s", (label) => {
  const [expiry, tenor] = label.split("x");
  expect(1e4 * (LMM_VOL(table, expiry, tenor) as number)).toBeCloseTo(shown(label)[4] as number, 8);
});
