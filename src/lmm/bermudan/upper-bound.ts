import { type Estimate, SampleMean } from "../../numerics/estimate";
import { checkpoint, type Monitor } from "../../numerics/monitor";
import type { PathState } from "../simulation/evolver";
import type { Holder } from "./holder";
import { INNER_STREAM, OUTER_STREAM } from "./streams";

/** A path at a date where exercise is not plainly wrong. */
interface Choice {
  path: number;
  state: PathState;
  exercise: number;
  /** As the rule expects it. */
  advantage: number;
  innerPaths: number;
  /** The mean over the inner paths. */
  waiting: number;
}

/** Inner paths are as many as put the choice this many of their standard errors from the boundary. */
const CLEARANCE = 4;
const MIN_INNER_PATHS = 8;
const MAX_INNER_PATHS = 128;
/** An outer path costs about as much as this many whole paths for each date. */
export const INNER_COST = 8;

export interface GapSampling {
  /** Outer paths. More than the least are taken until the gap's standard error is under `error`. */
  least: number;
  most: number;
  error: number;
}

/**
 * Andersen and Broadie's gap between the upper bound and the price: how much more than the rule a holder who saw the
 * future could get, once charged for it by the martingale of the rule's value.
 */
export function dualGap(holder: Holder, { least, most, error }: GapSampling, monitor?: Monitor): Estimate {
  const mean = new SampleMean();
  for (let block = 0; mean.count < least || (mean.count < most && mean.estimate().standardError > error); block++) {
    const choices = choicesOn(holder, OUTER_STREAM + block);
    const [gaps, charged] = [0, 1].map(() => new Float64Array(holder.values.length));
    choices.forEach((atDate, date) => {
      const done = mean.count + (gaps.length * date) / choices.length;
      checkpoint(monitor, { stage: "Finding the upper bound", fraction: Math.min(1, done / least) });
      valueWaiting(holder, atDate, INNER_STREAM + (block * choices.length + date) * MAX_INNER_PATHS);
      for (const { path, exercise, advantage, waiting } of atDate) {
        gaps[path] = Math.max(gaps[path], (advantage > 0 ? 0 : exercise - waiting) - charged[path]);
        if (advantage > 0) charged[path] += exercise - waiting;
      }
    });
    gaps.forEach((gap, path) => mean.add(Math.max(gap, -charged[path])));
  }
  return mean.estimate();
}

/** The choices at each date but the last, where there is no doubt. */
function choicesOn(holder: Holder, block: number): Choice[][] {
  const { paths, rules } = holder;
  paths.start(block);
  return rules.slice(0, -1).map(({ noise }) => {
    holder.advance();
    return Array.from(paths.exercise).flatMap((exercise, path) => {
      if (exercise <= paths.floor[path]) return [];
      const advantage = holder.advantage(path);
      // The number is settled before the paths are drawn, so their mean has no bias.
      const wanted = Math.ceil(((CLEARANCE * noise) / advantage) ** 2) || 0;
      const innerPaths = Math.min(MAX_INNER_PATHS, Math.max(MIN_INNER_PATHS, wanted));
      return [{ path, state: paths.evolver.stateOf(path), exercise, advantage, innerPaths, waiting: 0 }];
    });
  });
}

/** Inner paths share blocks with those that will end at about the same time. */
function valueWaiting(holder: Holder, choices: Choice[], firstBlock: number): void {
  const width = holder.values.length;
  const queue = [...choices]
    .sort((a, b) => a.advantage - b.advantage)
    .flatMap((choice) => Array<Choice>(choice.innerPaths).fill(choice));
  for (let first = 0; first < queue.length; first += width) {
    const lanes = queue.slice(first, first + width);
    const states = Array.from({ length: width }, (_, lane) => lanes[lane % lanes.length].state);
    holder.follow(firstBlock + first / width, states);
    lanes.forEach((choice, lane) => (choice.waiting += holder.values[lane] / choice.innerPaths));
  }
}
