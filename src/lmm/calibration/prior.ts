import type { Monitor } from "../../numerics/monitor";
import { scaled, type Symmetric, zeros } from "../../numerics/symmetric";
import { addBasketGradient } from "../basket";
import type { Calibration } from "../model";
import { type Correlation, givenCorrelation, type Shape, ShapedCorrelation, SHAPES } from "./correlation";
import { isLinear, type PairInstrument, pairInstrument, type Problem, type RowValues, rowValues } from "./problem";
import { historyPairs, ShapeFit } from "./shape-fit";
import { type Surface, SurfaceFitter } from "./surface";

/** Of a step in log vol. The first surface only sets corrections, which hardly move with it. */
const [FIRST_TOLERANCE, TOLERANCE] = [1e-4, 1e-7];
/** A correction past this factor is no guide to the next surface's. */
const GREATEST_RATIO = 4;

export interface PriorChoice extends Pick<Calibration, "prior" | "history"> {
  correlation?: Symmetric;
}

/**
 * The covariance that fills in what the quotes leave open. A first surface of vols is fitted at order zero under the
 * usual correlation. It gives the quotes' corrections and the correlation's constants, under which a second is fitted.
 */
export class Prior {
  readonly fitter: SurfaceFitter;
  readonly surface: Surface;
  /** Each quote's full variance over its linear part, on the first surface. */
  readonly ratios: number[];
  private readonly first?: { surface: Surface; rows?: RowValues; shape?: ShapeFit };

  constructor(
    private readonly problem: Problem,
    { prior, history, correlation: given }: PriorChoice,
    monitor?: Monitor,
  ) {
    const { options, pairs, instruments } = problem;
    const fitter = (this.fitter = new SurfaceFitter(problem, monitor));
    const historical = (history ? historyPairs(problem, history) : []).map((quote) => pairInstrument(problem, quote));
    const usual = given ? givenCorrelation(given) : this.firstCorrelation(SHAPES[prior], historical);
    const observed = given ? [] : [...pairs, ...historical];
    // Format 1 fitted its prior at order zero, even for a model of order 1.
    const isCorrected = !isLinear(problem) && !(prior === "legacy" && problem.conventions.order === 1);
    const isFinal = !isCorrected && observed.length === 0;
    const evidence = { correlation: usual, variances: options.map(({ variance }) => variance) };
    const surface = (this.surface = fitter.fit(evidence, isFinal ? TOLERANCE : FIRST_TOLERANCE));
    this.ratios = instruments.map(() => 1);
    if (isFinal) return;

    const rows = isCorrected ? rowValues(problem, this.matricesOf(surface, problem.unit)) : undefined;
    rows?.values.forEach((value, k) => {
      if (instruments[k].quote.kind === "correlation") return;
      this.ratios[k] = Math.min(
        GREATEST_RATIO,
        Math.max(1 / GREATEST_RATIO, value / (value - rows.corrections[k]) || 1),
      );
    });
    const quoted = observed.map((instrument, j) => ({
      instrument,
      variance: instrument.variance / (this.ratios[options.length + j] ?? 1),
    }));
    const shape = quoted.length ? new ShapeFit(problem, fitter.shares, surface, SHAPES[prior], quoted) : undefined;
    this.first = { surface, rows, shape };
    const variances = options.map(({ variance }, k) => variance / this.ratios[k]);
    this.surface = fitter.fit({ correlation: shape?.correlation ?? usual, variances }, TOLERANCE, surface);
  }

  /** Of each bucket's forwards, in the problem's unit. */
  get vols(): Float64Array[] {
    return this.inBuckets(this.surface.vols);
  }

  /** In the problem's unit. */
  get matrices(): Symmetric[] {
    return this.matricesOf(this.surface, 1);
  }

  /**
   * The slopes in the log of each quote's variance of a function of the prior, from its slopes in the log of `vols` and
   * a function that moves with the correlation as it does.
   */
  pullBack(logVols: readonly Float64Array[], underCorrelation: (correlation: Correlation) => number): number[] {
    const { fitter, first, problem } = this;
    const second = fitter.pullBack(this.surface, joined(logVols));
    const slopes = [...second.logVariances, ...problem.pairs.map(() => 0)];
    if (!first) return slopes;

    const onFirst = new Float64Array(first.surface.vols.length);
    const onPairs = first.shape?.pullBack((at) => underCorrelation(at) + second.underCorrelation(at), onFirst);
    problem.pairs.forEach((_, j) => (slopes[problem.options.length + j] = onPairs?.[j] ?? 0));
    if (first.rows)
      joined(this.throughRatios(first.surface, first.rows, slopes)).forEach((slope, node) => (onFirst[node] += slope));
    const { logVariances } = fitter.pullBack(first.surface, onFirst);
    return slopes.map((slope, k) => slope + (logVariances[k] ?? 0));
  }

  /** A history is first matched with flat vols, so that the first surface is near the second. */
  private firstCorrelation(usual: Shape, historical: readonly PairInstrument[]): Correlation {
    const { problem, fitter } = this;
    const correlation = new ShapedCorrelation(usual, problem.buckets[0].size, problem.grid.period);
    if (historical.length === 0) return correlation;
    const vols = new Float64Array(fitter.shares.starts[problem.buckets.length]).fill(1);
    const pairs = historical.map((instrument) => ({ instrument, variance: instrument.variance }));
    return new ShapeFit(problem, fitter.shares, { vols, correlation }, usual, pairs).correlation;
  }

  /** A ratio divides its quote, so it has the opposite slope. */
  private throughRatios(
    surface: Surface,
    { values, corrections }: RowValues,
    slopes: readonly number[],
  ): Float64Array[] {
    const { instruments, layout, unit } = this.problem;
    const matrices = this.matricesOf(surface, unit);
    const covariances = layout.covariances(matrices);
    const gradients = covariances.map(({ size }) => zeros(size));
    instruments.forEach(({ exposure, variance, addGradient }, k) => {
      if (this.ratios[k] === 1 || Math.max(this.ratios[k], 1 / this.ratios[k]) >= GREATEST_RATIO) return;
      addGradient(gradients, -slopes[k] / (values[k] * variance), covariances);
      addBasketGradient(gradients, exposure, slopes[k] / ((values[k] - corrections[k]) * variance));
    });
    return layout.gradients(gradients).map((gradient, b) => logVolSlopes(gradient, matrices[b]));
  }

  private matricesOf({ vols, correlation }: Surface, unit: number): Symmetric[] {
    const { size: stride, values } = scaled(correlation.matrix(), unit);
    return this.inBuckets(vols).map((own) => {
      const matrix = zeros(own.length);
      for (let i = 0, at = 0; i < own.length; i++) {
        for (let j = 0; j < own.length; j++) matrix.values[at++] = own[i] * own[j] * values[i * stride + j];
      }
      return matrix;
    });
  }

  private inBuckets(nodes: Float64Array): Float64Array[] {
    const { starts } = this.fitter.shares;
    return starts.slice(1).map((end, b) => nodes.subarray(starts[b], end));
  }
}

/** The slopes of <G, X> in the log of X's vols, which are twice the diagonal of GX. */
export function logVolSlopes({ size, values }: Symmetric, matrix: Symmetric): Float64Array {
  const slopes = new Float64Array(size);
  values.forEach((value, i) => (slopes[Math.floor(i / size)] += 2 * value * matrix.values[i]));
  return slopes;
}

function joined(buckets: readonly Float64Array[]): Float64Array {
  return Float64Array.from(buckets.flatMap((bucket) => Array.from(bucket)));
}
