import { describeInBrowser } from "../support";
import { closingAfterEach, eventually, figureIn, FORMULA, marketWorkbook, openPane, shows } from "./driver";

describeInBrowser("the Price tab", () => {
  const open = closingAfterEach(openPane);

  test("prices each product with its vol and vega, and inserts a formula that gives the same premium", async () => {
    const pane = await open();
    await pane.tab("Price").click();
    await shows(pane.main, "Calibrate a model first");
    await pane.calibrate();

    let row = 0;
    for (const [product, terms, title, vol] of [
      ["Swaption", { Expiry: "3Y", Tenor: "3Y", Strike: "ATM" }, "3Yx3Y payer", /Normal vol 96\.[89]\d bp/],
      ["Cap", { Strike: "4%" }, "5Y cap", /Normal vol, flat [\d.]+ bp/],
      ["Bermudan", { "Tenor from then": "3Y", Strike: "ATM+25" }, "1Yx3Y Bermudan payer", /Upper bound [\d,]+/],
      ["Spread option", { "Long rate": "5Y", Notional: "-25m" }, "5Y-2Y spread call at 1Y", /at the money [\d.]+ bp/],
    ] as const) {
      await pane.choose(product);
      for (const [label, text] of Object.entries(terms)) await pane.field(label).fill(text);
      await shows(pane.page.getByRole("region", { name: title }), vol);
      await pane.chart(/^Swaptions: Change in premium for 1 bp/).waitFor();

      const cell = `Sheet1!B${++row}`;
      await pane.select(cell);
      await pane.button("Insert formula").click();
      await shows(pane.main, `The formula is in ${cell}`);
      expect(Math.round(Number(pane.workbook.value(cell)))).toBe(await figureIn(pane.premium));
    }
    expect(pane.workbook.formulas("Sheet1!B1")).toEqual([
      [`=10000000*LMM_SWAPTION('LMM model'!$J$2,"3Y","3Y","ATM","payer")`],
    ]);
    expect(pane.workbook.value("Sheet1!B4")).toBeLessThan(0);
  });

  test("follows a table in the sheet, and shows no premium for a trade that is wrong", async () => {
    const workbook = marketWorkbook();
    workbook.enter("Sheet1!A1", [[FORMULA]]);
    const pane = await open(workbook, { settings: {} });
    await pane.verdict.waitFor();
    await pane.tab("Price").click();
    const before = await figureIn(pane.premium);
    // At the money, the premium is the normal vol times a constant.
    await eventually(async () =>
      expect((await figureIn(pane.section("Vega").getByText("if every"))) * 89.9).toBeCloseTo(before, -4),
    );
    await pane.edit("Market!I7", 90.9);
    await eventually(async () => expect((await figureIn(pane.premium)) / before).toBeCloseTo(90.9 / 89.9, 2));
    expect(await figureIn(pane.premium)).toBeGreaterThan(before);

    for (const [label, text, complaint] of [
      ["Strike", "4.5", /strike is 4\.5/],
      ["Notional", "lots", /notional is "lots"/],
    ] as const) {
      await pane.field(label).fill(text);
      await shows(pane.alert, complaint);
      expect(await pane.premium.count()).toBe(0);
    }
  });
});
