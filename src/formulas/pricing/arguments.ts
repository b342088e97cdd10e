import type { ArgumentSpec } from "../define";

export const FORWARD: ArgumentSpec = { name: "forward", help: "The forward swap rate, as a decimal." };
export const STRIKE: ArgumentSpec = { name: "strike", help: "The strike, ATM, or an offset in bp such as ATM+50." };
export const EXPIRY: ArgumentSpec = { name: "expiry", help: "The time to expiry: years, or a label such as 18M." };
export const DATED_EXPIRY: ArgumentSpec = {
  name: "expiry",
  help: "Years, a label such as 18M, or a date. The swap starts then, or under a convention one spot lag later.",
};
export const TENOR: ArgumentSpec = { name: "tenor", help: "The length of the swap: years, or a label such as 10Y." };
export const CURVE: ArgumentSpec = {
  name: "curve",
  help: "Times and discount factors, or rates where the header or the option curve type says so.",
};
export const ANNUITY: ArgumentSpec = {
  name: "annuity",
  help: "The swap's annuity, as from SWAP_ANNUITY. 1 if omitted.",
  optional: true,
};
export const TYPE: ArgumentSpec = {
  name: "type",
  help: "payer, call or P (the default); receiver, put or R; or straddle.",
  optional: true,
};
export const VOL_TYPE: ArgumentSpec = { name: "volType", help: "black (the default) or normal.", optional: true };
export const SHIFT: ArgumentSpec = {
  name: "shift",
  help: "Added to the forward and the strike, for shifted Black vols. 0 if omitted.",
  optional: true,
};
