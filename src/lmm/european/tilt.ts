/** Strikes within this many standard deviations of the forward are reached often enough without a tilt. */
const UNTILTED_REACH = 2;
/** Past this a price underflows. */
const MAX_REACH = 37;

/** The whole standard deviations by which to move paths towards a strike, so that near strikes share their paths. */
export function reachOf(deviations: number): number {
  return Math.abs(deviations) >= UNTILTED_REACH && Math.abs(deviations) <= MAX_REACH ? Math.trunc(deviations) : 0;
}

/**
 * The multiple of its variance by which to move a shock. Under a stochastic variance it is less: far strikes are then
 * reached on paths of high variance, which the same multiple moves further.
 */
export function tiltFor(reach: number, variance: number, dispersion: number): number {
  return reach && reach / Math.sqrt(variance * (1 + 2 * dispersion * reach * reach));
}
