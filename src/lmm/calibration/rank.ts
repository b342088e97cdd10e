import { fastSpectrum } from "../../numerics/dense/spectrum";
import { Workspace } from "../../numerics/dense/workspace";
import { checkpoint, type Monitor } from "../../numerics/monitor";
import { addOuterProduct, dotAt, identity, scaled, type Symmetric, zeros } from "../../numerics/symmetric";
import type { Block, Row } from "../../sdp/program";
import { attempt, matricesOf, isAccepted } from "./attempt";
import { scaleVols, usualMetric } from "./metric";
import { constraintBlocks, type Problem, type RowValues, rowValues, timeShares } from "./problem";
import type { Outcome } from "./within-bands";

/** A model of low rank, with its rows' values. */
export interface Reduced extends RowValues {
  /** Each matrix is the sum of the outer products of these. */
  loadings: number[][][];
  matrices: Symmetric[];
}

const MAX_ROUNDS = 60;
/** How hard a round pulls the quotes, against staying near the last model. It rises while rounds succeed. */
const FIRST_PULL = 1e3;
const GREATEST_PULL = 1e10;
/** Rounds stop when the rows are met this closely, or when a few in a row have gained next to nothing. */
const CLOSE_ENOUGH = 3e-8;
const LEAST_GAIN = 0.002;
const PATIENCE = 6;
/** The share of a band's width that an aim keeps from either end. */
const INSET = 0.05;
const STAGE = "Reducing the factors";

/**
 * A heuristic for a model of at most `factors` factors a bucket that prices the quotes as the full one does. Each round
 * refits near the last model's leading factors, with a cost on the trace of all the rest. That lets the factors turn,
 * which cutting eigenvalues alone would not.
 */
export function limitRank(problem: Problem, full: Outcome, factors: number, monitor?: Monitor): Reduced {
  const { instruments, unit } = problem;
  const space = new Workspace();
  const metric = usualMetric(problem);
  const vols = scaleVols(full.matrices.map((matrix) => scaled(matrix, 1 / unit)));
  const blocks = constraintBlocks(problem).map((block, b) => ({ ...block, basis: metric.basis(vols[b]) }));
  const shares = timeShares(problem, Math.log1p);
  const aims = aimsOf(full);
  const errorOf = ({ values }: RowValues): number =>
    Math.sqrt(values.reduce((sum, value, k) => sum + instruments[k].weight * (value - aims[k]) ** 2, 0) / aims.length);

  const refit = ({ loadings, corrections }: Reduced, pull: number): Reduced | undefined => {
    const near = blocks.map((block, b): Block => {
      const centre = centreOn(
        loadings[b].map((loading) => metric.vectorIn(vols[b], loading)),
        unit,
      );
      return { ...block, penalty: { kind: "frobenius", weight: shares[b], centre } };
    });
    const rows = aims.map((aim, k): Row => {
      const weight = (pull * instruments[k].weight) / aims.length;
      return { lower: -Infinity, upper: Infinity, pull: { weight, centre: aim - corrections[k] } };
    });
    const solution = attempt({ blocks: near, rows }, STAGE, { isCancelled: () => monitor?.isCancelled?.() ?? false });
    return isAccepted(solution) ? cut(space, problem, matricesOf(problem, solution), factors) : undefined;
  };

  let best = cut(space, problem, full.matrices, factors);
  for (let round = 0, pull = FIRST_PULL, idle = 0; round < MAX_ROUNDS && idle < PATIENCE; round++) {
    if (errorOf(best) <= CLOSE_ENOUGH) break;
    checkpoint(monitor, { stage: STAGE, fraction: round / (round + 10) });
    const trial = refit(best, pull);
    const gain = trial ? 1 - errorOf(trial) / errorOf(best) : 0;
    if (trial && gain > 0) best = trial;
    pull = gain > 0 ? Math.min(GREATEST_PULL, 4 * pull) : pull / 10;
    idle = gain > LEAST_GAIN ? 0 : idle + 1;
  }
  return best;
}

/** The full model's values, moved a little inside their bands so that a near miss still meets them. */
function aimsOf({ values, bands }: Outcome): number[] {
  return bands.map((band, k) => {
    if (!band) return values[k];
    const inset = INSET * (band.upper - band.lower);
    return Math.min(band.upper - inset, Math.max(band.lower + inset, values[k]));
  });
}

function cut(space: Workspace, problem: Problem, full: readonly Symmetric[], factors: number): Reduced {
  const loadings = full.map((matrix) => {
    const { values, vectors } = fastSpectrum(space, matrix);
    return vectors.slice(0, factors).map((vector, i) => vector.map((x) => x * Math.sqrt(Math.max(0, values[i]))));
  });
  const matrices = loadings.map((vectors) => {
    const matrix = zeros(vectors[0].length);
    for (const vector of vectors) addOuterProduct(matrix, 1, vector);
    return matrix;
  });
  return { loadings, matrices, ...rowValues(problem, matrices) };
}

/**
 * Σ vv' / unit, lowered on everything that the vectors don't span. Under a Frobenius cost, that is a cost on the trace
 * there. Lowering it by as much as the vectors hold keeps new factors out, and still lets the old ones turn.
 */
function centreOn(vectors: readonly Float64Array[], unit: number): Symmetric {
  const tailCost = vectors.reduce((sum, vector) => sum + dotAt(vector, vector) / unit, 0);
  const centre = identity(vectors[0].length, -tailCost);
  const spanned: Float64Array[] = [];
  for (const vector of vectors) {
    addOuterProduct(centre, 1 / unit, vector);
    const rest = spanned.reduce((left, known) => {
      const along = dotAt(left, known);
      return left.map((x, i) => x - along * known[i]);
    }, vector);
    const length = Math.sqrt(dotAt(rest, rest));
    if (length > 0) spanned.push(rest.map((x) => x / length));
  }
  for (const direction of spanned) addOuterProduct(centre, tailCost, direction);
  return centre;
}
