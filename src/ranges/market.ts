import { InputError } from "../errors";
import { capPeriod } from "../market/conventions";
import type { Curve } from "../market/curve";
import { optionTime, optionTimeAt } from "../market/dating";
import { MAX_QUOTES } from "../market/limits";
import type { Market, Quote, QuotedVol, Quoting } from "../market/quotes";
import { strikeRate } from "../market/strike";
import type { Schedule } from "../market/swap";
import { distinctTimes, TIME_TOLERANCE, timeLabel, wholePeriods } from "../market/time";
import type { Warning } from "../warning";
import { type CapsReading, readCaps } from "./caps";
import type { Argument } from "./cells";
import { readCorrelations } from "./correlations";
import { readCurve } from "./curve";
import { currencyWarnings } from "./facts/currency";
import type { Findings } from "./facts/ledger";
import { DATE_ROLL } from "./facts/times";
import { snapToMonths } from "./labels";
import { type MarketOptions, scheduleFrom } from "./market-options";
import { isEmptyRange, placeOf, refuse } from "./sheet";
import { readSwaptions, swapRateNear } from "./swaptions";
import { percent, plural, show, toDecimal } from "./text";
import { medianOf } from "./vols/median";
import { quotedPart, type TimedVol } from "./vols/values";

/** A market, and the schedule that its quotes and the options ask for. */
export interface MarketReading {
  market: Market;
  schedule: Schedule;
  warnings: Warning[];
}

export interface MarketRanges {
  curve: Argument;
  swaptions: Argument;
  caps: Argument;
  correlations?: Argument;
}

export function readMarket(ranges: MarketRanges, options: MarketOptions): MarketReading {
  const curveReading = readCurve(ranges.curve, options);
  const { curve } = curveReading;
  const swaptions = isEmptyRange(ranges.swaptions) ? undefined : readSwaptions(ranges.swaptions, options, curve);
  const caps = isEmptyRange(ranges.caps)
    ? undefined
    : readCaps(ranges.caps, options, undefined, { curve, quoting: swaptions?.quoting, swaptions: swaptions?.vols });
  const correlations = isEmptyRange(ranges.correlations) ? undefined : readCorrelations(ranges.correlations, options);
  const quoting = (swaptions ?? caps)?.quoting;
  if (!quoting) throw new InputError("swaptions and caps are both empty. Select at least one range of vols.");
  if (caps) checkAlike(quoting, caps.quoting);
  const swaptionVols = swaptions?.vols ?? [];
  const capletVols = caps?.type === "caplet" ? caps.vols : [];
  const count = swaptionVols.length + (caps?.vols.length ?? 0);
  if (count > MAX_QUOTES) {
    throw new InputError(
      `swaptions and caps have ${plural(count, "quote")}. The limit is ${plural(MAX_QUOTES, "quote")}: select fewer.`,
    );
  }

  const legs = correlations?.pairs?.map(({ short }) => short) ?? [];
  const schedule = scheduleFrom(options, options.period ?? defaultPeriod(swaptionVols, legs, caps, options));
  const { horizon = Infinity } = options;
  const isFitted = ({ expiry, tenor }: TimedVol): boolean => expiry + tenor <= horizon + TIME_TOLERANCE;
  const caplets = capletVols.map((vol) => ({
    ...vol,
    tenor: vol.tenor || (curve.dating ? capPeriod(curve.dating.convention) : schedule.period),
  }));
  for (const vol of swaptionVols.filter(isFitted)) checkTenor("swaption", vol, schedule);
  for (const vol of caplets.filter(isFitted)) checkTenor("caplet", vol, schedule);
  checkBlackRates([...swaptionVols, ...caplets].filter(isFitted), curve, quoting);

  const quotes = [
    ...swaptionVols.map((vol) => toQuote("swaption", vol, curve)),
    ...caplets.map((vol) => toQuote("caplet", vol, curve)),
  ];
  const flatCaps = caps?.caps ?? [];
  applySpread([...quotes, ...flatCaps], quoting, options);
  const pairs = correlations?.pairs?.map(({ date, ...pair }) => ({ ...pair, ...expiryOn(curve, pair.expiry, date) }));
  const history = correlations?.history;
  const readings = { curve: curveReading, swaptions, caps, correlations };
  return {
    market: { curve, quoting, quotes, caps: flatCaps, ...(pairs && { pairs }), ...(history && { history }) },
    schedule,
    warnings: [...currencyWarnings(readings), ...Object.values(readings).flatMap((reading) => reading?.warnings ?? [])],
  };
}

/** Swaption vols to price from, with no model, so their tenors need fit no period. */
export function readSwaptionQuotes(
  argument: Argument,
  curve: Curve,
  options: MarketOptions,
  name = "vols",
): Findings & { quotes: Quote[]; quoting: Quoting } {
  const { vols, quoting, warnings, doubts } = readSwaptions(argument, options, curve, name);
  return { quotes: vols.map((vol) => toQuote("swaption", vol, curve)), quoting, warnings, doubts };
}

function checkAlike(swaptions: Quoting, caps: Quoting): void {
  const name = ({ volType, quoteShift }: Quoting): string =>
    `${volType} vols${volType === "black" && quoteShift ? ` shifted by ${percent(quoteShift)}` : ""}`;
  if (name(swaptions) === name(caps)) return;
  throw new InputError(
    `swaptions has ${name(swaptions)}, but caps is headed as ${name(caps)}. Give both as one vol type.`,
  );
}

/** One year, or the shortest tenor or caplet spacing if that is less. */
function defaultPeriod(
  swaptions: TimedVol[],
  legs: number[],
  caps: CapsReading | undefined,
  { convention }: MarketOptions,
): number {
  if (caps?.type === "flat" && !convention) throw needsPeriod();
  const caplets = caps?.type === "caplet" ? caps.vols : [];
  const expiries = distinctTimes(caplets.filter(({ tenor }) => !tenor).map(({ expiry }) => expiry));
  const spacings =
    caps && convention
      ? [capPeriod(convention)]
      : expiries.slice(1).map((expiry, i) => snapToMonths(expiry - expiries[i], DATE_ROLL));
  const period = Math.min(1, ...spacings, ...legs, ...[...swaptions, ...caplets].map(({ tenor }) => tenor || 1));
  if ([1, 3, 4, 6, 12].some((months) => wholePeriods(period, months / 12) === 1)) return period;
  const [name, what] = spacings.includes(period)
    ? ["caps", "caplets as close as"]
    : [legs.includes(period) ? "correlations" : "swaptions", "a tenor of"];
  throw new InputError(
    `${name} has ${what} ${timeLabel(period)}, which is no usual period. Check its labels, or state the option period, as in "period=3M".`,
  );
}

export function needsPeriod(): InputError {
  return new InputError(
    `caps holds flat cap vols, which need the length of a caplet. Add the option period, as in "period=3M" or "period=6M".`,
    {
      label: "Read them as caps of 3M caplets",
      options: { period: "3M" },
    },
  );
}

function checkTenor(kind: Quote["kind"], { tenor, label, entry }: TimedVol, { period }: Schedule): void {
  const periods = wholePeriods(tenor, period);
  if (kind === "caplet" ? periods === 1 : periods !== undefined) return;
  const fitting =
    kind === "caplet"
      ? [1, 1 / 2, 1 / 4, 1 / 12].find((length) => wholePeriods(tenor, length) === 1)
      : [1 / 2, 1 / 4, 1 / 12].find((length) => wholePeriods(tenor, length));
  throw new InputError(
    `${placeOf(entry)} (${label}) has the tenor ${timeLabel(tenor)}, which is not ${kind === "caplet" ? "one period" : "a whole number of periods"} ` +
      `of ${timeLabel(period)}. ${fitting ? `Set "period=${timeLabel(fitting)}"` : kind === "caplet" ? "Check its start and its end" : "Check that label"}, or leave the quote out.`,
    fitting ? { label: `Use forwards of ${timeLabel(fitting)}`, options: { period: timeLabel(fitting) } } : undefined,
  );
}

/** Said here, since no shift of the model would mend it. */
function checkBlackRates(vols: TimedVol[], curve: Curve, { volType, quoteShift }: Quoting): void {
  if (volType !== "black") return;
  for (const vol of vols) {
    const forward = swapRateNear(curve, vol);
    const lowest = Math.min(forward, strikeRate(vol.strike ?? forward, forward));
    if (lowest + quoteShift > 0) continue;
    throw refuse(
      vol.entry,
      `That is a Black vol, but ${vol.label} is at a rate of ${percent(lowest)}. State the shift under which the vols are quoted, as in "quote shift=3%", or set "vol type=normal".`,
    );
  }
}

function toQuote(kind: Quote["kind"], vol: TimedVol, curve: Curve): Quote {
  return { kind, ...expiryOn(curve, vol.expiry, vol.date), tenor: vol.tenor, ...quotedPart(vol) };
}

/** Under a convention an expiry falls on a business day, and keeps its label. */
function expiryOn({ dating }: Curve, years: number, date?: number): Pick<Quote, "expiry" | "nominalExpiry"> {
  if (!dating) return { expiry: years };
  if (date === undefined) return { expiry: optionTime({ dating }, years), nominalExpiry: years };
  const [expiry, label] = [optionTimeAt(dating, date), snapToMonths(years, 2 * DATE_ROLL)];
  return optionTime({ dating }, label) === expiry ? { expiry, nominalExpiry: label } : { expiry };
}

function applySpread(quotes: QuotedVol[], { unit }: Quoting, { spread: given }: MarketOptions): void {
  if (!given?.value) return;
  const spread = toDecimal(given, unit);
  const { vol } = medianOf(quotes, (quote) => quote.vol);
  if (spread >= 2 * vol) {
    throw new InputError(
      `option spread is ${show(given.value)}, which in the unit ${given.unit ?? unit} is ${percent(spread)}, more than twice a vol of ` +
        `${percent(vol)}. Give it with its unit, as in "spread=0.5%" or "spread=1bp".`,
    );
  }
  for (const quote of quotes) quote.band ??= { bid: Math.max(0, quote.vol - spread / 2), ask: quote.vol + spread / 2 };
}
