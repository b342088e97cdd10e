import { exampleMarket } from "../../../src/formulas/example-market";
import { describeInBrowser } from "../support";
import { longestTask } from "../support/longest-task";
import { closingAfterEach, CURVE, marketWorkbook, openPane, OPTIONS, shows, stored } from "./driver";

function slowMarket(): Parameters<typeof openPane> {
  const workbook = marketWorkbook();
  const swaptions = workbook.enter("Market!D20", exampleMarket.swaptions);
  return [
    workbook,
    { settings: stored({ curve: CURVE, swaptions }, { ...OPTIONS, period: "3M", objective: "trace", spread: "1" }) },
  ];
}

describeInBrowser("running from the pane", () => {
  const open = closingAfterEach(openPane);

  test("shows progress, can be cancelled, and can start again", async () => {
    const pane = await open(...slowMarket());
    await pane.button("Calibrate").click();
    await pane.page.locator("[role=progressbar][aria-valuenow]").waitFor();
    await pane.button("Cancel").click();
    await shows(pane.main, "The calibration was cancelled.");
    expect(await pane.verdict.count()).toBe(0);

    await pane.button("Market conventions 1 set").click();
    await pane.field("Forward period").fill("");
    await pane.calibrate();
    await shows(pane.verdict, "Sound");

    await pane.button("Check").click();
    const check = pane.section("Check by simulation");
    await check.getByRole("button", { name: "Cancel" }).click();
    await shows(check, "Cancelled. Start again");
  });

  test("never holds the page's thread for 100 ms during a solve", async () => {
    const pane = await open(...slowMarket());
    await pane.says("Swaptions", "13 expiries");
    const longest = await longestTask(pane.page, async () => {
      // Playwright's own search by role would be the longest task.
      await pane.page.click("text=/^Calibrate$/");
      await pane.page.waitForSelector("[role=progressbar][aria-valuenow]");
      await pane.page.waitForTimeout(500);
    });
    expect(await pane.button("Cancel").count()).toBe(1);
    expect(longest).toBeLessThan(100);
  });

  test("works by keyboard alone", async () => {
    const pane = await open();
    const { keyboard } = pane.page;
    async function tabTo(target: ReturnType<typeof pane.button>) {
      for (let presses = 0; !(await target.evaluate((element) => element === document.activeElement)); presses++) {
        expect(presses).toBeLessThan(40);
        await keyboard.press("Tab");
      }
    }
    await tabTo(pane.button("Calibrate"));
    await keyboard.press("Enter");
    await tabTo(pane.chart(/^Swaptions/));
    for (const key of ["Home", "ArrowDown", "ArrowRight"]) await keyboard.press(key);
    await shows(pane.tooltip, "2Yx2Y Market: 98.70 bp");
    await keyboard.press("Enter");
    await pane.selects("Market!F4");

    await tabTo(pane.tab("Results"));
    await keyboard.press("ArrowLeft");
    await keyboard.press("Tab");
    await shows(pane.page.locator(":focus"), "Insert example");
  });

  test("lists the errors that formulas raised, as text", async () => {
    const pane = await open();
    pane.excel.caller = "Sheet1!B2";
    const { message } = (await pane.excel.call("SWAPTION_BLACK", 0.03, 0.03, "<i>high</i>", 1)) as { message: string };
    expect(message).toContain("<i>high</i>");
    await shows(pane.tab("Errors"), "1");
    await pane.tab("Errors").click();
    await shows(pane.page.getByRole("listitem"), `SWAPTION_BLACK Sheet1!B2 ${message}`);
    await pane.button("Sheet1!B2").click();
    await pane.selects("Sheet1!B2");
  });

  test("asks nothing of the workbook while the pane is closed", async () => {
    const pane = await open();
    await pane.says("Swaptions", "5 expiries");
    await pane.setVisibility("Hidden");
    await pane.page.waitForTimeout(1500);
    const { batches } = pane.traffic;
    await pane.select("Market!E3");
    await pane.edit("Market!E3", "");
    await pane.page.waitForTimeout(1500);
    expect(pane.traffic.batches).toBe(batches);

    await pane.setVisibility("Visible");
    await pane.says("Swaptions", "1 missing");
  });
});
