import { areaAddress } from "../../../excel/address";
import type { Call } from "../formula";
import type { SheetPlan } from "../plan";
import type { BasketCells } from "./baskets";
import type { CalibrationCells } from "./calibration";
import type { MarketCells } from "./market";
import type { PricingCells } from "./pricing";
import type { TradeCells } from "./trades";

interface Sources {
  market: MarketCells;
  calibration: CalibrationCells;
  pricing: PricingCells;
  trades: TradeCells;
  baskets: BasketCells;
}

/** It passes while the gap is at most the limit. Both are expressions. */
interface Check {
  name: string;
  gap: string;
  limit: string;
  explanation: string;
}

function checks({ market, calibration, pricing: p, baskets: b }: Sources): Check[] {
  const swapValue = `${p.annuity}*(${p.forward}-${p.strike})`;
  const halfSpread = `${areaAddress(market.spread, "$")}/2+0.001`;
  return [
    {
      name: "Put-call parity, Black",
      gap: `ABS(${p.payer}-${p.receiver}-${swapValue})`,
      limit: "1E-12",
      explanation: "Payer less receiver, against the value of the swap",
    },
    {
      name: "Put-call parity, model",
      gap: `ABS(${p.modelPayer}-${p.modelReceiver}-${swapValue})`,
      limit: "1E-10",
      explanation: "The same for the model's prices, with the swap valued from the market's curve",
    },
    {
      name: "Implied vol round trip",
      gap: `ABS(${p.impliedVol}-${p.blackVol})`,
      limit: "1E-9",
      explanation: "The vol implied by the payer's price, against the vol that priced it",
    },
    {
      name: "Swaptions repriced",
      gap: `MAX(ABS(${calibration.swaptionErrors}))`,
      limit: halfSpread,
      explanation: "The worst error in bp, against half the spread",
    },
    {
      name: "Caplets repriced",
      gap: `MAX(ABS(${calibration.capletErrors}))`,
      limit: halfSpread,
      explanation: "The worst error in bp, against half the spread",
    },
    {
      name: "Swaption formula against simulation",
      gap: `ABS(${p.modelPayer}-${p.simulated})`,
      limit: `0.0001+3*${p.standardError}`,
      explanation: "Within 1 bp of notional, and three standard errors",
    },
    {
      name: "Basket formula against simulation",
      gap: `MAX(ABS(${b.orderOne}-${b.simulated}))`,
      limit: `0.02+4*MAX(${b.standardError})`,
      explanation: "Order 1 at its worst strike, within 0.02 and four standard errors",
    },
    {
      name: "Basket quadrature against simulation",
      gap: `MAX(ABS(${b.exact}-${b.simulated}))`,
      limit: `0.0001+4*MAX(${b.standardError})`,
      explanation: "Two independent prices at their worst strike, within four standard errors",
    },
    {
      name: "Model vol inside its bounds",
      gap: `MAX(0,${p.lowerBound}-${p.modelVol},IF(${p.upperBound}="unbounded",0,${p.modelVol}-${p.upperBound}))`,
      limit: "1E-7",
      explanation: "How far the vol lies outside the range of all models that fit the quotes",
    },
  ];
}

function tradeChecks(t: TradeCells): Check[] {
  const onPaths = (name: string, exact: string, simulated: string, errors: string): Check => ({
    name: `${name} against the paths`,
    gap: `ABS(${exact}-${simulated})`,
    limit: `4*(${errors})`,
    explanation: "Against its payoff averaged in the sheet, within four standard errors",
  });
  return [
    {
      name: "Bermudan between its Europeans",
      gap: `MAX(0,${t.dearest}-${t.bermudan},${t.bermudan}-${t.allEuropeans})`,
      limit: `3*${t.bermudanError}`,
      explanation: "It is worth at least the dearest of them, and at most their sum",
    },
    {
      name: "Bermudan near its upper bound",
      gap: `ABS(${t.bound}-${t.bermudan})`,
      limit: `0.01*${t.dearest}+3*(${t.bermudanError}+${t.boundError})`,
      explanation: "What better exercise could add, within 1% of the dearest European and three standard errors",
    },
    onPaths("Discount factor", t.discount, t.pathDiscount, t.pathDiscountError),
    onPaths("CMS rate", t.cms, t.pathCms, t.pathCmsError),
    onPaths("Spread option", t.spread, t.pathSpread, `${t.spreadError}+${t.pathSpreadError}`),
  ];
}

/** Spills LMM_CHECK beside the checks. */
function planSimulation(plan: SheetPlan, call: Call, model: string): Check {
  plan.put("H5", "Every quote by simulation, in bp", { style: "heading" });
  plan.compute("H6", call("LMM_CHECK", model));
  plan.format("H6:N6", { style: "header" });
  plan.format("K7:N200", { numberFormat: "0.00" });
  const [market, simulated, error] = [4, 6, 7].map((column) => `INDEX(H6#,0,${column})`);
  return {
    name: "Quotes repriced by simulation",
    gap: `MAX(IF(${simulated}="Simulated",0,ABS(${simulated}-${market})-4*${error}))`,
    limit: "0.5",
    explanation: "The worst error in bp of vol, less four of its standard errors",
  };
}

const FIRST_ROW = 7;

export function planChecks(plan: SheetPlan, call: Call, sources: Sources): void {
  plan.introduce(
    "Sanity checks",
    "To see one fail, type over a price on another sheet, or add 10 bp to a caplet's vol.",
  );
  plan.setWidths({ "A:A": 210, "B:D": 72, "E:E": 20, "F:F": 480, "G:G": 20, "H:N": 72 });
  plan.put(`A${FIRST_ROW - 1}`, [["Check", "Result", "Gap", "Limit", "", "What is compared"]], { style: "header" });
  plan.format(`B${FIRST_ROW - 1}`, { align: "Center" });
  plan.format(`C${FIRST_ROW - 1}:D${FIRST_ROW - 1}`, { align: "Right" });

  // An error in a cell that a check reads must not hide behind a PASS, nor leave the verdict blank.
  const verdict = (test: string): string => `IF(IFERROR(${test},FALSE),"PASS","FAIL")`;
  const all = [
    planSimulation(plan, call, sources.calibration.model),
    ...checks(sources),
    ...tradeChecks(sources.trades),
  ];
  let row = FIRST_ROW;
  plan.put(`A${row}`, "Model sound");
  plan.compute(`B${row}`, verdict(`${call("LMM_INFO", sources.calibration.model, '"verdict"')}="sound"`));
  plan.put(`F${row}`, "Every quote is inside its band, and none stands out from the others", { style: "note" });
  for (const { name, gap, limit, explanation } of all) {
    plan.put(`A${++row}`, name);
    plan.compute(`C${row}`, gap);
    plan.compute(`D${row}`, limit);
    plan.compute(`B${row}`, verdict(`C${row}<=D${row}`));
    plan.put(`F${row}`, explanation, { style: "note" });
  }
  const results = `B${FIRST_ROW}:B${row}`;
  plan.format(results, { style: "verdict" });
  plan.format(`C${FIRST_ROW}:D${row}`, { numberFormat: "0.0E+00" });

  plan.put("A4", "All checks", { style: "heading" });
  plan.compute("B4", verdict(`COUNTIF(${results},"PASS")=ROWS(${results})`), { style: "verdict" });
}
