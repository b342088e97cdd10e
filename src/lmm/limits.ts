import { InputError } from "../errors";
import { MAX_COVARIANCE_ENTRIES, MAX_FORWARDS } from "../market/limits";
import { periodsToCover, timeLabel } from "../market/time";
import { bucketSizes, type Grid } from "./grid";

export const MAX_BUCKETS = 360;

export function requireForwardsInLimit(horizon: number, period: number): void {
  const forwards = periodsToCover(horizon, period) - 1;
  if (forwards <= MAX_FORWARDS) return;
  throw new InputError(
    `horizon ${timeLabel(horizon)} has ${forwards} forwards of ${timeLabel(period)}, and the limit is ${MAX_FORWARDS}. ` +
      `Set "horizon=${Math.floor((MAX_FORWARDS + 1) * period)}Y" or less, or a longer period.`,
  );
}

export function requireGridInLimit(grid: Grid): Grid {
  requireForwardsInLimit(grid.horizon, grid.period);
  const sizes = bucketSizes(grid);
  const entries = sizes.reduce((sum, size) => sum + size * size, 0);
  if (sizes.length <= MAX_BUCKETS && entries <= MAX_COVARIANCE_ENTRIES) return grid;
  throw new InputError(
    `breaks give ${sizes.length} buckets with ${entries} covariances in all, and the limits are ${MAX_BUCKETS} and ` +
      `${MAX_COVARIANCE_ENTRIES}. Set fewer breaks, as in "breaks=1Y 2Y 5Y 10Y", a shorter horizon or a longer period.`,
  );
}
