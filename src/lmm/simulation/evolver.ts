import { InputError } from "../../errors";
import { discount, forwardRate } from "../../market/curve";
import { timeLabel } from "../../market/time";
import { Workspace } from "../../numerics/dense/workspace";
import { PathKernels } from "../../numerics/path-kernels";
import type { KernelBuild } from "../../numerics/wasm";
import type { Model } from "../model";
import { type Stop, type StoredStep, storeStep } from "./stored-step";
import { covarianceOver, type Lattice, MAX_STEPS, timeSteps } from "./time-steps";
import { VariancePaths } from "./variance";

/** The lattice must end within the model's horizon, with every forward above minus the shift. */
export interface Plan extends Lattice {
  /** In order of time. */
  stops: Stop[];
  /** For importance sampling: the shocks get a mean of their covariance times these weights. */
  tilt?: Float64Array;
  /** Multiplies the number of time steps. */
  refinement?: number;
  build?: KernelBuild;
  /** Keeps each step's blocks apart, for an adjoint pass. */
  taped?: boolean;
}

/** One path at a stop, from which others can set out. */
export interface PathState {
  stop: number;
  logs: Float64Array;
  deflator: number;
  variance: number;
}

/** The blocks that a step leaves behind: its noise, and z̄h at its start and averaged over it. */
export interface Tape {
  noise: number;
  startSlopes: number;
  meanSlopes: number;
}

/**
 * Moves blocks of paths of the forwards Kᵢ. The numeraire is the bond to the first reset, rolled over at each reset
 * after it. With Lᵢ = Kᵢ + d, hᵢ = δLᵢ/(1 + δKᵢ) and j running over the forwards that have yet to reset,
 *
 *     d ln Lᵢ = z (Σ_{j≤i} Xᵢⱼ hⱼ − Xᵢᵢ/2) dt + √z shockᵢ
 *
 * Each step averages h over its start and its predicted end. What can be read at a stop has one row a variable and one
 * column a path, and is overwritten by the next move.
 */
export class Evolver {
  readonly kernels: PathKernels;
  /** The paths in a block. */
  readonly paths: number;
  /** The steps that lead to each stop. */
  readonly legs: (StoredStep & Tape)[][];
  /** About how many multiply-adds a path takes, at the pace of a script. */
  readonly work: number;
  /** Addresses, for products that work on the kernels. Rows of forwards count from the start of the lattice. */
  readonly blocks: Record<"logs" | "slopes" | "discounts" | "bonds" | "deflator" | "shocks" | "covariances", number>;
  /** The stop that the paths are at; −1 is today. */
  stop = -1;
  private block = 0;
  private readonly today: PathState[];
  private readonly leastGrowth: number;
  private readonly predicted: number;
  private readonly spare: number;
  private readonly z?: VariancePaths;

  constructor(
    model: Model,
    readonly plan: Plan,
    seed: number,
  ) {
    const { start, size, stops, tilt } = plan;
    const { period, shift, variance } = model.conventions;
    this.leastGrowth = leastGrowth(period, shift);
    const steps = timeSteps(model, plan, stops[stops.length - 1].reset, plan.refinement);
    const kernels = (this.kernels = new PathKernels(seed, plan.build));
    this.paths = kernels.paths;

    const newBlock = (rows = size + 1): number => kernels.newBlock(rows);
    const newTape = (rows: number): Tape => {
      const tape = { noise: newBlock(rows + 1), startSlopes: newBlock(rows), meanSlopes: newBlock(rows) };
      kernels.view(tape.noise, 1).fill(1);
      return tape;
    };
    const [space, sharedTape] = [new Workspace(), newTape(size)];
    this.legs = stops.map((stop, k) =>
      steps
        .filter(({ first }) => first <= stop.reset && (k === 0 || first > stops[k - 1].reset))
        .map((step) => {
          const covariance = covarianceOver(step.slices, model.covariances, size - step.first);
          const tape = plan.taped ? newTape(covariance.size) : sharedTape;
          return { ...storeStep(kernels, space, step, covariance, { ...stop, tilt }), ...tape };
        }),
    );
    this.work = this.legs.flat().reduce((sum, step) => sum + step.size * (20 + step.size / 3), size);
    this.blocks = {
      logs: newBlock(),
      slopes: newBlock(),
      discounts: newBlock(),
      bonds: newBlock(),
      deflator: newBlock(1),
      shocks: newBlock(Math.max(...stops.map(({ portfolios }) => portfolios?.length ?? 0))),
      covariances: newBlock(Math.max(...stops.map(({ pairs }) => pairs?.length ?? 0))),
    };
    [this.predicted, this.spare] = [newBlock(), newBlock(2)];
    this.z = variance && new VariancePaths(variance, kernels);
    const logOf = (i: number): number =>
      Math.log(period * (forwardRate(model.curve, start + i * period, period) + shift));
    const logs = Float64Array.from({ length: size }, (_, i) => logOf(i));
    this.today = Array(this.paths).fill({ stop: -1, logs, deflator: discount(model.curve, start), variance: 1 });
  }

  /** The next forward to reset, or the one that is resetting. */
  get reset(): number {
    return this.stop < 0 ? 0 : this.plan.stops[this.stop].reset;
  }

  /** The mean of this times a payment at the stop is its price. Today it is that of the first reset. */
  get deflator(): Float64Array {
    return this.kernels.view(this.blocks.deflator, 1);
  }

  /** Row i is the price of the bond that pays i periods after the stop, in money of the stop; so row 0 is 1. */
  get bonds(): Float64Array {
    return this.kernels.view(this.kernels.row(this.blocks.bonds, this.reset), this.plan.size + 1 - this.reset);
  }

  /** A row for each of the stop's portfolios: its shock since the stop before, with the tilt's mean. */
  get shocks(): Float64Array {
    return this.kernels.view(this.blocks.shocks, this.plan.stops[this.stop].portfolios?.length ?? 0);
  }

  /** A row for each of the stop's pairs: the covariance of their shocks, given the path of z. */
  get covariances(): Float64Array {
    return this.kernels.view(this.blocks.covariances, this.plan.stops[this.stop].pairs?.length ?? 0);
  }

  /** Each path's z, where the variance is stochastic. */
  get variances(): Float64Array | undefined {
    return this.z?.levels;
  }

  /**
   * Starts a block of paths today, or else each from its own state, all at one stop. Its random numbers depend on the
   * seed and on `block` alone.
   */
  start(block: number, states: readonly PathState[] = this.today): void {
    const { kernels, blocks, paths, deflator } = this;
    const { heap } = kernels;
    [this.block, this.stop] = [block, states[0].stop];
    states.forEach((state, path) => {
      const { logs } = state;
      for (let i = this.reset; i < logs.length; i++) heap[blocks.logs / 8 + i * paths + path] = logs[i];
      deflator[path] = state.deflator;
    });
    this.z?.restart(states.map(({ variance }) => variance));
    this.readForwards(blocks.logs, this.reset);
    this.priceBonds();
  }

  /** Moves to the next stop. */
  advance(): void {
    const { kernels, blocks } = this;
    let reset = this.reset;
    this.stop++;
    this.shocks.fill(0);
    this.covariances.fill(0);
    for (const step of this.legs[this.stop]) {
      for (; reset < step.first; reset++) {
        kernels.run.scaledMean(
          blocks.deflator,
          blocks.deflator,
          blocks.deflator,
          1,
          kernels.row(blocks.discounts, reset),
        );
      }
      this.take(step);
    }
    this.priceBonds();
  }

  stateOf(path: number): PathState {
    const { heap } = this.kernels;
    const logs = this.today[0].logs.map((_, i) => heap[this.kernels.row(this.blocks.logs, i) / 8 + path]);
    return { stop: this.stop, logs, deflator: this.deflator[path], variance: this.z?.levels[path] ?? 1 };
  }

  private take(step: StoredStep & Tape): void {
    const { kernels, blocks } = this;
    const { first, size, noise, startSlopes, meanSlopes } = step;
    const [logs, slopes] = [kernels.row(blocks.logs, first), kernels.row(blocks.slopes, first)];
    const predicted = kernels.row(this.predicted, first);
    this.drawNoise(step);
    if (step.portfolios) kernels.addProduct(blocks.shocks, blocks.shocks, step.portfolios, noise);
    if (step.pairs) kernels.addProduct(blocks.covariances, blocks.covariances, step.pairs, noise);

    kernels.addProduct(logs, logs, step.diffusion, noise);
    kernels.run.scaledMean(startSlopes, slopes, slopes, size, noise);
    kernels.addProduct(predicted, logs, step.drift, startSlopes);
    kernels.run.readForwards(kernels.row(blocks.discounts, first), predicted, predicted, size, this.leastGrowth);
    kernels.run.scaledMean(meanSlopes, slopes, predicted, size, noise);
    kernels.addProduct(logs, logs, step.drift, meanSlopes);
    this.readForwards(blocks.logs, first);
  }

  private drawNoise({ first, index, size, duration, noise }: StoredStep & Tape): void {
    const { kernels, z, spare, paths } = this;
    const normals = kernels.row(noise, 1);
    kernels.reseed(this.block, first * MAX_STEPS + index);
    kernels.fillNormals(normals, size);
    if (!z) return;
    z.advance(duration);
    const { heap } = kernels;
    const { means } = z;
    heap.set(means, noise / 8);
    for (let path = 0; path < paths; path++) heap[spare / 8 + path] = Math.sqrt(means[path]);
    kernels.run.scaledMean(normals, normals, normals, size, spare);
  }

  private readForwards(logs: number, first: number): void {
    const { kernels, blocks } = this;
    const [discounts, slopes] = [kernels.row(blocks.discounts, first), kernels.row(blocks.slopes, first)];
    kernels.run.readForwards(discounts, slopes, kernels.row(logs, first), this.plan.size - first, this.leastGrowth);
  }

  private priceBonds(): void {
    const { kernels, blocks, reset } = this;
    const bonds = kernels.row(blocks.bonds, reset);
    kernels.view(bonds, 1).fill(1);
    kernels.run.runningProduct(bonds, kernels.row(blocks.discounts, reset), this.plan.size - reset);
  }
}

/** The least that 1 + δK can be. */
function leastGrowth(period: number, shift: number): number {
  if (period * shift <= 1 + Number.EPSILON) return Math.max(0, 1 - period * shift);
  throw new InputError(
    `shift ${shift} lets a ${timeLabel(period)} forward fall so far that a bond has no price, so the model ` +
      `can't be simulated. Build it with a smaller shift.`,
  );
}
