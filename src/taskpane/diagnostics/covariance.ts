import { correlationOf, eigenFactors, type Factor, forwardVols } from "../../lmm/factors";
import { bucketEnd, bucketStart, type Grid } from "../../lmm/grid";
import type { Model } from "../../lmm/model";
import { forwardRate } from "../../market/curve";
import type { Quoting } from "../../market/quotes";
import { timeLabel } from "../../market/time";
import { at, diagonal, type Symmetric } from "../../numerics/symmetric";
import type { HeatMap, Plot } from "../charts/data";
import { fixed, percent, volFormat } from "./format";

export const FACTOR_NAMES = ["Level", "Spread", "Curvature"];
export const RESET_AXIS = "Time to reset, years";

export function bucketLabel(grid: Grid, bucket: number): string {
  if (!grid.breaks.length) return "All times";
  const [start, end] = [bucketStart(grid, bucket), bucketEnd(grid, bucket)];
  const from = bucket === 0 ? "Today" : timeLabel(start);
  return end === Infinity ? `${from} onwards` : `${from} to ${timeLabel(end)}`;
}

/** The latest reset of the forward on each row of a covariance matrix. */
export function resetTimes(period: number, size: number): number[] {
  return Array.from({ length: size }, (_, row) => (row + 1) * period);
}

export function shiftNote({ conventions: { shift } }: Model): string {
  return shift === 0 ? "lognormal" : `lognormal at a shift of ${Number((100 * shift).toPrecision(6))}%`;
}

const FACTORS_SHOWN = 8;
const knownFactors = new WeakMap<Symmetric, Factor[]>();

/** Worked out once a matrix, since this runs on the page's thread and several charts want it. */
export function factorsOf(covariance: Symmetric): Factor[] {
  if (!knownFactors.has(covariance)) knownFactors.set(covariance, eigenFactors(covariance, FACTORS_SHOWN));
  return knownFactors.get(covariance)!;
}

export function sharesPlot(factors: Factor[]): Plot {
  return {
    kind: "bars",
    description: "Share of variance of each eigen-factor",
    acrossName: "Factor",
    upName: "Share of variance, %",
    positions: factors.map((_, k) => k + 1),
    series: [{ name: "Share", color: 0, values: factors.map(({ share }) => 100 * share) }],
    read: (k) => [
      `Factor ${k + 1}${FACTOR_NAMES[k] ? `: ${FACTOR_NAMES[k].toLowerCase()}` : ""}`,
      `Share of variance: ${percent(factors[k].share, 2)}`,
      `With those before it: ${percent(
        factors.slice(0, k + 1).reduce((sum, { share }) => sum + share, 0),
        2,
      )}`,
      `Eigenvalue: ${factors[k].eigenvalue.toPrecision(3)} a year`,
    ],
  };
}

/** A factor without variance has loadings, but they are arbitrary. */
export function leadingFactors(factors: Factor[]): Factor[] {
  return factors.slice(0, FACTOR_NAMES.length).filter(({ share }) => share > 1e-8);
}

export function loadingsPlot(factors: Factor[], period: number): Plot {
  const positions = resetTimes(period, factors[0].loadings.length);
  const series = leadingFactors(factors).map(({ loadings }, k) => ({
    name: FACTOR_NAMES[k],
    color: k,
    values: loadings,
  }));
  return {
    kind: "lines",
    description: "Loadings of the first eigen-factors against time to reset",
    acrossName: RESET_AXIS,
    upName: "Loading",
    positions,
    series,
    read: (i) => [`Resets in ${timeLabel(positions[i])}`, ...series.map((s) => `${s.name}: ${fixed(s.values[i], 3)}`)],
  };
}

/**
 * Each forward's instantaneous vol in the terms of some quotes, with the forward at today's level. A Black vol needs
 * a positive rate, and is undefined without one.
 */
export function quotedForwardVols(model: Model, bucket: number, quoting: Quoting): (number | undefined)[] {
  const { grid, curve, conventions } = model;
  return Array.from(forwardVols(model.covariances[bucket]), (vol, row) => {
    const reset = bucketStart(grid, bucket) + (row + 1) * grid.period;
    const normalVol = vol * (forwardRate(curve, reset, grid.period) + conventions.shift);
    if (quoting.volType === "normal") return normalVol;
    const rate = forwardRate(curve.projection ?? curve, reset, grid.period) + quoting.quoteShift;
    return rate > 0 ? normalVol / rate : undefined;
  });
}

export function volsPlot(model: Model, bucket: number): Plot {
  const format = volFormat(model.quoting);
  const vols = quotedForwardVols(model, bucket, model.quoting);
  const ownVols = forwardVols(model.covariances[bucket]);
  const positions = resetTimes(model.grid.period, vols.length);
  return {
    kind: "lines",
    description: "Instantaneous vol of each forward against time to reset",
    acrossName: RESET_AXIS,
    upName: format.name,
    positions,
    series: [{ name: "Vol", color: 0, values: vols.map((vol) => vol && vol * format.scale) }],
    read: (i) => [
      `Resets in ${timeLabel(positions[i])}`,
      `Vol: ${vols[i] === undefined ? "none, as the rate is negative" : format.level(vols[i])}`,
      `In the model: ${percent(ownVols[i], 2)}, ${shiftNote(model)}`,
    ],
  };
}

function matrixMap(
  matrix: Symmetric,
  period: number,
  scale: Pick<HeatMap, "measure" | "range" | "label">,
  precise: (value: number) => string,
): HeatMap {
  const yearsApart = [1, 2, 5, 10, 20].find((years) => matrix.size * period <= 7 * years) ?? 50;
  const labelEvery = matrix.size < 8 ? 1 : Math.max(1, Math.round(yearsApart / period));
  const axis = { name: "Time to reset", labels: resetTimes(period, matrix.size).map(timeLabel), labelEvery };
  return {
    ...scale,
    kind: "heat map",
    shape: "matrix",
    description: `${scale.measure}, between forwards by time to reset`,
    across: axis,
    down: axis,
    value: (column, row) => at(matrix, row, column),
    read: (column, row) => [`${axis.labels[row]} with ${axis.labels[column]}`, precise(at(matrix, row, column))],
  };
}

function hasNegative({ values }: Symmetric): boolean {
  return values.some((value) => value < 0);
}

/** The scale is the same for every bucket, so that moving through time shows what changes. */
export function correlationMap(model: Model, bucket: number): HeatMap {
  const goesNegative = model.covariances.some(hasNegative);
  return matrixMap(
    correlationOf(model.covariances[bucket]),
    model.grid.period,
    { measure: "Correlation", range: [goesNegative ? -1 : 0, 1], label: (value) => fixed(value, 1) },
    (value) => `Correlation: ${fixed(value, 3)}`,
  );
}

/** Each bucket has its own scale, since one large variance would wash out all the others. */
export function covarianceMap(model: Model, bucket: number): HeatMap {
  const covariance = model.covariances[bucket];
  const reach = Math.max(...diagonal(covariance)) || 1;
  const label = (value: number): string => String(Number(value.toPrecision(2))).replace(/^-/, "−");
  return matrixMap(
    covariance,
    model.grid.period,
    { measure: "Covariance a year", range: [hasNegative(covariance) ? -reach : 0, reach], label },
    (value) => `Covariance: ${value.toPrecision(4)} a year`,
  );
}
