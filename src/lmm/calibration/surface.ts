import { ConvergenceError } from "../../errors";
import * as dense from "../../numerics/dense/algebra";
import { type Dense, Workspace } from "../../numerics/dense/workspace";
import { checkpoint, type Monitor } from "../../numerics/monitor";
import { dotAt, type Symmetric } from "../../numerics/symmetric";
import { largestMagnitude } from "../../numerics/vectors";
import type { Correlation } from "./correlation";
import type { Problem } from "./problem";
import { VarianceShares } from "./variance-shares";
import { addNodeSlope, nodeValues, timesPrecision, type VolField, volField } from "./vol-field";

/** The error in log vol that the surface may leave to the program that follows it. */
const NOISE = 0.01;
const MAX_STEPS = 100;
const MAX_HALVINGS = 30;
/** After a step this short in log vol the Hessian has hardly changed, so its factor serves again. */
const SHORT_STEP = 0.01;

interface FieldPoint {
  parameters: Float64Array;
  /** Of each node, in the problem's unit. */
  vols: Float64Array;
  /** The surface less each quote in log vol, times its sharpness. */
  errors: number[];
  cost: number;
  gradient: Float64Array;
}

/** What a surface is fitted to. */
export interface Evidence {
  correlation: Correlation;
  /** Of each swaption and caplet at order zero. */
  variances: readonly number[];
}

export interface Surface extends Evidence, FieldPoint {}

/** How a function of a surface's vols moves with its evidence. */
export interface EvidenceSlopes {
  logVariances: number[];
  /** Between two nearby correlations, the function changes by as much as this does. */
  underCorrelation(correlation: Correlation): number;
}

/**
 * Finds the likeliest smooth surface of log vols, given the quotes and a correlation. The log of a quote is nearly
 * linear in that surface, so Gauss-Newton steps from a flat one reach it in a few iterations.
 */
export class SurfaceFitter {
  readonly shares: VarianceShares;
  /** The inverse of each quote's noise, as an error in log vol. */
  readonly sharpness: number[];
  private readonly space = new Workspace();
  private readonly field: VolField;
  /** The derivatives of the quotes' errors, each times its sharpness. */
  private readonly jacobian: Dense;
  private readonly precision: Dense;
  private readonly hessian: Dense;

  constructor(
    private readonly problem: Problem,
    private readonly monitor?: Monitor,
  ) {
    const { space } = this;
    this.field = volField(problem);
    const count = this.field.precision.size;
    this.shares = new VarianceShares(this.field.starts);
    this.sharpness = problem.options.map(({ weight }) => Math.sqrt(weight) / NOISE);
    this.jacobian = space.matrix(problem.options.length, count);
    this.precision = space.load(this.field.precision);
    this.hessian = space.matrix(count);
  }

  /** Gauss-Newton steps until one is shorter than `tolerance`. `start` is the last surface that this fitted. */
  fit(evidence: Evidence, tolerance: number, start?: Surface): Surface {
    let surface = this.evaluate(evidence, start?.parameters ?? new Float64Array(this.hessian.rows));
    for (let step = 0, lastStep = Infinity; step < MAX_STEPS; step++) {
      checkpoint(this.monitor, { stage: "Fitting the prior", fraction: step / (step + 4) });
      if (lastStep > SHORT_STEP && !(start && step === 0)) this.factorHessian(surface);
      const direction = this.solve(surface.gradient);
      const length = largestMagnitude(direction);
      const better = length >= tolerance && this.searchLine(surface, direction);
      if (!better) break;
      // Steps that have stopped shrinking call for a new Hessian too.
      lastStep = length < lastStep / 2 ? length : Infinity;
      surface = better;
    }
    return surface;
  }

  /** Carries a gradient on the log of a surface's vols back to its evidence. */
  pullBack(surface: Surface, slopes: Float64Array): EvidenceSlopes {
    const wanted = new Float64Array(surface.parameters.length);
    slopes.forEach((slope, node) => addNodeSlope(this.field, wanted, node, slope));
    this.factorHessian(surface);
    // Conjugate gradients on the true Hessian, of which Gauss-Newton's leaves out the errors' curvature.
    const residual = wanted.slice();
    let [solution, search] = [0, 1].map(() => new Float64Array(wanted.length));
    for (let step = 0, previous = Infinity, enough = 0; step < MAX_STEPS; step++) {
      const response = this.solve(residual);
      const energy = dotAt(response, residual);
      enough ||= 1e-12 * energy;
      if (energy <= enough) break;
      search = search.map((entry, i) => response[i] + (energy / previous) * entry);
      const image = this.curvatureAlong(surface, search);
      const length = energy / dotAt(search, image);
      solution = solution.map((entry, i) => entry + length * search[i]);
      image.forEach((entry, i) => (residual[i] -= length * entry));
      previous = energy;
    }
    return {
      logVariances: this.sharpness.map(
        (sharpness, k) => (sharpness / 2) * dotAt(this.space.row(this.jacobian, k), solution),
      ),
      underCorrelation: (correlation) =>
        -dotAt(solution, this.evaluate({ ...surface, correlation }, surface.parameters).gradient),
    };
  }

  /** How far the surface follows: entry (j, k) is the move of its quote j for a move of 1 in the market's k, as `errors` count. */
  leverage(surface: Surface): Symmetric {
    this.fillHessian(surface);
    return dense.inverse(this.space, this.hessian, this.jacobian) ?? noPrior();
  }

  private curvatureAlong(surface: Surface, direction: Float64Array): Float64Array {
    const step = 1e-5 / largestMagnitude(direction);
    const [up, down] = [step, -step].map((length) => this.moved(surface, direction, length).gradient);
    return up.map((entry, i) => (entry - down[i]) / (2 * step));
  }

  private searchLine(surface: Surface, direction: Float64Array): Surface | undefined {
    for (let halvings = 0, length = 1; halvings < MAX_HALVINGS; halvings++, length /= 2) {
      const trial = this.moved(surface, direction, -length);
      if (trial.cost <= surface.cost * (1 + 1e-12)) return trial;
    }
    return undefined;
  }

  private factorHessian(surface: Surface): void {
    this.fillHessian(surface);
    if (!dense.cholesky(this.space, this.hessian)) noPrior();
  }

  private fillHessian({ vols, correlation }: Surface): void {
    const { space, field, shares, sharpness, hessian, jacobian } = this;
    dense.clear(space, jacobian);
    this.problem.options.forEach(({ row: exposure }, k) => {
      const factor = sharpness[k] / shares.shareOut(exposure, vols, correlation);
      const row = space.row(jacobian, k);
      shares.take(exposure, (node, share) => addNodeSlope(field, row, node, factor * share));
    });
    dense.copy(space, hessian, this.precision);
    dense.multiplySymmetric(space, hessian, jacobian, jacobian, dense.TRANSPOSE_LEFT | dense.ACCUMULATE);
  }

  private moved(surface: Surface, direction: Float64Array, length: number): Surface {
    return this.evaluate(
      surface,
      surface.parameters.map((entry, i) => entry + length * direction[i]),
    );
  }

  private solve(vector: Float64Array): Float64Array {
    const solution = vector.slice();
    dense.solveFactored(this.space, this.hessian, solution);
    return solution;
  }

  private evaluate({ correlation, variances }: Evidence, parameters: Float64Array): Surface {
    const { field, problem, shares, sharpness } = this;
    const vols = nodeValues(field, parameters).map(Math.exp);
    const gradient = timesPrecision(field, parameters);
    const slopes = new Float64Array(vols.length);
    const errors = problem.options.map(({ row }, k) => {
      const total = shares.shareOut(row, vols, correlation);
      const error = (sharpness[k] * Math.log((total * problem.unit) / variances[k])) / 2;
      shares.addTo(slopes, row, (error * sharpness[k]) / total);
      return error;
    });
    const cost = (dotAt(gradient, parameters) + dotAt(errors, errors)) / 2;
    slopes.forEach((slope, node) => addNodeSlope(field, gradient, node, slope));
    return { correlation, variances, parameters, vols, errors, cost, gradient };
  }
}

function noPrior(): never {
  throw new ConvergenceError("The quotes give no prior for the vols. Check their sizes, units and weights.");
}
