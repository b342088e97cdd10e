import { quoteLabel } from "../../market/quotes";
import type { Monitor } from "../../numerics/monitor";
import { identity } from "../../numerics/symmetric";
import type { Scalar } from "../../sdp/program";
import { attempt, bandRows, isAccepted, shortfall } from "./attempt";
import { constraintBlocks, type Interval, largestVariance, type Problem, timeShares } from "./problem";

/** The least moves that let some model meet every band. */
export interface Widening {
  /** Of each row's band: negative lowers its lower end, positive raises its upper one. */
  moves: number[];
  /** Positive where a quote holds the model up, negative where it holds it down. */
  pressures: Float64Array;
  /** The largest entry of the model that it found, in the problem's unit. */
  largestVariance: number;
}

/** Keeps the covariance bounded where no quote does. It is far too faint to be worth moving a band for. */
const TRACE_WEIGHT = 1e-7;
/** Splits a move evenly between quotes that could each make it. */
const SPLITTING_WEIGHT = 0.01;

/**
 * Minimises the weighted sum of the moves in vol. A sum of sizes, not of squares, leaves most bands where they are, and
 * so points at the few that conflict. This program always has a solution, so its optimum, and never a failed solve,
 * decides whether quotes are consistent.
 */
export function widen(
  problem: Problem,
  bands: readonly (Interval | undefined)[],
  corrections: readonly number[],
  monitor?: Monitor,
): Widening {
  const banded = bands.flatMap((band, k) => (band ? k : []));
  const within = { ...problem, instruments: banded.map((k) => problem.instruments[k]) };
  const shares = timeShares(problem);
  const blocks = constraintBlocks(within).map((block, b) => ({
    ...block,
    cost: identity(block.size, TRACE_WEIGHT * shares[b]),
  }));
  const scalars = movingCosts(within).flatMap((cost, row): Scalar[] =>
    [-1, 1].map((coefficient) => ({
      lower: 0,
      upper: Infinity,
      cost,
      pull: { weight: SPLITTING_WEIGHT * cost, centre: 0 },
      entries: [{ row, coefficient }],
    })),
  );
  const allRows = bandRows(bands, corrections);
  const solution = attempt({ blocks, rows: banded.map((k) => allRows[k]), scalars }, "Looking for conflicts", monitor);
  if (!isAccepted(solution)) {
    throw shortfall(solution, "tell whether the quotes are consistent", "Try a wider spread, or fewer quotes.");
  }
  const widening = {
    moves: bands.map(() => 0),
    pressures: new Float64Array(bands.length),
    largestVariance: largestVariance(solution.matrices),
  };
  banded.forEach((k, row) => {
    widening.moves[k] = solution.scalars[2 * row] - solution.scalars[2 * row + 1];
    widening.pressures[k] = solution.duals[row];
  });
  return widening;
}

/** The vol that a row's move of 1 stands for, times its weight. Quotes of one instrument share a cost, so all are named. */
function movingCosts({ instruments }: Problem): number[] {
  const names = instruments.map(({ quote }) => quoteLabel("tenor" in quote ? { ...quote, kind: "swaption" } : quote));
  const firstOfName = new Map(names.map((name, k) => [name, instruments[k]] as const).reverse());
  const perRow = instruments.map(({ variance }, k) => {
    const { quote, slopeAt } = firstOfName.get(names[k]) ?? instruments[k];
    return variance / slopeAt(quote.vol);
  });
  // A spread or a correlation is in another unit, so it costs what a typical swaption does.
  const ofOptions = perRow.filter((_, k) => "basket" in instruments[k]);
  const typical = ofOptions.reduce((sum, cost) => sum + cost / ofOptions.length, 0) || 1;
  const costs = instruments.map((instrument, k) => instrument.weight * ("basket" in instrument ? perRow[k] : typical));
  const mean = costs.reduce((sum, cost) => sum + cost / costs.length, 0);
  return costs.map((cost) => cost / mean);
}
