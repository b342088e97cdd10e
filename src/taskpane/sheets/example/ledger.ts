import { boxAddress } from "../../../excel/address";
import type { Cell } from "../../../ranges/cells";
import type { SheetPlan } from "../plan";

export const RATE = "0.000%";
export const NORMAL_VOL = "0.0000%";
export const PRICE = "0.000000";

/** Writes labelled figures down columns A to C, and returns their addresses. */
export class Ledger {
  private row = 2;

  constructor(private readonly plan: SheetPlan) {}

  heading(text: string): void {
    this.row += 2;
    this.plan.put(`A${this.row}`, [[text, "", ""]], { style: "header" });
  }

  input(label: string, value: Cell, numberFormat = "General"): string {
    this.plan.put(`A${++this.row}`, label);
    return boxAddress(this.plan.put(`B${this.row}`, value, { style: "input", numberFormat }));
  }

  figure(label: string, expression: string, numberFormat: string): string {
    this.plan.put(`A${++this.row}`, label);
    return boxAddress(this.plan.compute(`B${this.row}`, expression, { numberFormat }));
  }

  /** Two figures side by side: one formula that spills both, or one for each. */
  pair(label: string, [expression, second]: string[], numberFormat: string): [string, string] {
    const first = this.figure(label, expression, numberFormat);
    if (second) this.plan.compute(`C${this.row}`, second);
    this.plan.format(`C${this.row}`, { numberFormat });
    return [first, `C${this.row}`];
  }
}
