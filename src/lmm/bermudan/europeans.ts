import type { PathKernels, StoredMatrix } from "../../numerics/path-kernels";
import type { Evolver } from "../simulation/evolver";
import type { Stop } from "../simulation/stored-step";
import type { Proxy } from "./proxies";

/** The Europeans that are followed at any time: the next, and those this far through the dates after it. */
const SPREAD = [0, 0.08, 0.25, 0.55];
export const MOST_FOLLOWED = SPREAD.length;
/** Half the normal density at d is about this times N(d)(1 − N(d)). */
const HALF_DENSITY_SCALE = 0.8;
/** Keeps a divisor from zero. */
export const TINY = 1e-30;

/** Those that are followed on the way to a date. */
export function followedTo(date: number, proxies: Proxy[]): Proxy[] {
  const left = proxies.length - date;
  return SPREAD.slice(0, left).map((share, k) => proxies[date + Math.max(k, Math.floor(share * left))]);
}

/** Keeps each leg's shock and its variance, and then the covariance of each European's two legs. The tilt's come last. */
export function stopFor(followed: Proxy[], tilt: Float64Array): Stop {
  const portfolios = followed.flatMap(({ elasticities }) => elasticities);
  const pairs = [...portfolios.map((_, i) => [i, i]), ...followed.map((_, k) => [2 * k, 2 * k + 1])];
  pairs.push([portfolios.length, portfolios.length]);
  return { reset: followed[0].reset, portfolios: [...portfolios, tilt], pairs: pairs as [number, number][] };
}

/** Takes deflated bonds to the legs, and 1 and z to the variances that are left. */
interface View {
  legs: StoredMatrix;
  variances: StoredMatrix;
}

/** One row for each European, or two for its legs. */
type Block = "legs" | "values" | "variances" | "deltas";

/**
 * Follows some of the remaining Europeans along blocks of paths. Their values are Black's, so they are only guides. But
 * each one's gain from a date to the next is a martingale in the full model: it is the gain of its delta hedge in
 * bonds, plus that of its convexity in the proxy, which is exact there.
 */
export class Europeans {
  /** At the date that the paths are at, of the Europeans after it. */
  now: Record<Block, number>;
  /** The same at the date before, but with the variances that the path of z went on to give. */
  departed: Record<Block, number>;
  /** Where those have got to. Its values are their gains, and its deltas are those of the shocked legs. */
  readonly arrived: Record<Block, number>;
  /** Where their legs have got to in the proxy. */
  readonly shocked: number;
  /** Under a stochastic variance: what its surprise added to their gains, in all. */
  readonly vegaGains: Float64Array;
  private readonly views: { count: number; before: View; after: View }[];
  private readonly kernels: PathKernels;
  private readonly scratch: Record<"zeros" | "bonds" | "levels", number>;

  constructor(
    private readonly evolver: Evolver,
    proxies: Proxy[],
  ) {
    const kernels = (this.kernels = evolver.kernels);
    this.views = proxies.map(({ reset }, date) => {
      const followed = followedTo(date, proxies);
      const viewFrom = (first: number, seenFrom: number): View => ({
        legs: kernels.store(followed.flatMap(({ received, paid }) => [received.subarray(first), paid.subarray(first)])),
        variances: kernels.store(followed.map(({ variances }) => variances[seenFrom])),
      });
      return {
        count: followed.length,
        before: viewFrom(proxies[date - 1]?.reset ?? 0, date),
        after: viewFrom(reset, date + 1),
      };
    });
    const block = (rows = 2 * MOST_FOLLOWED): number => kernels.newBlock(rows);
    [this.now, this.departed, this.arrived] = [0, 1, 2].map(() => ({
      legs: block(),
      values: block(),
      variances: block(),
      deltas: block(),
    }));
    const bonds = block(evolver.plan.size + 1);
    this.scratch = { zeros: block(), bonds, levels: block() };
    this.shocked = block();
    this.vegaGains = new Float64Array(kernels.paths);
    kernels.view(this.scratch.levels, 2).fill(1);
  }

  /** How many are followed on the way to a date. */
  countTo(date: number): number {
    return this.views[date]?.count ?? 0;
  }

  /** Call after the evolver starts. */
  start(): void {
    this.readState();
    this.value();
  }

  /** Call after the evolver advances. `reweighting` is the row by which a tilt has just multiplied the deflator. */
  advance(reweighting: number): void {
    [this.departed, this.now] = [this.now, this.departed];
    this.readState();
    this.addUpGains(reweighting);
    this.value();
  }

  private readState(): void {
    const { evolver, kernels, scratch } = this;
    const { blocks, reset, plan, variances } = evolver;
    const bonds = kernels.row(blocks.bonds, reset);
    kernels.run.scaledMean(scratch.bonds, bonds, bonds, plan.size + 1 - reset, blocks.deflator);
    if (variances) kernels.heap.set(variances, kernels.row(scratch.levels, 1) / 8);
  }

  private look({ legs, variances }: View, into: Record<Block, number>): void {
    const { kernels, scratch } = this;
    kernels.addProduct(into.legs, scratch.zeros, legs, scratch.bonds);
    kernels.addProduct(into.variances, scratch.zeros, variances, scratch.levels);
  }

  private value(): void {
    const { kernels, now, scratch } = this;
    const view = this.views[this.evolver.stop + 1];
    if (!view) return;
    this.look(view.before, now);
    kernels.run.exchangeDeltas(now.deltas, now.legs, now.variances, view.count);
    kernels.run.addHoldings(now.values, scratch.zeros, 1, now.deltas, now.legs, view.count);
  }

  private addUpGains(reweighting: number): void {
    const { evolver, kernels, departed, arrived, shocked } = this;
    const { run } = kernels;
    const { zeros } = this.scratch;
    const { count, after } = this.views[evolver.stop];
    const gains = arrived.values;
    this.look(after, arrived);
    run.shockLegs(shocked, departed.legs, evolver.blocks.shocks, evolver.blocks.covariances, 2 * count);
    run.scaledMean(shocked, shocked, shocked, 2 * count, reweighting);
    run.exchangeDeltas(arrived.deltas, shocked, arrived.variances, count);
    run.addHoldings(gains, zeros, 1, arrived.deltas, shocked, count);
    if (evolver.variances) this.allowForVariance(count);
    run.addHoldings(gains, gains, -1, departed.deltas, shocked, count);
    run.addHoldings(gains, gains, 1, departed.deltas, arrived.legs, count);
    run.addHoldings(gains, gains, -1, departed.deltas, departed.legs, count);
  }

  /**
   * Given z's path the proxy is lognormal, so the deltas must be those at the variance that it turned out to have. That
   * variance's surprise has a mean of zero too, and is added at about the option's vega.
   */
  private allowForVariance(count: number): void {
    const { kernels, departed, arrived } = this;
    const { heap, paths } = kernels;
    const [gains, left] = [arrived.values / 8, arrived.variances / 8];
    const [variances, legs, deltas] = [departed.variances / 8, departed.legs / 8, departed.deltas / 8];
    const ofLegs = this.evolver.blocks.covariances / 8;
    const between = ofLegs + 2 * count * paths;
    const { vegaGains } = this;
    vegaGains.fill(0);
    for (let k = 0; k < count; k++) {
      for (let at = k * paths, x = 2 * at, y = x + paths; at < (k + 1) * paths; at++, x++, y++) {
        const expected = heap[variances + at];
        heap[variances + at] = heap[left + at] + heap[ofLegs + x] + heap[ofLegs + y] - 2 * heap[between + at];
        const delta = (heap[deltas + x] + heap[deltas + y]) / 2;
        const size = Math.sqrt(Math.abs((heap[legs + x] * heap[legs + y]) / (expected + TINY)));
        const vega = HALF_DENSITY_SCALE * delta * (1 - delta) * size;
        const gain = vega * (heap[variances + at] - expected);
        heap[gains + at] += gain;
        vegaGains[at - k * paths] += gain;
      }
    }
    kernels.run.exchangeDeltas(departed.deltas, departed.legs, departed.variances, count);
  }
}
