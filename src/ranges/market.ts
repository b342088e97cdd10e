import { InputError } from "../errors";
import { MAX_QUOTES } from "../market/limits";
import { type Market, type Quote, type QuotedVol, type Quoting } from "../market/quotes";
import type { Schedule } from "../market/swap";
import { inputWarning, type Warning } from "../warning";
import { distinctTimes, TIME_TOLERANCE, timeLabel, wholePeriods } from "../market/time";
import type { Argument } from "./cells";
import { type CapsReading, readCaps } from "./caps";
import { readCurve } from "./curve";
import { snapToMonths } from "./labels";
import { quotedPart, type TimedVol } from "./quoted-vols";
import { type MarketOptions, scheduleFrom } from "./market-options";
import { isEmptyRange, placeOf } from "./sheet";
import { readSwaptions } from "./swaptions";
import { percent, plural, show, toDecimal } from "./text";
import { DATE_ROLL } from "./times";
import { medianOf } from "./vol-checks";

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
  const { curve: curveCells, swaptions: swaptionCells, caps: capCells } = ranges;
  const { curve, warnings } = readCurve(curveCells, options);
  const swaptions = isEmptyRange(swaptionCells) ? undefined : readSwaptions(swaptionCells, options);
  const caps = isEmptyRange(capCells) ? undefined : readCaps(capCells, options, undefined, swaptions?.quoting);
  const quoting = (swaptions ?? caps)?.quoting;
  if (!quoting) throw new InputError("swaptions and caps are both empty. Select at least one range of vols.");
  if (caps && caps.quoting.volType !== quoting.volType) {
    throw new InputError(
      `swaptions has ${quoting.volType} vols, but caps is headed as ${caps.quoting.volType} vols. Give both as one vol type.`,
    );
  }
  const swaptionVols = swaptions?.vols ?? [];
  const capletVols = caps?.type === "caplet" ? caps.vols : [];
  const count = swaptionVols.length + (caps?.vols.length ?? 0);
  if (count > MAX_QUOTES) {
    throw new InputError(
      `swaptions and caps have ${plural(count, "quote")}. The limit is ${plural(MAX_QUOTES, "quote")}: select fewer.`,
    );
  }

  const schedule = scheduleFrom(options, options.period ?? defaultPeriod(swaptionVols, caps));
  const quotes = [
    ...swaptionVols.map((vol) => toQuote("swaption", vol, schedule, options)),
    ...capletVols.map((vol) => toQuote("caplet", vol, schedule, options)),
  ];
  const flatCaps = caps?.caps ?? [];
  applySpread([...quotes, ...flatCaps], quoting, options);
  return {
    market: { curve, quoting, quotes, caps: flatCaps },
    schedule,
    warnings: [...warnings, ...[...(swaptions?.warnings ?? []), ...(caps?.warnings ?? [])].map(inputWarning)],
  };
}

/** One year, or the shortest tenor or caplet spacing if that is less. */
function defaultPeriod(swaptions: TimedVol[], caps?: CapsReading): number {
  if (caps?.type === "flat") {
    throw new InputError(
      `caps holds flat cap vols, which need the length of a caplet. Add the option period, as in "period=3M" or "period=6M".`,
    );
  }
  const caplets = caps?.vols ?? [];
  const expiries = distinctTimes(caplets.filter(({ tenor }) => !tenor).map(({ expiry }) => expiry));
  const spacings = expiries.slice(1).map((expiry, i) => snapToMonths(expiry - expiries[i], DATE_ROLL));
  const period = Math.min(1, ...spacings, ...[...swaptions, ...caplets].map(({ tenor }) => tenor || 1));
  if ([1, 3, 4, 6, 12].some((months) => wholePeriods(period, months / 12) === 1)) return period;
  const [name, what] = spacings.includes(period) ? ["caps", "caplets as close as"] : ["swaptions", "a tenor of"];
  throw new InputError(
    `${name} has ${what} ${timeLabel(period)}, which is no usual period. Check its labels, or state the option period, as in "period=3M".`,
  );
}

function toQuote(
  kind: Quote["kind"],
  vol: TimedVol,
  { period }: Schedule,
  { horizon = Infinity }: MarketOptions,
): Quote {
  const { expiry, label, entry } = vol;
  const tenor = vol.tenor || period;
  const periods = wholePeriods(tenor, period);
  const fits = kind === "caplet" ? periods === 1 : periods !== undefined;
  if (fits || expiry + tenor > horizon + TIME_TOLERANCE) return { kind, expiry, tenor, ...quotedPart(vol) };
  const fitting = [1 / 2, 1 / 4, 1 / 12].find((length) => wholePeriods(tenor, length));
  throw new InputError(
    `${placeOf(entry)} (${label}) has the tenor ${timeLabel(tenor)}, which is not ${kind === "caplet" ? "one period" : "a whole number of periods"} ` +
      `of ${timeLabel(period)}. ${fitting ? `Set "period=${timeLabel(kind === "caplet" ? tenor : fitting)}"` : "Check that label"}, or leave the quote out.`,
  );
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
