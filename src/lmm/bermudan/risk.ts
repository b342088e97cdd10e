import { forwardRate } from "../../market/curve";
import { periodsToCover } from "../../market/time";
import { SampleMean } from "../../numerics/estimate";
import { checkpoint, type Monitor } from "../../numerics/monitor";
import type { Symmetric } from "../../numerics/symmetric";
import { difference } from "../../numerics/vectors";
import type { Sampling } from "../../pricing/sampling";
import type { Model } from "../model";
import { Adjoint } from "../simulation/adjoint";
import { type Bermudan, exerciseSchedule } from "./exercises";
import { HedgeControl } from "./hedge-control";
import { Holder } from "./holder";
import { BermudanPaths } from "./paths";
import { pathCounts } from "./price";
import { TRAINING_PATHS, trainRules } from "./training";

export interface Delta {
  /** When the forward starts. */
  start: number;
  /** The rise in price for a rise of 1 in it. */
  delta: number;
}

export interface BermudanRisk {
  /** The price's derivative in each of the model's covariances. */
  gradients: Symmetric[];
  deltas: Delta[];
}

const DEFAULT_PATHS = 32_768;
/** A path and its adjoint, in paths. */
const ADJOINT_COST = 2;

/**
 * Differentiates each path's cash flow with its date of exercise held fixed. At the best rule a change of rule gains
 * nothing to first order, so this is the derivative of the price.
 */
export function bermudanRisk(model: Model, trade: Bermudan, sampling: Sampling, monitor?: Monitor): BermudanRisk {
  const schedule = exerciseSchedule(model, trade);
  const paths = new BermudanPaths(model, schedule, sampling.seed, { taped: true });
  const [, most] = pathCounts(ADJOINT_COST * paths.work, sampling.paths);
  const blocks = Math.ceil((sampling.paths ?? Math.min(DEFAULT_PATHS, most)) / paths.kernels.paths);
  const holder = new Holder(paths, trainRules(paths, TRAINING_PATHS, monitor));
  const control = new HedgeControl(holder);
  const adjoint = new Adjoint(model, paths.evolver, control);
  const swaps = schedule.exercises.map(({ received, paid }) => difference(received, paid));
  const price = new SampleMean();
  for (let block = 0; block < blocks; block++) {
    checkpoint(monitor, { stage: "Differentiating the price", fraction: block / blocks });
    holder.follow(block, undefined, {
      onArrival: () => control.record(),
      onExercise: (path) => adjoint.pay(path, swaps[paths.date]),
    });
    holder.values.forEach((value) => price.add(value));
    adjoint.sweep();
  }

  const { period, shift } = model.conventions;
  const perPath = schedule.notional / price.count;
  const underlying = Array.from(adjoint.onLogs, (sum, i) => {
    const start = schedule.start + i * period;
    return { start, delta: (perPath * sum) / (forwardRate(model.curve, start, period) + shift) };
  });
  const discounting = discountingDeltas(model, schedule.start, schedule.notional * price.estimate().value);
  return { gradients: adjoint.onCovariances(perPath), deltas: [...discounting, ...underlying] };
}

/** The forwards before the first exercise only discount the price. They are counted back from it. */
function discountingDeltas({ curve, conventions: { period } }: Model, firstExercise: number, price: number): Delta[] {
  const count = Math.max(1, periodsToCover(firstExercise, period));
  return Array.from({ length: count }, (_, i) => {
    const end = firstExercise - (count - 1 - i) * period;
    const start = i ? end - period : 0;
    return { start, delta: (-price * (end - start)) / (1 + (end - start) * forwardRate(curve, start, end - start)) };
  });
}
