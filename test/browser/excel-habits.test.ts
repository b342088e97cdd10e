import { LMM_INFO, LMM_MODEL } from "../../src/formulas";
import { exampleMarket } from "../../src/formulas/example-market";
import { isPackedText } from "../../src/formulas/packed";
import type { Table } from "../../src/ranges/cells";
import {
  closingAfterEach,
  CURVE,
  eventually,
  FORMULA,
  GRID,
  marketWorkbook,
  openPane,
  type Pane,
  shows,
  stored,
  WIDE,
} from "./pane/driver";
import { describeInBrowser } from "./support";
import { Workbook } from "./workbook/workbook";

/** The model table on a report's sheet. */
function reportedTable(workbook: Workbook, sheet: string): any[][] {
  const cells = workbook.values(`'${sheet}'!A1:H600`);
  return cells.slice(cells.findIndex(([label]) => label === "LMM model"));
}

async function insertPriceAt(pane: Pane, address: string): Promise<void> {
  pane.workbook.selection = pane.workbook.area(address);
  await pane.button("Insert formula").click();
}

describeInBrowser("the pane, against Excel's habits", () => {
  const open = closingAfterEach(openPane);

  test("writes the example market's report, and leaves nothing behind when that fails", async () => {
    const workbook = new Workbook();
    const { curve, swaptions, caps } = exampleMarket;
    const inputs = {
      curve: workbook.enter("Market!A1", curve),
      swaptions: workbook.enter("Market!D1", swaptions),
      caps: workbook.enter("Market!T1", caps),
    };
    const pane = await open(workbook, { settings: stored(inputs) });
    await pane.calibrate();

    workbook.refuses = (action) => action === "SetNumberFormat";
    await pane.button("Write report").click();
    await shows(pane.alert, "AccessDenied");
    expect(workbook.sheets).toEqual(["Sheet1", "Market"]);

    workbook.refuses = (action) => action === "SetNumberFormat" || action === "Delete";
    await pane.button("Write report").click();
    await shows(pane.alert, 'left unfinished: "LMM report"');

    workbook.refuses = undefined;
    await pane.button("Write report").click();
    await shows(pane.main, 'on the new sheet "LMM report 2"');
    expect(LMM_INFO(reportedTable(workbook, "LMM report 2"), "status")).toBe("solved");
  });

  test("writes a report that is larger than a request on the web", async () => {
    const [size, buckets] = [159, 42];
    const matrix = Array.from({ length: size }, (_, i) =>
      Array.from({ length: size }, (_, j) => 0.04 * 0.99 ** Math.abs(i - j)),
    );
    const breaks = Array.from({ length: buckets - 1 }, (_, i) => `${3 * (i + 1)}M`).join(" ");
    const table = LMM_MODEL(
      exampleMarket.curve,
      Array(buckets).fill(matrix).flat(),
      `period=3M; breaks=${breaks}`,
    ) as Table;
    const workbook = new Workbook();
    workbook.enter(
      "Sheet1!A1",
      table.map((row) => row.map((cell) => (isPackedText(cell) ? `'${cell}` : cell))),
    );
    const pane = await open(workbook, { settings: {} });
    await pane.button("Write report").click();
    await shows(pane.main, 'on the new sheet "LMM report"');
    expect(JSON.stringify(workbook.values("'LMM report'!A1:FN400")).length).toBeGreaterThan(5e6);
    expect(LMM_INFO(reportedTable(workbook, "LMM report"), "forwards")).toBe(size);
  });

  test("follows the workbook although a cell was being edited when it started", async () => {
    const workbook = marketWorkbook();
    workbook.isEditing = true;
    workbook.enter("Sheet1!C1", [[FORMULA]]);
    const pane = await open(workbook, { refusedRegistrations: 1 });
    await pane.says("Swaptions", "CellEditMode");
    workbook.isEditing = false;
    await pane.says("Swaptions", "5 expiries by 5 tenors");
    await pane.edit("Market!F4", "#N/A");
    await pane.says("Swaptions", "1 missing");
    await pane.page.waitForTimeout(700);
    await pane.select("Sheet1!C2");
    await shows(pane.main, "From the table at Sheet1!C1#");
  });

  test("saves its settings, which clears Undo, only on calibrating or closing, and only if they changed", async () => {
    const pane = await open();
    await pane.calibrate();
    await pane.tab("Inputs").click();
    await pane.field("Caps").fill("Nothing");
    await pane.says("Caps", '"Nothing"');
    await pane.field("Caps").fill("");
    await pane.field("Bid/ask spread").fill("2");
    await pane.page.waitForTimeout(500);
    expect(await pane.excel.saves()).toBe(0);

    await pane.calibrate();
    expect(await pane.excel.saves()).toBe(1);
    await pane.tab("Inputs").click();
    await pane.field("Bid/ask spread").fill("3");
    await pane.setVisibility("Hidden");
    const options = { "vol type": "normal", "vol unit": "bp", spread: "3" };
    const settings = stored({ curve: CURVE, swaptions: GRID }, options);
    await eventually(async () => expect(await pane.excel.savedSettings()).toEqual(settings));
    expect(await pane.excel.saves()).toBe(2);
  });

  test("inserts a formula whole or not at all, on no whole row or column, with formats that go by its rows", async () => {
    const workbook = marketWorkbook();
    workbook.enter("Vols!C1", [
      ["", "1Y", "2Y"],
      ["1Y", 90, 88],
    ]);
    const pane = await open(workbook, { settings: stored({ curve: "Market!A:B", swaptions: "Vols!1:2" }) });
    await pane.calibrate();
    await pane.select("Sheet1!B2");
    workbook.refuses = (action) => action === "ConditionalFormats";
    await pane.button("Insert formula").click();
    await shows(pane.alert, "AccessDenied");
    expect(workbook.computed()).toEqual([]);

    workbook.refuses = undefined;
    await pane.button("Insert formula").click();
    await shows(pane.main, "Give its key, Sheet1!K3");
    expect(workbook.computed().map(({ formula }) => formula)).toEqual([
      expect.stringContaining("(Market!$A$1:$B$23,Vols!$C$1:$E$2,"),
      "=LMM_KEY($B$2#)",
    ]);
    expect(workbook.value("Sheet1!K3")).toMatch(/^LMM key /);
    const rules = workbook.formats.filter((format) => format.includes("ConditionalFormats")).join("\n");
    const labels = workbook.values("Sheet1!B2:B60").flat().concat("Smile by strike");
    for (const [, label] of rules.matchAll(/\\"([^\\]+)\\"/g)) expect(labels).toContain(label);
    expect(rules).toMatch(/C2:H\d+ .*ISNUMBER\(\$G2\).*\n.*NumberFormat "0.00"/);
    expect(workbook.values("Sheet1!B2:G60")).toContainEqual(["Quote", "Market", "Bid", "Ask", "Model", "Error"]);
  });

  test("gives inserted prices one live table between them, and keeps none for a price that failed", async () => {
    const pane = await open();
    const { workbook } = pane;
    await pane.calibrate();
    await pane.tab("Price").click();
    workbook.refuses = (action) => action === "Clear";
    await insertPriceAt(pane, "Sheet1!A1");
    await shows(pane.alert, "AccessDenied");
    expect(workbook.sheets).toEqual(["Sheet1", "Market"]);

    workbook.refuses = undefined;
    await insertPriceAt(pane, "Sheet1!A1");
    await shows(pane.main, 'its model is on the new sheet "LMM model"');
    await insertPriceAt(pane, "Sheet1!A40");
    await shows(pane.main, "The formula is in Sheet1!A40.");
    expect(workbook.sheets).toEqual(["Sheet1", "Market", "LMM model"]);
    const prices = workbook.computed().filter(({ formula }) => formula.includes("LMM_SWAPTION('LMM model'!$J$2,"));
    expect(prices.map(({ result }) => result)).toEqual(Array(2).fill([[expect.any(Number)]]));
  });

  test("takes a key as the target, and selects the cell of a formula that failed", async () => {
    const workbook = marketWorkbook();
    workbook.enter("Sheet1!C1", [[FORMULA]]);
    workbook.enter("Sheet1!M1", [["Model key"], ["=LMM_KEY(C1#)"]]);
    const settings = stored({ curve: CURVE, swaptions: GRID, target: "Sheet1!Z9" });
    const pane = await open(workbook, { settings, viewport: WIDE });
    await pane.page.getByRole("button", { name: /1 set$/ }).click();
    await pane.select("Sheet1!M2");
    await pane.button("Use selection for target").click();
    await pane.says("Target", "A model of 9 forwards");

    pane.excel.caller = "Market!K7";
    await pane.excel.call("SWAPTION_BLACK", 0.05, 0.05, -0.2, 1);
    await pane.tab("Errors").click();
    await pane.button("Market!K7").click();
    await pane.selects("Market!K7");
  });
});
