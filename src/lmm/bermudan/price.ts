import { InputError } from "../../errors";
import type { Estimate } from "../../numerics/estimate";
import type { Monitor } from "../../numerics/monitor";
import { affordablePaths, type Sampling } from "../../pricing/sampling";
import type { Model } from "../model";
import { dearestDate } from "./dearest";
import { type Bermudan, type ExerciseSchedule, exerciseSchedule } from "./exercises";
import { Holder } from "./holder";
import { lowerBound, TARGET_ERROR } from "./lower-bound";
import { BermudanPaths } from "./paths";
import { TRAINING_PATHS, trainRules } from "./training";
import { dualGap, type GapSampling, INNER_COST } from "./upper-bound";

export interface BermudanSettings extends Sampling {
  upperBound: boolean;
}

export interface BermudanPrice {
  price: Estimate;
  upperBound?: Estimate;
  /** The traded strike. */
  strike: number;
  /** Each date, in years after the first, and the chance that it is the one taken. */
  dates: { delay: number; chance: number }[];
  dearest: { date: number; value: number };
  paths: number;
}

/** With fewer, rare paths are missed and the standard error comes out too low. */
export const MIN_PATHS = 8192;
const MIN_EUROPEAN_PATHS = 4096;
const EUROPEAN_TRAINING_PATHS = 1024;
const MIN_OUTER_PATHS = 128;
/** Where paths are stated, the bound takes one outer path for this many. */
const PATHS_PER_OUTER_PATH = 256;
/** Left to itself, each stage stops at this share of the longest simulation allowed. */
const PATIENCE = 0.05;

export function priceBermudan(
  model: Model,
  trade: Bermudan,
  settings: BermudanSettings,
  monitor?: Monitor,
): BermudanPrice {
  const schedule = exerciseSchedule(model, trade);
  const paths = new BermudanPaths(model, schedule, settings.seed);
  const [least, most] = pathCounts(paths.work, settings.paths);
  const outer = settings.upperBound && paths.dates > 1 ? outerPaths(paths, settings.paths) : undefined;

  const holder = new Holder(paths, trainRules(paths, TRAINING_PATHS, monitor));
  const price = lowerBound(holder, least, most, monitor);
  const gap = outer
    ? dualGap(holder, { ...outer, error: TARGET_ERROR * price.value }, monitor)
    : { value: 0, standardError: 0 };
  const date = dearestDate(model, schedule, paths.proxies);
  const european = paths.dates > 1 ? priceEuropean(model, schedule, date, price.paths, settings.seed, monitor) : price;
  // A Bermudan is never worth less, so sampling error alone must not show a negative premium.
  const isLevel = european.value - price.value < 4 * Math.hypot(european.standardError, price.standardError);

  const { notional, strike, exercises } = schedule;
  const scaled = (value: number, error: number): Estimate => ({
    value: notional * value,
    standardError: notional * error,
  });
  return {
    price: scaled(price.value, price.standardError),
    upperBound: settings.upperBound
      ? scaled(price.value + gap.value, Math.hypot(price.standardError, gap.standardError))
      : undefined,
    strike,
    dates: exercises.map(({ reset }, k) => ({ delay: reset * model.conventions.period, chance: price.chances[k] })),
    dearest: { date, value: notional * (isLevel ? Math.min(european.value, price.value) : european.value) },
    paths: price.paths,
  };
}

/** The least and the most paths to take. */
export function pathCounts(work: number, stated?: number): [least: number, most: number] {
  const limit = affordablePaths(work);
  if (stated === undefined) return [MIN_PATHS, Math.max(MIN_PATHS, Math.floor(PATIENCE * limit))];
  if (stated <= limit) return [stated, stated];
  throw new InputError(
    `option paths: ${stated.toLocaleString("en-US")} would take too long. The limit for a Bermudan of this size is ` +
      `${limit.toLocaleString("en-US")}. Ask for fewer paths, or leave the option out.`,
  );
}

function outerPaths({ work, dates, kernels }: BermudanPaths, stated = 0): Omit<GapSampling, "error"> {
  const limit = affordablePaths(INNER_COST * dates * work);
  if (limit < kernels.paths) {
    throw new InputError(
      `The upper bound of a Bermudan with ${dates} dates on so many forwards would take too long. ` +
        `Set "upper bound=no", or a longer exercise period.`,
    );
  }
  const patient = Math.max(kernels.paths, PATIENCE * limit);
  const least = Math.min(limit, Math.max(stated / PATHS_PER_OUTER_PATH, Math.min(MIN_OUTER_PATHS, patient)));
  return { least, most: stated ? least : patient };
}

/** By simulation, since no formula takes changing notionals, and a formula's error would show up as premium. */
function priceEuropean(
  model: Model,
  schedule: ExerciseSchedule,
  date: number,
  most: number,
  seed: number,
  monitor?: Monitor,
): Estimate {
  const paths = new BermudanPaths(model, { ...schedule, exercises: [schedule.exercises[date]] }, seed);
  return lowerBound(
    new Holder(paths, trainRules(paths, EUROPEAN_TRAINING_PATHS, monitor)),
    MIN_EUROPEAN_PATHS,
    most,
    monitor,
  );
}
