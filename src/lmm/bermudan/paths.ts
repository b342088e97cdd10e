import type { PathKernels } from "../../numerics/path-kernels";
import type { Model } from "../model";
import { Evolver, type PathState, type Plan } from "../simulation/evolver";
import { Europeans, followedTo, MOST_FOLLOWED, stopFor, TINY } from "./europeans";
import type { ExerciseSchedule } from "./exercises";
import { type Proxy, proxiesOf } from "./proxies";
import { tiltOf } from "./tilt";

/** Besides the Europeans. */
const OTHER_REGRESSORS = 10;
export const OTHER_HEDGES = 2;
export const MOST_REGRESSORS = MOST_FOLLOWED + OTHER_REGRESSORS;
export const MOST_HEDGES = 2 * (MOST_FOLLOWED + OTHER_HEDGES + 1);
const WORK_PER_DATE = 400;

/** Blocks of paths as a Bermudan sees them at each date. Every value is deflated, and weighted by its likelihood. */
export class BermudanPaths {
  readonly evolver: Evolver;
  readonly kernels: PathKernels;
  readonly proxies: Proxy[];
  readonly dates: number;
  /** As the evolver's. */
  readonly work: number;
  /** The value of the swap that exercise gives now. */
  readonly exercise: Float64Array;
  /** What waiting is surely worth: the swap of the next date, or nothing. */
  readonly floor: Float64Array;
  /** How much likelier each path is in the model than under the tilt, since its start. */
  readonly likelihood: Float64Array;
  /** A block of what the value of waiting depends on. */
  readonly regressors: number;
  /** A block of gains since the date before, each with a mean of zero. */
  readonly hedges: number;
  readonly europeans: Europeans;
  /** The dearest of the Europeans followed. */
  private readonly best: Float64Array;
  /** A row: the next European over the dearest, which nears 1 as exercise nears. */
  private readonly urgency: number;
  private readonly lastUrgency: Float64Array;
  /** A row: the likelihood of the last move alone. */
  private readonly reweighting: number;

  constructor(model: Model, schedule: ExerciseSchedule, seed: number, plan: Partial<Plan> = {}) {
    const proxies = (this.proxies = proxiesOf(model, schedule));
    const tilt = tiltOf(proxies, model.conventions.variance?.volOfVariance);
    const stops = proxies.map((_, date) => stopFor(followedTo(date, proxies), tilt));
    this.evolver = new Evolver(model, { ...plan, start: schedule.start, size: schedule.size, stops, tilt }, seed);
    const kernels = (this.kernels = this.evolver.kernels);
    this.dates = proxies.length;
    this.work = this.evolver.work + WORK_PER_DATE * this.dates;
    this.europeans = new Europeans(this.evolver, proxies);
    this.reweighting = kernels.newBlock(1);
    [this.exercise, this.floor, this.likelihood, this.best, this.lastUrgency] = [0, 1, 2, 3, 4].map(
      () => new Float64Array(kernels.paths),
    );
    [this.regressors, this.hedges, this.urgency] = [MOST_REGRESSORS, MOST_HEDGES, 1].map((rows) =>
      kernels.newBlock(rows),
    );
  }

  /** The date that the paths are at; −1 is today. */
  get date(): number {
    return this.evolver.stop;
  }

  regressorsAt(date: number): number {
    return this.europeans.countTo(date + 1) + OTHER_REGRESSORS;
  }

  hedgesTo(date: number): number {
    return 2 * (this.europeans.countTo(date) + OTHER_HEDGES + (this.evolver.variances ? 1 : 0));
  }

  start(block: number, states?: readonly PathState[]): void {
    this.evolver.start(block, states);
    this.likelihood.fill(1);
    this.europeans.start();
    this.rankEuropeans();
  }

  advance(): void {
    this.evolver.advance();
    this.reweigh();
    this.europeans.advance(this.reweighting);
    this.setHedges();
    if (this.date === this.dates - 1) {
      this.floor.fill(0);
    } else {
      this.rankEuropeans();
      this.setRegressors();
    }
  }

  /** How much of a hedge a path held on the way here. */
  held(holdings: Float64Array, hedge: number, path: number): number {
    return holdings[hedge] + this.lastUrgency[path] * holdings[(holdings.length >> 1) + hedge];
  }

  /** The likelihood goes into the deflator, so that all else works under a tilt as it does without. */
  private reweigh(): void {
    const { heap, paths } = this.kernels;
    const { shocks, covariances, deflator } = this.evolver;
    const [shock, variance] = [shocks.length - paths, covariances.length - paths];
    for (let path = 0; path < paths; path++) {
      const exponent = covariances[variance + path] / 2 - shocks[shock + path];
      const ratio = exponent ? Math.exp(exponent) : 1;
      heap[this.reweighting / 8 + path] = ratio;
      deflator[path] *= ratio;
      this.likelihood[path] *= ratio;
    }
  }

  /**
   * The gains of this date's swap, of its paid leg, of the Europeans and, under a stochastic variance, of their vega
   * alone; then all again times the urgency at the date before, so that the hedge can differ from path to path.
   */
  private setHedges(): void {
    const { kernels, exercise } = this;
    const { heap, paths } = kernels;
    const { departed, arrived } = this.europeans;
    const [hedges, before, legs, gains] = [this.hedges / 8, departed.legs / 8, arrived.legs / 8, arrived.values / 8];
    for (let path = 0, paid = paths; path < paths; path++, paid++) {
      exercise[path] = heap[legs + path] - heap[legs + paid];
      heap[hedges + path] = exercise[path] - (heap[before + path] - heap[before + paid]);
      heap[hedges + paid] = heap[legs + paid] - heap[before + paid];
      this.lastUrgency[path] = heap[this.urgency / 8 + path];
    }
    const rows = this.hedgesTo(this.date) / 2;
    const count = this.europeans.countTo(this.date);
    heap.copyWithin(hedges + OTHER_HEDGES * paths, gains, gains + count * paths);
    if (rows > OTHER_HEDGES + count) heap.set(this.europeans.vegaGains, hedges + (rows - 1) * paths);
    kernels.run.scaledMean(kernels.row(this.hedges, rows), this.hedges, this.hedges, rows, this.urgency);
  }

  private rankEuropeans(): void {
    const { heap, paths } = this.kernels;
    const [values, urgency] = [this.europeans.now.values / 8, this.urgency / 8];
    const count = this.europeans.countTo(this.date + 1);
    for (let path = 0; path < paths; path++) {
      let best = TINY;
      for (let k = 0; k < count; k++) best = larger(best, heap[values + k * paths + path]);
      this.best[path] = best + TINY;
      heap[urgency + path] = larger(0, heap[values + path]) / this.best[path];
    }
  }

  private setRegressors(): void {
    const { heap, paths } = this.kernels;
    const { exercise, floor, best } = this;
    const { now } = this.europeans;
    const { variances, blocks } = this.evolver;
    const [legs, values, deflators] = [now.legs / 8, now.values / 8, blocks.deflator / 8];
    const [first, urgency] = [this.regressors / 8, this.urgency / 8];
    for (let path = 0, at = first; path < paths; path++, at++) {
      const next = heap[legs + path] - heap[legs + paths + path];
      const value = larger(0, exercise[path]);
      const share = value / (value + best[path]);
      const excessVariance = variances ? variances[path] - 1 : 0;
      floor[path] = larger(0, next);
      heap[at] = heap[deflators + path];
      heap[at + paths] = value;
      heap[at + 2 * paths] = next;
      heap[at + 3 * paths] = best[path];
      heap[at + 4 * paths] = heap[legs + paths + path];
      heap[at + 5 * paths] = value * share;
      heap[at + 6 * paths] = next * share;
      heap[at + 7 * paths] = heap[values + path] * heap[urgency + path];
      heap[at + 8 * paths] = excessVariance * heap[deflators + path];
      heap[at + 9 * paths] = excessVariance * best[path];
    }
    heap.copyWithin(first + OTHER_REGRESSORS * paths, values, values + this.europeans.countTo(this.date + 1) * paths);
  }
}

/** Math.max without its branch, which random paths defeat. */
function larger(a: number, b: number): number {
  return (a + b + Math.abs(a - b)) / 2;
}
