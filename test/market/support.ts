import { bachelierPrice } from "../../src/pricing/bachelier";
import { blackPrice } from "../../src/pricing/black";

export const black = { volType: "black", quoteShift: 0, unit: "decimal" } as const;
export const shifted = { ...black, quoteShift: 0.01 };
export const normal = { volType: "normal", quoteShift: 0, unit: "decimal" } as const;

export const priceAs = ({ volType, quoteShift }, rate, strike, stdDev) =>
  (volType === "normal" ? bachelierPrice : blackPrice)(rate + quoteShift, strike + quoteShift, stdDev, "call");

export const QUOTINGS = [
  ["Black", black, 0.4],
  ["shifted Black", shifted, 0.25],
  ["normal", normal, 0.008],
] as const;

/** The steep curve under a convention, on Tuesday 2025-09-30. */
export const datedCurve = (convention) => ({
  ...steepCurve,
  dating: { convention, valuationDate: 45930, holidays: [] },
});
