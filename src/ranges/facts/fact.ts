import type { VolType, VolUnit } from "../../market/quotes";
import type { DateReadings } from "../dates";
import type { Entry } from "../sheet";
import type { Amount } from "../text";

/** A number among words. "+50" and "-50" are signed, and "ATM+50" is from the money too. */
export interface StatedAmount extends Amount {
  isSigned?: boolean;
  isFromMoney?: boolean;
}

/** All that words can say of a table or a column, by topic. */
export interface Meanings {
  /** What the numbers are. `value` is any of them, a `tag` only names a record, and `other` is of no use to us. */
  quantity:
    | ("vol" | "rate" | "discount" | "projection" | "price" | "correlation" | "value")
    | ("strike" | "offset" | "shift" | "spread" | "weight" | "change" | "other" | "tag");
  /** Which time they are. `today` is the day of the quotes, and `aside` a date of no use, such as that of an update. */
  time: "expiry" | "tenor" | "maturity" | "start" | "end" | "long" | "short" | "time" | "date" | "today" | "aside";
  rateKind: "zero" | "par" | "forward" | "instantaneous" | "forward swap";
  product: "swap" | "deposit" | "fra" | "future" | "option" | "cap" | "flat" | "caplet" | "spread option";
  /** A product or a rate that no reader takes, as a message names it. */
  foreign: string;
  side: "bid" | "ask" | "mid";
  unit: VolUnit;
  volType: VolType;
  /** Where strikes are or are measured from, or with `over`, that vols are spreads over the at-the-money one. */
  money: "at" | "away" | "absolute" | "relative" | "over";
  /** How many make a year. */
  timeUnit: number;
  /** Payments or compoundings a year: 0 for simple interest, and Infinity for continuous. */
  frequency: number;
  /** A word that leads up to a frequency. "Fixed leg" may, but need not. */
  often: "compounded" | "paid" | "perhaps";
  /** An ISO code, which an index such as SOFR gives too. */
  currency: string;
  dayCount: "ACT/360" | "ACT/365" | "30/360" | "ACT/ACT" | "BUS/252";
  direction: "down" | "across";
  amount: StatedAmount;
  /** The years of a label. */
  length: number;
  date: DateReadings;
  unknown: true;
}

export type Topic = keyof Meanings;

/** One thing that a cell says. */
export interface Fact<About extends Topic = Topic> {
  topic: About;
  value: Meanings[About];
  /** The words that say it, in lower case. */
  text: string;
  entry: Entry;
  /** The noun that it qualifies, as "in months" does "expiries". */
  about?: Fact;
}

export function factsOn<About extends Topic>(facts: readonly Fact[], topic: About): Fact<About>[] {
  return facts.filter((fact): fact is Fact<About> => fact.topic === topic);
}

/** The first fact on a topic that has one of the values, or any value if none is given. */
export function find<About extends Topic>(
  facts: readonly Fact[],
  topic: About,
  ...values: Meanings[About][]
): Fact<About> | undefined {
  return factsOn(facts, topic).find(({ value }) => values.length === 0 || values.includes(value));
}

/** The first of some facts, if they all have one value. */
export function unanimous<Some extends Fact>(facts: readonly Some[]): Some | undefined {
  return facts.every(({ value }) => value === facts[0].value) ? facts[0] : undefined;
}

export function says<About extends Topic>(facts: readonly Fact[], topic: About, ...values: Meanings[About][]): boolean {
  return find(facts, topic, ...values) !== undefined;
}

export function isAbout({ about }: Fact, ...nouns: Meanings["quantity" | "time"][]): boolean {
  return nouns.some((noun) => noun === about?.value);
}
