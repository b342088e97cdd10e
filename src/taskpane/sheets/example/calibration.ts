import { type Area, areaAddress } from "../../../excel/address";
import { layModel } from "../../workbook/model-layout";
import type { Call } from "../formula";
import { gridParts, type SheetPlan } from "../plan";
import type { MarketCells } from "./market";

/** References for the other sheets' formulas. */
export interface CalibrationCells {
  model: string;
  swaptionErrors: string;
  capletErrors: string;
}

const TABLE_ROWS = 250;
const ERROR_LOOK = { numberFormat: "+0.00;-0.00;0.00" };

export function planCalibration(plan: SheetPlan, call: Call, market: MarketCells): CalibrationCells {
  const ref = (area: Area): string => areaAddress(area, "$");
  plan.introduce(
    "Calibration",
    "One formula, in A5, spills the model table. The other formulas take its key, in J6. Select any cell of it to see it in the pane.",
  );
  plan.setWidths({ "A:A": 130, "B:H": 72, "I:I": 20, "J:U": 60 });

  plan.put("A4", "Model table", { style: "heading" });
  const { curve, swaptions, caps, options } = market;
  const calibration = call("CALIBRATE_LMM", ...[curve, swaptions, caps, options].map(ref));
  const model = ref(layModel(plan, "A5", calibration, call, "bp", TABLE_ROWS));

  /** Lays model less market out as the quotes are. A quote that was deleted has no error. */
  function planErrors(row: number, heading: string, quotes: Area, tenors?: string): Area {
    const area = { ...plan.area("J1"), row, rows: quotes.rows, columns: quotes.columns };
    const [from, to] = [gridParts(quotes), gridParts(area)];
    plan.put({ ...area, row: row - 1 }, heading, { style: "heading" });
    plan.put(area, "Expiry");
    plan.format({ ...area, rows: 1 }, { style: "header" });
    if (tenors) plan.put(to.top, "Error", { align: "Right" });
    else plan.compute(to.top, ref(from.top), { align: "Right" });
    plan.compute(to.side, ref(from.side), { style: "label" });
    const vols = call("LMM_VOL", model, ref(from.side), tenors ?? ref(from.top));
    return plan.compute(to.body, `IF(ISNUMBER(${ref(from.body)}),10000*${vols}-${ref(from.body)},0)`, ERROR_LOOK);
  }
  const swaptionErrors = planErrors(8, "Swaptions: model less market, in bp", swaptions);
  const capletErrors = planErrors(swaptions.rows + 10, "Caplets: model less market, in bp", caps, "1");

  const factorsRow = capletErrors.row + capletErrors.rows + 2;
  plan.put(`J${factorsRow}`, "Level, spread and curvature, today", { style: "heading" });
  plan.compute(`J${factorsRow + 1}:M${factorsRow + 60}`, call("LMM_FACTORS", model), { numberFormat: "0.0000" });
  plan.format(`J${factorsRow + 1}:J${factorsRow + 60}`, { style: "label", numberFormat: "General", align: "Left" });
  plan.format(`J${factorsRow + 1}:M${factorsRow + 1}`, { style: "header" });

  return { model, swaptionErrors: ref(swaptionErrors), capletErrors: ref(capletErrors) };
}
