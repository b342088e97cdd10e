import { checkpoint, type Monitor } from "../../numerics/monitor";
import { Regression } from "../../numerics/regression";
import { sumOf } from "../../numerics/vectors";
import { TINY } from "./europeans";
import { type BermudanPaths, MOST_HEDGES, MOST_REGRESSORS } from "./paths";
import { TRAINING_STREAM } from "./streams";

/** What to do at one date. */
export interface Rule {
  /** Slopes on the regressors, which give the value of waiting. The last date has none. */
  waiting?: Float64Array;
  /** The standard deviation of what waiting turns out to be worth, net of its hedge. */
  noise: number;
  /** How much of each hedge to hold on the way to the date. */
  holdings: Float64Array;
}

/** What one date's blocks held, one after another. Single precision halves the memory. */
type Sample = Record<"regressors" | "hedges" | "exercise" | "floor", Float32Array>;

export const TRAINING_PATHS = 6144;
const MAX_BYTES = 100e6;
/** Roots of weights. Paths that have exercised need no hedge, but for the bound; those out of the money need no rule. */
const EXERCISED_SCALE = 0.15;
const OUT_OF_THE_MONEY_SCALE = 0.01;
/** A hedge that moves on few paths could be held in any amount, and would wreck the price on the next such path. */
const HEDGE_SHRINKAGE = 10;

/**
 * Longstaff and Schwartz's regressions, from the last date back. Each path's cash flow is taken net of its hedge, which
 * leaves so little noise that few paths will do.
 */
export function trainRules(paths: BermudanPaths, count: number, monitor?: Monitor): Rule[] {
  const samples = collect(paths, count, monitor);
  const regression = new Regression(paths.kernels, Math.max(MOST_REGRESSORS, MOST_HEDGES));
  const values = Float64Array.from(samples[samples.length - 1].exercise, (value) => Math.max(0, value));
  const rules: Rule[] = [];
  let rule: Omit<Rule, "holdings"> = { noise: 0 };
  for (let date = samples.length - 1; date >= 0; date--) {
    checkpoint(monitor, { stage: "Fitting the exercise rule", fraction: 1 - date / samples.length });
    rules.unshift({ ...rule, holdings: fitHedge(regression, values, samples[date].hedges, samples[date - 1]) });
    if (date > 0) rule = fitWaiting(regression, values, samples[date - 1]);
  }
  return rules;
}

/** Fits the hedge to what a rough value of waiting leaves unexplained, and takes its gains from the values. */
function fitHedge(regression: Regression, values: Float64Array, hedges: Float32Array, before?: Sample): Float64Array {
  const scales = new Float64Array(values.length).fill(1);
  const surprises = before
    ? regression.fit(before.regressors, values, scales).fitted
    : new Float64Array(values.length).fill(sumOf(values) / values.length);
  for (let i = 0; i < values.length; i++) {
    if (before && before.exercise[i] > surprises[i] && before.exercise[i] > 0) scales[i] = EXERCISED_SCALE;
    surprises[i] = values[i] - surprises[i];
  }
  const { slopes, fitted } = regression.fit(hedges, surprises, scales, HEDGE_SHRINKAGE);
  for (let i = 0; i < values.length; i++) values[i] -= fitted[i];
  return slopes;
}

/** Fits the value of waiting, and puts that of exercise in its place where it is greater. */
function fitWaiting(regression: Regression, values: Float64Array, sample: Sample): Omit<Rule, "holdings"> {
  const { regressors, exercise, floor } = sample;
  const scales = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) scales[i] = exercise[i] > 0 ? 1 : OUT_OF_THE_MONEY_SCALE;
  const rough = regression.fit(regressors, values, scales).fitted;
  let [squares, weights] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    squares += (scales[i] * (values[i] - rough[i])) ** 2;
    weights += scales[i] ** 2;
  }
  const noise = Math.sqrt(squares / weights);
  // Only paths near the boundary can be decided wrongly, so they count most.
  for (let i = 0; i < values.length; i++) scales[i] /= Math.sqrt(1 + ((exercise[i] - rough[i]) / (noise + TINY)) ** 2);
  const { slopes, fitted } = regression.fit(regressors, values, scales);
  for (let i = 0; i < values.length; i++)
    if (exercise[i] > floor[i] && exercise[i] > fitted[i]) values[i] = exercise[i];
  return { waiting: slopes, noise };
}

function collect(paths: BermudanPaths, count: number, monitor?: Monitor): Sample[] {
  const { kernels, dates } = paths;
  const bytesPerPath = 4 * dates * (MOST_REGRESSORS + MOST_HEDGES + 2);
  const blocks = Math.ceil(Math.min(count, MAX_BYTES / bytesPerPath) / kernels.paths);
  const newRows = (rows: number): Float32Array => new Float32Array(rows * blocks * kernels.paths);
  const samples = Array.from({ length: dates }, (_, date) => ({
    regressors: newRows(paths.regressorsAt(date)),
    hedges: newRows(paths.hedgesTo(date)),
    exercise: newRows(1),
    floor: newRows(1),
  }));
  for (let block = 0; block < blocks; block++) {
    checkpoint(monitor, { stage: "Simulating paths for the exercise rule", fraction: block / blocks });
    const keep = (store: Float32Array, values: Float64Array): void => store.set(values, block * values.length);
    paths.start(TRAINING_STREAM + block);
    samples.forEach(({ regressors, hedges, exercise, floor }, date) => {
      paths.advance();
      keep(regressors, kernels.view(paths.regressors, paths.regressorsAt(date)));
      keep(hedges, kernels.view(paths.hedges, paths.hedgesTo(date)));
      keep(exercise, paths.exercise);
      keep(floor, paths.floor);
    });
  }
  return samples;
}
