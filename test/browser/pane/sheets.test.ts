import { LMM_INFO } from "../../../src/formulas";
import { describeInBrowser } from "../support";
import { closingAfterEach, CURVE, eventually, marketWorkbook, openPane, type Pane, shows, stored } from "./driver";

const CALL = 'CALIBRATE_LMM(Market!$A$1:$B$23,Market!$D$2:$I$7,,"vol type=normal; vol unit=bp")';

async function insertFormulaAt(pane: Pane, address: string): Promise<void> {
  await pane.select(address);
  await pane.button("Insert formula").click();
}

describeInBrowser("writing to the workbook", () => {
  const open = closingAfterEach(openPane);

  test.each(["", "DESK"])("inserts the run's live formula (namespace %j)", async (namespace) => {
    const pane = await open(marketWorkbook(namespace), { namespace: namespace || undefined });
    await pane.calibrate();
    await insertFormulaAt(pane, "Sheet1!B2");
    await shows(pane.main, "The formula is in Sheet1!B2.");
    expect(pane.workbook.formulas("Sheet1!B2")).toEqual([[`=${namespace && `${namespace}.`}${CALL}`]]);
    expect(pane.workbook.values("Sheet1!B2:C2")).toEqual([["LMM model", "solved"]]);
    expect(pane.workbook.formulas("Sheet1!K3")).toEqual([[`=${namespace && `${namespace}.`}LMM_KEY($B$2#)`]]);
    expect(pane.workbook.formats).toContainEqual(expect.stringMatching(/^Sheet1!C2:H\d+ .*NumberFormat "0\.00"/));
  });

  test("asks before it replaces any cell that the table would cover", async () => {
    const workbook = marketWorkbook();
    workbook.enter("Sheet1!C20", [['=""']]);
    const pane = await open(workbook);
    const dialog = pane.page.getByRole("dialog");
    await pane.calibrate();

    await insertFormulaAt(pane, "Sheet1!A1");
    await shows(dialog, "1 cell in use");
    await dialog.getByRole("button", { name: "Cancel" }).click();
    await insertFormulaAt(pane, "Sheet1!A1");
    await pane.button("Use a new sheet").click();
    await shows(pane.main, 'on the new sheet "LMM model"');
    expect(workbook.computed().map(({ address }) => address)).toEqual([
      "Sheet1!C20",
      "'LMM model'!A1",
      "'LMM model'!J2",
    ]);

    await insertFormulaAt(pane, "Sheet1!A1");
    await pane.button("Replace the cells").click();
    await eventually(() => expect(workbook.value("Sheet1!B1")).toBe("solved"));
  });

  test.each([
    ["Market!C1", "where its own inputs are"],
    ["Sheet1!A1048570", "off the edge"],
  ])("never puts the formula at %s", async (address, problem) => {
    const pane = await open();
    await pane.calibrate();
    await insertFormulaAt(pane, address);
    await shows(pane.page.getByRole("dialog"), problem);
    expect(await pane.button("Replace the cells").count()).toBe(0);
  });

  test("writes a report of values on a new sheet, with the user's labels as text", async () => {
    const workbook = marketWorkbook();
    workbook.sheets.push("LMM report");
    workbook.names.set("Curve", CURVE);
    workbook.enter("Sheet1!A1", [[`=CALIBRATE_LMM(Curve,Market!D2:I7,,"vol type=normal; vol unit=bp")`]]);
    const pane = await open(workbook, { settings: {} });
    await pane.button("Write report").click();
    await shows(pane.main, 'on the new sheet "LMM report 2"');

    expect(workbook.computed().map(({ address }) => address)).toEqual(["Sheet1!A1"]);
    const cells = workbook.values("'LMM report 2'!A1:H100");
    expect(cells.find(([label]) => label === "Formula")![1]).toBe(workbook.formulas("Sheet1!A1")[0][0]);
    const corner = cells.findIndex(([label]) => label === "LMM model");
    expect(LMM_INFO(cells.slice(corner), "status")).toBe("solved");
    await pane.select(`'LMM report 2'!B${corner + 3}`);
    await shows(pane.main, "From the table at 'LMM report 2'!A");
  });

  test("leaves the user's inputs alone when it builds the example", async () => {
    const settings = stored({ curve: CURVE }, { spread: "2" });
    const pane = await open(marketWorkbook(), { settings });
    await pane.button("Insert example").click();
    await shows(pane.main, "Added 6 sheets");
    expect(await pane.field("Curve").inputValue()).toBe(CURVE);
    expect(await pane.excel.savedSettings()).toEqual(settings);
  });
});
