import { MAX_BUCKETS } from "../../lmm/limits";
import { MAX_QUOTES, MAX_FORWARDS } from "../../market/limits";
import type { Calibration, Model, QuoteFit } from "../../lmm/model";
import type { DiscountFactors } from "../../market/curve";
import type { Strike } from "../../market/strike";
import { WARNING_KINDS } from "../../warning";
import type { Band, PairQuote, Quote, QuotedVol } from "../../market/quotes";
import { MAX_CURVE_POINTS } from "../../ranges/curve";

/** All of a model but its matrices, which follow it as bytes. */
export interface Outline extends Omit<Model, "covariances" | "calibration"> {
  calibration?: Omit<Calibration, "target"> & { hasTarget: boolean };
}

/** Packed text that passed its checksum, yet holds no model. */
export class MalformedError extends Error {}

type Check<Value> = (value: unknown, path: string) => Value;

function satisfying<Value>(test: (value: unknown) => boolean): Check<Value> {
  return (value, path) => {
    if (!test(value)) throw new MalformedError(path);
    return value as Value;
  };
}

function between(least: number, greatest: number): Check<number> {
  return satisfying((value) => typeof value === "number" && value >= least && value <= greatest);
}

function whole(least: number, greatest: number): Check<number> {
  return (value, path) => between(least, greatest)(Number.isInteger(value) ? value : NaN, path);
}

function among<const Value>(...values: Value[]): Check<Value> {
  return satisfying((value) => values.includes(value as Value));
}

function maybe<Value>(check: Check<Value>): Check<Value | undefined> {
  return (value, path) => (value === undefined ? undefined : check(value, path));
}

function listOf<Item>(check: Check<Item>, least: number, greatest: number): Check<Item[]> {
  const isList = satisfying<unknown[]>(
    (value) => Array.isArray(value) && value.length >= least && value.length <= greatest,
  );
  return (value, path) => isList(value, path).map((item) => check(item, path));
}

/** Every field needs a check, so a new field of the model can't be added without deciding how it is stored. */
type Fields<Value> = { [Key in keyof Required<Value>]: Check<Value[Key]> };

function record<Value>(fields: Fields<Value>): Check<Value> {
  const isRecord = satisfying<Record<string, unknown>>((value) => typeof value === "object" && value !== null);
  const checks = Object.entries<Check<unknown>>(fields);
  return (value, path) => {
    const given = isRecord(value, path);
    const checked: Record<string, unknown> = {};
    for (const [key, check] of checks) {
      const field = check(given[key], key);
      if (field !== undefined) checked[key] = field;
    }
    return checked as Value;
  };
}

const MAX_NOTES = 10_000;
const finite = between(-Number.MAX_VALUE, Number.MAX_VALUE);
const positive = between(Number.MIN_VALUE, Number.MAX_VALUE);
const time = between(1e-9, 1000);
const period = between(1 / 366, 100);
const text = satisfying<string>((value) => typeof value === "string" && value.length <= 30_000);
const strike: Check<Strike> = (value, path) =>
  (typeof value === "number" ? finite : record<{ offset: number }>({ offset: finite }))(value, path);
const discountFactors: Fields<DiscountFactors> = {
  times: listOf(between(0, 1000), 2, MAX_CURVE_POINTS + 2),
  discounts: listOf(positive, 2, MAX_CURVE_POINTS + 2),
};
const date = whole(1, 3_000_000);
const band = record<Band>({ bid: finite, ask: finite });

const quotedVol: Fields<QuotedVol> = {
  vol: positive,
  band: maybe(band),
  weight: positive,
  source: maybe(
    record({ argument: among("swaptions", "caps", "correlations"), row: whole(0, 2 ** 31), column: whole(0, 2 ** 31) }),
  ),
};

const strikes = { strike: maybe(strike), wings: maybe(listOf(record({ strike, vol: positive }), 0, MAX_NOTES)) };
const timing = { expiry: time, nominalExpiry: maybe(time) };
const quote = record<Quote>({
  ...quotedVol,
  ...timing,
  kind: among("swaption", "caplet"),
  tenor: time,
  ...strikes,
  capMaturity: maybe(time),
});
const pairQuote = record<PairQuote>({
  ...quotedVol,
  ...timing,
  vol: finite,
  kind: among("spread", "correlation"),
  long: time,
  short: time,
});

function fitOf<Quoted>(quoted: Check<Quoted>): Check<QuoteFit<Quoted>> {
  return record<QuoteFit<Quoted>>({
    quote: quoted,
    modelVol: finite,
    dual: finite,
    othersVol: maybe(finite),
    conflict: maybe(record({ move: finite, band, against: listOf(whole(0, MAX_NOTES), 0, MAX_NOTES) })),
  });
}

export const checkOutline = record<Outline>({
  curve: record({
    ...discountFactors,
    accrualPerYear: maybe(positive),
    projection: maybe(record(discountFactors)),
    dating: maybe(record({ convention: text, valuationDate: date, holidays: listOf(date, 0, MAX_NOTES) })),
  }),
  quoting: record({
    volType: among("black", "normal"),
    quoteShift: finite,
    unit: among("decimal", "percent", "bp", "bp a day"),
  }),
  conventions: record({
    period,
    fixedPeriod: period,
    shift: finite,
    weights: among("refined", "frozen"),
    order: among(0, 1, 2),
    variance: maybe(record({ volOfVariance: positive, meanReversion: finite })),
  }),
  grid: record({ period, horizon: time, breaks: listOf(time, 0, MAX_BUCKETS - 1) }),
  warnings: listOf(record({ kind: among(...WARNING_KINDS), quotes: listOf(text, 0, MAX_NOTES), text }), 0, MAX_NOTES),
  calibration: maybe(
    record({
      status: among("solved", "inconsistent"),
      objective: among("stable", "smooth", "target", "entropy", "trace", "tikhonov"),
      norm: among("frobenius", "spectral"),
      alpha: maybe(finite),
      fits: listOf(fitOf(quote), 1, MAX_QUOTES + MAX_FORWARDS),
      pairFits: listOf(fitOf(pairQuote), 0, MAX_QUOTES),
      excluded: listOf(quote, 0, MAX_QUOTES + MAX_FORWARDS),
      caps: listOf(record({ ...quotedVol, ...strikes, maturity: time }), 0, MAX_QUOTES),
      convergence: listOf(record({ gap: finite, primalResidual: finite, dualResidual: finite }), 0, MAX_NOTES),
      rankLimit: maybe(record({ factors: whole(1, MAX_FORWARDS), unlimitedRmsError: finite })),
      hasTarget: among(true, false),
      isTargetCorrelation: maybe(among(true, false)),
      prior: among("market", "legacy"),
      history: maybe(
        record({
          tenors: listOf(time, 2, MAX_FORWARDS),
          correlations: listOf(listOf(between(-1, 1), 2, MAX_FORWARDS), 2, MAX_FORWARDS),
          moves: whole(1, 2 ** 31),
        }),
      ),
      timeScale: maybe(listOf(positive, 1, MAX_BUCKETS)),
    }),
  ),
});
