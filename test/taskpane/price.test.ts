import { premiumFormula, newTrade } from "../../src/taskpane/price/ticket";
import { readNotional } from "../../src/taskpane/price/trade";
import { callsIn } from "../../src/taskpane/sheets/formula";

test.each([
  ["10m", 1e7],
  [" 2.5 BN", 2.5e9],
  ["-250k", -250_000],
  ["1,500", 1500],
  ["10,000,000", 1e7],
  ["1,5m", 1.5e6],
  ["1.1m", 1_100_000],
])("a notional of %j is %d", (text, notional) => expect(readNotional(text)).toBe(notional));

test.each(["", "0", "m", "ten", "5%", "1,500m", "10x"])("a notional of %j is refused", (text) => {
  expect(() => readNotional(text)).toThrow(`notional is "${text}"`);
});

test("what was typed goes into the formula as text, unless it is a number", () => {
  const trade = { ...newTrade("Swaption"), terms: ["2.5", '5Y")+A1&("'], strike: " " };
  expect(premiumFormula(trade, "$J$2", callsIn("DESK"))).toBe(
    '10000000*DESK.LMM_SWAPTION($J$2,2.5,"5Y"")+A1&(""","ATM","payer")',
  );
});
