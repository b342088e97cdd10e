import { InputError } from "../errors";
import { bootstrap } from "../market/bootstrap";
import type { Curve, Dating, DiscountFactors } from "../market/curve";
import type { Instrument } from "../market/instruments";
import type { VolUnit } from "../market/quotes";
import type { Argument } from "./cells";
import { checkDiscounts, checkEpochOfDiscounts, checkKinks, checkOwnDate, checkRates } from "./curve/checks";
import { type CurveColumns, type CurveType, findCurveColumns, looksLikeDiscounts, type Values } from "./curve/columns";
import { checkDayCount, checkFrequency, instrumentsOf } from "./curve/instruments";
import { type Pillar, readPillars, unitOf } from "./curve/points";
import { accrualPerYear, fromForwardRates, fromZeroRates } from "./curve/rates";
import { checkCurrency } from "./facts/currency";
import { checkDay } from "./facts/days";
import type { Findings } from "./facts/ledger";
import { datingFrom, type MarketOptions } from "./market-options";
import { holds } from "./shape/table";
import { refuse, toSheet } from "./sheet";
import { plural } from "./text";

export interface CurveReading extends Findings {
  curve: Curve;
  type: CurveType;
  unit: VolUnit;
  /** How many points the user gave. */
  count: number;
  /** What par rates were read as. */
  instruments?: Instrument[];
}

type Line = Omit<CurveReading, keyof Findings>;

export const MAX_CURVE_POINTS = 25_000;
/** The bootstrap prices a whole swap many times for each. */
const MAX_PAR_RATES = 500;

/** `name` is the argument's, for messages. */
export function readCurve(argument: Argument, options: MarketOptions, name = "curve"): CurveReading {
  const dating = datingFrom(options);
  const columns = findCurveColumns(name, toSheet(name, argument), options);
  const line = readLine(columns, columns.values, options, dating);
  const projected = columns.projection && readLine(columns, columns.projection, options, dating, line.curve).curve;
  const { times, discounts } = projected?.projection ?? projected ?? {};
  const curve = {
    ...line.curve,
    ...(times && discounts && { projection: { times, discounts } }),
    ...(dating && { dating }),
  };
  return finish({ ...line, curve }, columns, options);
}

/** Deposits, FRAs and par swaps. With a discount curve they give the projection curve. */
export function readBootstrapped(
  argument: Argument,
  options: MarketOptions,
  discountCurve?: DiscountFactors,
): CurveReading {
  const dating = datingFrom(options);
  const columns = findCurveColumns(
    "quotes",
    toSheet("quotes", argument),
    { ...options, "curve type": undefined },
    "par",
  );
  const { values } = columns;
  if (
    values.type === "par" &&
    !(values.fields[0].role !== "par" && looksLikeDiscounts(values.fields[0]) && !options["curve unit"])
  ) {
    return finish(readLine(columns, values, options, dating, discountCurve), columns, options);
  }
  throw refuse(
    values.fields[0].headings[0] ?? values.fields[0].entries[0],
    `That is a curve already, and needs no bootstrap. Give the rates of deposits, FRAs and par swaps, headed "Instrument", "Tenor" and "Rate".`,
  );
}

function finish(line: Line, { ledger, values, projection }: CurveColumns, options: MarketOptions): CurveReading {
  const headings = [...values.facts, ...(projection?.facts ?? [])];
  checkDay(headings, ledger, options);
  checkCurrency(headings, ledger, options);
  checkKinks(line.curve, "curve", ledger);
  if (line.curve.projection) checkKinks(line.curve.projection, "projection curve", ledger);
  // Of a curve, "mid curve" says only that it is between bid and ask.
  ledger.take([...ledger.titles, ...values.facts], "foreign", ({ text }) => text.startsWith("mid"));
  return { ...line, ...ledger.close() };
}

function readLine(
  columns: CurveColumns,
  values: Values,
  options: MarketOptions,
  dating?: Dating,
  discountCurve?: DiscountFactors,
): Line {
  const { ledger, times } = columns;
  const { type, facts } = values;
  const limit = type === "par" ? MAX_PAR_RATES : MAX_CURVE_POINTS;
  if (times.entries.length > limit) {
    throw new InputError(
      `${ledger.argument} has ${plural(times.entries.length, "point")}. The limit is ${plural(limit, "point")}: select fewer.`,
    );
  }
  const unit = unitOf(values, ledger, options);
  const given = readPillars(columns, values, unit, options, dating);
  if (!given.some(({ time }) => time > 0))
    throw new InputError(`${ledger.argument} has no point after today. Select its times and its values.`);
  const read = { type, unit: unit ?? "decimal", count: given.length };

  if (type === "discount") {
    // How the curve was built changes nothing now.
    for (const topic of ["dayCount", "frequency", "length"] as const) ledger.take([...facts, ...ledger.titles], topic);
    checkEpochOfDiscounts(given, times.entries, options);
    checkOwnDate(given, ledger);
    checkDiscounts(given, true, values.isTypeAssumed ? (holds(times, "label") ? "par" : "zero") : undefined);
    return { ...read, curve: throughPillars(given) };
  }
  checkRates(given, unit, looksLikeDiscounts(values.fields[0]), ledger, options);
  if (type !== "par") {
    const pillars =
      type === "zero" ? fromZeroRates(given, values, ledger) : fromForwardRates(given, values, columns, options);
    checkDiscounts(pillars, false);
    return { ...read, curve: throughPillars(pillars) };
  }

  checkFrequency(facts, ledger, options);
  if (dating) checkDayCount(facts, ledger, dating);
  const accrual = dating ? 1 : accrualPerYear(facts, ledger);
  const instruments = instrumentsOf(given, columns, dating);
  const fixedPeriod = options["fixed period"] ?? 1;
  const curve = bootstrap(
    instruments.map((instrument) => ({ ...instrument, rate: instrument.rate * accrual })),
    {
      dating,
      schedule: { period: fixedPeriod, fixedPeriod },
      discountCurve: discountCurve && { times: discountCurve.times, discounts: discountCurve.discounts },
    },
  );
  const nodes = curve.projection ?? curve;
  if (nodes.times.length === instruments.length + 1) {
    checkDiscounts(
      given
        .slice(-instruments.length)
        .map((pillar, i) => ({ ...pillar, time: nodes.times[i + 1], value: nodes.discounts[i + 1] })),
      false,
    );
  }
  return { ...read, instruments, curve: accrual === 1 ? curve : { ...curve, accrualPerYear: accrual } };
}

function throughPillars(pillars: Pillar[]): Curve {
  const future = pillars.filter(({ time }) => time > 0);
  return { times: [0, ...future.map(({ time }) => time)], discounts: [1, ...future.map(({ value }) => value)] };
}
