import { readFileSync } from "node:fs";
import type { Locator } from "playwright-core";
import { LMM_INFO } from "../../../src/formulas";
import { readCsvBytes } from "../../../src/formulas/files";
import { describeInBrowser } from "../support";
import { closingAfterEach, eventually, NARROW, openOutside, shows } from "./driver";

const BLACK_VOLS = "\t1Y\t2Y\r\n1Y\t21.0%\t20.5%\r\n2Y\t21.5%\t20.8%\r\n3Y\t21.2%\t20.4%\r\n";

async function paste(box: Locator, text: string): Promise<void> {
  await box.page().context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await box.evaluate((_, copied) => navigator.clipboard.writeText(copied), text);
  await box.press("ControlOrMeta+V");
}

describeInBrowser("the pane outside Excel", () => {
  const open = closingAfterEach(openOutside);

  test.each(["browser", "blocked", "hanging"] as const)("opens with the example calibrated (%s)", async (host) => {
    const pane = await open({ host, viewport: NARROW });
    await shows(pane.main, /Sound RMS .* Illustrative market \(invented, not real quotes\)/);
    await pane.chart(/^Loadings/).waitFor();
    expect(await pane.button("Insert formula").count()).toBe(0);
  });

  test("takes pasted vols in their own unit, and says what is still invented", async () => {
    const pane = await open();
    await paste(pane.field("Swaptions"), BLACK_VOLS);
    await pane.says("Swaptions", "3 expiries by 2 tenors, Black vols");
    await pane.calibrate();
    await shows(pane.section("Fit"), "6 quotes, as Black vols");
    await shows(pane.section("Results"), /RMS [\d.]+ vol pts .* Still from the invented example: curve\./);
    expect(await pane.section("Beside the run before").count()).toBe(0);

    const times = Array.from({ length: 30 }, (_, i) => `${i + 1}Y\t${(0.96 ** (i + 1)).toFixed(6)}\n`);
    await paste(pane.field("Curve"), `Time\tDiscount\n${times.join("")}`);
    await pane.says("Curve", "30 discount factors");
    await eventually(async () => expect(await pane.field("Curve").evaluate((box) => box.scrollTop)).toBe(0));
  });

  test("takes CSV files, and saves a model table that the formulas read", async () => {
    const pane = await open();
    await pane.button("Clear the example").click();
    for (const [name, buffer] of [
      ["curve", Buffer.from("\uFEFFTime;Discount factor\r\n1Y;0,97\r\n5Y;0,84\r\n", "utf16le")],
      ["swaptions", Buffer.from(BLACK_VOLS.replaceAll("\t", ","))],
    ] as const) {
      const chooser = pane.page.waitForEvent("filechooser");
      await pane.button(`Open CSV for ${name}`).click();
      await (await chooser).setFiles({ name: `${name}.csv`, mimeType: "text/csv", buffer });
    }
    await pane.says("Curve", /2 .*discount factors/);
    await pane.says("Swaptions", "3 expiries by 2 tenors");
    await pane.calibrate();
    await shows(pane.section("Fit"), "6 quotes");

    const download = pane.page.waitForEvent("download");
    await pane.button("Save model table").click();
    expect(LMM_INFO(readCsvBytes(readFileSync(await (await download).path())), "status")).toBe("solved");
  });

  test("refuses a file that is too large, and keeps what the box held", async () => {
    const pane = await open();
    const before = await pane.field("Curve").inputValue();
    const file = { name: "ticks.csv", mimeType: "text/csv", buffer: Buffer.alloc(6e6, "1,") };
    await pane.page.locator("input[type=file]").first().setInputFiles(file);
    await shows(pane.alert, "ticks.csv could not be read. It is over 5 MB.");
    expect(await pane.field("Curve").inputValue()).toBe(before);
  });
});
