import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Locator, Page } from "playwright-core";
import type { Table } from "../../../src/ranges/cells";
import { describeInBrowser } from "../support";
import { isError } from "../workbook/evaluate";
import { Workbook } from "../workbook/workbook";
import { closingAfterEach, eventually, figureIn, openPane, shows } from "./driver";

const DOCS = join(__dirname, "../../../docs");

/** Writes one of the manual's pictures, if LMM_SCREENSHOT is 1. */
async function picture(name: string, page: Page, part?: Locator): Promise<void> {
  if (process.env.LMM_SCREENSHOT !== "1") return;
  await page.mouse.move(0, 0);
  await page.evaluate(() => (document.activeElement as HTMLElement).blur());
  await page.waitForTimeout(1000);
  await (part ?? page).screenshot({ path: join(DOCS, `images/${name}.png`), animations: "disabled" });
}

/** The tables of a page, as Excel takes them when they are pasted. */
function tablesIn(markdown: string): Table[] {
  const typed = (text: string) => Number(text.replace(/%$/, "e-2")) || text;
  return markdown.match(/(^\|.*\n)+/gm)!.map((table) =>
    table
      .trim()
      .split("\n")
      .filter((line) => !line.includes("---"))
      .map((line) => line.slice(2, -2).split(" | ").map(typed)),
  );
}

describeInBrowser("the manual", () => {
  const open = closingAfterEach(openPane);

  test("has a picture of the example, whose formulas compute, checks pass and charts are drawn", async () => {
    const workbook = new Workbook();
    const pane = await open(workbook, { settings: {}, viewport: { width: 1200, height: 1000 } });
    await pane.button("Insert example").click();
    await shows(pane.verdict, "Sound");
    expect(workbook.sheets).toEqual([
      "Sheet1",
      "LMM market",
      "LMM calibration",
      "LMM pricing",
      "LMM trades",
      "LMM baskets",
      "LMM checks",
    ]);
    expect(workbook.computed().filter(({ result }) => result.flat().some(isError))).toEqual([]);
    expect(workbook.values("'LMM checks'!A4:B4")).toEqual([["All checks", "PASS"]]);
    expect(workbook.formats).toContainEqual(expect.stringMatching(/^'LMM checks'!B7:B\d+ ConditionalFormats.*"FAIL"/));
    await pane.button("Dismiss").click();
    const drawn = pane.chart(/./).filter({ has: pane.page.locator("svg text") });
    await eventually(async () => expect(await drawn.count()).toBe(10));
    await picture("pane", pane.page);
  });

  test("has a walk-through that goes as it says", async () => {
    const text = readFileSync(join(DOCS, "walk-through.md"), "utf8");
    const [curve, vols] = tablesIn(text);
    const workbook = new Workbook();
    workbook.enter("Market!A1", curve);
    workbook.enter("Market!D1", vols);
    const pane = await open(workbook, { settings: {} });
    const { page } = pane;
    const height = (pixels: number) => page.setViewportSize({ width: 400, height: pixels });

    await height(350);
    for (const [cell, kind] of [
      ["Market!A3", "curve"],
      ["Market!F3", "swaptions"],
    ]) {
      await pane.select(cell);
      await pane.button(`Use selection for ${kind}`).click();
    }
    const reading = page.getByRole("button", { name: /look like normal vols in bp/ });
    await reading.waitFor();
    await picture("walk-inputs", page);
    await height(520);
    await reading.click();
    await pane.says("Swaptions", "7 expiries by 6 tenors, normal vols in bp");
    await pane.button("Market conventions").click();
    await pane.field("Convention").selectOption("USD SOFR");
    await pane.field("Valuation date").fill("2025-09-30");

    await pane.calibrate();
    await shows(pane.main, /Doubtful .* 3Yx5Y Stands out\. It is 102\.80 bp, and the others give it 9[23]\./);
    await picture("walk-fit", page);
    await pane.button("Leave out 3Yx5Y").click();
    await shows(pane.verdict, "Sound");

    await height(400);
    await pane.tab("Price").click();
    workbook.enter("Market!D12", [[/^=.*SWAPTION_PRICE.*$/m.exec(text)![0]]]);
    expect(Math.abs((await figureIn(pane.premium)) / Number(workbook.value("Market!D12")) - 1)).toBeLessThan(0.002);
    await picture("walk-price", page);

    await height(860);
    await pane.tab("Results").click();
    await pane.button("Check").click();
    await shows(pane.section("Check by simulation"), /RMS 0\.\d+ bp\. Worst [+−]0\.\d+ bp/);
    await picture("walk-check", page, pane.section("Check by simulation"));

    await pane.tab("Price").click();
    await pane.choose("Bermudan");
    await shows(pane.section("Vega"), /if every swaption and cap vol rises by 1 bp\. The largest is USD [\d,]+/);
    await shows(pane.main, "built-in prior");
    await picture("walk-bermudan", page);

    await pane.select("Market!D14");
    await pane.button("Insert formula").click();
    await shows(pane.main, 'The formula is in Market!D14, and its model is on the new sheet "LMM model"');
    expect(workbook.formulas("'LMM model'!A1")[0][0]).toContain("exclude=3Yx5Y");
    expect(Math.round(Number(workbook.value("Market!D14")))).toBe(await figureIn(pane.premium));
  });
});
