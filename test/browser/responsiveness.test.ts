import type { Page } from "playwright-core";
import { exampleMarket } from "../../src/formulas/example-market";
import { describeInBrowser, openAddin, type Addin, type Call, type Outcome } from "./support";
import { longestTask } from "./support/longest-task";

/** office.js itself takes over 100 ms of a busy machine to hand over a thousand calls. Excel allows five seconds. */
const LIMIT_MS = 250;
const { curve, swaptions, options } = exampleMarket;

describeInBrowser("the page's thread", () => {
  let addin: Addin;
  let model: unknown;

  /** The values of the calls, which must all succeed without a long task. */
  async function recalculate(calls: Call[]): Promise<any[]> {
    const start = await addin.excel.prepare(calls);
    let outcomes: Outcome[] = [];
    const longest = await longestTask(addin.page, async () => {
      outcomes = await Promise.all((await start()).map(({ outcome }) => outcome));
    });
    expect(outcomes.filter((outcome) => "error" in outcome)).toEqual([]);
    expect(longest).toBeLessThan(LIMIT_MS);
    return outcomes.map((outcome: any) => outcome.value);
  }
  const times = (count: number, call: (index: number) => Call) => Array.from({ length: count }, (_, i) => call(i));

  beforeAll(async () => {
    addin = await openAddin();
    await addin.page.locator("#root *").first().waitFor();
    await addin.page.evaluate(() => new Promise((resolve) => requestIdleCallback(resolve)));
  });

  it("is seen to be held by a long loop", async () => {
    const spin = (page: Page) =>
      page.evaluate(async () => {
        await new Promise((resolve) => setTimeout(resolve));
        for (let sum = 0; sum < 6e7;) sum += Math.random();
      });
    expect(await longestTask(addin.page, () => spin(addin.page))).toBeGreaterThan(LIMIT_MS);
  });

  it("is not held by a solve of 99 forwards", async () => {
    [model] = await recalculate([["CALIBRATE_LMM", curve, swaptions, null, `${options}; period=6M`]]);
  });

  it("is not held by a hundred formulas on that model", async () => {
    await recalculate(times(100, (i) => ["LMM_SWAPTION", model, 1 + (i % 20), 1 + Math.floor(i / 20)]));
  });

  it("is not held by its key, or by formulas on the key", async () => {
    const [[[key]]] = await recalculate([["LMM_KEY", model]]);
    await recalculate(times(500, (i) => ["LMM_SWAPTION", key, 1 + (i % 20), 1 + Math.floor(i / 20)]));
  });

  it("is not held by many large results", async () => {
    await recalculate(times(30, (i) => ["LMM_COVARIANCE", model, i / 10]));
  });

  it("is not held by a thousand single prices, or by a grid of 100,000", async () => {
    await recalculate(times(1000, (i) => ["SWAPTION_BLACK", 0.04, 0.01 + i / 1e5, 0.2, 5]));
    const strikes = Array.from({ length: 1000 }, (_, i) => [0.01 + i / 1e4]);
    await recalculate([["SWAPTION_BLACK", 0.04, strikes, [Array.from({ length: 100 }, (_, i) => 0.1 + i / 500)], 5]]);
  });
});
