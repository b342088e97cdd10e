import { readFileSync } from "node:fs";
import { join } from "node:path";
import { exampleMarket } from "../../../src/formulas/example-market";
import { describeInBrowser } from "../support";
import {
  closingAfterEach,
  CURVE,
  eventually,
  GRID,
  marketWorkbook,
  openPane,
  SETTINGS_KEY,
  shows,
  stored,
} from "./driver";

describeInBrowser("the pane's inputs", () => {
  const open = closingAfterEach(openPane);

  test("come from the selection, are described at once, and calibrate", async () => {
    const workbook = marketWorkbook();
    workbook.enter("Market!F4", [["#N/A"]]);
    const pane = await open(workbook, { settings: {} });
    await pane.calibrate();
    await shows(pane.alert, /^curve needs .* Select/);
    await pane.select(CURVE);
    await pane.button("Use selection for curve").click();
    await pane.says("Curve", /22 .*discount factors/);

    await pane.select("Market!G5");
    await pane.button("Use selection for swaptions").click();
    await pane.says("Swaptions", /Confirm this reading, or set Vol type and Vol unit/);
    expect(await pane.field("Swaptions").inputValue()).toBe(GRID);

    await pane.calibrate();
    await pane.alert.getByRole("button", { name: /look like normal vols in bp/ }).click();
    await shows(pane.verdict, /^Sound RMS [\d.]+ bp · worst [+−][\d.]+ bp at \dYx\dY [\d.]+ s$/);
    await pane.tab("Inputs").click();
    await pane.says("Swaptions", "5 expiries by 5 tenors, normal vols in bp, 1 missing");
  });

  test("come from an address, a name, a table, a spill or whole columns", async () => {
    const workbook = marketWorkbook();
    workbook.names.set("Vols", GRID).set("Market!Local", GRID);
    workbook.tables.set("Quotes", GRID);
    workbook.enter("'Bob''s sheet'!A1", [[`=${GRID}`]]);
    workbook.selection = workbook.area("Market!K1");
    const pane = await open(workbook);
    for (const reference of ["Vols", "Local", "Quotes", "'Bob''s sheet'!A1#", "market!$d:$i", "=d2:i7"]) {
      await pane.field("Swaptions").fill("");
      await pane.says("Swaptions", "At-the-money vols");
      await pane.field("Swaptions").fill(reference);
      await pane.says("Swaptions", "5 expiries by 5 tenors");
    }
    await pane.field("Swaptions").press("Enter");
    await eventually(async () => expect(await pane.field("Swaptions").inputValue()).toBe(GRID));
  });

  test("say what is wrong, and are never left out silently", async () => {
    const workbook = marketWorkbook();
    workbook.names.set("Rate", "0.03");
    const pane = await open(workbook);
    for (const [reference, complaint] of [
      ["Nowhere!A1:B5", 'no sheet "Nowhere"'],
      ["Rate", "doesn't refer to a range"],
      ["Market!A1#", "Nothing spills from A1"],
      ["Market!X:Z", "is empty"],
      ["Capz", '"Capz" is neither one range nor a name'],
    ]) {
      await pane.field("Caps").fill(reference);
      await pane.says("Caps", complaint);
    }
    await pane.calibrate();
    await shows(pane.alert, 'Caps: "Capz"');
    expect(await pane.verdict.count()).toBe(0);
  });

  test("are described again when their cells change, and the last run is marked as stale", async () => {
    const pane = await open();
    await pane.calibrate();
    await shows(pane.verdict, "Sound");
    await pane.edit("Market!E3", "<b>soon</b>");
    await shows(pane.main, "have changed since this run");
    await pane.tab("Inputs").click();
    await pane.says("Swaptions", "<b>soon</b>");
  });

  test("show an option's mistake under its control, and pass a good one on", async () => {
    const pane = await open();
    await pane.button("Model").click();
    for (const mistake of ["soon", "5Y; shift=9%"]) {
      await pane.field("Horizon").fill(mistake);
      await pane.says("Horizon", `"${mistake}"`);
      await pane.says("Swaptions", "5 expiries");
    }
    await pane.calibrate();
    await shows(pane.alert, "5Y; shift=9%");

    await pane.field("Horizon").fill("6Y");
    await pane.calibrate();
    await shows(pane.section("Fit"), "15 quotes");
    await shows(pane.page.getByRole("status", { name: "Warnings" }), "Left out 10 quotes");
  });

  test("are remembered in the workbook", async () => {
    const first = await open(marketWorkbook(), { settings: {} });
    await first.field("Curve").fill(CURVE);
    await first.field("Bid/ask spread").fill("0.5");
    await first.calibrate();
    const settings = stored({ curve: CURVE }, { spread: "0.5" });
    await eventually(async () => expect(await first.excel.savedSettings()).toEqual(settings));

    const second = await open(marketWorkbook(), { settings });
    await second.says("Curve", "discount factors");
    expect(await second.field("Bid/ask spread").inputValue()).toBe("0.5");
  });

  test("of format 1 open and calibrate", async () => {
    const workbook = marketWorkbook();
    workbook.names.set("Vols", GRID);
    workbook.enter("Market!Q1", exampleMarket.caps);
    const text = readFileSync(join(__dirname, "../../fixtures/pane-settings-format-1.json"), "utf8");
    const pane = await open(workbook, { settings: { [SETTINGS_KEY]: JSON.stringify(text) } });
    await shows(pane.main, "Model 2 set");
    await pane.calibrate();
    await shows(pane.section("Fit"), "35 quotes");
  });

  test("of a newer format are kept until the user gives them up", async () => {
    const settings = { [SETTINGS_KEY]: JSON.stringify('{"format":2}') };
    const pane = await open(marketWorkbook(), { settings });
    await shows(pane.main, "saved by a newer release");
    await pane.field("Curve").fill(CURVE);
    await pane.says("Curve", "discount factors");
    await pane.page.waitForTimeout(600);
    expect(await pane.excel.savedSettings()).toEqual(settings);

    await pane.button("Replace them").click();
    await eventually(async () => expect(await pane.excel.savedSettings()).toEqual(stored({ curve: CURVE }, {})));
  });
});
