import { overRoot, symmetricRoot } from "../../numerics/covariance-root-symmetric";
import { Workspace } from "../../numerics/dense/workspace";
import type { StoredMatrix } from "../../numerics/path-kernels";
import { at, dotAt, symmetric, type Symmetric, toRows, zeros } from "../../numerics/symmetric";
import type { Model } from "../model";
import type { Evolver, Tape } from "./evolver";
import type { StoredStep } from "./stored-step";
import { addOverSlices, covarianceOver } from "./time-steps";

interface AdjointStep extends StoredStep, Tape {
  /** The transpose of the drift matrix. */
  driftBack: StoredMatrix;
  /** Sums over all paths of the derivatives in the step's two matrices. */
  onDiffusion: StoredMatrix;
  onDrift: StoredMatrix;
}

/** A control variate: a guess at each path's derivatives in the logs, whose part in the gradient is known. */
export interface Control {
  /** A row a forward. The adjoint clears it, and the control updates it as the sweep enters and leaves each leg. */
  readonly block: number;
  enter(stop: number): void;
  leave(stop: number): void;
  /** Its part, summed over all paths, in the derivative in one step's covariance. */
  onCovariance(stop: number, step: number): Symmetric;
}

/** Stands for a z̄ of zero, where the slopes that it divides are zero too. */
const TINY = 1e-300;

/** Runs a taped evolver's steps backwards, to differentiate a payoff in today's forwards and in the covariances. */
export class Adjoint {
  /** The sum over paths of the derivative in the log of each shifted forward. */
  readonly onLogs: Float64Array;
  private readonly legs: AdjointStep[][];
  /** The derivatives of each path's payment in the logs at its stop. */
  private readonly payments: number;
  private readonly stops: Int32Array;
  private readonly blocks: Record<"logs" | "zeros" | "mean" | "predicted" | "start" | "unexplained", number>;

  constructor(
    private readonly model: Model,
    private readonly evolver: Evolver,
    private readonly control: Control,
  ) {
    const { kernels, plan, paths } = evolver;
    this.legs = evolver.legs.map((leg) =>
      leg.map((step) => ({
        ...step,
        driftBack: kernels.store(toRows(this.covarianceOf(step)).map((row, i) => row.fill(0, 0, i))),
        onDiffusion: kernels.newSums(step.size, step.size + 1),
        onDrift: kernels.newSums(step.size, step.size, "lower triangular"),
      })),
    );
    const block = (): number => kernels.newBlock(plan.size);
    this.blocks = {
      logs: block(),
      zeros: block(),
      mean: block(),
      predicted: block(),
      start: block(),
      unexplained: block(),
    };
    this.payments = block();
    this.stops = new Int32Array(paths).fill(-1);
    this.onLogs = new Float64Array(plan.size);
  }

  /** Records that a path ends at this stop, with these amounts of the bonds of the lattice. */
  pay(path: number, amounts: Float64Array): void {
    const { kernels, blocks, paths, reset, plan, stop } = this.evolver;
    const { heap } = kernels;
    const deflator = heap[blocks.deflator / 8 + path];
    // A forward discounts all that is paid after it, through the deflator if it has reset.
    let later = 0;
    for (let i = plan.size - 1, at = i * paths + path; i >= 0; i--, at -= paths) {
      if (i + 1 >= reset) later += deflator * amounts[i + 1] * heap[blocks.bonds / 8 + at + paths];
      heap[this.payments / 8 + at] = -later * heap[blocks.slopes / 8 + at];
    }
    this.stops[path] = stop;
  }

  /** Adds the derivatives of the payments of the block that has just been evolved. */
  sweep(): void {
    const { kernels, paths, plan } = this.evolver;
    const [logs, payments] = [kernels.view(this.blocks.logs, plan.size), kernels.view(this.payments, plan.size)];
    logs.fill(0);
    kernels.view(this.control.block, plan.size).fill(0);
    for (let { stop } = this.evolver; stop >= 0; stop--) {
      for (let path = 0; path < paths; path++) {
        if (this.stops[path] === stop) for (let at = path; at < logs.length; at += paths) logs[at] = payments[at];
      }
      this.control.enter(stop);
      for (let k = this.legs[stop].length - 1; k >= 0; k--) this.undo(this.legs[stop][k]);
      this.control.leave(stop);
    }
    for (let at = 0; at < logs.length; at++) this.onLogs[Math.floor(at / paths)] += logs[at];
    this.stops.fill(-1);
  }

  /** The sums over paths of the derivatives in the model's covariances, times a factor. */
  onCovariances(factor: number): Symmetric[] {
    const space = new Workspace();
    const gradients = this.model.covariances.map(({ size }) => zeros(size));
    this.legs.forEach((leg, stop) =>
      leg.forEach((step, k) => {
        for (const part of [this.onCovariance(step, space), this.control.onCovariance(stop, k)]) {
          addOverSlices(gradients, step.slices, part, factor);
        }
      }),
    );
    return gradients;
  }

  private onCovariance(step: AdjointStep, space: Workspace): Symmetric {
    const { kernels, plan } = this.evolver;
    const { size, onDiffusion, onDrift } = step;
    const covariance = this.covarianceOf(step);
    // A tilt is the same as normals with a mean of the root times its weights.
    const weights = plan.tilt?.subarray(step.first) ?? [];
    const means = toRows(symmetricRoot(space, covariance)).map((row) => dotAt(row, weights));
    const onLoading = (i: number, j: number): number =>
      kernels.entry(onDiffusion, i, j + 1) + kernels.entry(onDiffusion, i, 0) * means[j];
    // By parts, the mean of a gradient times the normals is the Hessian times the root.
    const hessian = overRoot(space, covariance, onLoading);
    return symmetric(size, (i, j) => {
      const drift = kernels.entry(onDrift, i, j);
      return at(hessian, i, j) / 2 + (i === j ? drift - kernels.entry(onDiffusion, i, 0) / 2 : drift / 2);
    });
  }

  private covarianceOf({ slices, size }: StoredStep): Symmetric {
    return covarianceOver(slices, this.model.covariances, size);
  }

  /** The evolver's step, from its last line to its first. Each block here is the derivative in its namesake. */
  private undo({ first, size, noise, startSlopes, meanSlopes, driftBack, onDiffusion, onDrift }: AdjointStep): void {
    const { kernels, paths } = this.evolver;
    const { heap } = kernels;
    const { zeros, mean, predicted, start, unexplained } = this.blocks;
    const logs = kernels.row(this.blocks.logs, first);
    const guess = kernels.row(this.control.block, first) / 8;
    const [z, startAt, meanAt] = [noise / 8, startSlopes / 8, meanSlopes / 8];
    const [onLogs, onMean, onPredicted, onStart] = [logs / 8, mean / 8, predicted / 8, start / 8];

    kernels.addCrossProducts(onDrift, logs, meanSlopes);
    kernels.addProduct(mean, zeros, driftBack, logs);
    // The derivative of z̄h in the log is z̄h(1 − h).
    for (let path = 0; path < paths; path++) {
      const inverse = 1 / (heap[z + path] + TINY);
      for (let at = path; at < size * paths; at += paths) {
        const slope = 2 * heap[meanAt + at] - heap[startAt + at];
        heap[onMean + at] /= 2;
        heap[onPredicted + at] = heap[onMean + at] * slope * (1 - slope * inverse);
        heap[onLogs + at] += heap[onPredicted + at];
        heap[unexplained / 8 + at] = heap[onLogs + at] - heap[guess + at];
      }
    }
    kernels.addCrossProducts(onDrift, predicted, startSlopes);
    kernels.addCrossProducts(onDiffusion, unexplained, noise);
    kernels.addProduct(start, mean, driftBack, predicted);
    for (let path = 0; path < paths; path++) {
      const inverse = 1 / (heap[z + path] + TINY);
      for (let at = path; at < size * paths; at += paths) {
        heap[onLogs + at] += heap[onStart + at] * heap[startAt + at] * (1 - heap[startAt + at] * inverse);
      }
    }
  }
}
