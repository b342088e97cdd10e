import type { StoredMatrix } from "../../numerics/path-kernels";
import { addOuterProduct, type Symmetric, zeros } from "../../numerics/symmetric";
import { difference } from "../../numerics/vectors";
import type { Control } from "../simulation/adjoint";
import { followedTo } from "./europeans";
import type { Holder } from "./holder";
import { OTHER_HEDGES } from "./paths";

/** The hedge on the way to one date. */
interface Leg {
  /** Two for each European. */
  elasticities: Float64Array[];
  /** Takes derivatives in the logs of the Europeans' legs to those in the logs of the forwards. */
  toForwards: StoredMatrix;
  /** The hedge's derivatives in the logs of the legs, on arrival. */
  arriving: number;
  /** Minus their means, as known on departure; and then minus each European's gamma. */
  departing: number;
  /** For each step, the sums over paths of `departing` times z̄. */
  sums: StoredMatrix[];
}

/**
 * The hedge's derivatives in the forwards, in the proxy model. They are close to the cash flow's, and their products
 * with the normals have means in closed form, so only the difference is left to simulate. Without this, the vega to one
 * quote among hundreds is mostly noise.
 */
export class HedgeControl implements Control {
  readonly block: number;
  private readonly legs: Leg[];

  constructor(private readonly holder: Holder) {
    const { kernels, proxies, evolver } = holder.paths;
    this.block = kernels.newBlock(evolver.plan.size);
    this.legs = evolver.legs.map((steps, date) => {
      const elasticities = followedTo(date, proxies).flatMap((proxy) => proxy.elasticities);
      const rows = 1.5 * elasticities.length;
      return {
        elasticities,
        toForwards: kernels.store(Array.from(elasticities[0], (_, i) => elasticities.map((weights) => weights[i]))),
        arriving: kernels.newBlock(elasticities.length),
        departing: kernels.newBlock(rows),
        sums: steps.map(() => kernels.newSums(rows, 1)),
      };
    });
  }

  /** Call as the paths reach a date. */
  record(): void {
    const { paths, rules, isExercised } = this.holder;
    const { heap, paths: width } = paths.kernels;
    const { departed, arrived, shocked } = paths.europeans;
    const { elasticities, arriving, departing } = this.legs[paths.date];
    const { holdings } = rules[paths.date];
    const count = elasticities.length / 2;
    const [legs, deltas, variances] = [departed.legs / 8, departed.deltas / 8, departed.variances / 8];
    const [newLegs, newDeltas, onArrival, onDeparture] = [shocked / 8, arrived.deltas / 8, arriving / 8, departing / 8];
    heap.fill(0, onArrival, onArrival + 2 * count * width);
    heap.fill(0, onDeparture, onDeparture + 3 * count * width);
    for (let path = 0; path < width; path++) {
      if (isExercised[path]) continue;
      for (let k = 0, x = path, y = path + width; k < count; k++, x += 2 * width, y += 2 * width) {
        // Beside its option, the next date's legs are held on their own: as the swap, and as its paid leg.
        const option = paths.held(holdings, OTHER_HEDGES + k, path);
        const ofReceived = k ? 0 : paths.held(holdings, 0, path);
        const ofPaid = k ? 0 : paths.held(holdings, 1, path) - ofReceived;
        const received = Math.max(0, heap[legs + x]);
        const paid = Math.max(0, heap[legs + y]);
        heap[onArrival + x] = (ofReceived + option * heap[newDeltas + x]) * heap[newLegs + x];
        heap[onArrival + y] = (ofPaid - option * heap[newDeltas + y]) * heap[newLegs + y];
        heap[onDeparture + x] = -(ofReceived + option * heap[deltas + x]) * received;
        heap[onDeparture + y] = -(ofPaid - option * heap[deltas + y]) * paid;
        heap[onDeparture + (2 * count + k) * width + path] =
          -option * gamma(received, paid, heap[variances + k * width + path]);
      }
    }
  }

  enter(stop: number): void {
    const { toForwards, arriving } = this.legs[stop];
    this.holder.paths.kernels.addProduct(this.block, this.block, toForwards, arriving);
  }

  leave(stop: number): void {
    const { kernels, evolver } = this.holder.paths;
    const { toForwards, departing, sums } = this.legs[stop];
    kernels.addProduct(this.block, this.block, toForwards, departing);
    evolver.legs[stop].forEach(({ noise }, step) => kernels.addCrossProducts(sums[step], departing, noise));
  }

  /** Half the hedge's second derivatives in the logs of the forwards, less half its first ones on the diagonal. */
  onCovariance(stop: number, step: number): Symmetric {
    const { kernels, evolver } = this.holder.paths;
    const { first, size } = evolver.legs[stop][step];
    const half = (row: number): number => -kernels.entry(this.legs[stop].sums[step], row, 0) / 2;
    const live = this.legs[stop].elasticities.map((weights) => weights.subarray(first));
    const gradient = zeros(size);
    live.forEach((weights, row) => {
      addOuterProduct(gradient, half(row), weights);
      weights.forEach((weight, i) => (gradient.values[i * (size + 1)] -= half(row) * weight));
      if (row % 2) addOuterProduct(gradient, half(live.length + (row - 1) / 2), difference(live[row - 1], weights));
    });
    return gradient;
  }
}

/** X² times the second derivative in X of an option to exchange Y for X. */
function gamma(received: number, paid: number, variance: number): number {
  if (!(received > 0 && paid > 0 && variance > 0)) return 0;
  const distance = Math.log(received / paid) + variance / 2;
  return (received * Math.exp((-distance * distance) / (2 * variance))) / Math.sqrt(2 * Math.PI * variance);
}
