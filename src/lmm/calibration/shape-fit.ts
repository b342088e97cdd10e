import { Matrix, solve } from "ml-matrix";
import type { HistoricalCorrelation, PairQuote } from "../../market/quotes";
import { TIME_TOLERANCE, wholePeriods } from "../../market/time";
import { dotAt } from "../../numerics/symmetric";
import type { Exposure, Frame } from "../basket";
import { decorrelation } from "../spread";
import { type Correlation, type Shape, ShapedCorrelation } from "./correlation";
import type { PairInstrument, Problem } from "./problem";
import type { Surface } from "./surface";
import type { VarianceShares } from "./variance-shares";

/** The error that four constants may leave in a spread's vol, as a share of its legs' vol, and in twice a correlation. */
const NOISE = 0.03;
/** Before any quote is seen: of the floor's log odds, of the logs of the scale and the power, and of the bend. */
const DEVIATIONS = [1.5, 1, 1, 1];
/** A history's daily moves stand for the correlation up to this expiry. */
const HISTORY_EXPIRY = 1;
const MAX_STEPS = 100;
const BUMP = 1e-4;

/** Each pair of a history's tenors that the model has swaps for, as if it were quoted. */
export function historyPairs(
  { grid }: Pick<Frame, "grid">,
  { tenors, correlations }: HistoricalCorrelation,
): PairQuote[] {
  const usable = tenors.flatMap((tenor, i) =>
    wholePeriods(tenor, grid.period) && HISTORY_EXPIRY + tenor <= grid.horizon + TIME_TOLERANCE ? i : [],
  );
  return usable.flatMap((i, place) =>
    usable.slice(0, place).map((j): PairQuote => {
      const vol = Math.min(correlations[i][j], 1 - 1e-6);
      return { kind: "correlation", expiry: HISTORY_EXPIRY, long: tenors[i], short: tenors[j], vol, weight: 1 };
    }),
  );
}

/** A pair as the surface sees it. */
interface Observed {
  instrument: PairInstrument;
  parts: Exposure[];
  /** The quote's variance at order zero, in the program's unit if it is a spread's. */
  variance: number;
  /** The two legs' variances on the surface, which was fitted to their swaptions. */
  legs: number[];
}

/** Fits the four constants of the correlation to spread options or correlations, with the vols held fixed. */
export class ShapeFit {
  /** How many deviations each constant lies from its usual value. */
  readonly point: number[];
  private readonly observed: Observed[];

  constructor(
    private readonly problem: Problem,
    private readonly shares: VarianceShares,
    private readonly surface: Pick<Surface, "vols" | "correlation">,
    private readonly usual: Shape,
    pairs: readonly { instrument: PairInstrument; variance: number }[],
  ) {
    this.observed = pairs.map(({ instrument, variance }) => {
      const parts = instrument.parts.map(problem.layout.place);
      const legs = this.variances(parts.slice(0, 2), surface.correlation);
      return {
        instrument,
        parts,
        legs,
        variance: instrument.quote.kind === "spread" ? variance / problem.unit : variance,
      };
    });
    this.point = this.minimise();
  }

  get correlation(): Correlation {
    return this.correlationAt(this.point);
  }

  private correlationAt([odds, scale, power, bend]: readonly number[]): Correlation {
    const { usual, problem } = this;
    const shape = {
      floor: 1 / (1 + (1 / usual.floor - 1) * Math.exp(-DEVIATIONS[0] * odds)),
      scale: usual.scale * Math.exp(DEVIATIONS[1] * scale),
      power: usual.power * Math.exp(DEVIATIONS[2] * power),
      bend: DEVIATIONS[3] * bend,
    };
    return new ShapedCorrelation(shape, problem.buckets[0].size, problem.grid.period);
  }

  /** Carries a function of the fitted correlation back to the surface's log vols, in `logVols`, and to each pair's log variance. */
  pullBack(underCorrelation: (correlation: Correlation) => number, logVols: Float64Array): number[] {
    const { point, surface, shares } = this;
    const wanted = slopesOf((at) => [underCorrelation(this.correlationAt(at))], point).flat();
    const hessian = slopesOf((at) => slopesOf((near) => [this.cost(near)], at).flat(), point);
    const response = solve(new Matrix(hessian), Matrix.columnVector(wanted), true).to1DArray();
    // The optimum moves by −H⁻¹ times the change in the cost's gradient, which a difference along `response` gives.
    const step = BUMP / (Math.hypot(...response) || 1);
    const logVariances = this.observed.map(() => 0);
    for (const side of [step, -step]) {
      const correlation = this.correlationAt(point.map((x, i) => x + side * response[i]));
      this.observed.forEach((pair, j) => {
        const logs = [...this.variances(pair.parts, correlation), ...pair.legs, pair.variance].map(Math.log);
        const cost = (at: number[]): number[] => {
          const [long, short, spread, longLeg, shortLeg, variance] = at.map(Math.exp);
          return [errorOf({ ...pair, legs: [longLeg, shortLeg], variance }, [long, short, spread]) ** 2 / 2];
        };
        const slopes = slopesOf(cost, logs).map(([slope]) => -slope / (2 * side));
        [...pair.parts, ...pair.parts.slice(0, 2)].forEach((part, i) => {
          const total = shares.shareOut(part, surface.vols, i < 3 ? correlation : surface.correlation);
          shares.addTo(logVols, part, (2 * slopes[i]) / total);
        });
        logVariances[j] += slopes[5];
      });
    }
    return logVariances;
  }

  /** Gauss-Newton steps from the usual constants. */
  private minimise(): number[] {
    let point = DEVIATIONS.map(() => 0);
    for (let step = 0; step < MAX_STEPS; step++) {
      const errors = this.errors(point);
      const jacobian = new Matrix(slopesOf((at) => this.errors(at), point));
      const direction = solve(
        jacobian.mmul(jacobian.transpose()),
        jacobian.mmul(Matrix.columnVector(errors)),
      ).to1DArray();
      const moved = (length: number): number[] => point.map((x, i) => x - length * direction[i]);
      const size = Math.hypot(...direction);
      let length = Math.min(1, 1 / size);
      while (length * size > 1e-7 && !(this.cost(moved(length)) <= dotAt(errors, errors) / 2)) length /= 2;
      if (!(length * size > 1e-7)) break;
      point = moved(length);
    }
    return point;
  }

  private cost(point: readonly number[]): number {
    const errors = this.errors(point);
    return dotAt(errors, errors) / 2;
  }

  private errors(point: readonly number[]): number[] {
    const correlation = this.correlationAt(point);
    return [...this.observed.map((pair) => errorOf(pair, this.variances(pair.parts, correlation))), ...point];
  }

  private variances(parts: readonly Exposure[], correlation: Correlation): number[] {
    return parts.map((part) => this.shares.variance(part, this.surface.vols, correlation));
  }
}

/** The legs keep their variances whatever the correlation, since the surface will be fitted to them again. */
function errorOf({ instrument, variance, legs: [long, short] }: Observed, variances: readonly number[]): number {
  const [apart, level] = [Math.max(0, decorrelation(variances)), Math.sqrt(long * short)];
  const miss =
    instrument.quote.kind === "spread"
      ? Math.sqrt((long + short) / level - 2 + apart) - Math.sqrt(variance / level)
      : apart - variance;
  return (Math.sqrt(instrument.weight) * miss) / NOISE;
}

/** One row a coordinate, by central differences. */
function slopesOf(values: (point: number[]) => number[], point: readonly number[]): number[][] {
  return point.map((_, i) => {
    const [up, down] = [BUMP, -BUMP].map((bump) => values(point.map((x, j) => (j === i ? x + bump : x))));
    return up.map((value, k) => (value - down[k]) / (2 * BUMP));
  });
}
