import axe from "axe-core";
import type { Page } from "playwright-core";
import { WITH_SLOW_CASES } from "../../slow";
import { describeInBrowser } from "../support";
import {
  closingAfterEach,
  CURVE,
  GRID,
  marketWorkbook,
  NARROW,
  openOutside,
  openPane,
  OPTIONS,
  shows,
  stored,
  WIDE,
} from "./driver";

/** What axe finds, at any level of impact, and whatever makes the page scroll sideways. */
async function faults(page: Page): Promise<string[]> {
  // Contrast can't be judged in the middle of a fade.
  await page.waitForFunction(() => document.getAnimations().every(({ playState }) => playState !== "running"));
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  return page.evaluate(async () => {
    // Fluent keeps the focus inside a dialog with hidden stops that pass it straight on, which axe can't know.
    const exclude = document.querySelector("[role=dialog]") ? ["[data-tabster-dummy]"] : [];
    const { violations } = await (window as unknown as { axe: typeof axe }).axe.run(
      { exclude },
      { resultTypes: ["violations"] },
    );
    const panels = [document.documentElement, ...document.querySelectorAll("main > *:not(h1)")];
    return [
      ...violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`)),
      ...panels.flatMap((panel) => (panel.scrollWidth > panel.clientWidth ? `Too wide: ${panel.ariaLabel}` : [])),
    ];
  });
}

const LOOKS = (["light", "dark"] as const).flatMap((colorScheme) =>
  [NARROW, WIDE].map((viewport) => ({ colorScheme, viewport })),
);

describeInBrowser("accessibility", () => {
  const [open, outside] = [closingAfterEach(openPane), closingAfterEach(openOutside)];

  test.each(WITH_SLOW_CASES ? LOOKS : [LOOKS[0], LOOKS[3]])(
    "in Excel, $colorScheme at $viewport.width px",
    async (look) => {
      const workbook = marketWorkbook();
      const settings = stored({ curve: CURVE, swaptions: GRID }, { ...OPTIONS, spread: "1" });
      const pane = await open(workbook, { ...look, settings });
      for (const fold of ["Market conventions", "Model", "Smile", "Objective and target"])
        await pane.button(fold).click();
      await pane.field("Caps").fill("Capz");
      await pane.says("Caps", "neither");
      expect(await faults(pane.page)).toEqual([]);

      await pane.field("Caps").fill("");
      await pane.calibrate();
      await pane.edit("Market!F5", 140);
      await pane.calibrate();
      await shows(pane.section("Beside the run before"), "1 quote moved");
      expect(await faults(pane.page)).toEqual([]);

      await pane.tab("Price").click();
      await pane.premium.waitFor();
      await pane
        .section("Vega")
        .getByText(/if every|has no vega/)
        .waitFor();
      expect(await faults(pane.page)).toEqual([]);

      await pane.select("Market!A1");
      await pane.button("Insert formula").click();
      await pane.page.getByRole("dialog").waitFor();
      expect(await faults(pane.page)).toEqual([]);
      await pane.page.keyboard.press("Escape");

      await pane.excel.call("SWAPTION_BLACK", 0.03, 0.03, "high", 1);
      await pane.tab("Errors").click();
      await shows(pane.main, "SWAPTION_BLACK");
      expect(await faults(pane.page)).toEqual([]);
    },
  );

  test.each([LOOKS[1], LOOKS[2]])("outside Excel, $colorScheme at $viewport.width px", async (look) => {
    const pane = await outside(look);
    await pane.section("Fit").waitFor();
    await pane.tab("Inputs").click();
    expect(await faults(pane.page)).toEqual([]);
  });

  test("Office's theme wins over the system's", async () => {
    const { page } = await open(marketWorkbook(), { colorScheme: "light" });
    const background = () => page.getByRole("main").evaluate((main) => getComputedStyle(main).backgroundColor);
    expect(await background()).toBe("rgb(255, 255, 255)");
    await page.evaluate(() => {
      const context = { __proto__: Office.context, officeTheme: { bodyBackgroundColor: "#262626" } };
      Object.defineProperty(window, "Office", { value: Object.create(Office, { context: { value: context } }) });
      dispatchEvent(new Event("focus"));
    });
    await page.waitForFunction(() => document.documentElement.style.colorScheme === "dark");
    expect(await background()).toBe("rgb(41, 41, 41)");
  });
});
