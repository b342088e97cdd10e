import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import writeXlsxFile from "write-excel-file/node";
import { read, ROOT, temporaryFolder } from "./support";

const folder = temporaryFolder();
const file = (name: string, content: string | Uint8Array) => writeFileSync(join(folder, name), content);

function lmm(args: string[], input?: string) {
  const command = [join(ROOT, "lib/cli/main.js"), "calibrate", ...args];
  return spawnSync(process.execPath, command, { cwd: folder, encoding: "utf8", input });
}

function resultOf(args: string[], input?: string) {
  const { stdout, stderr, status } = lmm([...args, "--json"], input);
  expect([status, stderr]).toEqual([0, ""]);
  return JSON.parse(stdout);
}

const VOLS = ",1Y,2Y\n1Y,0.2,0.19\n2Y,0.21,0.195\n";
const MARKET = ["--curve", "curve.csv", "--swaptions", "vols.csv"];
let clean;

beforeAll(async () => {
  file("curve.csv", "time,discount\n1,0.96\n5,0.8\n");
  file("vols.csv", VOLS);
  file("empty.csv", "\n");
  file("text.xlsx", VOLS);
  const date = (text: string) => ({ value: new Date(text), type: Date, format: "dd/mm/yyyy" });
  await writeXlsxFile([
    {
      sheet: "Curve",
      data: [
        ["Date", "DF"],
        [date("2026-09-30"), 0.96],
        [date("2030-09-29"), 0.8],
      ],
    },
    {
      sheet: "Vol grid",
      data: [
        ["Other data", 1, 2, 3],
        [null, null, "1Y", "2Y", 9],
        [7, "1Y", 0.2, 0.19],
        [8, "2Y", 0.21, 0.195],
        [1, 2, 3],
      ],
    },
  ] as any).toFile(join(folder, "market.xlsx"));
  clean = resultOf(MARKET);
});

test("calibrates the example when given no files", () => {
  const { stdout, status } = lmm([]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Quote +Market.*Illustrative.*Verdict +sound/s);
});

test("ends on a summary in vol points or bp, whatever the input's unit, which --summary prints alone", () => {
  const summary = lmm([...MARKET, "--summary"]).stdout;
  const [rms, worst] = [clean.rmsError, clean.worstError].map((error) =>
    (100 * error).toFixed(3).replace("-0.000", "0.000"),
  );
  expect(summary).toMatch(/^Verdict +sound\n/);
  expect(summary).toContain(`RMS error ${rms} vol points, worst ${worst} vol points (${clean.worstQuote})`);
  expect(summary).toMatch(/^Correlation +The built-in prior/m);
  expect(lmm(MARKET).stdout).toMatch(/^Quote +Market.*\n1Yx1Y +20.000 /);
  expect(lmm(MARKET).stdout.endsWith(summary)).toBe(true);

  file("normal.csv", ",1Y,2Y\n1Y,0.009,0.0088\n2Y,0.0092,0.0089\n");
  const { stdout } = lmm(["--curve", "curve.csv", "--swaptions", "normal.csv", "--options", "vol type=normal"]);
  expect(stdout).toMatch(/^1Yx1Y +90.00 .* bp$/m);
});

test("takes a cube, spread options, two curves and real dates", () => {
  file("curves.csv", "Date,Discount,Projection\n2026-02-10,0.97,0.968\n2035-02-12,0.74,0.725\n");
  const rows = ["1Y,1Y", "1Y,5Y", "2Y,1Y", "2Y,5Y"].map((swaption, i) => `${swaption},${89 - i},${88 - i},${93 - i}`);
  file("cube.csv", ["Expiry,Tenor,ATM-100,ATM,ATM+100", ...rows].join("\n"));
  file("spreads.csv", "Expiry,Long,Short,Normal vol (bp)\n1Y,5Y,1Y,45\n");
  const args = ["--curve", "curves.csv", "--swaptions", "cube.csv", "--correlations", "spreads.csv", "--options"];
  args.push("vol type=normal; vol unit=bp; convention=EUR EURIBOR 6M; valuation date=2025-02-10");
  args.push("--options", "holidays=2026-02-10; exclude=2Yx1Y");

  const result = resultOf(args);
  expect(result).toMatchObject({ convention: "EUR EURIBOR 6M", correlationSource: "quotes", excluded: ["2Yx1Y"] });
  expect(result.quotes[0].expiry).toBeCloseTo(366 / 365, 12);
  expect(result.pairQuotes).toMatchObject([{ kind: "spread", long: 5, short: 1, modelVol: expect.closeTo(0.0045, 4) }]);
  expect(result.typedWarnings).toContainEqual({ kind: "left out", quotes: ["2Yx1Y"], text: expect.any(String) });
  expect(result.smile.points).toHaveLength(9);
  expect(result.smile.points[0]).toMatchObject({ label: "1Yx1Y", offset: -0.01, modelVol: expect.closeTo(0.0089, 3) });
  expect(lmm(args).stdout).toMatch(/1 spread option: RMS.*Smile +9 points.*two\s+curves.*From the quotes/s);
});

test("prints help", () => {
  expect(lmm(["--help"])).toMatchObject({ status: 0, stdout: expect.stringMatching(/--swaptions.*Exit codes/s) });
});

test("prints the fit as JSON", () => {
  expect(clean).toMatchObject({ status: "solved", volType: "black", period: 1, horizon: 4, warnings: [] });
  expect(clean.quotes[0]).toMatchObject({ label: "1Yx1Y", vol: 0.2, modelVol: expect.closeTo(0.2, 2), bid: null });
});

test("gives the same result from another dialect, from standard input and from a workbook", () => {
  file("german.csv", Buffer.from("\uFEFFVols;;\r\n;1Y;2Y\r\n1Y;0,2;0,19\r\n2Y;0,21;0,195\r\n", "utf16le"));
  expect(resultOf(["--curve", "curve.csv", "--swaptions", "german.csv"])).toEqual(clean);
  expect(resultOf(["--curve", "curve.csv", "--swaptions", "-"], VOLS)).toEqual(clean);
  for (const range of ["market.xlsx:Vol grid:B2:D4", "'[market.xlsx]vol grid'!$B$2:$D$4"]) {
    expect(
      resultOf(["--curve", "market.xlsx", "--swaptions", range, "--options", "valuation date=2025-09-30"]),
    ).toEqual(clean);
  }
});

test("saves a model table that serves as the next target, and may replace it", () => {
  resultOf([...MARKET, "--save", "model.csv"]);
  const { LMM_VOL } = jest.requireActual("../../lib/formulas");
  const { readCsvBytes } = jest.requireActual("../../lib/formulas/files");
  expect(LMM_VOL(readCsvBytes(readFileSync(join(folder, "model.csv"))), 1, 1)).toBeCloseTo(
    clean.quotes[0].modelVol,
    12,
  );

  const before = read(folder, "model.csv");
  expect(resultOf([...MARKET, "--target", "model.csv", "--save", "model.csv"]).status).toBe("solved");
  expect(read(folder, "model.csv")).not.toBe(before);
});

test("never saves over a file that is not a model table", () => {
  expect(lmm([...MARKET, "--save", "vols.csv"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("left alone"),
  });
  expect(read(folder, "vols.csv")).toBe(VOLS);
});

test("exits with 3 for inconsistent quotes, and still saves the nearest model", () => {
  file("caplets.csv", "expiry,vol\n1,0.25\n");
  const { stdout, status } = lmm([
    ...MARKET,
    "--caps",
    "caplets.csv",
    "--options",
    "spread=1%",
    "--json",
    "--save",
    "nearest.csv",
  ]);
  expect([status, JSON.parse(stdout).status]).toEqual([3, "inconsistent"]);
  expect(existsSync(join(folder, "nearest.csv"))).toBe(true);
});

test.each([
  [["--swaptions", "vols.csv"], /--curve is missing/],
  [["--curve", "none.csv", "--swaptions", "vols.csv"], /"none.csv".*no such file/],
  [["--curve", ".", "--swaptions", "vols.csv"], /folder/],
  [[...MARKET, "--caps", "empty.csv"], /no data/],
  [[...MARKET, "--curve", "curve.csv"], /twice/],
  [[...MARKET, "--options", "horizn=3"], /"horizon"/],
  [[...MARKET, "--save", "none/model.csv"], /--save/],
  [[...MARKET, "--caps", "market.xlsx"], /"Curve", "Vol grid"/],
  [[...MARKET, "--caps", "text.xlsx"], /not a readable/],
  [[...MARKET, "--correlations", "vols.csv"], /correlations/],
  [["--bogus"], /unknown option/],
])("exits with 2 for %j", (args, message) => {
  expect(lmm(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});

test("refuses a small workbook that stands for billions of cells", () => {
  const parts = unzipSync(readFileSync(join(folder, "market.xlsx")));
  const sheet = "xl/worksheets/sheet1.xml";
  const farCell = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>';
  file("vast.xlsx", zipSync({ ...parts, [sheet]: strToU8(strFromU8(parts[sheet]).replace("</sheetData>", farCell)) }));
  expect(lmm(["--curve", "vast.xlsx", "--swaptions", "vols.csv"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("too large"),
  });
});
