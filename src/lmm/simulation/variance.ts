import { normalStream } from "../../numerics/path-kernels";
import type { VarianceProcess } from "../settings";
import { drawNonNegative, TINY } from "./variance-draw";

/** In years. Few lengths, so that a small move in the constants leaves each path its random numbers. */
const SUBSTEPS = [1 / 4, 1 / 8, 1 / 16];
const SHORTEST_SUBSTEP = 1 / 32;
/** The error grows with η² − 2κ, by which z is drawn to zero, times the substep. This keeps it near 0.1% of a vol. */
const MAX_ROUGHNESS = 0.39;
const ROUNDING = 1e-9;
const SIMPSON_INTERVALS = 32;

/** A moment as a function of z at the start: the first number, plus z times the second. */
type Affine = [constant: number, slope: number];

/** The exact moments, over one substep, of z at its end and of z's integral. */
interface Transition {
  endMean: Affine;
  integralMean: Affine;
  endVariance: Affine;
  integralVariance: Affine;
  covariance: Affine;
}

function transitionOver(duration: number, { volOfVariance, meanReversion }: VarianceProcess): Transition {
  const decay = (time: number): number => Math.exp(-meanReversion * time);
  const decayed = (time: number): number => (meanReversion ? -Math.expm1(-meanReversion * time) / meanReversion : time);
  /** η² ∫ E[z(s)] f(duration − s) ds, where f is what a shock with that much time left adds to the moment. */
  const fromShocks = (effect: (left: number) => number): Affine => {
    const moment: Affine = [0, 0];
    for (let i = 0; i <= SIMPSON_INTERVALS; i++) {
      const time = (duration * i) / SIMPSON_INTERVALS;
      const simpson = (i % SIMPSON_INTERVALS === 0 ? 1 : i % 2 ? 4 : 2) / (3 * SIMPSON_INTERVALS);
      const term = volOfVariance ** 2 * duration * simpson * effect(duration - time);
      moment[0] += term * (1 - decay(time));
      moment[1] += term * decay(time);
    }
    return moment;
  };
  return {
    endMean: [1 - decay(duration), decay(duration)],
    integralMean: [duration - decayed(duration), decayed(duration)],
    endVariance: fromShocks((left) => decay(left) ** 2),
    integralVariance: fromShocks((left) => decayed(left) ** 2),
    covariance: fromShocks((left) => decay(left) * decayed(left)),
  };
}

/**
 * Steps dz = κ(1 − z)dt + η√z dZ on a block of paths. Over a step of any length, z's end and its mean have their
 * exact means, variances and covariance.
 */
export class VariancePaths {
  /** Each path's z now. */
  readonly levels: Float64Array;
  /** Each path's mean of z over the last step. */
  readonly means: Float64Array;
  /** The variance of the step's integral that z at the ends of the substeps leaves open. */
  private readonly unexplained: Float64Array;
  private readonly endMeans: Float64Array;
  private readonly endVariances: Float64Array;
  private readonly draws: Float64Array;
  private readonly lastDraws: Float64Array;
  private readonly fillNormals: (vector: Float64Array) => void;
  private readonly substep: number;
  private readonly transitions = new Map<number, Transition>();

  constructor(
    private readonly process: VarianceProcess,
    paths: number,
    normals: number | ((vector: Float64Array) => void),
  ) {
    this.fillNormals = typeof normals === "number" ? normalStream(normals + 1) : normals;
    const ones = (): Float64Array => new Float64Array(paths).fill(1);
    [this.levels, this.means, this.unexplained] = [ones(), ones(), ones()];
    [this.endMeans, this.endVariances, this.draws, this.lastDraws] = [ones(), ones(), ones(), ones()];
    const roughness = process.volOfVariance ** 2 - 2 * process.meanReversion;
    this.substep = SUBSTEPS.find((length) => length * roughness <= MAX_ROUGHNESS) ?? SHORTEST_SUBSTEP;
  }

  /** Starts fresh paths from one z, or from one for each path. */
  restart(level: number | ArrayLike<number> = 1): void {
    if (typeof level === "number") this.levels.fill(level);
    else this.levels.set(level);
  }

  /** Takes a step of a positive number of years. As it lengthens, a new substep grows from nothing. */
  advance(duration: number): void {
    const { means, unexplained, lastDraws, substep } = this;
    this.fillNormals(lastDraws);
    means.fill(0);
    unexplained.fill(0);
    for (let left = duration; left > ROUNDING * duration; left -= substep) {
      const length = Math.min(left, substep);
      if (!this.transitions.has(length)) this.transitions.set(length, transitionOver(length, this.process));
      this.addSubstep(this.transitions.get(length)!);
    }
    drawNonNegative(lastDraws, means, unexplained);
    for (let path = 0; path < means.length; path++) means[path] = lastDraws[path] / duration;
  }

  /** Draws z's end, and adds to `means` the regression of z's integral on it. */
  private addSubstep({ endMean, integralMean, endVariance, integralVariance, covariance }: Transition): void {
    const { levels, means, unexplained, draws, endMeans, endVariances } = this;
    setAffine(endMeans, endMean, levels);
    setAffine(endVariances, endVariance, levels);
    this.fillNormals(draws);
    drawNonNegative(draws, endMeans, endVariances);
    const [[mean0, mean1], [variance0, variance1], [shared0, shared1]] = [integralMean, integralVariance, covariance];
    for (let path = 0; path < levels.length; path++) {
      const start = levels[path];
      const shared = shared0 + shared1 * start;
      const slope = shared / (endVariances[path] + TINY);
      means[path] += Math.abs(mean0 + mean1 * start + slope * (draws[path] - endMeans[path]));
      unexplained[path] += variance0 + variance1 * start - slope * shared;
      levels[path] = draws[path];
    }
  }
}

function setAffine(result: Float64Array, [constant, slope]: Affine, levels: Float64Array): void {
  for (let path = 0; path < levels.length; path++) result[path] = constant + slope * levels[path];
}
