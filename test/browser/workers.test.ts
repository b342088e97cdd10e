import type { Page, Route } from "playwright-core";
import { exampleMarket } from "../../src/formulas/example-market";
import { describeInBrowser, openAddin, withoutPane, type Call, type FakeExcel } from "./support";

const { curve, swaptions, options } = exampleMarket;
const calibration = (more: string): Call => {
  return ["CALIBRATE_LMM", curve, swaptions, null, `${options}; ${more}`];
};
const SMALL = calibration("horizon=5Y");
const LONG = calibration("period=3M; objective=trace; spread=2bp");

const SOLVED = { value: expect.arrayContaining([expect.arrayContaining(["LMM model", "solved"])]) };
const STOPPED = { error: "#VALUE!", message: expect.stringContaining("background calculation stopped") };

function openFunctions(beforeLoad?: (page: Page) => Promise<unknown>) {
  return openAddin({ beforeLoad: (page) => Promise.all([withoutPane(page), beforeLoad?.(page)]) });
}

async function startSolving(page: Page, excel: FakeExcel, call: Call) {
  const [worker, invocation] = await Promise.all([page.waitForEvent("worker"), excel.start(...call)]);
  return { worker, invocation };
}

/** The first worker runs a script of the test's in place of answering. The rest are served as they are. */
function spoilFirstWorker(page: Page, script: string) {
  const spoiler = `addEventListener("message", (event) => { event.stopImmediatePropagation(); ${script} });`;
  const serve = async (route: Route) =>
    route.fulfill({ contentType: "text/javascript", body: spoiler + (await (await route.fetch()).text()) });
  return page.route("**/worker.js*", serve, { times: 1 });
}

describeInBrowser("the workers", () => {
  it("ends a solve that Excel cancels, and solves the next", async () => {
    const { page, excel, problems } = await openFunctions();
    const { worker, invocation } = await startSolving(page, excel, LONG);
    await Promise.all([worker.waitForEvent("close"), invocation.cancel()]);
    expect(await invocation.outcome).toMatchObject({ error: "#N/A" });
    expect(await excel.call(...SMALL)).toEqual(SOLVED);
    expect(problems).toEqual([]);
  });

  it("solves equal calls once, though one of them is cancelled", async () => {
    const { page, excel } = await openFunctions();
    await page.evaluate(() => {
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = function (call: string) {
        (window as any).solves = ((window as any).solves ?? 0) + 1;
        postMessage.call(this, call);
      };
    });
    const [first, second] = await excel.startAll([SMALL, SMALL]);
    await first.cancel();
    expect(await second.outcome).toEqual(SOLVED);
    expect(await excel.call(...SMALL)).toEqual(await second.outcome);
    expect(await page.evaluate(() => (window as any).solves)).toBe(1);
  });

  it.each([
    ["throws", "throw new Error('crash')"],
    ["vanishes without an event", "setTimeout(() => self.close(), 200)"],
  ])("gives an error when a worker %s, and replaces it", async (_how, script) => {
    const { excel } = await openFunctions((page) => spoilFirstWorker(page, script));
    expect(await excel.call(...SMALL)).toEqual(STOPPED);
    expect(await excel.call(...SMALL)).toEqual(SOLVED);
  });

  it("gives an error when the worker can't be downloaded", async () => {
    const { excel } = await openFunctions((page) => page.route("**/worker.js*", (route) => route.abort()));
    expect(await excel.call(...SMALL)).toEqual(STOPPED);
  });
});
