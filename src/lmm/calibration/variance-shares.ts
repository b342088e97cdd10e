import type { Exposure } from "../basket";
import type { Correlation } from "./correlation";

/** Splits a variance among the nodes of a surface. A node's share is half the variance's slope in the log of its vol. */
export class VarianceShares {
  private readonly shares: Float64Array;
  private readonly exposures: Float64Array;
  private readonly mixed: Float64Array;

  /** `starts` has the first node of each bucket, and last the number of nodes. */
  constructor(readonly starts: readonly number[]) {
    this.shares = new Float64Array(starts[starts.length - 1]);
    [this.exposures, this.mixed] = [0, 1].map(() => new Float64Array(starts[1]));
  }

  /** Returns the variance. Its shares must be taken before the next is shared out. */
  shareOut({ weights, slices }: Exposure, vols: Float64Array, correlation: Correlation): number {
    const { shares, exposures, mixed } = this;
    let total = 0;
    for (const { bucket, offset, duration } of slices) {
      const first = this.starts[bucket] + offset;
      for (let i = 0; i < weights.length; i++) exposures[i] = weights[i] * vols[first + i];
      correlation.apply(mixed, exposures, offset, weights.length);
      for (let i = 0; i < weights.length; i++) {
        const share = duration * exposures[i] * mixed[i];
        shares[first + i] += share;
        total += share;
      }
    }
    return total;
  }

  take({ weights, slices }: Exposure, take: (node: number, share: number) => void): void {
    const { shares } = this;
    for (const { bucket, offset } of slices) {
      for (let node = this.starts[bucket] + offset, end = node + weights.length; node < end; node++) {
        if (shares[node] !== 0) take(node, shares[node]);
        shares[node] = 0;
      }
    }
  }

  /** Takes the shares by adding a multiple of them to `sums`. */
  addTo(sums: Float64Array, { weights, slices }: Exposure, factor: number): void {
    const { shares } = this;
    for (const { bucket, offset } of slices) {
      for (let node = this.starts[bucket] + offset, end = node + weights.length; node < end; node++) {
        sums[node] += factor * shares[node];
        shares[node] = 0;
      }
    }
  }

  variance(exposure: Exposure, vols: Float64Array, correlation: Correlation): number {
    const total = this.shareOut(exposure, vols, correlation);
    this.take(exposure, () => undefined);
    return total;
  }
}
