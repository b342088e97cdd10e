import { ConvergenceError } from "../../errors";
import { type Estimate, SampleMean } from "../../numerics/estimate";
import { checkpoint, type Monitor } from "../../numerics/monitor";
import { affordablePaths, requireAffordable } from "../../pricing/sampling";
import { BATCH, type Fixing, type Row, type SimulationSettings } from "./fixing";

/** What a product gives the sampler. */
export interface Payoff {
  /** Fills `values` on a new batch, and those of the controls that are its own. */
  update(): void;
  values: Row;
  /** Rows with a mean of zero. */
  controls: Row[];
}

/** How many paths to take, where the user has stated none: rounds of them, until each error is small enough. */
export interface Goal {
  round: number;
  error(value: number): number;
  /** Stop at this many paths. Without it, an error that is out of reach is refused. */
  most?: number;
}

/** One of the simulations that make up a result, which are taken to be of one size. */
export interface Stage {
  index: number;
  count: number;
  monitor?: Monitor;
  /** What the user is told is going on. */
  name?: string;
}

/** About how many multiply-adds each control of a payoff takes on a path. */
const CONTROL_WORK = 20;

/** The mean of each payoff. One that has reached the goal takes no more paths, so it doesn't depend on the others. */
export function sample(
  fixing: Fixing,
  payoffs: readonly Payoff[],
  settings: SimulationSettings,
  goal: Goal,
  { index, count, monitor, name = "Simulating" }: Stage,
): Estimate[] {
  const { next, work } = fixing.start(settings);
  const workPerPath = count * payoffs.reduce((sum, { controls }) => sum + CONTROL_WORK * (controls.length + 1), work);
  const round = settings.paths ?? goal.round;
  if (index === 0) requireAffordable(round, workPerPath);
  const most = settings.paths ?? Math.min(goal.most ?? Infinity, affordablePaths(workPerPath));
  const tallies = payoffs.map((payoff) => ({ payoff, mean: new SampleMean(payoff.controls.length) }));
  let open = tallies;
  for (let done = 0, expected = round; open.length;) {
    for (const end = done + round; done < end;) {
      checkpoint(monitor, { stage: name, fraction: (index + done / Math.max(end, expected)) / count });
      const paths = Math.min(BATCH, end - done);
      next();
      for (const { payoff, mean } of open) {
        payoff.update();
        mean.addAll(payoff.values, payoff.controls, paths);
      }
      done += paths;
    }
    if (settings.paths) break;
    const shortfalls = open.map(({ mean }) => shortfall(mean.estimate(), goal));
    open = open.filter((_, i) => !(shortfalls[i] <= 1));
    const needed = done * Math.max(...shortfalls) ** 2;
    if (!goal.most && open.length && !(needed <= most)) throw outOfReach(needed, done);
    if (goal.most && done + round > most) break;
    expected = Math.min(needed, most);
  }
  return tallies.map(({ mean }) => mean.estimate());
}

function shortfall({ value, standardError }: Estimate, goal: Goal): number {
  return standardError && standardError / goal.error(value);
}

function outOfReach(needed: number, done: number): ConvergenceError {
  return new ConvergenceError(
    `The default accuracy would take about ${needed.toPrecision(2)} paths, too many for this trade. ` +
      `State a number, as in "paths=${done}", to get a result with a wider margin.`,
  );
}

/** Prices items in groups that share their paths, and returns the results in the items' order. */
export function inGroups<Item, Key, Result>(
  items: readonly Item[],
  keyOf: (item: Item) => Key,
  price: (group: Item[], key: Key, stage: Stage) => Result[],
  monitor?: Monitor,
): Result[] {
  const keys = items.map(keyOf);
  const distinct = [...new Set(keys)];
  const results = new Array<Result>(items.length);
  distinct.forEach((key, index) => {
    const places = keys.flatMap((other, place) => (other === key ? place : []));
    const group = places.map((place) => items[place]);
    price(group, key, { index, count: distinct.length, monitor }).forEach((result, i) => (results[places[i]] = result));
  });
  return results;
}
