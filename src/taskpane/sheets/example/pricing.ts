import { areaAddress } from "../../../excel/address";
import type { Call } from "../formula";
import type { SheetPlan } from "../plan";
import { Ledger, NORMAL_VOL, PRICE, RATE } from "./ledger";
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

export function planPricing(plan: SheetPlan, call: Call, market: MarketCells, model: string): PricingCells {
  plan.introduce("Pricing a swaption", "Prices are per unit of notional. The market has no quote for this swaption.");
  plan.setWidths({ "A:A": 230, "B:C": 84, "D:D": 20, "E:E": 170, "F:G": 84 });

  const ledger = new Ledger(plan);
  ledger.heading("Trade");
  const expiry = ledger.input("Expiry, in years", 6);
  const tenor = ledger.input("Tenor, in years", 6);
  const strike = ledger.input("Strike", 0.045, RATE);
  const blackVol = ledger.input("Black vol", 0.21, "0.00%");
  const normalVol = ledger.input("Normal vol", 0.0087, NORMAL_VOL);

  ledger.heading("From the curve");
  const curve = areaAddress(market.curve, "$");
  const forward = ledger.figure("Forward swap rate", call("SWAP_RATE", curve, expiry, tenor), RATE);
  const annuity = ledger.figure("Annuity", call("SWAP_ANNUITY", curve, expiry, tenor), "0.0000");

  ledger.heading("Black and Bachelier");
  const black = (type: string): string => call("SWAPTION_BLACK", forward, strike, blackVol, expiry, annuity, type);
  const payer = ledger.figure("Payer, Black", black('"payer"'), PRICE);
  const receiver = ledger.figure("Receiver, Black", black('"receiver"'), PRICE);
  const implied = call("SWAPTION_IMPLIED_VOL", payer, forward, strike, expiry, annuity);
  const impliedVol = ledger.figure("Black vol implied by the payer", implied, "0.00%");
  ledger.figure("Payer, Bachelier", call("SWAPTION_NORMAL", forward, strike, normalVol, expiry, annuity), PRICE);

  ledger.heading("In the calibrated model");
  const inModel = (name: string, ...rest: string[]): string => call(name, model, expiry, tenor, ...rest);
  const modelPayer = ledger.figure("Payer, by formula", inModel("LMM_SWAPTION", strike, '"payer"'), PRICE);
  const modelReceiver = ledger.figure("Receiver, by formula", inModel("LMM_SWAPTION", strike, '"receiver"'), PRICE);
  const [simulated, standardError] = ledger.pair(
    "Payer by simulation, and its standard error",
    [inModel("LMM_MC", strike)],
    PRICE,
  );
  const modelVol = ledger.figure("At-the-money normal vol", inModel("LMM_VOL"), NORMAL_VOL);
  const [lowerBound, upperBound] = ledger.pair(
    "Least and greatest vol that fit the quotes",
    [inModel("LMM_BOUNDS")],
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
