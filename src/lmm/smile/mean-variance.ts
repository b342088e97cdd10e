// The law of z̄: the mean of the stochastic variance up to an expiry, weighted by a rate's variance in time.
import { ConvergenceError } from "../../errors";
import type { VarianceProcess } from "../settings";

/** A stretch of time, and the rate's variance in it. */
export interface Stretch {
  duration: number;
  variance: number;
}

/** Values of z̄ in increasing order, and their probabilities. */
export interface Scenarios {
  scales: readonly number[];
  probabilities: readonly number[];
  /** The law for stretches that differ very little, on the same values. */
  near?(stretches: readonly Stretch[]): Scenarios;
}

export const CERTAIN: Scenarios = { scales: [1], probabilities: [1] };

/** With a variance of z̄ under this, no price can tell z̄ from 1. */
const NEGLIGIBLE_VARIANCE = 1e-7;
const SCENARIOS = 18;
/** In standard deviations. Strikes far from the money take their value from the rare high variances. */
const [LOWEST, HIGHEST] = [-5, 7.5];
/** The transform is matched where it looks at these shares of the way, in ln z̄, to two standard deviations down. */
const PROBES = [0.1, 0.3, 0.6, 1];
const TOLERANCE = 1e-9;
const MAX_ROUNDS = 60;

/** Scratch for `reweight`, which a cube calls some ten thousand times: its functions made orthonormal, and their means. */
const basis = new Float64Array((PROBES.length + 2) * SCENARIOS);
const basisMeans = new Float64Array(PROBES.length + 2);
const factors = new Float64Array(SCENARIOS);

/**
 * ln E exp(−sz̄) = −A − B, from the Riccati equations B′ = sw − κB − η²B²/2 and A′ = κB. They run back from the expiry,
 * and w is the share of the variance that falls in a year.
 */
export function logTransform(s: number, stretches: readonly Stretch[], process: VarianceProcess): number {
  const [kappa, etaSquared] = [process.meanReversion, process.volOfVariance ** 2];
  const total = stretches.reduce((sum, { variance }) => sum + variance, 0);
  let [a, b] = [0, 0];
  for (let p = stretches.length - 1; p >= 0; p--) {
    const { duration, variance } = stretches[p];
    const source = (s * Math.max(0, variance)) / (total * duration);
    const rate = Math.sqrt(kappa * kappa + 2 * etaSquared * source);
    const steady = source > 0 ? (2 * source) / (kappa + rate) : 0;
    const decay = Math.expm1(-rate * duration);
    const growth = (etaSquared / 2) * (b - steady) * (rate > 0 ? -decay / rate : duration);
    a += kappa * (steady * duration + (2 / etaSquared) * Math.log1p(growth));
    b = steady + ((b - steady) * (1 + decay)) / (1 + growth);
  }
  return -a - b;
}

/**
 * An inverse Gaussian on a grid even in ln z̄, reweighted until its mean and four values of its Laplace transform are
 * exact. A Black price is a mixture of such exponentials in z̄, so it comes out nearly exact too. The probabilities are
 * positive, so a mean of prices allows no arbitrage.
 */
export function scenariosOf(stretches: readonly Stretch[], process: VarianceProcess): Scenarios {
  if (!stretches.some(({ variance }) => variance > 0)) return CERTAIN;
  const time = stretches.reduce((sum, { duration }) => sum + duration, 0);
  const s = 1 / (process.volOfVariance * Math.sqrt(time));
  const exponent = -logTransform(s, stretches, process);
  const variance = (2 * (s - exponent)) / exponent ** 2;
  if (!(variance > NEGLIGIBLE_VARIANCE)) return CERTAIN;

  const logAt = (deviations: number): number => 2 * Math.asinh((deviations * Math.sqrt(variance)) / 2);
  const [first, step] = [logAt(LOWEST), (logAt(HIGHEST) - logAt(LOWEST)) / (SCENARIOS - 1)];
  const scales: number[] = [];
  for (let j = 0; j < SCENARIOS; j++) scales.push(Math.exp(first + j * step));
  const density = scales.map((z) => Math.exp(-((z - 1) ** 2) / (2 * variance * z)) / Math.sqrt(z));
  const probes = PROBES.map((share) => Math.expm1(-2 * share * logAt(-2)) / (2 * variance));
  const functionsFor = (own: readonly Stretch[]): number[][] => [
    scales.map(() => 1),
    scales,
    ...probes.map((probe) => {
      const logMean = logTransform(probe, own, process);
      return scales.map((z) => Math.exp(-probe * z - logMean));
    }),
  ];
  const total = density.reduce((sum, x) => sum + x, 0);
  const probabilities = density.map((x) => x / total);
  const near = (own: readonly Stretch[]): Scenarios => {
    const moved = probabilities.slice();
    reweight(moved, functionsFor(own));
    return { scales, probabilities: moved };
  };
  const functions = functionsFor(stretches);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    if (reweight(probabilities, functions) < TOLERANCE) return { scales, probabilities, near };
  }
  throw new ConvergenceError(
    `vol of variance ${process.volOfVariance} is too high for the formula at mean reversion ${process.meanReversion} ` +
      `and this expiry. Lower the first or raise the second, or use LMM_MC.`,
  );
}

/**
 * Makes the least relative change that gives each function a mean of 1, but softens a fall so that every probability
 * stays positive. Returns the most that this softening added to any.
 */
function reweight(probabilities: number[], functions: readonly (readonly number[])[]): number {
  factors.fill(0);
  for (let f = 0; f < functions.length; f++) {
    const [given, own] = [functions[f], f * SCENARIOS];
    for (let j = 0; j < SCENARIOS; j++) basis[own + j] = given[j];
    let mean = 1;
    for (let e = 0; e < f; e++) {
      const overlap = meanProduct(probabilities, own, e * SCENARIOS);
      for (let j = 0; j < SCENARIOS; j++) basis[own + j] -= overlap * basis[e * SCENARIOS + j];
      mean -= overlap * basisMeans[e];
    }
    const scale = 1 / Math.sqrt(meanProduct(probabilities, own, own));
    basisMeans[f] = mean *= scale;
    for (let j = 0; j < SCENARIOS; j++) factors[j] += mean * (basis[own + j] *= scale);
  }
  let added = 0;
  for (let j = 0; j < SCENARIOS; j++) {
    const softened = factors[j] < 1 ? Math.exp(factors[j] - 1) : factors[j];
    added = Math.max(added, probabilities[j] * (softened - factors[j]));
    probabilities[j] *= softened;
  }
  return added;
}

/** Of the two functions that start at these places in `basis`. */
function meanProduct(probabilities: readonly number[], a: number, b: number): number {
  let sum = 0;
  for (let j = 0; j < SCENARIOS; j++) sum += probabilities[j] * basis[a + j] * basis[b + j];
  return sum;
}
