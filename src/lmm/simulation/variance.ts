import type { PathKernels } from "../../numerics/path-kernels";
import type { VarianceProcess } from "../settings";
import { drawTable, NODES } from "./variance-draw";

/** In years. Few lengths, so that a small move in the constants leaves each path its random numbers. */
const SUBSTEPS = [1 / 4, 1 / 8, 1 / 16];
const SHORTEST_SUBSTEP = 1 / 32;
/** The error grows with η² − 2κ, by which z is drawn to zero, times the substep. This keeps it near 0.1% of a vol. */
const MAX_ROUGHNESS = 0.39;
const ROUNDING = 1e-9;
const SIMPSON_INTERVALS = 32;

/** A moment as a function of z at the start: the first number, plus z times the second. */
type Affine = [constant: number, slope: number];

/** The exact moments over one substep, in the kernel's order. */
function transitionOver(duration: number, { volOfVariance, meanReversion }: VarianceProcess): Float64Array {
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
  const end = [[1 - decay(duration), decay(duration)], fromShocks((left) => decay(left) ** 2)];
  const integral = [[duration - decayed(duration), decayed(duration)], fromShocks((left) => decayed(left) ** 2)];
  const covariance = fromShocks((left) => decay(left) * decayed(left));
  return Float64Array.from([...end, ...integral, covariance].flat());
}

/**
 * Steps dz = κ(1 − z)dt + η√z dZ on a block of paths. Over a step of any length, z's end and its mean have their
 * exact means, variances and covariance.
 */
export class VariancePaths {
  /** Its first rows are z and z's mean; see the kernel. */
  private readonly block: number;
  private readonly normals: number;
  private readonly lastNormals: number;
  private readonly table: number;
  private readonly moments: number;
  private readonly substep: number;
  private readonly transitions = new Map<number, Float64Array>();

  /** It draws its normals from the kernels' generators. */
  constructor(
    private readonly process: VarianceProcess,
    private readonly kernels: PathKernels,
  ) {
    [this.block, this.normals, this.lastNormals, this.moments] = [4, 2, 2, 1].map((rows) => kernels.newBlock(rows));
    this.table = kernels.store([drawTable()]).address;
    const roughness = process.volOfVariance ** 2 - 2 * process.meanReversion;
    this.substep = SUBSTEPS.find((length) => length * roughness <= MAX_ROUGHNESS) ?? SHORTEST_SUBSTEP;
    this.restart();
  }

  /** Each path's z now. */
  get levels(): Float64Array {
    return this.kernels.view(this.block, 1);
  }

  /** Each path's mean of z over the last step. */
  get means(): Float64Array {
    return this.kernels.view(this.kernels.row(this.block, 1), 1);
  }

  /** Starts fresh paths from one z, or from one for each path. */
  restart(level: number | ArrayLike<number> = 1): void {
    if (typeof level === "number") this.levels.fill(level);
    else this.levels.set(level);
  }

  /** Takes a step of a positive number of years. As it lengthens, a new substep grows from nothing. */
  advance(duration: number): void {
    const { kernels, block, normals, lastNormals, moments, table, substep } = this;
    kernels.heap.fill(0, kernels.row(block, 1) / 8, kernels.row(block, 3) / 8);
    // Normals come two rows at a time.
    kernels.fillNormals(lastNormals, 2);
    for (let left = duration, count = 0; left > ROUNDING * duration; left -= substep, count++) {
      if (count % 2) kernels.fillNormals(normals, 2);
      const row = kernels.row(count ? normals : lastNormals, 1 - (count % 2));
      kernels.heap.set(this.transition(Math.min(left, substep)), moments / 8);
      kernels.run.addVarianceSubstep(block, moments, row, table, NODES);
    }
    kernels.run.finishVarianceStep(block, duration, lastNormals, table, NODES);
  }

  private transition(length: number): Float64Array {
    let moments = this.transitions.get(length);
    if (!moments) this.transitions.set(length, (moments = transitionOver(length, this.process)));
    return moments;
  }
}
