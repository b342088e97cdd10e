import { LMM_CORRELATION, LMM_COVARIANCE, LMM_VOL } from "../../../src/formulas";
import type { Table } from "../../../src/ranges/cells";
import { describeInBrowser } from "../support";
import type { Workbook } from "../workbook/workbook";
import {
  closingAfterEach,
  CURVE,
  FORMULA,
  GRID,
  marketWorkbook,
  openPane,
  OPTIONS,
  type Pane,
  shows,
  stored,
} from "./driver";

function tableOf(workbook: Workbook, anchor = "Sheet1!C3"): Table {
  workbook.enter(anchor, [[FORMULA]]);
  return workbook.values(workbook.spill(workbook.area(anchor))!) as Table;
}

/** Rests the mouse on a point of a chart, given as shares of its width and height. */
async function hover(pane: Pane, name: RegExp, across = 0.55, down = 0.55): Promise<void> {
  const chart = pane.chart(name);
  await chart.scrollIntoViewIfNeeded();
  await chart.locator("svg text").first().waitFor({ state: "attached" });
  const { width, height } = (await chart.boundingBox())!;
  await chart.hover({ position: { x: across * width, y: down * height } });
}

describeInBrowser("the pane's diagnostics", () => {
  const open = closingAfterEach(openPane);

  test("have axes with units, and give on hover the values that the formulas give", async () => {
    const table = tableOf(marketWorkbook());
    const pane = await open();
    await pane.calibrate();

    await hover(pane, /^Swaptions: Model less market, bp/, 0.58, 0.62);
    await shows(pane.tooltip, `3Yx3Y Market: 96.90 bp Model: ${(1e4 * Number(LMM_VOL(table, 3, 3))).toFixed(2)} bp`);
    await pane.page.mouse.down();
    await pane.page.mouse.up();
    await pane.selects("Market!G5");

    for (const [name, axes, reading] of [
      [/^Share of variance/, ["Factor", "Share of variance, %"], /Factor \d.* Share of variance: [\d.]+%/],
      [/^Loadings/, ["Time to reset, years", "Loading"], /Resets in \dY Level: 0\.\d+ Spread: .* Curvature: /],
      [/^Instantaneous vol/, ["Time to reset, years", "Vol, % a year"], /Resets in \dY Vol: [\d.]+%/],
      [/^Duality gap/, ["Iteration", "Relative size"], /Iteration \d+ Gap: .* Primal residual: .* Dual residual: /],
    ] as const) {
      await hover(pane, name);
      await shows(pane.tooltip, reading);
      expect(await pane.chart(name).locator("svg text").allTextContents()).toEqual(expect.arrayContaining([...axes]));
    }

    const slider = pane.page.getByRole("slider", { name: "Time bucket" });
    await slider.press("ArrowRight");
    await slider.press("ArrowRight");
    expect(await slider.getAttribute("aria-valuetext")).toBe("2Y to 3Y");
    const [correlation, covariance] = [LMM_CORRELATION, LMM_COVARIANCE].map((f) =>
      Number((f(table, 2) as Table)[0][6]),
    );
    await hover(pane, /^Correlation/, 0.97, 0.18);
    await shows(pane.tooltip, `1Y with 7Y Correlation: ${correlation.toFixed(3)}`);
    await hover(pane, /^Covariance/, 0.97, 0.18);
    await shows(pane.tooltip, `1Y with 7Y Covariance: ${covariance.toPrecision(4)} a year`);
  });

  test("mark and explain a conflict, and lead to its cell", async () => {
    const workbook = marketWorkbook();
    workbook.enter("Market!F5", [[140]]);
    const pane = await open(workbook, {
      settings: stored({ curve: CURVE, swaptions: GRID }, { ...OPTIONS, spread: "1" }),
    });
    await pane.calibrate();
    await shows(pane.verdict, "Inconsistent");
    const list = pane.page.getByRole("list", { name: "Quotes that need a look" });
    await shows(list, /3Yx2Y In conflict with \dY[^.]+\. The bid must fall by [\d.]+ bp, to [\d.]+ bp\./);
    await pane
      .chart(/^Swaptions/)
      .getByText("✕")
      .first()
      .waitFor();
    await list.getByRole("button", { name: "3Yx2Y" }).click();
    await pane.selects("Market!F5");
  });

  test("set a run beside the one before, which a repeat doesn't displace", async () => {
    const pane = await open();
    await pane.calibrate();
    await pane.section("Fit").waitFor();
    expect(await pane.section("Beside the run before").count()).toBe(0);
    await pane.edit("Market!G5", 97.4);
    await pane.calibrate();
    await pane.calibrate();
    await shows(pane.section("Beside the run before"), "1 quote moved, 3Yx3Y the most: +0.50 bp.");
    await hover(pane, /^Vol, % a year, now and before/);
    await shows(pane.tooltip, /Now: [\d.]+ Before: [\d.]+/);
  });

  test("are shown for a spilled table, and follow it as it recalculates", async () => {
    const workbook = marketWorkbook();
    tableOf(workbook);
    const pane = await open(workbook, { settings: {} });
    await pane.select("Sheet1!E20");
    await shows(pane.main, /Sound RMS .* From the table at Sheet1!C3#/);
    await pane.chart(/^Swaptions/).press("End");
    await pane.page.keyboard.press("Enter");
    await pane.selects("Market!I7");

    await pane.edit("Market!I7", 90.9);
    await shows(pane.section("Beside the run before"), "5Yx5Y the most: +1.00 bp");
    await pane.edit("Market!I7", "soon");
    await shows(pane.main, "The table at Sheet1!C3# no longer holds this model.");
  });

  test("are shown for a table pasted as values, which can be the next target", async () => {
    const workbook = marketWorkbook();
    const table = tableOf(marketWorkbook());
    const address = workbook.enter("Yesterday!B700", table);
    const pane = await open(workbook);
    await pane.select(`Yesterday!B${699 + table.length}`);
    await shows(pane.main, `From the table at ${address}`);
    await pane.chart(/^Swaptions/).press("End");
    await pane.page.keyboard.press("Enter");
    const row = 700 + table.map(([label]) => label).lastIndexOf("5Yx5Y");
    await pane.selects(address.replace(/\d+/g, String(row)));

    await pane.button("Use as target").click();
    await pane.tab("Inputs").click();
    await pane.button("Objective and target 1 set").click();
    await pane.says("Target", /model/i);
    await pane.calibrate();
    await shows(pane.main, /Sound RMS .* Calibrated at/);
  });

  test("are shown for a given covariance, even of one forward", async () => {
    const workbook = marketWorkbook();
    workbook.enter("Sheet1!A1", [[`=LMM_MODEL(${CURVE},0.04)`]]);
    const pane = await open(workbook);
    await shows(pane.verdict, "Given covariance");
    await hover(pane, /^Covariance/);
    await shows(pane.tooltip, "1Y with 1Y Covariance: 0.04000 a year");
    expect(await pane.section("Fit").count()).toBe(0);
  });

  test("are refused for a table that was edited, and not sought in other cells", async () => {
    const workbook = marketWorkbook();
    const table = tableOf(marketWorkbook());
    const last = table[table.length - 1];
    last[0] = String(last[0]).slice(0, -9);
    workbook.enter("Sheet1!A10", table);
    workbook.enter("Sheet1!A1", [["LMM model"], ["Notes"]]);
    const pane = await open(workbook);
    await pane.says("Curve", "discount factors");
    await pane.page.waitForTimeout(500);
    expect(await pane.alert.count()).toBe(0);
    await pane.select("Sheet1!B12");
    await shows(pane.alert, /The table at Sheet1!A10:\w+ can't be shown\. /);
    expect(await pane.verdict.count()).toBe(0);
  });
});
