import { join } from "node:path";
import { describeInBrowser } from "../support";
import { Workbook } from "../workbook/workbook";
import { closingAfterEach, eventually, openPane } from "./driver";

describeInBrowser("the README's picture", () => {
  const open = closingAfterEach(openPane);

  test("has every chart of the example drawn", async () => {
    const pane = await open(new Workbook(), { settings: {}, viewport: { width: 1280, height: 912 } });
    await pane.button("Insert example").click();
    await pane.verdict.waitFor({ timeout: 90_000 });
    await pane.button("Dismiss").click();
    const drawn = pane.chart(/./).filter({ has: pane.page.locator("svg text") });
    await eventually(async () => expect(await drawn.count()).toBe(8));

    await pane.page.mouse.move(0, 0);
    const path = join(__dirname, "../../../docs/images/pane.png");
    if (process.env.LMM_SCREENSHOT === "1") await pane.page.screenshot({ path, animations: "disabled" });
  });
});
