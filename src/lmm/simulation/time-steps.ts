import { ConvergenceError } from "../../errors";
import { TIME_TOLERANCE, timeLabel } from "../../market/time";
import { type Symmetric, zeros } from "../../numerics/symmetric";
import { type Slice, slicesTo } from "../grid";
import type { Model } from "../model";

/** A step is at most this many years long, and gives no forward's log more than this variance. */
const MAX_DURATION = 1;
const MAX_VARIANCE = 0.04;
/** These bound a simulation's memory: steps, and the sum over steps of forwards squared. */
export const MAX_STEPS = 5000;
const MAX_ENTRIES = 8e6;

/** Forwards that reset at `start` and at each of the model's periods after it. */
export interface Lattice {
  start: number;
  size: number;
}

export interface TimeStep {
  /** The next forward to reset. It and the later ones move. */
  first: number;
  /** Counts the steps since the last reset. */
  index: number;
  duration: number;
  slices: Slice[];
}

/**
 * The steps up to a reset. They run across breaks, since the covariance is integrated exactly and only the drift is
 * approximated. `refinement` multiplies their number.
 */
export function timeSteps(model: Model, lattice: Lattice, lastReset: number, refinement = 1): TimeStep[] {
  const steps: TimeStep[] = [];
  let entries = 0;
  for (let first = 0; first <= lastReset; first++) {
    const size = lattice.size - first;
    const expiry = lattice.start + first * model.grid.period;
    const slices = slicesTo(model.grid, expiry).filter(({ offset }) => first === 0 || offset === 0);
    const paces = slices.map((slice) => refinement * stepsPerYear(model, slice, size));
    const needed = slices.reduce((sum, { duration }, i) => sum + duration * paces[i], 0);
    const count = slices.length && Math.max(1, Math.ceil(needed - TIME_TOLERANCE));
    entries += count * size * size;
    if (!(steps.length + count <= MAX_STEPS && entries <= MAX_ENTRIES)) {
      throw new ConvergenceError(
        `The model is too large or its vols too high to simulate: ${lattice.size} forwards would need ` +
          `${steps.length + count} time steps to ${timeLabel(expiry)}. Check the vols' unit, or build the model with a ` +
          `larger shift or a longer period.`,
      );
    }
    steps.push(...cut(slices, paces, count).map((step) => ({ ...step, first })));
  }
  return steps;
}

function stepsPerYear({ covariances }: Model, { bucket, offset }: Slice, size: number): number {
  const { size: stride, values } = covariances[bucket];
  let largest = 0;
  for (let i = 0; i < size; i++) largest = Math.max(largest, values[(offset + i) * (stride + 1)]);
  return Math.max(1 / MAX_DURATION, largest / MAX_VARIANCE);
}

/** Every step but the last is full. So as vols rise a new step grows from nothing, and prices don't jump. */
function cut(slices: Slice[], paces: number[], count: number): Omit<TimeStep, "first">[] {
  const steps = Array.from({ length: count }, (_, index) => ({ index, duration: 0, slices: [] as Slice[] }));
  let start = 0;
  slices.forEach((slice, i) => {
    // On a clock that ticks once a step, the slice runs from `start` to `end`.
    const end = start + slice.duration * paces[i];
    for (let index = Math.min(Math.floor(start), count - 1); index < Math.min(end, count); index++) {
      const duration = ((index === count - 1 ? end : Math.min(end, index + 1)) - Math.max(start, index)) / paces[i];
      steps[index].slices.push({ ...slice, duration });
      steps[index].duration += duration;
    }
    start = end;
  });
  return steps;
}

/** The covariance over some slices of `size` forwards in a row. */
export function covarianceOver(slices: readonly Slice[], covariances: Symmetric[], size: number): Symmetric {
  const sum = zeros(size);
  for (const { bucket, offset, duration } of slices) {
    const source = covariances[bucket];
    for (let i = 0; i < size; i++) {
      const row = (offset + i) * source.size + offset;
      for (let j = 0; j < size; j++) sum.values[i * size + j] += duration * source.values[row + j];
    }
  }
  return sum;
}

/** The adjoint of `covarianceOver`: adds a multiple of a gradient on its result to the gradients on the covariances. */
export function addOverSlices(
  gradients: Symmetric[],
  slices: readonly Slice[],
  { size, values }: Symmetric,
  factor: number,
): void {
  for (const { bucket, offset, duration } of slices) {
    const target = gradients[bucket];
    for (let i = 0; i < size; i++) {
      const row = (offset + i) * target.size + offset;
      for (let j = 0; j < size; j++) target.values[row + j] += factor * duration * values[i * size + j];
    }
  }
}
