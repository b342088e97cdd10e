import { CONVENTIONS } from "../../market/conventions";
import type { Dating } from "../../market/curve";
import { DAYS_PER_YEAR } from "../../market/dates";
import type { Instrument, Term } from "../../market/instruments";
import { timeLabel } from "../../market/time";
import { type Fact, find } from "../facts/fact";
import { againstOption, type Ledger } from "../facts/ledger";
import { factsIn } from "../facts/parse";
import { DATE_ROLL } from "../facts/times";
import type { MarketOptions } from "../market-options";
import { type Entry, refuse } from "../sheet";
import { plainText } from "../text";
import type { CurveColumns } from "./columns";
import type { Pillar } from "./points";

const NIGHTS = [/^(o\/?n|overnight)$/, /^t\/?n$/, /^s\/?n$/];

/** Par rates as deposits, FRAs and swaps. */
export function instrumentsOf(pillars: Pillar[], columns: CurveColumns, dating?: Dating): Instrument[] {
  const { times, instruments, ledger } = columns;
  const future = find([...columns.values.facts, ...(instruments ? [] : ledger.titles)], "product", "future");
  if (future && !find(ledger.titles, "product", "swap")) throw noFutures(future.entry);
  return pillars
    .filter(({ time }) => time > 0)
    .map((pillar) => {
      const { time, start, record, value, entry } = pillar;
      const label = times.entries[record];
      const kind = kindOf(instruments?.entries[record], label);
      const startsLater = start !== undefined && start.years > DATE_ROLL;
      if (kind === "fra" && !startsLater && label.kind !== "pair" && !columns.starts) {
        throw refuse(label, `A FRA needs its start too. Write it as 3x9, or add a column "Start".`);
      }
      if (kind === "swap" && label.kind === "pair") throw refuse(label, "Give a swap by its tenor, such as 5Y.");
      const line = label.row === entry.row ? `row ${entry.row + 1}` : `column ${entry.column + 1}`;
      const length = label.kind === "date" || label.kind === "number" ? timeLabel(time) : String(label.cell).trim();
      const name = `the ${length} ${kind === "fra" ? "FRA" : kind} (${ledger.argument} ${line})`;
      return { kind, term: termOf(pillar, label, startsLater, dating), rate: value, name };
    });
}

function kindOf(named: Entry | undefined, label: Entry): Instrument["kind"] {
  const product = named && find(factsIn([named]), "product", "deposit", "fra", "future", "swap")?.value;
  if (product === "future") throw noFutures(named!);
  if (product === "deposit" || product === "fra" || product === "swap") return product;
  return label.kind === "pair" ? "fra" : "swap";
}

function noFutures(entry: Entry): Error {
  return refuse(
    entry,
    "Futures are not taken. Give each as a FRA, at its rate less the adjustment for convexity, or leave them out.",
  );
}

function termOf({ time, date, start }: Pillar, label: Entry, startsLater: boolean, dating?: Dating): Term {
  if (dating) {
    const night = NIGHTS.findIndex((spelling) => spelling.test(plainText(String(label.cell))));
    if (night >= 0) return { night };
    if (date !== undefined) return { startDate: start?.date, endDate: date };
    if (startsLater && start?.date)
      return { startDate: start.date, endDate: dating.valuationDate + Math.round(time * DAYS_PER_YEAR) };
  }
  return startsLater ? { start: start!.years, end: time } : { end: time };
}

/** Par rates pay every `fixed period`, so a heading that names another frequency would be bootstrapped wrongly. */
export function checkFrequency(facts: readonly Fact[], ledger: Ledger, options: MarketOptions): void {
  const period = options["fixed period"] ?? 1;
  const isPayment = ({ value }: Fact<"frequency">): boolean => value >= 1 && value <= 12;
  const [own, titled] = [facts, ledger.titles].map((some) => ledger.take(some, "frequency", isPayment));
  // Of two, the other is the floating leg's.
  const said = own.length > 0 ? own : titled;
  if (said.length === 0 && !options["fixed period"] && !options.convention) ledger.needFrequency(facts, "paid");
  if (said.length === 0 || said.some(({ value }) => Math.abs(value * period - 1) < 1e-9)) return;
  const paid = timeLabel(1 / said[0].value);
  throw againstOption(said[0], `swaps that pay every ${paid}`, "fixed period", timeLabel(period), paid);
}

/** Deposits and FRAs accrue as the floating leg does. */
export function checkDayCount(facts: readonly Fact[], ledger: Ledger, { convention }: Dating): void {
  const { fixed, floating } = CONVENTIONS[convention];
  const said = ledger.take([...facts, ...ledger.titles], "dayCount");
  const other = said.find(
    ({ value }) => value !== fixed && (value !== floating || !said.some((fact) => fact.value === fixed)),
  );
  if (other)
    throw refuse(
      other.entry,
      `That says ${other.value}, but ${convention} swaps pay ${fixed}. Correct the cell, or the option convention.`,
    );
}
