import { InputError } from "../../errors";
import { timeLabel } from "../../market/time";
import { at, diagonal, leading, type Symmetric, symmetric, zeros } from "../../numerics/symmetric";
import { bucketEnd, bucketStart } from "../grid";
import type { Model } from "../model";
import { layoutOf } from "./layout";
import type { Problem } from "./problem";

/** How fast, per year, a forward past an earlier model's horizon loses its correlation with the last one inside it. */
const DECAY_PAST_HORIZON = 0.01;

/** A matrix whose diagonal is this close to ones is a correlation. */
const UNIT_DIAGONAL = 1e-6;

export function isCorrelation(target: Model | Symmetric): boolean {
  return "size" in target && diagonal(target).every((entry) => Math.abs(entry - 1) <= UNIT_DIAGONAL);
}

/** The user's target on a problem's grid, one matrix a bucket. */
export function targetOnGrid(
  problem: Problem,
  target: Model | Symmetric,
): { matrices: Symmetric[]; warnings: string[] } {
  const { buckets, grid } = problem;
  if ("covariances" in target) return { matrices: fromModel(problem, target), warnings: [] };
  const forwards = buckets[0].size;
  if (target.size < forwards) {
    throw new InputError(
      `target is ${target.size} by ${target.size}, but the model has ${forwards} forwards. Give a ${forwards} by ` +
        `${forwards} covariance, or set "horizon=${timeLabel((target.size + 1) * grid.period)}".`,
    );
  }
  const cutWarning = `The target is ${target.size} by ${target.size}. Its first ${forwards} rows were used, as forwards of ${timeLabel(grid.period)}.`;
  return {
    matrices: buckets.map(({ size }) => leading(target, size)),
    warnings: target.size > forwards ? [cutWarning] : [],
  };
}

/** Each bucket takes the earlier model's mean covariance over its own stretch of time. */
function fromModel({ buckets, grid, conventions, layout }: Problem, earlier: Model): Symmetric[] {
  if (Math.abs(earlier.conventions.shift - conventions.shift) > 1e-12) {
    const [was, is] = [earlier.conventions, conventions].map(({ shift }) => `${Number((100 * shift).toPrecision(6))}%`);
    throw new InputError(
      `target is a model with a shift of ${was}, but this calibration has ${is}, so their covariances don't compare. ` +
        `Set "shift=${was}", or calibrate the target again with this shift.`,
    );
  }
  const means = layoutOf(grid, buckets[buckets.length - 1].end).buckets.map(({ size, start, end }) => {
    const mean = zeros(size);
    earlier.covariances.forEach((covariance, b) => {
      const overlap = Math.min(end, bucketEnd(earlier.grid, b)) - Math.max(start, bucketStart(earlier.grid, b));
      if (overlap <= 0) return;
      const { values } = regridded(covariance, earlier.grid.period, size, grid.period);
      for (let i = 0; i < values.length; i++) mean.values[i] += (overlap / (end - start)) * values[i];
    });
    return mean;
  });
  return layout.matrices(means);
}

/** Each row takes the earlier row with its time to reset. Rows past the last keep its vol, and drift away from it. */
function regridded(covariance: Symmetric, oldPeriod: number, size: number, period: number): Symmetric {
  const last = covariance.size - 1;
  const rows = Array.from({ length: size }, (_, a) => Math.floor(((a + 0.5) * period) / oldPeriod));
  const loyalty = rows.map((row) => Math.exp(-DECAY_PAST_HORIZON * oldPeriod * Math.max(0, row - last)));
  return symmetric(
    size,
    (i, j) => (at(covariance, Math.min(rows[i], last), Math.min(rows[j], last)) * loyalty[i]) / loyalty[j],
  );
}
