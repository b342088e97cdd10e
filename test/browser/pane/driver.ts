import type { Locator, Page } from "playwright-core";
import type { Cell, Table } from "../../../src/ranges/cells";
import { exampleMarket } from "../../../src/formulas/example-market";
import { areaAddress } from "../../../src/excel/address";
import { type AddinOptions, openAddin } from "../support";
import { batchServer } from "../workbook/batches";
import { Workbook } from "../workbook/workbook";

export const SETTINGS_KEY = "lmm-excel.pane";
export const OPTIONS = { "vol type": "normal", "vol unit": "bp" };
export const NARROW = { width: 320, height: 720 };
export const WIDE = { width: 1280, height: 900 };

const SELECTION_CHANGED = 2;
const WORKBOOK_EVENTS = 65536;
const CELLS_CHANGED = 10;
const VISIBILITY_CHANGED = 65539;

/** Expiries to 5Y and tenors to 5Y, which solve quickly. */
const smallGrid = (): Table =>
  exampleMarket.swaptions.filter((_, i) => [0, 4, 6, 7, 8, 9].includes(i)).map((row) => row.slice(0, 6));

export const CURVE = "Market!A1:B23";
export const GRID = "Market!D2:I7";
export const FORMULA = `=CALIBRATE_LMM(${CURVE},${GRID},,"vol type=normal; vol unit=bp")`;

export function marketWorkbook(namespace?: string): Workbook {
  const workbook = new Workbook(namespace);
  workbook.enter(CURVE, exampleMarket.curve);
  workbook.enter(GRID, smallGrid());
  return workbook;
}

export function stored(inputs: object, options: object = OPTIONS): Record<string, string> {
  return { [SETTINGS_KEY]: JSON.stringify(JSON.stringify({ format: 1, inputs, options })) };
}

/** Waits until a check passes, and fails with its last complaint. */
export async function eventually(check: () => unknown, seconds = 30): Promise<void> {
  const deadline = Date.now() + 1000 * seconds;
  // Each look at the page takes processor time from the work that is awaited.
  for (let pause = 50; ; pause = Math.min(400, 1.5 * pause)) {
    try {
      return void (await check());
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, pause));
    }
  }
}

export function shows(locator: Locator, text: string | RegExp): Promise<void> {
  return eventually(async () => expect((await locator.allInnerTexts()).join("\n").replace(/\s+/g, " ")).toMatch(text));
}

/** The first number in some text on the page. */
export async function figureIn(locator: Locator): Promise<number> {
  const [figure] = /−?\d[\d,.]*/.exec(await locator.innerText())!;
  return Number(figure.replace("−", "-").replaceAll(",", ""));
}

/** The pane's parts, found as a user of a screen reader would find them. */
export function partsOf(page: Page) {
  const button = (name: string) => page.getByRole("button", { name, exact: true });
  const field = (label: string) => page.getByLabel(label, { exact: true });
  const main = page.getByRole("main");
  return {
    button,
    field,
    main,
    tab: (name: string) => page.getByRole("tab", { name }),
    section: (name: string) => page.getByRole("region", { name, exact: true }),
    chart: (name: string | RegExp) => page.getByRole("application", { name }),
    verdict: page.getByRole("status", { name: "Verdict" }),
    premium: page.getByRole("status", { name: "Premium" }),
    choose: (name: string) => page.getByRole("radio", { name, exact: true }).check(),
    alert: page.getByRole("alert"),
    tooltip: page.locator(".chart-tooltip:visible"),
    /** What is said under a control. */
    says: (label: string, text: string | RegExp) => shows(page.locator(".fui-Field", { has: field(label) }), text),
    async calibrate() {
      await button("Calibrate").click();
      await eventually(async () => expect(await button("Cancel").count()).toBe(0), 90);
    },
  };
}

/** The pane in Excel. Unless `settings` says otherwise, it remembers the workbook's curve and grid. */
export async function openPane(workbook = marketWorkbook(), options: AddinOptions = {}) {
  const serve = batchServer(workbook);
  const traffic = { batches: 0 };
  const addin = await openAddin({
    viewport: NARROW,
    settings: stored({ curve: CURVE, swaptions: GRID }),
    onBatch: (batch) => (traffic.batches++, serve(batch)),
    ...options,
  });
  const parts = partsOf(addin.page);
  await parts.button("Calibrate").waitFor();
  return {
    ...addin,
    ...parts,
    workbook,
    traffic,
    selects: (address: string) => eventually(() => expect(areaAddress(workbook.selection)).toBe(address)),
    async select(address: string) {
      workbook.selection = workbook.area(address);
      await addin.excel.raise(SELECTION_CHANGED);
    },
    async edit(address: string, value: Cell) {
      workbook.enter(address, [[value]]);
      await addin.excel.send({
        category: WORKBOOK_EVENTS,
        type: CELLS_CHANGED,
        targetId: "Workbook",
        body: { address },
      });
    },
    setVisibility: (visibility: "Visible" | "Hidden") =>
      addin.excel.send({ category: WORKBOOK_EVENTS, type: VISIBILITY_CHANGED, body: { visibility } }),
  };
}

export type Pane = Awaited<ReturnType<typeof openPane>>;

/** Opens panes for a test. After it they are closed, and must have met no uncaught error or stray request. */
export function closingAfterEach<Opened extends { problems: string[]; close(): Promise<void> }, Args extends unknown[]>(
  open: (...args: Args) => Promise<Opened>,
): (...args: Args) => Promise<Opened> {
  const opened: Opened[] = [];
  afterEach(async () => {
    const panes = opened.splice(0);
    await Promise.all(panes.map((pane) => pane.close()));
    expect(panes.flatMap((pane) => pane.problems)).toEqual([]);
  });
  return async (...args) => opened[opened.push(await open(...args)) - 1];
}

export async function openOutside(options: AddinOptions = {}) {
  const addin = await openAddin({ host: "browser", viewport: WIDE, ...options });
  const parts = partsOf(addin.page);
  await parts.verdict.waitFor({ timeout: 60_000 });
  return { ...addin, ...parts };
}
