import type { ArgumentSpec } from "../define";

export const MODEL: ArgumentSpec = {
  name: "model",
  help: "The table from CALIBRATE_LMM or LMM_MODEL, such as A1#, or the cell with its LMM_KEY.",
};
export const STRIKE: ArgumentSpec = {
  name: "strike",
  help: "Strike as a decimal, ATM (the default), or an offset in bp such as ATM+50.",
  optional: true,
};
