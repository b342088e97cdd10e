import { dot } from "./vectors";

export interface Estimate {
  value: number;
  standardError: number;
}

/** A control adds nothing once the ones before it explain all but this share of its variance. */
const COLLINEARITY_TOLERANCE = 1e-10;

/** The mean of independent samples, less what a regression on control variates of mean zero explains. */
export class SampleMean {
  count = 0;
  private readonly means: Float64Array;
  /** Sums of products of deviations: the lower triangle, by rows. */
  private readonly products: Float64Array[];
  private readonly deviations: Float64Array;
  private centred: Float64Array[] = [];

  /** A control whose standard deviation is under `noise` is ignored: its mean is zero only up to rounding. */
  constructor(
    private readonly controls = 0,
    private readonly noise = 0,
  ) {
    this.means = new Float64Array(controls + 1);
    this.deviations = new Float64Array(controls + 1);
    this.products = Array.from(this.means, (_, i) => new Float64Array(i + 1));
  }

  /** Welford's update, which doesn't cancel when the samples barely vary. */
  add(value: number, controls: ArrayLike<number> = []): void {
    const { means, deviations, products } = this;
    const share = 1 / ++this.count;
    for (let i = 0; i < means.length; i++) {
      deviations[i] = (i < this.controls ? controls[i] : value) - means[i];
      means[i] += share * deviations[i];
      const scaled = (1 - share) * deviations[i];
      for (let j = 0; j <= i; j++) products[i][j] += scaled * deviations[j];
    }
  }

  /** Adds the first `count` entries of some rows at once, by Chan's rule for merging two samples. */
  addAll(values: Float64Array, controls: readonly Float64Array[], count: number): void {
    const { means, deviations, products } = this;
    if (this.centred[0]?.length !== count) this.centred = Array.from(means, () => new Float64Array(count));
    const share = count / (this.count + count);
    this.centred.forEach((centred, i) => {
      deviations[i] = centre(centred, i < this.controls ? controls[i] : values) - means[i];
      means[i] += share * deviations[i];
      for (let j = 0; j <= i; j++) {
        products[i][j] += dot(centred, this.centred[j]) + this.count * share * deviations[i] * deviations[j];
      }
    });
    this.count += count;
  }

  estimate(): Estimate {
    const { value, standardError } = this.regress();
    return { value, standardError };
  }

  /** How much of each control to take from a value, if only the first `used` are taken. */
  slopes(used: number): Float64Array {
    const { pivots, products } = this.regress();
    const slopes = new Float64Array(used);
    for (const k of pivots.filter((pivot) => pivot < used).reverse()) {
      const explained = slopes.reduce((sum, slope, i) => (i > k ? sum + slope * products[i][k] : sum), 0);
      slopes[k] = (products[this.controls][k] - explained) / products[k][k];
    }
    return slopes;
  }

  /** Gaussian elimination takes each control out of the later ones and of the value. */
  private regress(): Estimate & { pivots: number[]; products: Float64Array[] } {
    const { controls, count } = this;
    const means = this.means.slice();
    const products = this.products.map((row) => row.slice());
    const pivots: number[] = [];
    let leverage = 1 / count;
    for (let k = 0; k < controls; k++) {
      const pivot = products[k][k];
      if (!(pivot > Math.max(COLLINEARITY_TOLERANCE * this.products[k][k], count * this.noise ** 2))) continue;
      pivots.push(k);
      leverage += means[k] ** 2 / pivot;
      for (let i = k + 1; i <= controls; i++) {
        const slope = products[i][k] / pivot;
        means[i] -= slope * means[k];
        for (let j = k + 1; j <= i; j++) products[i][j] -= slope * products[j][k];
      }
    }
    // A residual is only known to the rounding of the sums that it is the difference of.
    const rounding = Number.EPSILON * Math.sqrt(count) * this.products[controls][controls];
    const residual = Math.max(products[controls][controls], rounding);
    const standardError = Math.sqrt((leverage * residual) / (count - 1 - pivots.length));
    return { value: means[controls], standardError, pivots, products };
  }
}

/** Fills `result` with the first entries of a row less their mean, and returns the mean. */
function centre(result: Float64Array, row: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < result.length; i++) sum += row[i];
  const mean = sum / result.length;
  for (let i = 0; i < result.length; i++) result[i] = row[i] - mean;
  return mean;
}
