import { InputError } from "../errors";
import { inputWarning, type Warning } from "../warning";
import type { Curve } from "../market/curve";
import type { VolUnit } from "../market/quotes";
import { TIME_TOLERANCE, timeLabel } from "../market/time";
import type { Argument } from "./cells";
import { type CurveLayout, type CurveType, findCurveLayout } from "./curve-layout";
import {
  byEndOfPeriod,
  fromForwardRates,
  fromParRates,
  fromZeroRates,
  perCalendarYear,
  type Pillar,
} from "./curve-rates";
import { checkDiscounts, checkRates, curveUnit } from "./curve-values";
import { datingFrom, type MarketOptions } from "./market-options";
import { placeOf, refuse, toSheet } from "./sheet";
import { isMissing, listed, parseAmount, percent, plural, show, toDecimal } from "./text";
import { timeReader } from "./times";

export interface CurveReading {
  curve: Curve;
  type: CurveType;
  /** How many points the user gave. */
  count: number;
  warnings: Warning[];
}

export const MAX_CURVE_POINTS = 25_000;
/** The bootstrap prices a whole swap many times for each. */
const MAX_PAR_RATES = 500;
/** A rate of exactly 0 is real between neighbours as small as this. Elsewhere it is desktop Excel's blank. */
const NEAR_ZERO = 0.005;
/** The rates of a low curve in percent look like this as decimals. */
const HIGH_RATE = 0.12;

export function readCurve(argument: Argument, options: MarketOptions): CurveReading {
  const dating = datingFrom(options);
  const layout = findCurveLayout(toSheet("curve", argument), options);
  const reading = readLine(layout, options);
  if (layout.projection) reading.curve.projection = readLine({ ...layout, values: layout.projection }, options).curve;
  if (dating) reading.curve.dating = dating;
  return reading;
}

function readLine(layout: CurveLayout, options: MarketOptions): CurveReading {
  const { type } = layout;
  const limit = type === "par" ? MAX_PAR_RATES : MAX_CURVE_POINTS;
  if (layout.times.entries.length > limit) {
    throw new InputError(
      `curve has ${plural(layout.times.entries.length, "point")}. The limit is ${plural(limit, "point")}: select fewer.`,
    );
  }
  const unit = curveUnit(layout, options);
  const { given, gaps } = readPillars(layout, unit, options);
  if (!given.some(({ time }) => time > 0))
    throw new InputError("curve has no point after today. Select its times and its values.");
  if (type !== "discount") checkRates(given, unit, options);

  const warnings = [...layout.warnings];
  if (gaps.length > 0) warnings.push(`The curve has no value at ${listed(gaps.map(timeLabel))}, and is read without.`);
  const high =
    unit || type === "discount"
      ? undefined
      : given.find(({ value, entry }) => value > HIGH_RATE && value === entry.cell);
  if (high)
    warnings.push(
      `The curve's ${show(high.value)} is read as ${percent(high.value)}. If it is in percent, set "curve unit=percent".`,
    );
  const pillars = toDiscounts(
    type === "discount" ? given : perCalendarYear(given, `${layout.values.words} ${layout.title}`),
    layout,
    options,
    warnings,
  );
  checkDiscounts(pillars, type === "discount");
  const future = pillars.filter(({ time }) => time > 0);
  const curve = { times: [0, ...future.map(({ time }) => time)], discounts: [1, ...future.map(({ value }) => value)] };
  return { curve, type, count: given.length, warnings: warnings.map(inputWarning) };
}

/** The points in order of time, and the times that have no value. */
function readPillars(
  { times, values, type }: CurveLayout,
  unit: VolUnit | undefined,
  options: MarketOptions,
): { given: Pillar[]; gaps: number[] } {
  const timeOf = timeReader(times, options);
  const pillars = values.entries.flatMap((entry, i): Pillar[] => {
    if (entry.kind === "missing" && times.entries[i].kind !== "word" && times.entries[i].kind !== "missing") {
      return [{ time: timeOf(times.entries[i]), value: isMissing(entry.cell) ? NaN : 0, entry }];
    }
    if (entry.kind === "missing") return [];
    const time = timeOf(times.entries[i]);
    const amount = parseAmount(entry.cell);
    if (!amount) throw refuse(entry, "Give a number, or leave the cell empty.");
    return [{ time: time > TIME_TOLERANCE ? time : 0, value: toDecimal(amount, unit), entry }];
  });
  pillars.sort((a, b) => a.time - b.time);

  const numbers = pillars.filter(({ value }) => value);
  const isRealZero = ({ time }: Pillar): boolean => {
    const next = numbers.findIndex((pillar) => pillar.time > time);
    const around = next < 0 ? numbers.slice(-1) : numbers.slice(Math.max(0, next - 1), next + 1);
    return type !== "discount" && (around.length === 0 || around.some(({ value }) => value < NEAR_ZERO));
  };
  const hasValue = (pillar: Pillar): boolean => (pillar.value === 0 ? isRealZero(pillar) : !Number.isNaN(pillar.value));
  const gaps = pillars.filter((pillar) => pillar.time > 0 && !hasValue(pillar)).map(({ time }) => time);
  return { given: pillars.filter(hasValue).filter(isNoRepeat), gaps };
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

function toDiscounts(given: Pillar[], layout: CurveLayout, options: MarketOptions, warnings: string[]): Pillar[] {
  const { type, values, times, starts, title } = layout;
  const future = given.filter(({ time }) => time > 0);
  if (type === "discount") return given;
  if (type === "zero") return fromZeroRates(future, `${values.words} ${/compound/.test(title) ? title : ""}`);
  if (type === "par") return fromParRates(future, options["fixed period"] ?? 1);

  if (values.heading && /\binst/.test(values.words)) {
    throw refuse(
      values.heading,
      "Forward rates must be simple rates over periods. Give those, zero rates or discount factors.",
    );
  }
  const areByStart = times === starts || (!starts && given[0].time === 0);
  if (!starts || (areByStart && given[0].time > 0)) {
    warnings.push(
      areByStart
        ? "Each forward rate is read as the simple rate from its time to the next, and the first from today."
        : `Each forward rate is read as the simple rate up to its time from the one before. If the times are starts, head them "Start".`,
    );
  }
  return fromForwardRates(areByStart ? byEndOfPeriod(given, options.period ?? 1) : future);
}
