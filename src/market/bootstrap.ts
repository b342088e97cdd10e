import { ConvergenceError, InputError } from "../errors";
import { positiveRoot } from "../numerics/roots";
import { type Curve, curveEnd, type Dating, discount, type DiscountFactors } from "./curve";
import { DAYS_PER_YEAR } from "./dates";
import { type Instrument, instrumentLegs } from "./instruments";
import { annuityOf, floatingValue, type Legs } from "./legs";
import type { Schedule } from "./swap";
import { TIME_TOLERANCE } from "./time";

export interface BootstrapTerms {
  /** Without it, times are years and have no calendar. */
  dating?: Dating;
  /** Of swaps; yearly if absent. A convention has its own floating period. */
  schedule?: Schedule;
  /** With it, the instruments give the projection curve. */
  discountCurve?: DiscountFactors;
}

interface Pillar extends Legs {
  instrument: Instrument;
  end: number;
  paid: number;
}

const YEARLY: Schedule = { period: 1, fixedPeriod: 1 };
const REPRICING_TOLERANCE = 1e-10;
/** The range of continuous forward rates in which a node is sought. */
const [LEAST_FORWARD, GREATEST_FORWARD] = [-1, 3];
/** Two quotes that end within a week can't honestly say that the forward rate jumps by this much between them. */
const [CLOSE_ENDS, WILD_JUMP] = [7 / DAYS_PER_YEAR, 0.02];

/** The log-linear curve, with a node at each instrument's last payment, that reprices them all. */
export function bootstrap(instruments: readonly Instrument[], terms: BootstrapTerms = {}): Curve {
  const { dating, schedule = YEARLY, discountCurve } = terms;
  const pillars = instruments.map((instrument): Pillar => {
    const legs = instrumentLegs(instrument, schedule, dating);
    const { end, paid } = legs.floating[legs.floating.length - 1];
    return { ...legs, instrument, end, paid };
  });
  pillars.sort((a, b) => a.paid - b.paid || a.end - b.end);

  const nodes: DiscountFactors = { times: [0], discounts: [1] };
  const curve: Curve = discountCurve
    ? { times: discountCurve.times, discounts: discountCurve.discounts, projection: nodes }
    : nodes;
  const errorOf = ({ fixed, floating, instrument }: Pillar): number =>
    floatingValue(curve, floating) / annuityOf(curve, fixed) - instrument.rate;

  let before: Pillar | undefined;
  for (const pillar of pillars) {
    if (before && pillar.end <= before.paid + TIME_TOLERANCE) {
      if (Math.abs(errorOf(pillar)) > REPRICING_TOLERANCE) throw overlap(before, pillar);
      continue;
    }
    const isClose = before && pillar.end - before.end < Math.min(CLOSE_ENDS, before.end / 4);
    if (!addNode(nodes, pillar.paid, () => errorOf(pillar))) {
      throw isClose ? overlap(before!, pillar) : unreachable(pillar);
    }
    if (isClose && Math.abs(lastForward(nodes, 0) - lastForward(nodes, 1)) > WILD_JUMP) throw overlap(before!, pillar);
    if (!(Math.abs(errorOf(pillar)) <= REPRICING_TOLERANCE)) {
      throw new ConvergenceError(`The curve does not reprice ${pillar.instrument.name}. Check it and its neighbours.`);
    }
    before = pillar;
  }
  return dating ? { ...curve, dating } : curve;
}

/** Adds the node at which an error that rises with the last forward rate is 0. False if there is none. */
function addNode(nodes: DiscountFactors, time: number, error: () => number): boolean {
  const [length, known] = [time - curveEnd(nodes), nodes.discounts[nodes.discounts.length - 1]];
  const last = nodes.times.push(time) - 1;
  const errorAt = (forward: number): number => {
    nodes.discounts[last] = known * Math.exp(-forward * length);
    return error();
  };
  if (!(errorAt(LEAST_FORWARD) < 0 && errorAt(GREATEST_FORWARD) > 0)) return false;
  const excess = positiveRoot((x) => errorAt(Math.min(x + LEAST_FORWARD, GREATEST_FORWARD)), -LEAST_FORWARD);
  errorAt(excess + LEAST_FORWARD);
  return true;
}

function lastForward(nodes: DiscountFactors, back: number): number {
  const [start, end] = nodes.times.slice(-2 - back);
  return Math.log(discount(nodes, start) / discount(nodes, end)) / (end - start);
}

function overlap(first: Pillar, second: Pillar): InputError {
  return new InputError(
    `${first.instrument.name} and ${second.instrument.name} overlap: they end within days of each other, and their ` +
      `rates disagree. Keep one of the two.`,
  );
}

function unreachable({ instrument }: Pillar): InputError {
  return new InputError(
    `No discount factor gives the rate of ${instrument.name} after the shorter ones. Check it and its neighbours.`,
  );
}
