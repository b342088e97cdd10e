import { LMM_CORRELATION, LMM_COVARIANCE, LMM_GRID, LMM_VOL, SWAP_RATE } from "../../../src/formulas";
import { exampleMarket } from "../../../src/formulas/example-market";
import type { Table } from "../../../src/ranges/cells";
import { describeInBrowser } from "../support";
import type { Workbook } from "../workbook/workbook";
import {
  closingAfterEach,
  CURVE,
  eventually,
  FORMULA,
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
    await shows(pane.section("Eigen-factors"), "comes mostly from the built-in prior");
    for (const view of ["Market", "Model", "Others"]) {
      await pane.choose(view);
      // Three digits of the largest, which is over 100 bp among the others.
      const vol = Number((LMM_GRID(table, view) as Table)[5][5]).toFixed(view === "Others" ? 0 : 1);
      await eventually(async () =>
        expect(
          await pane
            .chart(/^Swaptions/)
            .locator("svg text")
            .allTextContents(),
        ).toContain(vol),
      );
    }

    const forwards = [1, 2, 3, 4, 5, 6, 7, 8, 9].map(
      (start) => `1Y from ${start}Y Forward: ${(100 * Number(SWAP_RATE(exampleMarket.curve, start, 1))).toFixed(3)}%`,
    );
    for (const [name, axes, reading] of [
      [/^Share of variance/, ["Factor", "Share of variance, %"], /Factor \d.* Share of variance: [\d.]+%/],
      [/^Loadings/, ["Time to reset, years", "Loading"], /Resets in \dY Level: 0\.\d+ Spread: .* Curvature: /],
      [/^Instantaneous vol/, ["Time to reset, years", "Normal vol, bp"], /Resets in \dY Vol: [\d.]+ bp/],
      [/^Forward rates/, ["Start, years", "Forward rate, %"], new RegExp(forwards.join("|"))],
      [/^Swap rates/, ["Swap tenor"], /\dY rate with \dY rate Correlation: [\d.]+/],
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

  test("keep a conflict and its map on a small screen, lead to its cell, and leave it out and take it back", async () => {
    const workbook = marketWorkbook();
    const swaptions = workbook.enter(
      "Market!D20",
      exampleMarket.swaptions.map((row) => row.slice(0, 6)),
    );
    workbook.enter("Market!F27", [[140]]);
    const pane = await open(workbook, {
      settings: stored({ curve: CURVE, swaptions }, { ...OPTIONS, spread: "1" }),
      viewport: { width: 350, height: 720 },
    });
    await pane.calibrate();
    await shows(pane.verdict, "Inconsistent");
    const line = pane.page.getByRole("list", { name: "Quote in view" });
    await shows(line, /3Yx2Y .*In conflict with \dY[^.]+\. The bid must fall by [\d.]+ bp, to [\d.]+ bp\./);
    await pane
      .chart(/^Swaptions/)
      .getByText(/^[✕?]/)
      .first()
      .waitFor();
    const [map, pinned, footer] = await Promise.all(
      [pane.chart(/^Swaptions/), line, pane.button("Calibrate")].map(async (part) => (await part.boundingBox())!),
    );
    expect(map.y + map.height).toBeLessThanOrEqual(pinned.y);
    expect(pinned.y + pinned.height).toBeLessThanOrEqual(footer.y);
    await pane.button("3Yx2Y").click();
    await pane.selects("Market!F27");

    await pane.button("Leave out 3Yx2Y").click();
    await shows(pane.verdict, "Sound");
    expect(workbook.value("Market!F27")).toBe(140);
    await pane.button("Take back 3Yx2Y").click();
    await shows(pane.verdict, "Inconsistent");
  });

  test("show the smile of the selected swaption, and the fit to spread options", async () => {
    const workbook = marketWorkbook();
    const smile = (expiry: string, tenor: string, vol: number) =>
      [-100, -50, 0, 50, 100].map((offset) => [expiry, tenor, offset, vol + offset / 25 + (offset / 60) ** 2]);
    const swaptions = workbook.enter("Market!D20", [
      ["Expiry", "Tenor", "Offset (bp)", "Vol"],
      ...[smile("1Y", "2Y", 96), smile("1Y", "5Y", 93), smile("2Y", "2Y", 98), smile("2Y", "5Y", 94)].flat(),
    ]);
    const correlations = workbook.enter("Market!K20", [
      ["Expiry", "Long", "Short", "Normal vol (bp)"],
      ["1Y", "5Y", "2Y", 35],
    ]);
    const pane = await open(workbook, { settings: stored({ curve: CURVE, swaptions, correlations }) });
    await pane.calibrate();
    await pane.chart(/^Swaptions/).press("Home");
    await pane.page.keyboard.press("Enter");
    await pane
      .chart(/^Smile of 1Yx2Y/)
      .locator("svg text")
      .first()
      .waitFor();
    await pane.chart(/^Smile of 1Yx2Y/).press("End");
    await shows(pane.tooltip, /ATM\+100, [\d.]+% Market: 102\.78 bp Model: 10[23]\./);

    await pane.chart(/^Spread options/).press("Home");
    await shows(pane.tooltip, /5Y-2Y at 1Y Market: 35\.00 bp Model: 3[45]\./);
    await pane.page.keyboard.press("Enter");
    await pane.selects("Market!N21");
    await shows(pane.section("Eigen-factors"), "comes from your spread options");
  });

  test("label a long strip of caplets without overlaps", async () => {
    const workbook = marketWorkbook();
    const caplets = Array.from({ length: 39 }, (_, i) => [(i + 1) / 4, 90]);
    const caps = workbook.enter("Market!D20", [["Expiry", "Vol"], ...caplets]);
    const pane = await open(workbook, {
      settings: stored({ curve: CURVE, caps }, { ...OPTIONS, period: "3M", breaks: "none" }),
      viewport: { width: 1200, height: 720 },
    });
    await pane.calibrate();
    const texts = pane.chart(/^Caplets/).locator("svg text");
    await texts.first().waitFor();
    const boxes = await texts.evaluateAll((all) => all.map((text) => text.getBoundingClientRect().toJSON()));
    const overlap = (a: DOMRect, b: DOMRect) =>
      a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    expect(boxes.length).toBeGreaterThan(10);
    expect(boxes.filter((a) => boxes.some((b) => overlap(a, b)))).toEqual([]);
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
    await hover(pane, /^Normal vol, bp, now and before/);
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
