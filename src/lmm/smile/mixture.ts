// Given the path of the stochastic variance the model is the plain one, so a price is a mean of plain prices over z̄.
import { dotAt, type Symmetric } from "../../numerics/symmetric";
import { addBasketGradient, basketVariance, type Exposure } from "../basket";
import type { Slice } from "../grid";
import type { VarianceProcess } from "../settings";
import { CERTAIN, type Scenarios, scenariosOf, type Stretch } from "./mean-variance";

/** The law of z̄ hardly depends on finer detail in time than this, so neighbouring slices are merged. */
const MAX_STRETCHES = 16;
const BUMP = 1e-4;

export function sliceVariances({ weights, slices }: Exposure, covariances: Symmetric[]): number[] {
  return slices.map((slice) => basketVariance({ weights, slices: [slice] }, covariances));
}

function stretchOf(slice: number, slices: number): number {
  return slices <= MAX_STRETCHES ? slice : Math.floor((slice * MAX_STRETCHES) / slices);
}

function stretchesOf(slices: readonly Slice[], variances: readonly number[]): Stretch[] {
  const stretches: Stretch[] = [];
  slices.forEach(({ duration }, p) => {
    const stretch = (stretches[stretchOf(p, slices.length)] ??= { duration: 0, variance: 0 });
    stretch.duration += duration;
    stretch.variance += variances[p];
  });
  return stretches;
}

/** `variances` has one entry a slice. */
export function scenariosOver(
  slices: readonly Slice[],
  variances: readonly number[],
  process: VarianceProcess | undefined,
): Scenarios {
  return process ? scenariosOf(stretchesOf(slices, variances), process) : CERTAIN;
}

/** Adds the part of a value's gradient that comes through the law of z̄, by the spread of the variance over time. */
export function addTimingGradient(
  gradients: Symmetric[],
  { weights, slices }: Exposure,
  variances: readonly number[],
  { near }: Scenarios,
  value: (scenarios: Scenarios) => number,
): void {
  const stretches = stretchesOf(slices, variances);
  const step = (BUMP * variances.reduce((sum, variance) => sum + variance, 0)) / stretches.length;
  if (stretches.length < 2 || !(step > 0) || !near) return;
  const base = value(near(stretches));
  const slopes = stretches.map((own) => {
    const bumped = stretches.map((other) => (other === own ? { ...own, variance: own.variance + step } : other));
    return (value(near(bumped)) - base) / step;
  });
  slices.forEach((slice, p) =>
    addBasketGradient(gradients, { weights, slices: [slice] }, slopes[stretchOf(p, slices.length)]),
  );
}

/** (E√z̄)² */
function shareKept({ scales, probabilities }: Scenarios): number {
  return dotAt(probabilities, scales.map(Math.sqrt)) ** 2;
}

/** V (E√z̄)²: the variance of a normal rate with the same price at the money. It is V without a stochastic variance. */
export function normalVariance(exposure: Exposure, covariances: Symmetric[], process?: VarianceProcess): number {
  const variance = basketVariance(exposure, covariances);
  if (!process) return variance;
  const scenarios = scenariosOver(exposure.slices, sliceVariances(exposure, covariances), process);
  return variance * shareKept(scenarios);
}

/** Adds `factor` times the gradient of `normalVariance` to each bucket's matrix. */
export function addNormalVarianceGradient(
  gradients: Symmetric[],
  factor: number,
  exposure: Exposure,
  covariances: Symmetric[],
  process?: VarianceProcess,
): void {
  const variances = process ? sliceVariances(exposure, covariances) : [];
  const share = (scenarios: Scenarios): number => factor * shareKept(scenarios);
  const scenarios = scenariosOver(exposure.slices, variances, process);
  addBasketGradient(gradients, exposure, share(scenarios));
  const total = variances.reduce((sum, variance) => sum + variance, 0);
  if (process) addTimingGradient(gradients, exposure, variances, scenarios, (bumped) => total * share(bumped));
}
