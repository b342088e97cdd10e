import { optionTime } from "../../market/dating";
import type { Dating } from "../../market/curve";
import type { VolUnit } from "../../market/quotes";
import { TIME_TOLERANCE, timeLabel } from "../../market/time";
import { EPOCH_GAP, EPOCH_REMEDY } from "../facts/epoch";
import { isAbout } from "../facts/fact";
import { againstOption, type Ledger } from "../facts/ledger";
import { type Time, timeReader } from "../facts/times";
import { parseLabel, parsePair } from "../labels";
import type { MarketOptions } from "../market-options";
import { holds } from "../shape/table";
import { type Entry, isData, placeOf, refuse } from "../sheet";
import { isMissing, listed, parseAmount, plainText, show, toDecimal } from "../text";
import type { CurveColumns, Values } from "./columns";

/** A point as the user gave it: a discount factor or a decimal rate. */
export interface Pillar {
  time: number;
  /** Of its time, if it was given as one. */
  date?: number;
  start?: Time;
  value: number;
  entry: Entry;
  /** Its place among the table's records. */
  record: number;
}

/** A rate of exactly 0 is real between neighbours as small as this. Elsewhere it is desktop Excel's blank. */
const NEAR_ZERO = 0.005;

/** An option overrules a heading only with `decimal`, since a cell that shows 4% under "Zero (%)" holds 0.04. */
export function unitOf({ type, facts, fields }: Values, ledger: Ledger, options: MarketOptions): VolUnit | undefined {
  const option = options["curve unit"];
  if (type === "discount") {
    ledger.take(ledger.titles, "unit");
    const [own] = ledger.take(facts, "unit");
    return fields[0].role === "discount" ? own?.value : undefined;
  }
  const said = ledger.agreed(facts, "unit", {
    chosen: option,
    test: (fact) => !isAbout(fact, "spread", "shift", "change", "vol"),
  });
  if (said && option && option !== "decimal" && option !== said.value) {
    throw againstOption(said, `rates in ${said.value}`, "curve unit", option, said.value);
  }
  return option ?? said?.value;
}

/** The points in order of time, without those that have no value. */
export function readPillars(
  columns: CurveColumns,
  { fields, type }: Values,
  unit: VolUnit | undefined,
  options: MarketOptions,
  dating?: Dating,
): Pillar[] {
  const termAt = termReader(columns, options, type === "par" ? undefined : dating);
  const pillars = columns.times.entries.flatMap((label, record): Pillar[] => {
    const cells = fields.map(({ entries }) => entries[record]);
    const gap = cells.find(({ kind }) => kind === "missing");
    if (gap && cells.every(({ kind }) => kind === "missing") && !isData(label)) return [];
    const term = { ...termAt(record), record };
    const absent = cells.find(({ cell }) => isMissing(cell));
    if (absent) return [{ ...term, value: NaN, entry: absent }];
    const values = cells.map((entry) => {
      const amount = parseAmount(entry.cell);
      if (!amount) throw refuse(entry, "Give a number, or leave the cell empty.");
      return toDecimal(amount, unit);
    });
    // A 0 beside a rate far from 0 is a blank.
    const isOneSided = gap && values.some((value) => Math.abs(value) > NEAR_ZERO);
    return [{ ...term, value: isOneSided ? NaN : (values[0] + values[values.length - 1]) / 2, entry: gap ?? cells[0] }];
  });
  pillars.sort((a, b) => a.time - b.time);

  const numbers = pillars.filter(({ value }) => value);
  const isRealZero = ({ time }: Pillar): boolean => {
    const next = numbers.findIndex((pillar) => pillar.time > time);
    const around = next < 0 ? numbers.slice(-1) : numbers.slice(Math.max(0, next - 1), next + 1);
    return type !== "discount" && (around.length === 0 || around.some(({ value }) => value < NEAR_ZERO));
  };
  const hasValue = (pillar: Pillar): boolean => (pillar.value === 0 ? isRealZero(pillar) : !Number.isNaN(pillar.value));
  const given = pillars.filter(hasValue);
  noteGaps(
    pillars.filter((pillar) => pillar.time > 0 && !hasValue(pillar)),
    given,
    columns.ledger,
  );
  // Instruments that end together are the bootstrap's to judge.
  return columns.instruments && type === "par" ? given : given.filter(isNoRepeat);
}

function termReader(
  { times, starts, otherTimes, ledger }: CurveColumns,
  options: MarketOptions,
  dating?: Dating,
): (record: number) => Pick<Pillar, "time" | "date" | "start"> {
  const timeOf = timeReader(times, ledger, options);
  const startOf = starts && starts !== times ? timeReader(starts, ledger, options) : undefined;
  const otherOf = otherTimes && options["valuation date"] !== undefined && timeReader(otherTimes, ledger, options);
  const yearsAt = (entry: Entry, years: number): number =>
    dating && entry.kind === "label" ? optionTime({ dating }, years) : years;
  return (record) => {
    const entry = times.entries[record];
    if (entry.kind === "pair") return fraTerm(entry);
    const { years, date } = timeOf(entry);
    const other = otherTimes?.entries[record];
    if (otherOf && other && (other.kind === "label" || other.kind === "date") && !starts)
      checkAgree(entry, years, other, otherOf(other).years);
    const from = starts?.entries[record];
    // A period that began before today, or at no stated time, runs from today.
    const start = startOf && from && isData(from) ? startOrToday(() => startOf(from)) : undefined;
    const isLength = start && entry.kind === "label" && holds(starts!, "date");
    const time = yearsAt(entry, years) + (isLength && start.years > 0.05 ? start.years : 0);
    return { time: time > TIME_TOLERANCE ? time : 0, date, start };
  };
}

function startOrToday(read: () => Time): Time | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** 3x9 is in months, as FRAs are named. */
function fraTerm(entry: Entry): Pick<Pillar, "time" | "start"> {
  const perYear = /\d ?[dwmy]/.test(plainText(String(entry.cell))) ? 1 : 12;
  const [start, end] = parsePair(entry.cell)!.map((count) => count / perYear);
  if (end > start) return { time: end, start: { years: start } };
  throw refuse(entry, "Give a FRA by the months to its start and to its end, as in 3x9.");
}

function checkAgree(entry: Entry, years: number, other: Entry, otherYears: number): void {
  const gap = Math.abs(years - otherYears);
  if (gap < 0.3 + 0.02 * years || parseLabel(entry.cell) === 0) return;
  const isEpoch = Math.abs(365 * gap - EPOCH_GAP) < 15;
  throw refuse(
    entry,
    `That is ${timeLabel(Number(years.toFixed(2)))} away, but ${show(other.cell)} stands beside it. ` +
      (isEpoch ? EPOCH_REMEDY : "Check the valuation date, or select only one of the two columns."),
  );
}

/** A blank says that there is no such point. An error says that there should be one, and at the end none can stand in. */
function noteGaps(gaps: Pillar[], given: Pillar[], ledger: Ledger): void {
  if (gaps.length === 0) return;
  const last = given[given.length - 1]?.time ?? Infinity;
  const errorIn = ({ entry: { cell } }: Pillar): string =>
    (typeof cell === "object" ? (cell?.error ?? "") : String(cell)).trim();
  const broken = gaps.find(
    (gap) => errorIn(gap).startsWith("#") && (gap.time > last || !errorIn(gap).startsWith("#N/A")),
  );
  const text = `The curve has no value at ${listed(gaps.map(({ time }) => timeLabel(time)))}`;
  if (broken) ledger.doubt(broken.entry, `${text}. Mend that cell, or clear it to do without.`);
  else ledger.note(`${text}, and is read without.`);
}

function isNoRepeat({ time, value, entry }: Pillar, i: number, pillars: Pillar[]): boolean {
  const before = pillars[i - 1];
  if (!before || time - before.time > TIME_TOLERANCE) return true;
  if (value === before.value) return false;
  throw refuse(
    entry,
    `The time ${timeLabel(time)} stands twice: ${placeOf(before.entry)} is ${show(before.entry.cell)}. Keep one of the two.`,
  );
}
