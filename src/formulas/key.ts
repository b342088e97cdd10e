import { defineFunction } from "./define";
import { makeKey } from "./packed";

export const LMM_KEY = defineFunction(
  {
    name: "LMM_KEY",
    summary: "One short cell that stands for a model table. Give it to LMM_ formulas that you fill down.",
    details:
      "Excel sends a formula's arguments with every call, and a model table has hundreds of kilobytes. Put the key " +
      "in a cell of its own, and give that cell as `model` or `target`. It changes whenever the model does, and " +
      "works after the workbook is reopened, for as long as the table is in it. See [Keys](model-table.md#keys).",
    arguments: [{ name: "model", help: "The whole table from CALIBRATE_LMM or LMM_MODEL, such as A1#." }],
    example: [{ range: "model" }],
  },
  ([table]) => makeKey(table),
);
