import { type Curve, curveEnd, discount } from "../market/curve";
import { periodsToCover, TIME_TOLERANCE, timeLabel } from "../market/time";
import { firstMeaning, type Vocabulary } from "./headings";
import { DAYS_PER_YEAR } from "./labels";
import { type Entry, refuse } from "./sheet";
import { DATE_ROLL } from "./times";

/** A point as the user gave it: a discount factor or a decimal rate. */
export interface Pillar {
  time: number;
  value: number;
  entry: Entry;
}

const COMPOUNDINGS: Vocabulary<(rate: number, time: number) => number> = [
  [(rate, time) => Math.exp(-rate * time), /\b(cont|continuous(ly)?|cc)\b/],
  [(rate, time) => (1 + rate / 2) ** (-2 * time), /\bsemi ?(annual(ly)?)?\b/],
  [(rate, time) => (1 + rate / 4) ** (-4 * time), /\bquarterly\b/],
  [(rate, time) => (1 + rate) ** -time, /\b(annual(ly)?|ann)\b/],
  [(rate, time) => 1 / (1 + rate * time), /\bsimple\b/],
];

/** A rate quoted ACT/360 accrues 365/360 of itself in a year. */
export function perCalendarYear(pillars: Pillar[], words: string): Pillar[] {
  if (!/\b(a|act|actual) ?360\b/.test(words)) return pillars;
  return pillars.map((pillar) => ({ ...pillar, value: (pillar.value * DAYS_PER_YEAR) / 360 }));
}

/** Continuous, unless the words name another compounding. */
export function fromZeroRates(pillars: Pillar[], words: string): Pillar[] {
  const discountAt = firstMeaning(COMPOUNDINGS, words) ?? COMPOUNDINGS[0][0];
  return pillars.map((pillar) => ({ ...pillar, value: discountAt(pillar.value, pillar.time) }));
}

/** Each is the simple rate from the time before it to its own. */
export function fromForwardRates(pillars: Pillar[]): Pillar[] {
  let value = 1;
  return pillars.map((pillar, i) => {
    value /= 1 + pillar.value * (pillar.time - (pillars[i - 1]?.time ?? 0));
    return { ...pillar, value };
  });
}

/** Moves rates that are listed by their start to their end. The last period is as long as the one before it. */
export function byEndOfPeriod(pillars: Pillar[], lonePeriod: number): Pillar[] {
  const last = pillars[pillars.length - 1].time;
  const end = last + (pillars.length > 1 ? last - pillars[pillars.length - 2].time : lonePeriod);
  const moved = pillars.map((pillar, i) => ({ ...pillar, time: pillars[i + 1]?.time ?? end }));
  return pillars[0].time > TIME_TOLERANCE ? [pillars[0], ...moved] : moved;
}

/** Finds each discount factor in turn, such that a swap from today at the quoted rate is worth nothing. */
export function fromParRates(pillars: Pillar[], fixedPeriod: number): Pillar[] {
  const curve: Curve = { times: [0], discounts: [1] };
  return pillars.map((pillar) => {
    const { time, value: rate } = pillar;
    const [known, knownDiscount] = [curveEnd(curve), curve.discounts[curve.discounts.length - 1]];
    const last = curve.times.push(time) - 1;
    const count = Math.max(1, periodsToCover(time - DATE_ROLL, fixedPeriod));
    const payments = Array.from({ length: count }, (_, i) => time - (count - 1 - i) * fixedPeriod);
    const valueOfSwap = (forward: number): number => {
      curve.discounts[last] = knownDiscount * Math.exp(-forward * (time - known));
      const annuity = payments.reduce((sum, paid, i) => sum + (i ? fixedPeriod : paid) * discount(curve, paid), 0);
      return 1 - curve.discounts[last] - rate * annuity;
    };
    let [low, high] = [-1, 3];
    if (!(valueOfSwap(low) < 0 && valueOfSwap(high) > 0)) {
      throw refuse(
        pillar.entry,
        `No discount factor at ${timeLabel(time)} gives that par rate after the shorter ones. Check it and its neighbours.`,
      );
    }
    while (high - low > 1e-15) {
      const middle = (low + high) / 2;
      if (valueOfSwap(middle) < 0) low = middle;
      else high = middle;
    }
    return { ...pillar, value: curve.discounts[last] };
  });
}
