import type { Call } from "../formula";
import { freeNames, SheetPlan } from "../plan";
import { planBaskets } from "./baskets";
import { planCalibration } from "./calibration";
import { planChecks } from "./checks";
import { MARKET_SHEET, type MarketCells, planMarket } from "./market";
import { planPricing } from "./pricing";
import { planTrades } from "./trades";

const SHEET_NAMES = [MARKET_SHEET, "LMM calibration", "LMM pricing", "LMM trades", "LMM baskets", "LMM checks"];

/** The example's sheets, under names that aren't taken. Each refers only to itself and to those before it. */
export function planExample(taken: readonly string[], call: Call): { sheets: SheetPlan[]; market: MarketCells } {
  const sheets = freeNames(SHEET_NAMES, taken).map((name) => new SheetPlan(name));
  const market = planMarket(sheets[0]);
  const calibration = planCalibration(sheets[1], call, market);
  const pricing = planPricing(sheets[2], call, market, calibration.model);
  const trades = planTrades(sheets[3], call, market, calibration.model);
  const baskets = planBaskets(sheets[4], call);
  planChecks(sheets[5], call, { market, calibration, pricing, trades, baskets });
  return { sheets, market };
}
