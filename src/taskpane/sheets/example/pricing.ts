import type { Cell } from "../../../ranges/cells";
import { areaAddress, boxAddress } from "../address";
import type { Call } from "../formula";
import type { SheetPlan } from "../plan";
import type { MarketCells } from "./market";

type Figure =
  | "strike"
  | "blackVol"
  | "forward"
  | "annuity"
  | "payer"
  | "receiver"
  | "impliedVol"
  | "modelPayer"
  | "modelReceiver"
  | "simulated"
  | "standardError"
  | "modelVol"
  | "lowerBound"
  | "upperBound";

/** References for the checks' formulas. */
export type PricingCells = Record<Figure, string>;

const RATE = "0.000%";
const NORMAL_VOL = "0.0000%";
const PRICE = "0.000000";

export function planPricing(plan: SheetPlan, call: Call, market: MarketCells, model: string): PricingCells {
  plan.introduce("Pricing a swaption", "Prices are per unit of notional. The market has no quote for this swaption.");
  plan.setWidths({ "A:A": 230, "B:C": 84, "D:D": 20, "E:E": 170, "F:G": 84 });

  let row = 2;
  const heading = (text: string): void => {
    row += 2;
    plan.put(`A${row}:B${row}`, [[text, "", ""]], { style: "header" });
  };
  const input = (label: string, value: Cell, numberFormat: string): string => {
    plan.put(`A${++row}`, label);
    return boxAddress(plan.put(`B${row}`, value, { style: "input", numberFormat }));
  };
  const figure = (label: string, expression: string, numberFormat: string): string => {
    plan.put(`A${++row}`, label);
    return boxAddress(plan.compute(`B${row}`, expression, { numberFormat }));
  };
  const pair = (label: string, expression: string, numberFormat: string): [string, string] => {
    const first = figure(label, expression, numberFormat);
    plan.format(`C${row}`, { numberFormat });
    return [first, `C${row}`];
  };

  heading("Trade");
  const expiry = input("Expiry, in years", 6, "General");
  const tenor = input("Tenor, in years", 6, "General");
  const strike = input("Strike", 0.045, RATE);
  const blackVol = input("Black vol", 0.21, "0.00%");
  const normalVol = input("Normal vol", 0.0087, NORMAL_VOL);

  heading("From the curve");
  const curve = areaAddress(market.curve, "$");
  const forward = figure("Forward swap rate", call("SWAP_RATE", curve, expiry, tenor), RATE);
  const annuity = figure("Annuity", call("SWAP_ANNUITY", curve, expiry, tenor), "0.0000");

  heading("Black and Bachelier");
  const black = (type: string): string => call("SWAPTION_BLACK", forward, strike, blackVol, expiry, annuity, type);
  const payer = figure("Payer, Black", black('"payer"'), PRICE);
  const receiver = figure("Receiver, Black", black('"receiver"'), PRICE);
  const implied = call("SWAPTION_IMPLIED_VOL", payer, forward, strike, expiry, annuity);
  const impliedVol = figure("Black vol implied by the payer", implied, "0.00%");
  figure("Payer, Bachelier", call("SWAPTION_NORMAL", forward, strike, normalVol, expiry, annuity), PRICE);

  heading("In the calibrated model");
  const inModel = (name: string, ...rest: string[]): string => call(name, model, expiry, tenor, ...rest);
  const modelPayer = figure("Payer, by formula", inModel("LMM_SWAPTION", strike, '"payer"'), PRICE);
  const modelReceiver = figure("Receiver, by formula", inModel("LMM_SWAPTION", strike, '"receiver"'), PRICE);
  const [simulated, standardError] = pair(
    "Payer by simulation, and its standard error",
    inModel("LMM_MC", strike),
    PRICE,
  );
  const modelVol = figure("At-the-money normal vol", inModel("LMM_VOL"), NORMAL_VOL);
  const [lowerBound, upperBound] = pair(
    "Least and greatest vol that fit the quotes",
    inModel("LMM_BOUNDS"),
    NORMAL_VOL,
  );

  plan.put("E4", [["Greeks of the Black payer", "", ""]], { style: "header" });
  plan.compute("E5", call("SWAPTION_GREEKS", forward, strike, blackVol, expiry, annuity));
  plan.format("F5:F10", { numberFormat: PRICE });

  return plan.references({
    ...{ strike, blackVol, forward, annuity, payer, receiver, impliedVol },
    ...{ modelPayer, modelReceiver, simulated, standardError, modelVol, lowerBound, upperBound },
  });
}
