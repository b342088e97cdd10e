import { dotAt, type Symmetric } from "../../numerics/symmetric";
import { difference, dot } from "../../numerics/vectors";
import { blackTimeValue } from "../../pricing/black";
import type { Model } from "../model";
import { covarianceOver, timeSteps } from "../simulation/time-steps";
import type { Exercise, ExerciseSchedule } from "./exercises";

/** One date's European, in a model where its two legs are lognormal, driven by the same shocks as the full one. */
export interface Proxy extends Exercise {
  /** Today's value of each leg. */
  legs: [received: number, paid: number];
  /** The elasticities of each leg, deflated, to today's shifted forwards. */
  elasticities: [received: Float64Array, paid: Float64Array];
  /**
   * The expected variance of the ratio of the legs up to exercise: the first number, plus z times the second. Entry 0
   * is seen from today, and entry k + 1 from date k.
   */
  variances: [constant: number, slope: number][];
}

export function proxiesOf(model: Model, schedule: ExerciseSchedule): Proxy[] {
  const { bonds, exercises, size } = schedule;
  const leastGrowth = 1 - model.conventions.period * model.conventions.shift;
  const slopes = bonds.subarray(1).map((bond, i) => 1 - (leastGrowth * bond) / bonds[i]);
  const proxies = exercises.map((exercise): Proxy => ({
    ...exercise,
    legs: [dot(exercise.received, bonds), dot(exercise.paid, bonds)],
    elasticities: [elasticitiesOf(exercise.received, bonds, slopes), elasticitiesOf(exercise.paid, bonds, slopes)],
    variances: [[0, 0]],
  }));
  const ratios = proxies.map(({ elasticities }) => difference(...elasticities));

  const steps = timeSteps(model, schedule, exercises[exercises.length - 1].reset);
  const reversion = model.conventions.variance?.meanReversion ?? 0;
  for (let date = exercises.length - 1; date >= 0; date--) {
    const later = proxies.slice(date);
    for (const { variances } of later) variances.unshift([...variances[0]]);
    const leg = steps.filter(
      ({ first }) => first <= exercises[date].reset && first > (exercises[date - 1]?.reset ?? -1),
    );
    for (const { first, duration, slices } of leg.reverse()) {
      const covariance = covarianceOver(slices, model.covariances, size - first);
      // E[z] = 1 + (z − 1)e^−κt, at the step's end and averaged over it.
      const decay = Math.exp(-reversion * duration);
      const meanDecay = reversion ? -Math.expm1(-reversion * duration) / (reversion * duration) : 1;
      later.forEach(({ reset, variances }, k) => {
        const variance = varianceOf(ratios[date + k].subarray(reset), covariance, reset - first);
        const [constant, slope] = variances[0];
        variances[0] = [
          constant + slope * (1 - decay) + variance * (1 - meanDecay),
          slope * decay + variance * meanDecay,
        ];
      });
    }
  }
  return proxies;
}

export function varianceToday({ variances: [[constant, slope]] }: Proxy): number {
  return constant + slope;
}

export function valueToday({ legs: [received, paid] }: Proxy, variance: number): number {
  const isUncertain = received > 0 && paid > 0 && variance > 0;
  return Math.max(0, received - paid) + (isUncertain ? blackTimeValue(received, paid, Math.sqrt(variance)) : 0);
}

/** A rise in a forward lowers every bond that pays after it. */
function elasticitiesOf(amounts: Float64Array, bonds: Float64Array, slopes: Float64Array): Float64Array {
  const value = dot(amounts, bonds);
  let later = value;
  return slopes.map((slope, i) => {
    later -= amounts[i] * bonds[i];
    return value ? (-slope * later) / value : -slope;
  });
}

function varianceOf(weights: Float64Array, { size, values }: Symmetric, offset: number): number {
  return weights.reduce((sum, weight, i) => sum + weight * dotAt(values, weights, (offset + i) * size + offset), 0);
}
