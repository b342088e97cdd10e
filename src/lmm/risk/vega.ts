import { CancelledError, ConvergenceError, InputError } from "../../errors";
import { stripCaplets } from "../../market/caps";
import type { CapQuote, PairQuote, Quote } from "../../market/quotes";
import { Anderson } from "../../numerics/anderson";
import { checkpoint, type Monitor } from "../../numerics/monitor";
import { scaled, type Symmetric, zeros } from "../../numerics/symmetric";
import { difference, largestMagnitude } from "../../numerics/vectors";
import type { Program } from "../../sdp/program";
import { linearise } from "../../sdp/sensitivity";
import type { Linearisation, Sensitivity } from "../../sdp/solution";
import { addBasketGradient } from "../basket";
import { buildProgram, LARGE_DUAL_SCALES, shortfall } from "../calibration/attempt";
import type { Design } from "../calibration/design";
import { designProgram } from "../calibration/objectives";
import { logVolSlopes } from "../calibration/prior";
import { isLinear, type Problem, rowValues } from "../calibration/problem";
import { choiceOf } from "../calibration/recipe";
import type { Model } from "../model";
import { addPriceGradient, type Swaption } from "../swaption";
import { calibrationOf, problemOf } from "./calibrated";

export interface Vega {
  quote: Quote | CapQuote | PairQuote;
  /** The rise in price for a rise of 1 in the quote, band and all. */
  vega: number;
}

const MAX_CORRECTION_ROUNDS = 30;
/** Of the largest sensitivity. */
const CORRECTION_TOLERANCE = 1e-4;
/** Rounds are cheap at order 1. */
const ORDER_ONE_TOLERANCE = 1e-8;
const STAGE = "Finding the vegas";
const BUMP = 1e-5;

export function quoteVegas(model: Model, swaption: Swaption, monitor?: Monitor): Vega[] {
  requireVega(model);
  const gradients = model.covariances.map(({ size }) => zeros(size));
  addPriceGradient(gradients, 1, model, swaption);
  return vegasOfGradient(model, gradients, monitor);
}

/**
 * A price's vega to every quote, from its gradient on the model's covariances and the calibration's linearised
 * optimality conditions. The smile's constants and the target stay fixed.
 */
export function vegasOfGradient(model: Model, onCovariances: Symmetric[], monitor?: Monitor): Vega[] {
  requireVega(model);
  const calibration = calibrationOf(model);
  const problem = problemOf(model);
  const design = designProgram(problem, choiceOf(problem, calibration), monitor);
  const { values, corrections } = rowValues(problem, problem.layout.matrices(model.covariances));
  const linearisation = lineariseOrFail(buildProgram(design, design.bands, corrections), monitor);
  const { gradients, sensitivity } = priceSensitivity(problem, model, linearisation, onCovariances, monitor);
  const throughPrior = priorSlopes(problem, design, linearisation, gradients, sensitivity);

  const vegas = problem.instruments.map(({ quote, slopeAt, variance }, k): Vega => {
    const perVol = (vol: number): number => (vol > 0 || quote.kind === "correlation" ? slopeAt(vol) / variance : 0);
    const [lower, mid, upper] = [quote.band?.bid ?? quote.vol, quote.vol, quote.band?.ask ?? quote.vol].map(perVol);
    // The quote is also the divisor of `stable`'s relative error.
    const centre = calibration.objective === "stable" ? (2 * values[k] - 1) * mid : (lower + upper) / 2;
    const holds = linearisation.holds[k];
    const shift = holds.lower * lower + holds.upper * upper + holds.centre * centre;
    return { quote, vega: sensitivity.rows[k] * shift + (throughPrior?.[k] ?? 0) * mid };
  });
  const [options, pairs] = [vegas.slice(0, problem.options.length), vegas.slice(problem.options.length)];
  const isStripped = ({ quote }: Vega): boolean => "capMaturity" in quote && Boolean(quote.capMaturity);
  return [...options.filter((vega) => !isStripped(vega)), ...capVegas(model, options.filter(isStripped)), ...pairs];
}

function lineariseOrFail(program: Program, monitor?: Monitor): Linearisation {
  for (let retry = 0; ; retry++) {
    const dualScale = LARGE_DUAL_SCALES[retry];
    const result = linearise(program, {
      stage: STAGE,
      monitor,
      dualScale,
      rayTolerance: 0,
    });
    if ("holds" in result) return result;
    if (result.solution.status === "cancelled") throw new CancelledError();
    if (retry === LARGE_DUAL_SCALES.length - 1) {
      throw shortfall(result.solution, "differentiate this calibration", "Calibrate with a wider spread.");
    }
  }
}

/** Refuses at once a model whose calibration has no derivative. */
export function requireVega(model: Model): void {
  const { objective, norm, status, rankLimit } = calibrationOf(model);
  const refuse = (reason: string, remedy: string): never => {
    throw new InputError(`model has no vega: ${reason}. ${remedy}`);
  };
  const otherObjective = `Calibrate with "objective=stable", or use LMM_HEDGE.`;
  if (objective === "trace") refuse(`the solution of "objective=trace" can jump as the quotes move`, otherObjective);
  if (objective === "target" && norm === "spectral")
    refuse(`"norm=spectral" has many solutions`, `Use "norm=frobenius".`);
  if (rankLimit)
    refuse(`"factors=${rankLimit.factors}" is a heuristic, with no optimality conditions`, "Calibrate without it.");
  if (status === "inconsistent")
    refuse("its quotes are inconsistent", "Correct the quotes in conflict, or widen the spread.");
  if (model.warnings.some(({ kind }) => kind === "unsettled"))
    refuse("its corrections did not settle", `Follow its warning, or calibrate with "order=0".`);
}

/** A change in covariance also moves each quote's correction, and with it that quote's row. */
function priceSensitivity(
  problem: Problem,
  { covariances, conventions }: Model,
  linearisation: Linearisation,
  onCovariances: Symmetric[],
  monitor?: Monitor,
): { gradients: Symmetric[]; sensitivity: Sensitivity } {
  const { instruments, layout, unit } = problem;
  const tolerance = conventions.order === 1 ? ORDER_ONE_TOLERANCE : CORRECTION_TOLERANCE;
  const mixer = new Anderson();
  let rows: Float64Array = new Float64Array(instruments.length);
  for (let round = 0; round < MAX_CORRECTION_ROUNDS; round++) {
    checkpoint(monitor, { stage: STAGE, fraction: round / (round + 3) });
    const total = onCovariances.map((gradient) => scaled(gradient, unit));
    instruments.forEach(({ exposure, variance, addGradient }, k) => {
      if (rows[k] === 0) return;
      addGradient(total, (-rows[k] * unit) / variance, covariances);
      addBasketGradient(total, exposure, (rows[k] * unit) / variance);
    });
    const gradients = layout.gradients(total);
    const sensitivity = linearisation.sensitivity(gradients);
    const own = sensitivity.rows.slice(0, rows.length);
    const change = difference(own, rows);
    if (isLinear(problem) || largestMagnitude(change) <= tolerance * largestMagnitude(own))
      return { gradients, sensitivity };
    rows = mixer.next(rows, change);
  }
  throw new ConvergenceError(
    `The vegas did not settle in ${MAX_CORRECTION_ROUNDS} rounds. Calibrate with a wider spread, or with "order=0".`,
  );
}

/** The price's slope in the log of each quote's variance, through the prior alone. */
function priorSlopes(
  { instruments, unit }: Problem,
  { prior, blocks, underCorrelation }: Design,
  { solution }: Linearisation,
  gradients: Symmetric[],
  { rows, responses }: Sensitivity,
): number[] | undefined {
  if (!prior) return undefined;
  // The prior's vols D enter through X = D X̂ D, in the rows and in the price. So the price's derivative in ln D is
  // twice the diagonal of (G − A*s) X + (A*y) ΔX, for the gradient G, sensitivities s and duals y.
  const onSolution = gradients.map((gradient) => scaled(gradient, 1));
  const onResponse = gradients.map(({ size }) => zeros(size));
  instruments.forEach(({ row, variance }, k) => {
    addBasketGradient(onSolution, row, (-rows[k] * unit) / variance);
    addBasketGradient(onResponse, row, (solution.duals[k] * unit) / variance);
  });
  const logVols = blocks.map(({ basis, penalty }, b) => {
    // With no basis, the prior is only the centre.
    if (!basis && penalty?.kind === "frobenius")
      return logVolSlopes(scaled(responses[b], penalty.weight), penalty.centre!);
    const throughDuals = logVolSlopes(onResponse[b], responses[b]);
    return logVolSlopes(onSolution[b], solution.matrices[b]).map((slope, a) => slope + throughDuals[a]);
  });
  return prior.pullBack(logVols, underCorrelation?.(responses) ?? (() => 0));
}

/** A flat cap's vol moves the caplets stripped from it and from the longer caps. */
function capVegas(model: Model, caplets: readonly Vega[]): Vega[] {
  const { caps } = calibrationOf(model);
  const vegaAt = new Map(caplets.map(({ quote, vega }) => [(quote as Quote).expiry, vega]));
  return caps.map((cap) => {
    const step = BUMP * cap.vol;
    const [up, down] = [step, -step].map((bump) => {
      const bumped = caps.map((other) => (other === cap ? { ...cap, vol: cap.vol + bump } : other));
      return stripCaplets(model.curve, bumped, model.grid.period, model.quoting);
    });
    const vega = up.reduce(
      (sum, { expiry, vol }, i) => sum + ((vegaAt.get(expiry) ?? 0) * (vol - down[i].vol)) / (2 * step),
      0,
    );
    return { quote: cap, vega };
  });
}
