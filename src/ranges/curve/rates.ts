import { DAYS_PER_YEAR } from "../../market/dates";
import { TIME_TOLERANCE, timeLabel } from "../../market/time";
import { type Fact, factsOn, says } from "../facts/fact";
import type { Ledger } from "../facts/ledger";
import { DATE_ROLL } from "../facts/times";
import type { MarketOptions } from "../market-options";
import { refuse } from "../sheet";
import { show } from "../text";
import type { CurveColumns, Values } from "./columns";
import type { Pillar } from "./points";

/** How many years of accrual a calendar year has: 365/360 for a rate that is quoted ACT/360. */
export function accrualPerYear(facts: readonly Fact[], ledger: Ledger): number {
  const dayCount = ledger.agreed(facts, "dayCount");
  if (dayCount?.value === "BUS/252")
    throw refuse(dayCount.entry, "No rate here accrues by business days. Give discount factors.");
  return dayCount?.value === "ACT/360" ? DAYS_PER_YEAR / 360 : 1;
}

function discountAt(rate: number, time: number, frequency: number): number {
  if (frequency === Infinity) return Math.exp(-rate * time);
  return frequency === 0 ? 1 / (1 + rate * time) : (1 + rate / frequency) ** (-frequency * time);
}

/** Continuous, unless the words name another compounding. */
export function fromZeroRates(pillars: Pillar[], { facts }: Values, ledger: Ledger): Pillar[] {
  const accrual = accrualPerYear(facts, ledger);
  const isCompounding = (fact: Fact<"frequency">): boolean => facts.includes(fact) || titleCompounds(fact, ledger);
  const stated = ledger.agreed(facts, "frequency", { test: isCompounding });
  if (stated) checkIsOfRates(stated, ledger);
  else checkMayBeContinuous(facts, ledger);
  const frequency = stated?.value ?? Infinity;
  return pillars.flatMap((pillar) =>
    pillar.time > 0 ? { ...pillar, value: discountAt(pillar.value * accrual, pillar.time, frequency) } : [],
  );
}

function checkMayBeContinuous(facts: readonly Fact[], ledger: Ledger): void {
  ledger.needFrequency(facts, "compounded");
  const moneyMarket = factsOn(facts, "product").find(({ text }) => text.startsWith("m"));
  if (moneyMarket) throw refuse(moneyMarket.entry, `Say how such rates accrue, as in "Zero (simple, ACT/360)".`);
}

/** In a title, "daily" may be about a report, "linear" about interpolation, and a fixed leg about the swaps behind it. */
function titleCompounds({ value, text, about, entry }: Fact<"frequency">, { titles }: Ledger): boolean {
  if (text === "linear") return about?.value === "compounded" && about.entry === entry;
  if (about?.value === "compounded" || titles.some((fact) => fact.value === "compounded" && fact.entry === entry))
    return true;
  return (value <= 4 || value === Infinity) && !/fixed|coupon|pa[iy]/.test(`${text} ${about?.text}`);
}

/** In a title, "annual" before an unknown word may be about that word. */
function checkIsOfRates(frequency: Fact<"frequency">, { titles }: Ledger): void {
  const next = titles.includes(frequency) ? titles[titles.indexOf(frequency) + 1] : undefined;
  if (next?.topic !== "unknown" || next.entry !== frequency.entry || frequency.about || frequency.value === Infinity)
    return;
  throw refuse(
    frequency.entry,
    `It is not clear whether ${show(frequency.text)} is how the rates compound. If so, write ${show(`${frequency.text} compounding`)}. If not, clear the word.`,
  );
}

/** Each is the simple rate from the time before it to its own, or from its own time to the next. */
export function fromForwardRates(
  given: Pillar[],
  { facts }: Values,
  { times, starts, ledger }: CurveColumns,
  options: MarketOptions,
): Pillar[] {
  const accrual = accrualPerYear(facts, ledger);
  const hasPeriods = given.some(({ start }) => start) || (starts !== undefined && starts !== times);
  const areByStart = !hasPeriods && (times === starts || given[0].time === 0);
  const frequencies = ledger.take(
    [...facts, ...ledger.titles],
    "frequency",
    (fact) => facts.includes(fact) || fact.value === Infinity,
  );
  const isContinuous = frequencies.some(({ value }) => value === Infinity);
  const term = termOf(facts, frequencies, ledger);
  const pillars = areByStart
    ? byEndOfPeriod(given, term?.years ?? options.period ?? 1)
    : given.filter(({ time }) => time > 0);
  if (hasPeriods) checkJoined(pillars);
  else if (term) checkSpacing(given, term);
  if (!hasPeriods && (!starts || given[0].time > 0)) {
    ledger.note(
      areByStart
        ? "Each forward rate is read as the simple rate from its time to the next, and the first from today."
        : `Each forward rate is read as the simple rate up to its time from the one before. If the times are starts, head them "Start".`,
    );
  }
  if (says([...facts, ...ledger.titles], "product", "future"))
    ledger.note("The rates of futures are read as forward rates, with no adjustment for convexity.");
  let value = 1;
  return pillars.map((pillar, i) => {
    value *= discountAt(pillar.value * accrual, pillar.time - (pillars[i - 1]?.time ?? 0), isContinuous ? Infinity : 0);
    return { ...pillar, value };
  });
}

interface Term {
  years: number;
  fact: Fact;
}

/** The length of each rate's period, as "3M forward" and "Quarterly forward" give it. */
function termOf(facts: readonly Fact[], frequencies: Fact<"frequency">[], ledger: Ledger): Term | undefined {
  const titled = factsOn(ledger.titles, "length").filter(({ value }) => value <= 1 && value >= 1 / 12);
  const [length] = ledger.take(says(facts, "length") ? facts : titled.length === 1 ? titled : [], "length");
  if (length) return { years: length.value, fact: length };
  const often = frequencies.find(({ value }) => value > 1 && value <= 12);
  return often && { years: 1 / often.value, fact: often };
}

function checkSpacing(pillars: Pillar[], { years, fact }: Term): void {
  const off = pillars.findIndex(
    ({ time }, i) => i > 0 && Math.abs(time - pillars[i - 1].time - years) > DATE_ROLL + years / 10,
  );
  if (off < 0) return;
  const [from, to] = [pillars[off - 1], pillars[off]].map(({ time }) => timeLabel(time));
  throw refuse(
    fact.entry,
    `Rates of ${timeLabel(years)} don't join up from ${from} to ${to}. Give one every ${timeLabel(years)}, or zero rates or discount factors. ` +
      `If each runs from one time to the next, remove ${show(fact.text)}.`,
  );
}

function checkJoined(pillars: Pillar[]): void {
  pillars.forEach(({ start, entry }, i) => {
    const end = pillars[i - 1]?.time;
    if (!end || Math.abs((start?.years ?? 0) - end) <= DATE_ROLL) return;
    const from = start?.years ?? 0;
    throw refuse(
      entry,
      `Its period starts at ${from ? timeLabel(from) : "0"}, and the one before it ends at ${timeLabel(end)}, so they ` +
        `${from < end ? "overlap" : "leave a gap"}. Give periods that join up, or add a column "Instrument" that says FRA, and head the rates "Rate".`,
    );
  });
}

/** Moves rates that are listed by their start to their end. The last period is as long as the one before it. */
function byEndOfPeriod(pillars: Pillar[], lonePeriod: number): Pillar[] {
  const last = pillars[pillars.length - 1].time;
  const end = last + (pillars.length > 1 ? last - pillars[pillars.length - 2].time : lonePeriod);
  const moved = pillars.map((pillar, i) => ({ ...pillar, time: pillars[i + 1]?.time ?? end }));
  return pillars[0].time > TIME_TOLERANCE ? [pillars[0], ...moved] : moved;
}
