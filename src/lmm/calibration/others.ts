import { distinctTimes, TIME_TOLERANCE } from "../../market/time";
import { at, dotAt, identity, type Symmetric } from "../../numerics/symmetric";
import type { Monitor } from "../../numerics/monitor";
import type { Solver } from "../../sdp/solve";
import { ShapedCorrelation, SHAPES } from "./correlation";
import type { Design } from "./design";
import { poseProblem, type Problem, type RowValues } from "./problem";
import { quotedExpiries } from "./selection";
import { type Surface, SurfaceFitter } from "./surface";

/** A quote counts as unseen by the others when they account for less than this share of it. */
const LEAST_SEEN = 1e-9;
const ROUGH_TOLERANCE = 1e-3;
/** The surface has fewer knots in time than this. */
const MAX_BREAKS = 40;

/** The first step of `stable`, in log variance. */
interface SurfaceStep {
  /** Each quote less the surface. */
  residuals: Float64Array;
  /** Entry (j, k) is the move in residual j for a move of 1 in quote k, times sharpness j over sharpness k. */
  responses: Symmetric;
  sharpness: number[];
}

/** The second step of `stable`, near its centre. */
interface ProgramStep {
  /** Each quote less the centre, in log variance. */
  residuals: Float64Array;
  /** The inverse of its normal matrix. */
  stiffness: Symmetric;
}

/**
 * `shown` follows the calibration's own steps, as far as it has any. `judged` always rests on a smooth surface with a
 * break at each expiry, since a target may share a quote's fault, and a stiffer model would blame sound quotes.
 */
export function otherQuotes(
  problem: Problem,
  { prior }: Design,
  solver: Solver,
  { values, corrections }: RowValues,
  monitor?: Monitor,
): Record<"shown" | "judged", OtherQuotes> {
  const ratios = values.map((value, k) => (value > 0 && value > corrections[k] ? value / (value - corrections[k]) : 1));
  const centres = solver.atCentres();
  const second = centres && {
    residuals: centres.values.map((value, k) => -Math.log(Math.max(1e-6, value * ratios[k]))),
    stiffness: centres.stiffness,
  };
  const own = (prior || second) && new OtherQuotes(prior && surfaceStep(prior.fitter, prior.surface), second);
  const flexible = withBreakAtEachExpiry(problem);
  const judged = own && prior && flexible === problem ? own : new OtherQuotes(roughStep(flexible, ratios, monitor));
  return { shown: own ?? judged, judged };
}

function withBreakAtEachExpiry(problem: Problem): Problem {
  const { grid, buckets, options } = problem;
  const quotes = options.map(({ quote }) => quote);
  const expiries = distinctTimes(quotedExpiries(quotes)).slice(0, -1);
  const hasBreakAt = (time: number): boolean => buckets.some(({ start }) => Math.abs(start - time) <= TIME_TOLERANCE);
  if (expiries.every(hasBreakAt)) return problem;
  const breaks = expiries.filter((_, i) => i % Math.ceil(expiries.length / MAX_BREAKS) === 0);
  return poseProblem({ ...problem, grid: { ...grid, breaks } }, { quotes, pairs: [] });
}

/**
 * What each swaption and caplet would be if it were left out. Both steps of `stable` are nearly linear least squares in
 * the logs of the quotes, so that follows from their normal equations, with no further calibration.
 */
export class OtherQuotes {
  private readonly stiffness: Symmetric;
  private readonly residuals: Float64Array;

  constructor(
    private readonly first?: SurfaceStep,
    second?: ProgramStep,
  ) {
    this.residuals = (second ?? first)!.residuals.slice();
    this.stiffness = second?.stiffness ?? identity(this.residuals.length);
  }

  /** The log of a quote's variance over the others' view of it. Undefined if they have no view. */
  miss(k: number): number | undefined {
    const { stiffness, residuals, first } = this;
    const own = at(stiffness, k, k);
    const dual = dotAt(stiffness.values, residuals, k * stiffness.size);
    if (!first) return dual / own;
    const { responses, sharpness } = first;
    const kept = at(responses, k, k);
    if (!(kept > LEAST_SEEN)) return undefined;
    // Without the quote the surface springs back, which moves every residual.
    let followed = own;
    for (let j = 0; j < sharpness.length; j++) {
      followed -= (at(stiffness, k, j) * at(responses, k, j) * sharpness[k]) / sharpness[j];
    }
    return (dual + (followed * first.residuals[k]) / kept) / own;
  }

  /** The standard deviation of that miss, if quotes lie on a smooth surface but for its noise. */
  deviation(k: number): number {
    const { first } = this;
    return first ? 2 / (first.sharpness[k] * Math.sqrt(at(first.responses, k, k))) : Infinity;
  }

  /** From now on, the others are without this quote too. */
  leaveOut(k: number): void {
    const { first, residuals } = this;
    if (first) {
      const { responses, sharpness } = first;
      const move = (-first.residuals[k] * sharpness[k]) / at(responses, k, k);
      sharpness.forEach((own, j) => {
        const change = (move * at(responses, j, k)) / own;
        first.residuals[j] += change;
        residuals[j] += change;
      });
      eliminate(responses, k);
    }
    eliminate(this.stiffness, k);
  }
}

function roughStep(problem: Problem, ratios: number[], monitor?: Monitor): SurfaceStep {
  const fitter = new SurfaceFitter(problem, monitor);
  const correlation = new ShapedCorrelation(SHAPES.market, problem.buckets[0].size, problem.grid.period);
  const variances = problem.options.map(({ variance }, k) => variance / ratios[k]);
  return surfaceStep(fitter, fitter.fit({ correlation, variances }, ROUGH_TOLERANCE));
}

function surfaceStep(fitter: SurfaceFitter, surface: Surface): SurfaceStep {
  const { sharpness } = fitter;
  const { size, values } = fitter.leverage(surface);
  return {
    residuals: Float64Array.from(surface.errors, (error, k) => (-2 * error) / sharpness[k]),
    responses: { size, values: values.map((value, i) => Number(i % (size + 1) === 0) - value) },
    sharpness,
  };
}

/** The Schur complement of entry (k, k), in place. */
function eliminate({ size, values }: Symmetric, k: number): void {
  const pivot = values.slice(k * size, (k + 1) * size);
  for (let i = 0; i < size; i++) {
    const share = pivot[i] / pivot[k];
    for (let j = 0; j < size; j++) values[i * size + j] -= share * pivot[j];
  }
}
