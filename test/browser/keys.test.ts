import { CALIBRATE_LMM, LMM_SWAPTION, LMM_VEGA } from "../../src/formulas";
import { exampleMarket } from "../../src/formulas/example-market";
import type { Table } from "../../src/ranges/cells";
import { type Addin, type Call, Cells, describeInBrowser, openAddin, withoutPane } from "./support";
import { batchServer } from "./workbook/batches";
import { Workbook } from "./workbook/workbook";

const { curve, swaptions, options } = exampleMarket;
const calibrated = (more: string) => CALIBRATE_LMM(curve, swaptions, null, `${options}; order=0; ${more}`) as Table;
const priceOf = (table: Table) => ({ value: [[expect.closeTo([LMM_SWAPTION(table, 2, 3)].flat(2)[0] as number, 12)]] });

describeInBrowser("a model's key", () => {
  const workbook = new Workbook();
  const [full, ...small] = ["", ...[6, 7, 8, 9, 10, 11].map((years) => `horizon=${years}Y`)].map(calibrated);
  /** The add-in as it was when the keys were made, and as it starts again, knowing none of them. */
  let first: Addin;
  let reopened: Addin;
  const open = () => openAddin({ onBatch: batchServer(workbook), beforeLoad: withoutPane });

  async function keyOf(table: unknown): Promise<string> {
    const outcome = await first.excel.call("LMM_KEY", table);
    if ("error" in outcome) throw new Error(outcome.message);
    return outcome.value[0][0];
  }
  const paste = (address: string, table: Table) => new Cells(workbook.enter(address, table), table);
  const priceAfterReopening = (key: string) => reopened.excel.call("LMM_SWAPTION", key, 2, 3);

  beforeAll(async () => void ([first, reopened] = [await open(), await open()]));
  afterEach(() => expect([...first.problems, ...reopened.problems]).toEqual([]));

  it("lets 1,000 filled-down formulas send under 1 MB in all, and give the table's prices", async () => {
    const before = await first.excel.bytesIn();
    const key = await keyOf(paste("'Rates, USD'!B2", full));
    expect(key).toMatch(/^LMM key [\da-f]{32} at 'Rates, USD'!B2$/);
    const strikes = Array.from({ length: 1000 }, (_, i) => 0.02 + i / 25_000);
    const calls = strikes.map((strike): Call => ["LMM_SWAPTION", key, "5Y", "10Y", strike]);
    const outcomes = await Promise.all((await first.excel.startAll(calls)).map(({ outcome }) => outcome));
    const bytes = (await first.excel.bytesIn()) - before;
    expect(bytes).toBeGreaterThan(JSON.stringify(full).length);
    expect(bytes).toBeLessThan(1e6);
    const [prices] = LMM_SWAPTION(full, "5Y", "10Y", [strikes]) as number[][];
    expect(outcomes).toEqual(prices.map((price) => ({ value: [[expect.closeTo(price, 12)]] })));
  });

  it("is read back from its address for a slow function, once a cell's edit has ended", async () => {
    const [table] = small;
    const padded = [Array(9).fill(""), ...table.map((row) => ["", ...row])];
    const key = await keyOf(paste("Padded!A1", padded));
    expect(key).toMatch(/at Padded!B2$/);
    workbook.isEditing = true;
    workbook.refuses = (action) => action === "FindAllOrNullObject";
    const { outcome } = await reopened.excel.start("LMM_VEGA", key, 2, 3);
    setTimeout(() => (workbook.isEditing = false), 300);
    const { value } = (await outcome) as any;
    workbook.refuses = undefined;
    const roughly = (cell: any) => (typeof cell === "number" ? expect.closeTo(cell, 9) : cell);
    expect(value).toEqual((LMM_VEGA(table, 2, 3) as Table).map((row) => row.map(roughly)));
  });

  it("serves as a calibration's target", async () => {
    const key = await keyOf(paste("Yesterday!A1", small[1]));
    const today = (target: unknown) =>
      reopened.excel.call("CALIBRATE_LMM", curve, swaptions, null, `${options}; horizon=7Y`, target);
    const outcome = await today(key);
    expect(outcome).toHaveProperty("value");
    expect(outcome).toEqual(await today(small[1]));
  });

  it("finds its table where it has moved to, though another model has taken its place", async () => {
    const key = await keyOf(paste("Old!A1", small[2]));
    workbook.deleteSheet("Old");
    paste("Old!A1", small[3]);
    paste("'Rates, USD'!M40", small[2]);
    expect(await priceAfterReopening(key)).toEqual(priceOf(small[2]));
  });

  it("says how to mend it when its table is gone, and works once that is done", async () => {
    const key = await keyOf(paste("Gone!A1", small[4]));
    workbook.deleteSheet("Gone");
    const lost = { error: "#VALUE!", message: expect.stringMatching(/found at Gone!A1.*LMM_KEY formula again/) };
    expect(await priceAfterReopening(key)).toEqual(lost);
    await reopened.excel.call("LMM_KEY", small[4]);
    expect(await priceAfterReopening(key)).toEqual(priceOf(small[4]));
  });

  it("needs no address, as of an expression or on an older Excel", async () => {
    const key = await keyOf(small[5]);
    expect(key).toMatch(/^LMM key [\da-f]{32}$/);
    paste("Anywhere!C3", small[5]);
    expect(await priceAfterReopening(key)).toEqual(priceOf(small[5]));
  });
});
