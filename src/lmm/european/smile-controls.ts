import { basketVariance } from "../basket";
import { logTransform } from "../smile/mean-variance";
import { BATCH, type Covariance, type Fixing, newRow, type Row, type Shock } from "./fixing";

/** Each is four times the last, so that one exponential gives them all. */
const DECAYS = [0.5, 2, 8];

/** What a stochastic variance does to one shock. */
export interface SmileControls {
  /** Functions of z̄ with a mean of zero, where z̄ is the shock's variance on a path over its mean. */
  controls: Row[];
  /** Roughly, the variance of z̄. */
  dispersion: number;
}

/**
 * A price given z is a smooth function of z̄, and close to a sum of these. Their means come from z's exact law, so
 * besides its noise they take out most of the error of stepping it.
 */
export function smileControls(fixing: Fixing, shock: Shock, variance: Covariance): SmileControls {
  const { conventions, covariances } = fixing.model;
  const process = conventions.variance;
  if (!process?.volOfVariance || !variance.mean) return { controls: [], dispersion: 0 };
  const stretches = fixing.slices.map((slice) => ({
    duration: slice.duration,
    variance: basketVariance({ weights: shock.weights, slices: [slice] }, covariances),
  }));
  const logMeans = DECAYS.map((decay) => logTransform(decay, stretches, process));
  const means = logMeans.map(Math.exp);
  const [excess, ...exponentials] = [1, ...DECAYS].map(() => newRow());
  fixing.derive(() => {
    for (let path = 0; path < BATCH; path++) {
      const scale = variance.values[path] / variance.mean;
      excess[path] = scale - 1;
      for (let k = 0, power = Math.exp(-DECAYS[0] * scale); k < DECAYS.length; k++, power *= power * power * power) {
        exponentials[k][path] = power - means[k];
      }
    }
  });
  // An inverse Gaussian with this variance has the same transform at the first decay.
  return { controls: [excess, ...exponentials], dispersion: (2 * (DECAYS[0] + logMeans[0])) / logMeans[0] ** 2 };
}
