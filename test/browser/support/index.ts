import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Browser, BrowserContext, BrowserContextOptions, Page } from "playwright-core";
import { DIST } from "../../../src/cli/site-files";
import { serveAddin } from "../../../src/cli/serve-addin";
import { findBrowser, launchBrowser } from "./chromium";
import { FakeExcel, type ExcelOptions } from "./fake-excel";

export { Cells, errorCell, type Batch, type Call, type FakeExcel, type Outcome } from "./fake-excel";

export interface AddinOptions extends ExcelOptions, Pick<BrowserContextOptions, "viewport" | "colorScheme"> {
  /** Excel by default. The others are a plain browser, in which office.js loads, is refused or never arrives. */
  host?: "excel" | "browser" | "blocked" | "hanging";
  /** The prefix of the formulas, as `lmm deploy --namespace` sets it. */
  namespace?: string;
  /** A last chance to set routes and scripts before the page loads. */
  beforeLoad?(page: Page): Promise<unknown>;
}

export interface Addin {
  page: Page;
  /** Answers only where the host is Excel. */
  excel: FakeExcel;
  /** Uncaught exceptions, breaches of the content security policy, and requests to anywhere else. */
  problems: string[];
  close(): Promise<void>;
}

const OFFICE_CDN = /^https:\/\/appsforoffice\.microsoft\.com\/lib\/[\d.]+\/hosted\/([^?]+)/;
/** office.js tries to open a frame on this host, which the policy is meant to refuse. */
const OFFICE_TELEMETRY = "telemetryservice.firstpartyapps.oaspapps.com";
const OFFICE_FILES = join(dirname(require.resolve("@microsoft/office-js/package.json")), "dist");

let browser: Promise<Browser> | undefined;
const opened = new Set<Addin>();

/** `describe` for tests that call `openAddin`. Without a browser they are skipped, unless LMM_REQUIRE_BROWSER is 1. */
export function describeInBrowser(name: string, body: () => void): void {
  const runs = process.env.LMM_REQUIRE_BROWSER === "1" || findBrowser();
  (runs ? describe : describe.skip)(name, () => {
    body();
    afterAll(async () => {
      await Promise.all([...opened].map((addin) => addin.close()));
      await (await browser)?.close();
      browser = undefined;
    });
  });
}

/** Opens the production build as `lmm serve` serves it, with Microsoft's own office.js in place of its CDN. */
export async function openAddin(options: AddinOptions = {}): Promise<Addin> {
  const { host = "excel", viewport = { width: 400, height: 900 }, colorScheme, namespace } = options;
  const context = await (await (browser ??= launchBrowser())).newContext({ viewport, colorScheme });
  const server = await serveAddin({ port: 0, namespace });
  const page = await context.newPage();
  const addin: Addin = {
    page,
    excel: new FakeExcel(page, JSON.parse(readFileSync(join(DIST, "functions.json"), "utf8")), options),
    problems: [],
    async close() {
      if (!opened.delete(addin)) return;
      await context.close();
      await server.close();
    },
  };
  opened.add(addin);

  await routeRemoteRequests(context, server.url, host, addin.problems);
  page.on("pageerror", (error) => addin.problems.push(`Uncaught: ${error.stack ?? error}`));
  page.on("console", (message) => {
    const text = message.text();
    if (text.includes("Content Security Policy") && !text.includes(OFFICE_TELEMETRY)) addin.problems.push(text);
  });
  if (host === "excel") await addin.excel.install();
  await options.beforeLoad?.(page);
  await page.goto(`${server.url}taskpane.html`, { waitUntil: "domcontentloaded" });
  if (host === "excel") await addin.excel.ready;
  return addin;
}

/** For `beforeLoad`. The functions don't need the pane, and start much sooner without it. */
export function withoutPane(page: Page): Promise<unknown> {
  return page.route(/\/(pane|react|fluent|echarts)\.\w+\.js$/, (route) => route.abort());
}

async function routeRemoteRequests(
  context: BrowserContext,
  home: string,
  host: AddinOptions["host"],
  problems: string[],
): Promise<void> {
  await context.route(
    (url) => !url.href.startsWith(home),
    async (route) => {
      const url = route.request().url();
      const file = OFFICE_CDN.exec(url)?.[1];
      if (!file) problems.push(`Request to ${url}`);
      if (!file || host === "blocked") await route.abort();
      else if (host !== "hanging") await route.fulfill({ path: join(OFFICE_FILES, file) });
    },
  );
}
