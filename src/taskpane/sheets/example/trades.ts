import { areaAddress } from "../../../excel/address";
import type { Call } from "../formula";
import type { SheetPlan } from "../plan";
import { Ledger, PRICE, RATE } from "./ledger";
import type { MarketCells } from "./market";

/** References for the checks' formulas. A name that ends in Error is the standard error of the figure before it. */
export type TradeCells = Record<
  | "bermudan"
  | "bermudanError"
  | "bound"
  | "boundError"
  | "dearest"
  | "allEuropeans"
  | "spread"
  | "spreadError"
  | "pathSpread"
  | "pathSpreadError"
  | "cms"
  | "pathCms"
  | "pathCmsError"
  | "discount"
  | "pathDiscount"
  | "pathDiscountError",
  string
>;

const END = 10;
const EXERCISES = [5, 6, 7, 8, 9];
const PATHS = 4096;

export function planTrades(plan: SheetPlan, call: Call, market: MarketCells, model: string): TradeCells {
  plan.introduce(
    "Trades that need the model",
    "Prices are per unit of notional. A figure beside a simulated one is its standard error.",
  );
  plan.setWidths({ "A:A": 250, "B:C": 84, "D:D": 20, "E:E": 170, "F:G": 84, "H:H": 20, "I:L": 72 });
  const ledger = new Ledger(plan);
  return plan.references({
    ...planBermudan(plan, ledger, call, model),
    ...planOnPaths(plan, ledger, call, areaAddress(market.curve, "$"), model),
  });
}

function planBermudan(
  plan: SheetPlan,
  ledger: Ledger,
  call: Call,
  model: string,
): Pick<TradeCells, "bermudan" | "bermudanError" | "bound" | "boundError" | "dearest" | "allEuropeans"> {
  const [first] = EXERCISES;
  ledger.heading(`Bermudan payer, yearly from ${first}Y, into a swap that ends at ${END}Y`);
  const strike = ledger.input("Strike", 0.045, RATE);

  plan.put("E4", [["Its Europeans: expiry", "Tenor", "Price"]], { style: "header" });
  plan.put(
    "E5",
    EXERCISES.map((expiry) => [expiry, END - expiry]),
    { align: "Left" },
  );
  const [expiries, tenors, europeans] = ["E", "F", "G"].map((c) => `${c}5:${c}${4 + EXERCISES.length}`);
  plan.compute(europeans, call("LMM_SWAPTION", model, expiries, tenors, strike), { numberFormat: PRICE });

  plan.put("E11", [["LMM_BERMUDAN", "", ""]], { style: "header" });
  plan.compute("E12", call("LMM_BERMUDAN", model, first, END - first, strike));
  plan.format("F12:F24", { numberFormat: PRICE });
  const rows = (...labels: string[]): string[] => labels.map((label) => `VLOOKUP("${label}",E12#,2,FALSE)`);

  const [bermudan, bermudanError] = ledger.pair("Bermudan price", rows("Price", "Standard error"), PRICE);
  const [bound, boundError] = ledger.pair("Upper bound", rows("Upper bound", "Upper bound error"), PRICE);
  const dearest = ledger.figure("Dearest European", `MAX(${europeans})`, PRICE);
  const allEuropeans = ledger.figure("All the Europeans", `SUM(${europeans})`, PRICE);
  return { bermudan, bermudanError, bound, boundError, dearest, allEuropeans };
}

function planOnPaths(
  plan: SheetPlan,
  ledger: Ledger,
  call: Call,
  curve: string,
  model: string,
): Omit<TradeCells, keyof ReturnType<typeof planBermudan>> {
  ledger.heading("CMS rate and spread option");
  const expiry = ledger.input("Expiry, in years", 5);
  const [long, short] = [ledger.input("Long rate's tenor", 10), ledger.input("Short rate's tenor", 2)];
  const strike = ledger.input("Strike on the spread", 0.001, RATE);
  ledger.figure("Forward long rate", call("SWAP_RATE", curve, expiry, long), RATE);
  const cms = ledger.figure("CMS rate, with convexity", call("LMM_CMS", model, expiry, long), RATE);
  const option = call("LMM_SPREAD_OPTION", model, expiry, long, short, strike);
  const [spread, spreadError] = ledger.pair("Call on the spread", [option], PRICE);
  const discount = ledger.figure("Discount factor to expiry", call("CURVE_DISCOUNT", curve, expiry), PRICE);

  plan.put("I4", [["LMM_PATHS, and your payoff", "", "", ""]], { style: "header" });
  plan.compute("I5", call("LMM_PATHS", model, expiry, `${long}:${short}`, `"paths=${PATHS}"`));
  const [deflators, longs, shorts, payoffs] = [..."IJKL"].map((c) => `${c}6:${c}${5 + PATHS}`);
  const excess = `${longs}-${shorts}-${strike}`;
  plan.put("L5", "Payoff");
  plan.compute(payoffs, `IF(${excess}>0,${excess},0)`);
  plan.format("I5:L5", { style: "label", align: "Right" });
  plan.format(`I6:L${5 + PATHS}`, { numberFormat: PRICE });

  ledger.heading("The same from the paths, as means of deflator times payoff");
  const mean = (values: string): string[] => [`AVERAGE(${values})`, `STDEV(${values})/SQRT(${PATHS})`];
  const [pathDiscount, pathDiscountError] = ledger.pair("Discount factor", mean(deflators), PRICE);
  const [pathCms, pathCmsError] = ledger.pair("CMS rate", mean(`${deflators}*${longs}/${discount}`), RATE);
  const [pathSpread, pathSpreadError] = ledger.pair(
    "Call on the spread, from the paths",
    mean(`${deflators}*${payoffs}`),
    PRICE,
  );
  return {
    ...{ cms, spread, spreadError, discount },
    ...{ pathDiscount, pathDiscountError, pathCms, pathCmsError, pathSpread, pathSpreadError },
  };
}
