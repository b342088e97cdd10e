import { CancelledError, ConvergenceError } from "../../errors";
import type { Monitor } from "../../numerics/monitor";
import { scaled, type Symmetric } from "../../numerics/symmetric";
import type { Program, Row } from "../../sdp/program";
import { type Solution, type SolveOptions, worstResidual } from "../../sdp/solution";
import { Solver } from "../../sdp/solve";
import type { Design } from "./design";
import type { Interval, Problem } from "./problem";

/** Half the least width of a band, so that quotes without a spread still leave the method some room. */
const LEAST_HALF_WIDTH = 1e-7;
const TOLERANCE = 1e-9;
/** A solve that rounding stops short of the tolerance still counts if it came this close. */
const ACCEPTED_RESIDUAL = 1e-6;

/** Starts to try in turn where duals may be large: under hard pulls, or in bands that only just agree. */
export const LARGE_DUAL_SCALES = [1e2, 1e4, 1e6];

/** The rows that keep each quote's linear part, plus its correction, inside a band. */
export function bandRows(bands: readonly (Interval | undefined)[], corrections?: readonly number[]): Row[] {
  return bands.map((band, k) => {
    if (!band) return { lower: -Infinity, upper: Infinity };
    const pad = Math.max(0, LEAST_HALF_WIDTH - (band.upper - band.lower) / 2);
    return { lower: band.lower - pad - (corrections?.[k] ?? 0), upper: band.upper + pad - (corrections?.[k] ?? 0) };
  });
}

export function buildProgram(design: Design, bands: Design["bands"], corrections: readonly number[]): Program {
  const rows = bandRows(bands, corrections).map((row, k) => {
    const pull = design.pulls?.[k];
    return pull ? { ...row, pull: { weight: pull.weight, centre: pull.centre - corrections[k] } } : row;
  });
  return { blocks: design.blocks, rows: [...rows, ...(design.extraRows ?? [])], scalars: design.scalars };
}

export function attempt(
  program: Program,
  stage: string,
  monitor?: Monitor,
  options?: Partial<SolveOptions>,
  solver = new Solver(),
): Solution {
  const solution = solver.solve(program, { tolerance: TOLERANCE, stage, monitor, ...options });
  if (solution.status === "cancelled") throw new CancelledError();
  return solution;
}

export function isAccepted({ status, residuals }: Solution): boolean {
  return status === "solved" || (status === "inaccurate" && worstResidual(residuals) <= ACCEPTED_RESIDUAL);
}

/** Says that the solver fell short, which is not the quotes' fault. */
export function shortfall({ residuals, history }: Solution, task: string, remedy: string): ConvergenceError {
  return new ConvergenceError(
    `The solver could not ${task}: it stalled after ${history.length} iterations, at an error of ` +
      `${worstResidual(residuals).toExponential(0)}. ${remedy}`,
  );
}

export function matricesOf({ unit }: Problem, { matrices }: Solution): Symmetric[] {
  return matrices.map((matrix) => scaled(matrix, unit));
}
