import { ConvergenceError } from "../../errors";
import { Anderson } from "../../numerics/anderson";
import type { Monitor } from "../../numerics/monitor";
import { largestMagnitude } from "../../numerics/vectors";
import type { Residuals } from "../../sdp/solution";
import { Solver } from "../../sdp/solve";
import type { Design } from "./design";
import { excess, isLinear, type Problem } from "./problem";
import { bandsAround, LEAST_MOVE, type Outcome, solveWithinBands } from "./within-bands";

export interface Settled extends Outcome {
  /** Every iteration of every round. */
  history: Residuals[];
  /** Where the rounds stopped short: by how much each row misses its aim. */
  misses?: Float64Array;
}

const MAX_ROUNDS = 40;
/** The rounds stop after this many in a row that gain less than `LEAST_GAIN`. */
const PATIENCE = 6;
const LEAST_GAIN = 0.1;
/** In variance. It is far below any quote's rounding, and a band must be met in any case. */
const TOLERANCE = 2e-6;
/** Bands that a conflict has moved are solved more loosely, and so settle less closely. */
const CONFLICT_TOLERANCE = 5e-5;
/** Rounds that came this close have found the conflicts, which a plain fit would not. */
const SMALL_MISS = 0.01;

interface Round {
  corrections: Float64Array;
  outcome: Outcome;
  misses: Float64Array;
  miss: number;
}

/**
 * Above order zero a quote is its row plus a correction, which is small and hardly depends on the covariance. So it is
 * held fixed in each convex program, and updated until it stands still. Failing that, the best round is the result.
 */
export function settle(problem: Problem, design: Design, solver: Solver, monitor?: Monitor): Settled {
  const run = (): Settled => runRounds(problem, design, solver, monitor);
  if (isLinear(problem) || !design.pulls || !design.bands.some(Boolean)) return run();
  const banded = unlessStalled(run);
  if (banded && !(banded.misses && largestMagnitude(banded.misses) > SMALL_MISS)) return banded;

  // Tight bands can call for huge vols that cancel, whose corrections never settle. A plain fit may then come closer.
  const fitted = runRounds(problem, { ...design, bands: design.bands.map(() => undefined) }, new Solver(), monitor);
  const outside = ({ values }: Outcome): Float64Array =>
    Float64Array.from(design.bands, (band, k) => (band ? excess(values[k], band) : 0));
  if (banded && largestMagnitude(outside(banded)) <= largestMagnitude(outside(fitted))) return banded;
  return { ...fitted, bands: bandsAround(design.bands, fitted.values), misses: outside(fitted) };
}

function unlessStalled<Result>(run: () => Result): Result | undefined {
  try {
    return run();
  } catch (error) {
    if (error instanceof ConvergenceError) return undefined;
    throw error;
  }
}

function runRounds(problem: Problem, design: Design, solver: Solver, monitor?: Monitor): Settled {
  const history: Residuals[] = [];
  const solveAt = (corrections: Float64Array): Round => {
    const outcome = solveWithinBands(problem, design, Array.from(corrections), solver, monitor);
    const misses = corrections.map((held, k) => outcome.corrections[k] - held);
    history.push(...outcome.solution.history);
    return { corrections, outcome, misses, miss: largestMagnitude(misses) };
  };
  const tryAt = (corrections: Float64Array): Round | undefined => unlessStalled(() => solveAt(corrections));

  const start = Float64Array.from(problem.instruments, (_, k) => 1 - 1 / (design.prior?.ratios[k] ?? 1));
  let best = (start.some(Boolean) && tryAt(start)) || solveAt(start.map(() => 0));
  // A correction grows with its row, and so takes back this share of a move.
  const gains = best.outcome.values.map((value, k) =>
    Math.min(2, Math.max(0.5, 1 - best.outcome.corrections[k] / value || 1)),
  );
  let [last, damping, mixer] = [best, 1, new Anderson()];
  for (let round = 1, idle = 0; round < MAX_ROUNDS && idle < PATIENCE && !isSettled(best); round++) {
    const next = tryAt(
      mixer.next(
        last.corrections,
        last.misses.map((miss, k) => gains[k] * miss),
      ),
    );
    idle = next && next.miss < (1 - LEAST_GAIN) * best.miss ? 0 : idle + 1;
    if (next && (next.miss < best.miss || isSettled(next))) best = next;
    if (next && next.miss < 3 * best.miss) last = next;
    else [last, mixer] = [best, new Anderson((damping /= 2))];
  }
  const { outcome, misses } = best;
  return {
    ...outcome,
    history,
    bands: bandsAround(outcome.bands, outcome.values),
    ...(!isSettled(best) && { misses }),
  };
}

function isSettled({ outcome: { bands, values, pressures }, miss }: Round): boolean {
  if (!bands.every((band, k) => !band || Math.abs(excess(values[k], band)) <= 1.5 * LEAST_MOVE)) return false;
  return miss <= (pressures ? CONFLICT_TOLERANCE : TOLERANCE);
}
