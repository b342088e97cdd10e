import { InputError } from "../../errors";
import { volFromVariance, volTerms } from "../../market/vols";
import { fastSpectrum } from "../../numerics/dense/spectrum";
import { Workspace } from "../../numerics/dense/workspace";
import type { Monitor } from "../../numerics/monitor";
import { addOuterProduct, dotAt, type Symmetric, zeros } from "../../numerics/symmetric";
import type { Block, Row } from "../../sdp/program";
import { REDUCED_TOLERANCE, worstResidual } from "../../sdp/solution";
import { addBasketGradient, basketVariance, type SwaptionBasket, swaptionBasket } from "../basket";
import { attempt, bandRows, shortfall } from "../calibration/attempt";
import { bandOf, constraintBlocks, intervalOf, type Problem, rowValues, weightedTime } from "../calibration/problem";
import { allFits } from "../fit";
import type { Model } from "../model";
import { impliedVariance } from "../swaption";
import { calibrationOf, problemOf } from "./calibrated";

export type Side = "lower" | "upper";

export interface Bound {
  variance: number;
  /** The rise in that variance for a rise of 1 in each quote's, band and all. */
  slopes: number[];
}

/** A direction counts as unseen by the quotes when it holds less than this share of the best seen one's variance. */
const UNSEEN = 1e-13;
/** A swaption with more than this share of itself in unseen directions has no upper bound. */
const UNSEEN_SHARE = 1e-11;
/** Leaves the method some room around a model that is pinned between bands. */
const PADS = [1e-7, 2e-6];
const MAX_PROJECTED_ENTRIES = 500_000;

/** A variance in full as slope × its linear part + offset, which is exact at the model itself. */
interface Held {
  slope: number;
  offset: number;
}

/** A bound can lie far from the model, where a correction is best taken in proportion. Order 1 has always added its own. */
function hold(full: number, linear: number, isAdded: boolean): Held {
  return isAdded || !(full > 0 && linear > 0)
    ? { slope: 1, offset: full - linear }
    : { slope: full / linear, offset: 0 };
}

/** The least and greatest variance of any swaption, over all covariances on a model's grid that keep its quotes in their bands. */
export class BoundSolver {
  readonly problem: Problem;
  private readonly space = new Workspace();
  private readonly blocks: Block[];
  /** Σ Ω over the quotes' rows, whose range is all that they can see of a bucket's covariance. */
  private readonly coverage: Symmetric[];
  private readonly rows: Row[];
  private readonly held: Held[];

  constructor(
    private readonly model: Model,
    private readonly monitor?: Monitor,
  ) {
    const problem = (this.problem = problemOf(model));
    const { instruments, buckets, unit } = problem;
    this.blocks = constraintBlocks(problem);
    this.coverage = buckets.map(({ size }) => zeros(size));
    for (const { row, variance } of instruments) addBasketGradient(this.coverage, row, unit / variance);
    // A band stretches to take in the model itself, which may lie outside it if the quote was only fitted.
    const { values, corrections } = rowValues(problem, problem.layout.matrices(model.covariances));
    this.held = instruments.map(({ quote }, k) =>
      hold(values[k], values[k] - corrections[k], model.conventions.order === 1 || quote.kind === "correlation"),
    );
    const bands = allFits(calibrationOf(model)).map(({ conflict }, k) => {
      const { variance, varianceAt } = instruments[k];
      const moved = conflict ? Object.values(conflict.band).map((vol) => varianceAt(vol) / variance) : [];
      const ends = [...Object.values(bandOf(instruments[k])), values[k], ...moved];
      return intervalOf(ends.map((end) => (end - this.held[k].offset) / this.held[k].slope));
    });
    this.rows = bandRows(bands);
  }

  /** As the quotes are. Undefined where nothing caps it. */
  vol(expiry: number, tenor: number, side: Side): number | undefined {
    const basket = swaptionBasket(this.model, expiry, tenor);
    const bound = this.solve(basket, side);
    try {
      return (
        bound && volFromVariance(bound.variance, this.model.quoting, volTerms(basket, this.model.conventions.shift))
      );
    } catch (error) {
      // A price above any that a Black vol gives is no cap on that vol.
      if (error instanceof InputError && side === "upper") return undefined;
      throw error;
    }
  }

  solve(basket: SwaptionBasket, side: Side): Bound | undefined {
    const { model, problem } = this;
    // Flat vols of one unit give about this variance.
    const row = problem.layout.place(basket);
    const time = weightedTime(row);
    const scale = problem.unit * time;
    const own = problem.buckets.map(({ size }) => zeros(size));
    addBasketGradient(own, row, 1 / time);
    const bases = this.coverage.map((coverage, b) =>
      this.seenDirections(
        side === "upper" ? coverage : { ...coverage, values: coverage.values.map((x, i) => x + own[b].values[i]) },
      ),
    );
    if (side === "upper" && bases.some(({ unseen }, b) => shareIn(unseen, own[b]) > UNSEEN_SHARE)) return undefined;

    const sign = side === "upper" ? -1 : 1;
    const blocks = this.blocks.map((block, b) => ({
      ...inBasis(block, bases[b].seen),
      cost: zeros(bases[b].seen.length),
    }));
    for (const { bucket, offset, duration } of row.slices) {
      addOuterProduct(
        blocks[bucket].cost,
        (sign * duration) / time,
        bases[bucket].seen.map((direction) => dotAt(direction, basket.weights, offset)),
      );
    }
    for (let i = 0; ; i++) {
      const rows = this.rows.map(({ lower, upper }) => ({ lower: lower - PADS[i], upper: upper + PADS[i] }));
      const solution = attempt({ blocks, rows }, `Finding the ${side} bound`, this.monitor, { rayTolerance: 0 });
      if (worstResidual(solution.residuals) <= REDUCED_TOLERANCE) {
        const { covariances, conventions } = model;
        const full = impliedVariance(basket, covariances, conventions);
        const { slope, offset } = hold(full, basketVariance(basket, covariances), conventions.order === 1);
        return {
          variance: Math.max(0, slope * sign * scale * solution.objective + offset),
          slopes: problem.instruments.map(
            ({ variance }, k) => (slope * sign * scale * solution.duals[k]) / (this.held[k].slope * variance),
          ),
        };
      }
      if (i === PADS.length - 1) throw shortfall(solution, `find the ${side} bound`, "Calibrate with a wider spread.");
    }
  }

  /** The seen directions are scaled so that the rows' sum is the trace, which bounds the program and balances it. */
  private seenDirections(coverage: Symmetric): Record<"seen" | "unseen", number[][]> {
    const { values, vectors } = fastSpectrum(this.space, coverage);
    const count = values.filter((value) => value > UNSEEN * values[0]).length;
    return {
      seen: vectors.slice(0, count).map((vector, i) => vector.map((x) => x / Math.sqrt(values[i]))),
      unseen: vectors.slice(count),
    };
  }
}

/**
 * Where memory allows, the terms themselves are projected. Otherwise a direction that the quotes barely see makes a huge
 * covariance on the way to each row, and its rounding can stall the solver.
 */
function inBasis(block: Block, basis: number[][]): Block {
  const termCount = block.constraints.reduce((count, { terms }) => count + terms.length, 0);
  if (termCount * basis.length > MAX_PROJECTED_ENTRIES) return { ...block, basis };
  return {
    size: basis.length,
    constraints: block.constraints.map(({ row, terms }) => ({
      row,
      terms: terms.map(({ vector, offset, weight }) => ({
        vector: Float64Array.from(basis, (direction) => dotAt(direction, vector, offset)),
        offset: 0,
        weight,
      })),
    })),
  };
}

/** The share of a matrix's trace that lies in some orthonormal directions. */
function shareIn(directions: readonly number[][], { size, values }: Symmetric): number {
  let [inside, trace] = [0, 0];
  for (let i = 0; i < size; i++) {
    trace += values[i * (size + 1)];
    for (const direction of directions) inside += direction[i] * dotAt(values, direction, i * size);
  }
  return trace > 0 ? inside / trace : 0;
}
