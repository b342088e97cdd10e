import { bachelierPrice } from "../../src/pricing/bachelier";
import { blackPrice } from "../../src/pricing/black";

/** Forward rates rise from about 1% to about 5%. */
export const steepCurve = {
  times: [0, 1, 2, 5, 10, 30],
  discounts: [1, 0.99, 0.973, 0.895, 0.73, 0.27],
};

/** A continuous rate at every maturity. */
export const flatCurve = (rate) => ({ times: [0, 1], discounts: [1, Math.exp(-rate)] });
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
