import { inPlainNode } from "../built/support";
import { catalog } from "../../src/formulas/catalog";
import { type Result, toRange } from "../../src/ranges/cells";
import { exampleMarket } from "../../src/formulas/example-market";
import { describeInBrowser, errorCell, openAddin, withoutPane, type Addin, type Call, type Outcome } from "./support";

const { curve, swaptions, options } = exampleMarket;

describeInBrowser("the formulas under office.js", () => {
  let addin: Addin;
  const valueOf = async (name: string, ...args: unknown[]) => {
    const outcome = await addin.excel.call(name, ...args);
    if ("error" in outcome) throw new Error(`${name} gave ${outcome.error}: ${outcome.message}`);
    return outcome.value;
  };
  let examples: Record<string, { args: unknown[]; result: Result }>;
  const names = [...catalog.keys()].filter((name) => name !== "CALIBRATE_LMM");
  let outcomes: Outcome[];
  beforeAll(async () => {
    [addin, examples] = await Promise.all([openAddin(), inPlainNode('require("./scripts/examples").runExamples()')]);
    // All at once, since office.js holds each lone call for half a second.
    const calls = await addin.excel.startAll(names.map((name): Call => [name, ...examples[name].args]));
    outcomes = await Promise.all(calls.map(({ outcome }) => outcome));
  });
  afterEach(() => expect(addin.problems).toEqual([]));

  it("answers SWAPTION_BLACK", async () => {
    // At the money, Black's price is annuity × forward × (2 N(0.1) − 1).
    const price = 4 * 0.05 * 0.0796556745540579;
    expect(await valueOf("SWAPTION_BLACK", 0.05, "ATM", 0.2, "1Y", 4)).toEqual([[expect.closeTo(price, 14)]]);
  });

  it("answers BASKET_ORDER1", async () => {
    // Two assets that move as one are a single lognormal asset, for which the correction vanishes.
    const covariance = Array(2).fill([0.04, 0.04]);
    const price = await valueOf("BASKET_ORDER1", [[80, 120]], [[0.5, 0.5]], covariance, 100, 1);
    expect(price).toEqual([[expect.closeTo(7.96556745540579, 10)]]);
  });

  it("answers CALIBRATE_LMM with a table that reprices its quotes, past an error cell", async () => {
    const quotes = swaptions.map((row, i) => row.map((cell, j) => (i === 2 && j === 2 ? errorCell("#N/A") : cell)));
    const model = await valueOf("CALIBRATE_LMM", curve, quotes, null, options);
    expect(model[0].slice(0, 2)).toEqual(["LMM model", "solved"]);
    const quote = swaptions.find(([expiry]) => expiry === "5Y")![swaptions[0].indexOf("10Y")];
    const [[vol]] = await valueOf("LMM_VOL", model, "5Y", "10Y");
    expect(Math.abs(vol * 10_000 - Number(quote))).toBeLessThan(1);
  });

  it.each(names)("answers %s as Node does", (name) => {
    const { result } = examples[name];
    // Engines differ in the last digits of exp and log, which a solver magnifies and packed text shows.
    const roughly = (cell: any) => {
      if (typeof cell === "number") return expect.closeTo(cell, 5 - Math.log10(Math.abs(cell) + 1e-3));
      return cell.length > 255 ? expect.any(String) : cell;
    };
    const expected = toRange(result).map((row) => row.map(roughly));
    expect(outcomes[names.indexOf(name)]).toEqual({ value: expected });
  });

  it.each([
    ["SWAPTION_BLACK", [0.05, 0.05, -0.2, 1], /vol.*-0\.2/],
    ["CALIBRATE_LMM", [curve, swaptions, null, "vol tipe=normal"], /vol tipe.*vol type/],
  ])("shows the message of an error of %s in the cell and in the pane", async (name, args, message) => {
    const outcome = await addin.excel.call(name, ...args);
    expect(outcome).toEqual({ error: "#VALUE!", message: expect.stringMatching(message) });
    await addin.page.getByText(message).first().waitFor({ state: "attached" });
  });

  it("refuses on the web a result that would stay #BUSY! there", async () => {
    const { excel } = await openAddin({ beforeLoad: withoutPane });
    await excel.claimToBeOnTheWeb();
    const strikes = Array.from({ length: 1000 }, (_, i) => [0.01 + i / 1e4]);
    const vols = [Array.from({ length: 250 }, (_, i) => 0.1 + i / 1000)];
    const { error, message } = (await excel.call("SWAPTION_BLACK", 0.04, strikes, vols, 5)) as any;
    expect([error, message]).toEqual(["#VALUE!", expect.stringMatching(/5.5 MB.*on the web.*fewer rows/)]);
  });

  it("lets office.js open its own frame, as it does to check an unknown host, and no other", async () => {
    const { page, problems, close } = await openAddin({ beforeLoad: withoutPane });
    const frame = (src: string) =>
      page.evaluate(async (src) => {
        const element = Object.assign(document.createElement("iframe"), { src });
        await new Promise((resolve) => document.body.appendChild(element).addEventListener("load", resolve));
      }, src);
    const check = "https://appsforoffice.microsoft.com/lib/1/hosted/AgaveErrorUX/index.html";
    await page.route(check, (route) => route.fulfill({ contentType: "text/html", body: "" }));
    await frame(check);
    expect(problems).toEqual([]);
    await frame("functions.json");
    expect(problems).toEqual([expect.stringContaining("frame-src")]);
    await close();
  });

  it("answers although the pane can't load", async () => {
    const { excel, page } = await openAddin({ beforeLoad: withoutPane });
    await page.getByText("The pane could not start").waitFor();
    expect(await excel.call("SWAPTION_BLACK", 0.05, 0.04, 0, 1)).toEqual({ value: [[expect.closeTo(0.01, 12)]] });
  });
});
