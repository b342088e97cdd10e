import { InputError } from "../errors";
import type { HistoricalCorrelation } from "../market/quotes";
import { isoDate } from "../market/dates";
import { timeLabel, wholePeriods } from "../market/time";
import { orderOf, parseDate, resolveDate } from "./dates";
import { find, says } from "./facts/fact";
import { type Field, type List, openLedger, passOverRest } from "./facts/fields";
import type { Findings, Ledger } from "./facts/ledger";
import type { MarketOptions } from "./market-options";
import { columnName, holds } from "./shape/table";
import { countOf, type Entry, isData, placeOf, refuse, type Sheet } from "./sheet";
import { listed, parseAmount, plural, toDecimal } from "./text";
import { medianOf } from "./vols/median";

/** With fewer, a correlation of 0.8 has a standard error above 0.05. */
const LEAST_MOVES = 50;
const MAX_TENORS = 60;
/** A move over more than this many usual steps spans a gap, and would outweigh the rest. */
const LONGEST_STEP = 7;
/** A rate that leaves its course by this many usual moves and comes straight back is a slip. */
const SPIKE = 15;

export interface HistoryReading extends Findings {
  history: HistoricalCorrelation;
  /** The dates on which every rate is known, in order. Rates are in the user's unit. */
  days: Day[];
}

interface Day {
  date: number;
  rates: number[];
}

/** Over a column of a history, a bare number is years. */
function tenorOf({ facts, headings }: Field): number | undefined {
  const amount = find(facts, "amount")?.value;
  const isBare = amount && !amount.unit && headings.every(({ kind }) => kind === "number");
  return find(facts, "length")?.value ?? (isBare ? amount.value : undefined);
}

export function isHistory(fields: Field[]): boolean {
  return (
    fields.some((field) => holds(field, "date")) &&
    fields.filter((field) => tenorOf(field) && holds(field, "number")).length > 1
  );
}

/** Terminals put one word, such as PX_LAST, under every tenor. Over the tenors instead, that row, if any, is a title. */
export function withFieldNamesOnTop(sheet: Sheet): Sheet | undefined {
  const start = sheet.findIndex((row) => countOf(row, "date") > 0 && countOf(row, "number") > 1);
  const [tenors, names] = [sheet[start - 2], sheet[start - 1]];
  if (!tenors || names.some(isData)) return undefined;
  const overRates = names.filter((_, j) => sheet[start][j].kind === "number");
  if (overRates.some(({ cell }) => cell !== overRates[0].cell)) return undefined;
  return [...sheet.slice(0, start - 2), names, tenors, ...sheet.slice(start)];
}

/** The refusal of a long run of dates whose tenors were not found. */
export function unheadedHistory(fields: Field[]): InputError | undefined {
  const dates = fields.find((field) => holds(field, "date") && field.entries.length > LEAST_MOVES);
  const first = dates?.entries.find(({ kind }) => kind === "date");
  if (!first) return undefined;
  return refuse(
    first,
    "A history seems to start there. Put its dates in the first column and its tenors, such as 2Y, in the row just above, and leave only rates beside that date.",
  );
}

/** The correlation of swap rates' moves from one date to the next. Units don't matter to it. */
export function readHistory(list: List<unknown>, options: MarketOptions): HistoryReading {
  const { ledger, fields } = openLedger("correlations", list);
  const dateFields = fields.filter((field) => holds(field, "date"));
  const columns = fields
    .filter((field) => tenorOf(field) && holds(field, "number"))
    .sort((a, b) => tenorOf(a)! - tenorOf(b)!);
  const tenors = columns.map((field) => tenorOf(field)!);
  checkColumns(columns, tenors, [...ledger.titles, ...dateFields[0].facts], ledger);
  passOverRest(ledger, fields, columns);

  // A terminal may export each tenor beside dates of its own.
  const series = columns.map((field) => {
    const before = dateFields.filter((dates) => fields.indexOf(dates) < fields.indexOf(field));
    return seriesOf(before[before.length - 1] ?? dateFields[0], field, ledger);
  });
  const longest = Math.max(...series.map(({ size }) => size));
  const isFull = series.map(({ size }) => 2 * size >= longest);
  const thin = columns.filter((_, k) => !isFull[k]);
  if (thin.length > 0)
    ledger.note(`In correlations, left out for having under half the days: ${listed(thin.map(columnName))}.`);
  const kept = series.filter((_, k) => isFull[k]);
  const dates = [...kept[0].keys()].filter((date) => kept.every((rates) => rates.has(date)));
  const days = dates.map((date) => ({ date, rates: kept.map((rates) => rates.get(date)!) }));
  const moves = movesOf(days);
  if (moves.length < LEAST_MOVES || kept.length < 2) {
    throw new InputError(
      `correlations has a history of ${plural(kept.length < 2 ? 0 : moves.length, "move")} on which all its rates are known, which is too short. ` +
        `Give at least ${LEAST_MOVES + 1} dates for two tenors or more; a year of days is usual.`,
    );
  }
  const last = dates[dates.length - 1];
  if (last > (options["valuation date"] ?? Infinity))
    ledger.note(`The history in correlations runs to ${isoDate(last)}, past the valuation date.`);
  const correlations = correlationOf(moves);
  const still = correlations.findIndex((row, k) => Number.isNaN(row[k]));
  if (still >= 0)
    throw refuse(
      columns.filter((_, k) => isFull[k])[still].headings[0],
      "That rate never moves. Leave out its column.",
    );
  return {
    history: { tenors: tenors.filter((_, k) => isFull[k]), correlations, moves: moves.length },
    days,
    ...ledger.close(),
  };
}

function checkColumns(columns: Field[], tenors: number[], titles: Field["facts"], ledger: Ledger): void {
  if (columns.length > MAX_TENORS)
    throw new InputError(
      `correlations has ${plural(columns.length, "tenor")}. The limit is ${MAX_TENORS}: select fewer.`,
    );
  columns.forEach(({ headings }, k) => {
    if (tenors[k] === tenors[k - 1])
      throw refuse(headings[0], `The tenor ${timeLabel(tenors[k])} stands twice. Keep one column for each.`);
    if (!wholePeriods(tenors[k], 1 / 12) || tenors[k] > 100)
      throw refuse(headings[0], "Give a swap's tenor, such as 6M or 10Y, or leave out that column.");
  });
  const said = [...titles, ...columns.flatMap(({ facts }) => facts)];
  const other =
    find(said, "quantity", "change", "vol", "discount") ??
    (says(said, "rateKind", "par") ? undefined : find(said, "rateKind", "forward", "forward swap"));
  if (other)
    throw refuse(
      other.entry,
      `That says "${other.text}", but a history must hold swap rates themselves. Select those, or clear that cell.`,
    );
  for (const topic of ["unit", "date", "dayCount", "frequency", "length"] as const) ledger.take(ledger.titles, topic);
}

/** Each date's rate, in order of date. A 0 is a blank. */
function seriesOf(dates: Field, rates: Field, ledger: Ledger): Map<number, number> {
  const readings = dates.entries.map(({ cell }) => parseDate(cell));
  const order = orderOf(readings.flatMap((date) => date ?? []));
  const points = rates.entries.flatMap((entry, i) => {
    if (entry.kind === "missing") return [];
    const [amount, day, reading] = [parseAmount(entry.cell), dates.entries[i], readings[i]];
    if (!amount) throw refuse(entry, "Give a rate, or leave the cell empty.");
    if (!reading) throw refuse(day, "Give a date, such as 2025-09-30, or clear its rates.");
    return { date: resolveDate(placeOf(day), day.cell, reading, order), rate: toDecimal(amount), entry };
  });
  points.sort((a, b) => a.date - b.date);
  points.forEach(({ date, rate, entry }, i) => {
    if (date === points[i - 1]?.date && rate !== points[i - 1].rate)
      throw refuse(entry, `The date ${isoDate(date)} stands twice. Keep one of the two.`);
  });
  checkJumps(points, ledger);
  return new Map(points.map(({ date, rate }) => [date, rate]));
}

/** One wrong rate, or a change of unit, would decide every correlation of its tenor. */
function checkJumps(points: { rate: number; entry: Entry }[], ledger: Ledger): void {
  const moves = points.slice(1).map(({ rate }, i) => rate - points[i].rate);
  const usual = Math.abs(medianOf(moves.filter(Boolean), Math.abs));
  const at = moves.findIndex((move) => Math.abs(move) > SPIKE * usual);
  if (at < 0 || moves.length < LEAST_MOVES) return;
  const size = Math.abs(moves[at]);
  const isSpike = -Math.sign(moves[at]) * moves[at + 1] > 0.8 * size;
  const { entry } = points[at === 0 && !isSpike ? 0 : at + 1];
  const text = `That is ${Math.round(size / usual)} usual moves from the rate of the date next to it.`;
  if (isSpike || size > 5 * SPIKE * usual) throw refuse(entry, `${text} Correct it, or leave the cell empty.`);
  ledger.note(`${refuse(entry, text).message} Check it.`);
}

function movesOf(days: Day[]): number[][] {
  const steps = days.slice(1).map(({ date }, i) => date - days[i].date);
  const usual = medianOf(steps, (step) => step);
  const moves = steps.map((_, i) => days[i + 1].rates.map((rate, k) => rate - days[i].rates[k]));
  // Terminals carry the last close over a holiday.
  return moves.filter((row, i) => steps[i] <= LONGEST_STEP * usual && row.some(Boolean));
}

function correlationOf(moves: number[][]): number[][] {
  const centred = moves[0].map((_, k) => {
    const mean = moves.reduce((sum, row) => sum + row[k], 0) / moves.length;
    const own = moves.map((row) => row[k] - mean);
    const norm = Math.sqrt(own.reduce((sum, move) => sum + move * move, 0));
    return own.map((move) => move / norm);
  });
  return centred.map((a) =>
    centred.map((b) => (a === b && !Number.isNaN(a[0]) ? 1 : a.reduce((sum, move, i) => sum + move * b[i], 0))),
  );
}
