import type { Monitor } from "../../numerics/monitor";
import type { Symmetric } from "../../numerics/symmetric";
import { type Solution, type SolveOptions, worstResidual } from "../../sdp/solution";
import type { Solver } from "../../sdp/solve";
import { BAND_TOLERANCE } from "../fit";
import { attempt, buildProgram, matricesOf, isAccepted, LARGE_DUAL_SCALES, shortfall } from "./attempt";
import type { Design } from "./design";
import { excess, type Interval, intervalOf, type Problem, type RowValues, rowValues } from "./problem";
import { widen } from "./widening";

export interface Outcome extends RowValues {
  solution: Solution;
  matrices: Symmetric[];
  /** The bands that the model keeps to: the design's, except where they had to move. */
  bands: Design["bands"];
  /** From the search for conflicts, if it found any. */
  pressures?: Float64Array;
}

/** How far a row may pass its band. A relative change in variance is twice that in vol. */
export const ROW_TOLERANCE = 1.8 * BAND_TOLERANCE;
/** A smaller move than this is rounding, not a conflict. */
export const LEAST_MOVE = ROW_TOLERANCE / 3;
/** The least moves leave a single model or a sliver of them. A margin leaves room to choose, and grows if that fails. */
const MARGIN = { share: 1e-3, least: 2e-5 };
/** A ray that is only a hint, since the search for conflicts has the last word. */
const EARLY_RAY_TOLERANCE = 1e-4;

/** Solves a design inside its bands, widened if need be, with the corrections held fixed. */
export function solveWithinBands(
  problem: Problem,
  design: Design,
  corrections: readonly number[],
  solver: Solver,
  monitor?: Monitor,
): Outcome {
  const within = (bands: Design["bands"], options: Partial<SolveOptions>, accepts = isAccepted): Outcome | Solution => {
    const solution = attempt(
      buildProgram(design, bands, corrections),
      "Calibrating",
      monitor,
      options,
      bands === design.bands ? solver : undefined,
    );
    if (!accepts(solution)) return solution;
    const matrices = matricesOf(problem, solution);
    const rows = rowValues(problem, matrices);
    const held = (k: number): number => rows.values[k] - rows.corrections[k] + corrections[k];
    const isInside = bands.every((band, k) => !band || Math.abs(excess(held(k), band)) <= LEAST_MOVE);
    return isInside ? { ...rows, solution, matrices, bands } : solution;
  };
  const hasBands = design.bands.some(Boolean);
  let result = within(design.bands, {
    rayTolerance: hasBands ? EARLY_RAY_TOLERANCE : 0,
    dualScale: design.pulls ? LARGE_DUAL_SCALES[0] : 1,
  });
  if (!("solution" in result) && hasBands) {
    const { moves, pressures, largestVariance } = widen(problem, design.bands, corrections, monitor);
    const hasConflict = moves.some((move) => Math.abs(move) > LEAST_MOVE);
    for (const [retry, dualScale] of LARGE_DUAL_SCALES.entries()) {
      const widened = design.bands.map((band, k) => band && moved(band, moves[k], 10 ** retry));
      const options = { rayTolerance: 0, dualScale, primalScale: largestVariance * 10 ** retry };
      result = within(widened, options, hasConflict ? isNearOptimum : isAccepted);
      if ("solution" in result) return hasConflict ? { ...result, pressures } : result;
    }
  }
  if ("solution" in result) return result;
  throw shortfall(
    result,
    "finish this calibration",
    `That is no conflict in the quotes. Try ${hasBands ? "a wider spread" : "a larger alpha"}, or another objective.`,
  );
}

/** Enough for bands that were moved: their margins shift the optimum by more than this. */
function isNearOptimum({ residuals }: Solution): boolean {
  return worstResidual(residuals) <= 1e-4;
}

function moved({ lower, upper }: Interval, move: number, margins: number): Interval {
  if (Math.abs(move) <= LEAST_MOVE) return { lower: lower - LEAST_MOVE, upper: upper + LEAST_MOVE };
  const reach = Math.abs(move) + margins * (MARGIN.share * Math.abs(move) + MARGIN.least);
  return move < 0 ? { lower: lower - reach, upper } : { lower, upper: upper + reach };
}

/** Stretches each band that a value lies outside, so that `solved` always means that every band is met. */
export function bandsAround(bands: Design["bands"], values: readonly number[]): Design["bands"] {
  return bands.map((band, k) =>
    band && Math.abs(excess(values[k], band)) > ROW_TOLERANCE / 2
      ? intervalOf([band.lower, band.upper, values[k]])
      : band,
  );
}
