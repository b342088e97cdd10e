import { discount } from "../../market/curve";
import { dotAt, type Symmetric } from "../../numerics/symmetric";
import type { KernelBuild } from "../../numerics/wasm";
import type { Sampling } from "../../pricing/sampling";
import { swaptionBasket } from "../basket";
import type { Slice } from "../grid";
import type { Model } from "../model";
import { Evolver } from "../simulation/evolver";
import { covarianceOver } from "../simulation/time-steps";

/** The paths in a batch: a whole number of the evolver's blocks. */
export const BATCH = 128;

/** One variable on each path of a batch. */
export type Row = Float64Array;

export function newRow(value = 0): Row {
  return new Float64Array(BATCH).fill(value);
}

export interface SimulationSettings extends Sampling {
  /** Multiplies the number of time steps. */
  refinement?: number;
  build?: KernelBuild;
}

/** A weighted sum of the Brownian shocks to the forwards' logs. Given the path of z it is Gaussian. */
export interface Shock {
  weights: Float64Array;
  values: Row;
}

/** The covariance of two shocks: its mean, and its value given each path of z. */
export interface Covariance {
  mean: number;
  values: Row;
}

/**
 * The curve at one expiry, a batch of paths at a time, under the measure of the bond that pays then. No earlier forward
 * enters the drifts, so any expiry will do. Products ask for the rows that they need, and then the paths start.
 */
export class Fixing {
  /** Today's price of the bond that pays at expiry. */
  readonly bond: number;
  /** Row i is the price at expiry of the bond that pays i periods later. */
  readonly bonds: Row[];
  /** How much likelier each path is in the model than under the tilt. */
  readonly likelihood = newRow(1);
  readonly slices: Slice[];
  private readonly integrated: Symmetric;
  private readonly shocks: Shock[] = [];
  private readonly pairs: { indices: [number, number]; values: Row }[] = [];
  private readonly updates: (() => void)[] = [];
  private tilt?: Float64Array;

  /** It holds the forwards of the longest tenor, which must be within the horizon. */
  constructor(
    readonly model: Model,
    readonly expiry: number,
    tenors: readonly number[],
  ) {
    const { slices, weights } = swaptionBasket(model, expiry, Math.max(...tenors));
    this.slices = slices;
    this.integrated = covarianceOver(slices, model.covariances, weights.length);
    this.bond = discount(model.curve, expiry);
    this.bonds = Array.from({ length: weights.length + 1 }, () => newRow());
  }

  get isVarianceRandom(): boolean {
    return Boolean(this.model.conventions.variance?.volOfVariance);
  }

  get isTilted(): boolean {
    return this.tilt !== undefined;
  }

  /** `weights` are those of the first forwards. */
  shock(weights: Float64Array): Shock {
    const shock = { weights: new Float64Array(this.integrated.size), values: newRow() };
    shock.weights.set(weights);
    this.shocks.push(shock);
    return shock;
  }

  covariance(a: Shock, b: Shock): Covariance {
    const { size, values: entries } = this.integrated;
    const sum = a.weights.reduce((total, weight, i) => total + weight * dotAt(entries, b.weights, i * size), 0);
    const mean = a === b ? Math.max(sum, 0) : sum;
    const values = newRow(mean);
    if (this.isVarianceRandom) {
      this.pairs.push({ indices: [this.shocks.indexOf(a), this.shocks.indexOf(b)], values });
    }
    return { mean, values };
  }

  /** Runs on each batch, after what was derived before it. */
  derive(update: () => void): void {
    this.updates.push(update);
  }

  /** For importance sampling: gives a shock a mean of `tilt` times its variance. Call it before deriving payoffs. */
  tiltAlong(shock: Shock, variance: Covariance, tilt: number): void {
    if (!tilt) return;
    this.tilt = shock.weights.map((weight) => tilt * weight);
    this.derive(() => {
      for (let path = 0; path < BATCH; path++) {
        this.likelihood[path] = Math.exp(tilt * ((tilt * variance.values[path]) / 2 - shock.values[path]));
      }
    });
  }

  /** `next` fills every row with a new batch. `work` is about how many multiply-adds a path takes. */
  start({ seed, refinement, build }: SimulationSettings): { work: number; next(): void } {
    const { shocks, pairs, tilt } = this;
    const stop = { reset: 0, portfolios: shocks.map(({ weights }) => weights), pairs: pairs.map((p) => p.indices) };
    const plan = { start: this.expiry, size: this.integrated.size, stops: [stop], tilt, refinement, build };
    const evolver = new Evolver(this.model, plan, seed);
    const [shockRows, pairRows] = [shocks, pairs].map((list) => list.map(({ values }) => values));
    let block = 0;
    const next = (): void => {
      for (let first = 0; first < BATCH; first += evolver.paths) {
        evolver.start(block++);
        evolver.advance();
        copyColumns(evolver.bonds, this.bonds, first, evolver.paths);
        copyColumns(evolver.shocks, shockRows, first, evolver.paths);
        copyColumns(evolver.covariances, pairRows, first, evolver.paths);
      }
      for (const update of this.updates) update();
    };
    return { work: evolver.work, next };
  }
}

function copyColumns(source: Float64Array, rows: readonly Row[], first: number, count: number): void {
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    for (let path = 0; path < count; path++) row[first + path] = source[i * count + path];
  }
}
