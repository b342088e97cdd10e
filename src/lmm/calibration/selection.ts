import { InputError } from "../../errors";
import { stripCaplets } from "../../market/caps";
import { gridHorizon } from "../../market/dating";
import { type CapQuote, type Market, type PairQuote, type Quote, quoteLabel } from "../../market/quotes";
import { TIME_TOLERANCE, timeLabel, wholePeriods } from "../../market/time";
import { type Warning, warning } from "../../warning";
import { breaksBefore, type Grid } from "../grid";
import { requireForwardsInLimit, requireGridInLimit } from "../limits";
import type { Settings } from "../settings";
import { counted, extrapolationWarnings, listed } from "../warnings";

/** The quotes that a calibration fits, and the grid that they and the settings ask for. */
export interface Selection {
  quotes: Quote[];
  pairs: PairQuote[];
  caps: CapQuote[];
  excluded: Quote[];
  grid: Grid;
  warnings: Warning[];
}

type AnyQuote = Quote | PairQuote | CapQuote;

/** Keeps a warning well inside one cell. */
const MAX_LISTED = 1000;

export function selectQuotes(market: Market, settings: Settings): Selection {
  const { period, exclude = [] } = settings;
  const given = {
    quotes: [...market.quotes].sort(byTerms),
    caps: [...market.caps].sort((a, b) => a.maturity - b.maturity),
    pairs: [...(market.pairs ?? [])].sort(byPair),
  };
  const all = [...given.quotes, ...given.caps, ...given.pairs];
  const horizon = settings.horizon ?? Math.max(...all.map(endOf));
  requireForwardsInLimit(horizon, period);
  const unwanted = new Set(exclude.map(labelKey));
  const isInside = (quote: AnyQuote): boolean => endOf(quote) <= horizon + TIME_TOLERANCE;
  const isWanted = (quote: AnyQuote): boolean => unwanted.size === 0 || !unwanted.has(labelKey(labelOf(quote)));

  const [caps, pairs] = [given.caps.filter(isInside).filter(isWanted), given.pairs.filter(isInside).filter(isWanted)];
  const inside = [...given.quotes.filter(isInside), ...stripCaplets(market.curve, caps, period, market.quoting)].sort(
    byTerms,
  );
  const [quotes, excluded] = [inside.filter(isWanted), inside.filter((quote) => !isWanted(quote))];
  if (quotes.length === 0) throw nothingLeft([...given.quotes, ...given.caps], horizon);
  pairs.forEach((pair) => requireWholePeriods(pair, period));
  const expiries = [...quotedExpiries(quotes), ...pairs.map(({ expiry }) => expiry)];
  const breaks = breaksBefore(
    Math.max(quotes[quotes.length - 1].expiry, ...expiries),
    settings.breaks,
    period,
    expiries,
  );

  const late = all.filter((quote) => !isInside(quote)).map(labelOf);
  const dropped = [...new Set([...excluded, ...all.filter((quote) => !isWanted(quote))].map(labelOf))];
  const unknown = exclude.filter((label) => !dropped.map(labelKey).includes(labelKey(label)));
  const lateBreaks = Array.isArray(settings.breaks) ? settings.breaks.slice(breaks.length).map(timeLabel) : [];
  const warnings = [
    ...extrapolationWarnings(market.curve, horizon),
    late.length &&
      warning(
        "left out",
        `Left out ${counted(late.length, "quote")} ending after the horizon of ${timeLabel(horizon)}: ${listed(late, MAX_LISTED)}.`,
        late,
      ),
    dropped.length && warning("left out", `The option exclude left out ${listed(dropped, MAX_LISTED)}.`, dropped),
    unknown.length &&
      warning("unused option", `The option exclude names ${listed(unknown)}, but there is no such quote.`),
    lateBreaks.length &&
      warning("left out", `Left out the breaks at ${lateBreaks.join(", ")}, since no quote expires after them.`),
  ].filter((found) => typeof found === "object");
  const grid = requireGridInLimit({ period, horizon: gridHorizon(market.curve, horizon), breaks });
  return { quotes, pairs, caps, excluded, grid, warnings };
}

export function labelOf(quote: AnyQuote): string {
  return "maturity" in quote ? `${timeLabel(quote.maturity)} cap` : quoteLabel(quote);
}

/** 12Mx5Y is 1y x 5y. */
function labelKey(label: string): string {
  return label
    .toLowerCase()
    .replace(/ /g, "")
    .replace(/(\d+)m/g, (_, months) => timeLabel(Number(months) / 12).toLowerCase());
}

/** As the labels add up, which real dates may overrun by a few days. */
function endOf(quote: AnyQuote): number {
  if ("maturity" in quote) return quote.maturity;
  return (quote.nominalExpiry ?? quote.expiry) + ("tenor" in quote ? quote.tenor : Math.max(quote.long, quote.short));
}

function nothingLeft(given: readonly AnyQuote[], horizon: number): InputError {
  const first = Math.min(...given.map(endOf));
  return new InputError(
    first > horizon + TIME_TOLERANCE
      ? `horizon ${timeLabel(horizon)} leaves out every quote: the first ends at ${timeLabel(first)}. Set a later horizon, or none.`
      : `option exclude leaves out every swaption and cap. Take at least one back.`,
  );
}

function requireWholePeriods(pair: PairQuote, period: number): void {
  const odd = [pair.long, pair.short].find((tenor) => !wholePeriods(tenor, period));
  if (odd === undefined) return;
  throw new InputError(
    `correlations has ${quoteLabel(pair)}, but ${timeLabel(odd)} is not a whole number of ${timeLabel(period)} periods. ` +
      `Set a shorter period, such as "period=3M", or leave the quote out.`,
  );
}

function byPair(a: PairQuote, b: PairQuote): number {
  return a.expiry - b.expiry || a.short - b.short || a.long - b.long || a.kind.localeCompare(b.kind) || a.vol - b.vol;
}

/** A total order, so that the result doesn't depend on the order of the user's rows. */
function byTerms(a: Quote, b: Quote): number {
  const gap = (x: number, y: number): number => (Math.abs(x - y) > TIME_TOLERANCE ? x - y : 0);
  return gap(a.expiry, b.expiry) || gap(a.tenor, b.tenor) || a.kind.localeCompare(b.kind) || a.vol - b.vol;
}

/** A flat cap is one quote, however many caplets it holds, so only its last caplet counts. */
export function quotedExpiries(quotes: readonly Quote[]): number[] {
  return quotes
    .filter((quote) => !quote.capMaturity || endOf(quote) >= quote.capMaturity - quote.tenor / 2)
    .map(({ expiry }) => expiry);
}
