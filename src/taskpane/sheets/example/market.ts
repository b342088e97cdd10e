import { exampleMarket } from "../../../formulas/example-market";
import { splitOptions } from "../../state/options";
import type { Area } from "../../../excel/address";
import { putGrid, type SheetPlan } from "../plan";

export interface MarketCells {
  curve: Area;
  swaptions: Area;
  caps: Area;
  options: Area;
  spread: Area;
}

export const MARKET_SHEET = "LMM market";

/** The spread gives each quote a band, without which no swaption would have bounds worth showing. */
export const EXAMPLE_OPTIONS = { ...splitOptions(exampleMarket.options), spread: "1" };

export function planMarket(plan: SheetPlan): MarketCells {
  const { title, curve, swaptions, caps } = exampleMarket;
  plan.introduce(title, "Blue cells are inputs. Change one, and the other sheets follow.");
  plan.setWidths({ "A:A": 56, "B:B": 92, "C:C": 20, "D:D": 84, "E:O": 48, "P:P": 20, "Q:R": 56 });
  const vols = { style: "input", numberFormat: "0.0" } as const;

  const optionRows = Object.entries(EXAMPLE_OPTIONS).map(([name, value]) => [name, Number(value) || value]);
  const options = plan.put(`D${swaptions.length + 7}`, optionRows);
  const values = { ...options, column: options.column + 1, columns: 1 };
  plan.put({ ...options, row: options.row - 1 }, "Calibration options", { style: "heading" });
  plan.format(values, { style: "input", align: "Right" });

  return {
    curve: putGrid(plan, "A5", "Discount curve", curve, { style: "input", numberFormat: "0.000000" }),
    swaptions: putGrid(plan, "D5", "At-the-money swaptions, normal vols in bp", swaptions, vols),
    caps: putGrid(plan, "Q5", "Caplets, in bp", caps, vols),
    options,
    spread: { ...values, row: values.row + optionRows.findIndex(([name]) => name === "spread"), rows: 1 },
  };
}
