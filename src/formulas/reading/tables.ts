import { discount } from "../../market/curve";
import { isoDate } from "../../market/dates";
import type { Instrument } from "../../market/instruments";
import { type Quoting, UNITS_PER_DECIMAL, type VolUnit } from "../../market/quotes";
import { AT_THE_MONEY, type Strike, strikeRate } from "../../market/strike";
import { timeLabel } from "../../market/time";
import type { CapsReading } from "../../ranges/caps";
import type { Cell, Table } from "../../ranges/cells";
import type { CorrelationsReading } from "../../ranges/correlations";
import type { CurveReading } from "../../ranges/curve";
import { parseLabel } from "../../ranges/labels";
import type { MarketOptions } from "../../ranges/market-options";
import type { QuotedVols, TimedVol } from "../../ranges/vols/values";

/** A column that has nothing to say of any row is left out. */
type Column<Row> = [heading: string, cellOf: (row: Row, index: number) => Cell | undefined];

function tableOf<Row>(rows: readonly Row[], columns: Column<Row>[]): Table {
  const shown = columns.filter(([, cellOf]) => rows.some((row, i) => cellOf(row, i) !== undefined));
  return [shown.map(([heading]) => heading), ...rows.map((row, i) => shown.map(([, cellOf]) => cellOf(row, i) ?? ""))];
}

function inUnit(value: number | undefined, unit: VolUnit): number | undefined {
  return value === undefined || unit === "decimal" ? value : Number((value * UNITS_PER_DECIMAL[unit]).toPrecision(15));
}

function timeCell(years: number): Cell {
  const label = timeLabel(years);
  return Math.abs(parseLabel(label)! - years) < 1e-12 && !label.includes(".") ? label : years;
}

/** A convention rolls a label but not a date, so a date must stay one. */
function expiryCell({ expiry, date }: Pick<TimedVol, "expiry" | "date">, { convention }: MarketOptions): Cell {
  return convention && date !== undefined ? isoDate(date) : timeCell(expiry);
}

/** Beside the discount factors stand rates of the type that was given, so that the same options still hold. */
export function curveTable(reading: CurveReading, options: MarketOptions): Table {
  const { curve, type, unit, instruments } = reading;
  if (instruments && !curve.projection) return instrumentsTable(instruments, reading);
  const times = [...new Set([...curve.times, ...(curve.projection?.times ?? [])])].sort((a, b) => a - b);
  const rateOf = (time: number, i: number): number =>
    type === "zero"
      ? -Math.log(discount(curve, time)) / time
      : (discount(curve, times[i]) / discount(curve, time) - 1) / (time - times[i]);
  const rateUnit = options["curve unit"] ?? unit;
  return tableOf(times.slice(1), [
    ["Time (years)", (time) => time],
    ["Discount", (time) => curve.discounts[curve.times.indexOf(time)] ?? discount(curve, time)],
    ["Projection", (time) => curve.projection && discount(curve.projection, time)],
    [
      `${type === "zero" ? "Continuous zero" : "Forward"} rate (${rateUnit})`,
      (time, i) => inUnit(rateOf(time, i), rateUnit),
    ],
  ]);
}

function instrumentsTable(instruments: Instrument[], { curve, unit }: CurveReading): Table {
  const areSwaps = instruments.every(({ kind }) => kind === "swap");
  const startOf = ({ kind, term }: Instrument): Cell | undefined => {
    if ("endDate" in term) return term.startDate && isoDate(term.startDate);
    return "end" in term && (term.start || kind === "fra") ? timeCell(term.start ?? 0) : undefined;
  };
  const endOf = ({ term }: Instrument): Cell =>
    "night" in term ? ["ON", "TN", "SN"][term.night] : "end" in term ? timeCell(term.end) : isoDate(term.endDate);
  // Discount factors would be read back in place of the rates, and say nothing of how those accrue.
  const showsDiscounts = !curve.dating && !curve.accrualPerYear;
  return tableOf(instruments, [
    ["Instrument", ({ kind }) => (areSwaps ? undefined : { deposit: "Deposit", fra: "FRA", swap: "Swap" }[kind])],
    ["Start", startOf],
    ["Maturity", endOf],
    [`Par rate${curve.accrualPerYear ? " ACT/360" : ""} (${unit})`, ({ rate }) => inUnit(rate, unit)],
    ["Discount", ({ term }) => (showsDiscounts && "end" in term ? discount(curve, term.end) : undefined)],
  ]);
}

export function swaptionsTable(reading: QuotedVols, options: MarketOptions): Table {
  return volsTable(reading, "", [
    ["Expiry", (vol) => expiryCell(vol, options)],
    ["Tenor", ({ tenor }) => timeCell(tenor)],
  ]);
}

export function capsTable(reading: CapsReading, options: MarketOptions): Table {
  if (reading.type === "flat") return volsTable(reading, "flat ", [["Maturity", ({ expiry }) => timeCell(expiry)]]);
  return volsTable(reading, "caplet ", [
    ["Expiry", (vol) => expiryCell(vol, options)],
    ["Tenor", ({ tenor }) => (tenor ? timeCell(tenor) : undefined)],
  ]);
}

function volsTable({ vols, quoting }: QuotedVols, product: string, keys: Column<TimedVol>[]): Table {
  const { unit } = quoting;
  const rows = vols.flatMap((centre) => {
    const wings = (centre.wings ?? []).map((wing): TimedVol => ({ ...centre, ...wing, band: undefined }));
    const rateOf = ({ strike = AT_THE_MONEY }: TimedVol): number => strikeRate(strike, 0);
    return [centre, ...wings].sort((a, b) => rateOf(a) - rateOf(b));
  });
  const isWeighted = vols.some(({ weight }) => weight !== 1);
  return tableOf(rows, [
    ...keys,
    strikeColumn(rows.map(({ strike }) => strike)),
    [volHeading(quoting, product), ({ vol }) => inUnit(vol, unit)],
    ["Bid", ({ band }) => inUnit(band?.bid, unit)],
    ["Ask", ({ band }) => inUnit(band?.ask, unit)],
    ["Weight", ({ weight }) => (isWeighted ? weight : undefined)],
  ]);
}

function strikeColumn(strikes: (Strike | undefined)[]): Column<TimedVol> {
  if (strikes.every((strike) => strike === undefined)) return ["Strike", () => undefined];
  const offsetOf = (strike: Strike): number => inUnit(strikeRate(strike, 0), "bp")!;
  if (strikes.every((strike) => typeof strike !== "number"))
    return ["Offset (bp)", ({ strike = AT_THE_MONEY }) => offsetOf(strike)];
  const offsetCell = (bp: number): string => (bp ? `ATM${bp > 0 ? "+" : ""}${bp}bp` : "ATM");
  return [
    "Absolute strike (decimal)",
    ({ strike = AT_THE_MONEY }) => (typeof strike === "number" ? strike : offsetCell(offsetOf(strike))),
  ];
}

function volHeading({ volType, quoteShift, unit }: Quoting, product: string): string {
  if (volType === "normal") return `Normal ${product}vol (${unit})`;
  return quoteShift
    ? `Shifted Black ${product}vol (${unit}), shift ${inUnit(quoteShift, "percent")}%`
    : `Black ${product}vol (${unit})`;
}

export function correlationsTable(
  { pairs = [], history, days = [] }: CorrelationsReading,
  options: MarketOptions,
): Table {
  if (history)
    return [["Date", ...history.tenors.map(timeLabel)], ...days.map(({ date, rates }) => [isoDate(date), ...rates])];
  type Pair = (typeof pairs)[number];
  const quoted = (kind: Pair["kind"], heading: string, unit: VolUnit): Column<Pair>[] => [
    [heading, (pair) => (pair.kind === kind ? inUnit(pair.vol, unit) : undefined)],
    [`${heading} bid`, (pair) => (pair.kind === kind ? inUnit(pair.band?.bid, unit) : undefined)],
    [`${heading} ask`, (pair) => (pair.kind === kind ? inUnit(pair.band?.ask, unit) : undefined)],
  ];
  const isWeighted = pairs.some(({ weight }) => weight !== 1);
  return tableOf(pairs, [
    ["Expiry", (pair) => expiryCell(pair, options)],
    ["Long", ({ long }) => timeCell(long)],
    ["Short", ({ short }) => timeCell(short)],
    ...quoted("spread", "Normal vol (bp)", "bp"),
    ...quoted("correlation", "Correlation", "decimal"),
    ["Weight", ({ weight }) => (isWeighted ? weight : undefined)],
  ]);
}
