import type { Model } from "../../lmm/model";
import { type CorrelationSource, correlationSourceOf } from "../../lmm/verdict";
import { timeLabel, wholePeriods } from "../../market/time";
import type { HeatMap } from "../charts/data";
import { fixed } from "./format";

const SOURCES: Record<CorrelationSource, string> = {
  quotes: "The correlation comes from your spread options or quoted correlations.",
  history: "The correlation comes from your history of swap rates.",
  target: "The correlation comes mostly from your target.",
  "built-in prior":
    "The correlation comes mostly from the built-in prior: an assumption, and no finding. Give Correlations to take it from the market.",
  objective: "The objective chose the correlation, of which swaptions say little. It is no finding.",
  "given covariance": "The correlation is that of the given covariance.",
};

export function sourceNote(model: Model): string {
  return SOURCES[correlationSourceOf(model)];
}

const EXPIRIES = [1, 5, 10];
const TENORS = [1, 2, 5, 10, 20, 30];

/** The usual tenors that the model reaches from an expiry. */
export function tenorsFrom({ grid }: Model, expiry: number): number[] {
  return TENORS.filter((tenor) => wholePeriods(tenor, grid.period) && expiry + tenor <= grid.horizon);
}

export function correlationExpiries(model: Model): string[] {
  return EXPIRIES.filter((expiry) => tenorsFrom(model, expiry).length > 1).map(timeLabel);
}

export function swapCorrelationMap(tenors: number[], matrix: number[][]): HeatMap {
  const axis = { name: "Swap tenor", labels: tenors.map(timeLabel) };
  return {
    kind: "heat map",
    shape: "table",
    description: "Swap rates' correlation, by tenor",
    measure: "Correlation",
    across: axis,
    down: axis,
    range: [matrix.flat().some((value) => value < 0) ? -1 : 0, 1],
    label: (value) => fixed(value, 1),
    value: (column, row) => matrix[row][column],
    texts: (column, row) => [fixed(matrix[row][column], 2)],
    read: (column, row) => [
      `${axis.labels[row]} rate with ${axis.labels[column]} rate`,
      `Correlation: ${fixed(matrix[row][column], 3)}`,
    ],
  };
}
