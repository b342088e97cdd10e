import { InputError } from "../../errors";
import { stripCaplets } from "../../market/caps";
import { type CapQuote, type Market, type Quote, quoteLabel } from "../../market/quotes";
import { TIME_TOLERANCE, timeLabel } from "../../market/time";
import { type Warning, warning } from "../../warning";
import { breaksBefore, type Grid } from "../grid";
import { requireForwardsInLimit, requireGridInLimit } from "../limits";
import type { Settings } from "../settings";
import { counted, extrapolationWarnings } from "../warnings";

/** The quotes that a calibration fits, and the grid that they and the settings ask for. */
export interface Selection {
  quotes: Quote[];
  caps: CapQuote[];
  grid: Grid;
  warnings: Warning[];
}

/** Keeps a warning well inside one cell. */
const MAX_LISTED = 1000;

export function selectQuotes(market: Market, settings: Settings): Selection {
  const { period } = settings;
  const ends = [...market.quotes.map(endOf), ...market.caps.map(({ maturity }) => maturity)];
  const horizon = settings.horizon ?? Math.max(...ends);
  requireForwardsInLimit(horizon, period);
  const isInside = (end: number): boolean => end <= horizon + TIME_TOLERANCE;

  const caps = market.caps.filter(({ maturity }) => isInside(maturity)).sort((a, b) => a.maturity - b.maturity);
  const quotes = market.quotes
    .filter((quote) => isInside(endOf(quote)))
    .concat(stripCaplets(market.curve, caps, period, market.quoting))
    .sort(byTerms);
  if (quotes.length === 0) {
    throw new InputError(
      `horizon ${timeLabel(horizon)} leaves out every quote: the first ends at ${timeLabel(Math.min(...ends))}. ` +
        `Set a later horizon, or none.`,
    );
  }
  const lastExpiry = quotes[quotes.length - 1].expiry;
  const breaks = breaksBefore(lastExpiry, settings.breaks, period, quotedExpiries(quotes));

  const warnings = extrapolationWarnings(market.curve, Math.max(...quotes.map(endOf)));
  const leftOut = [
    ...market.quotes
      .filter((quote) => !isInside(endOf(quote)))
      .sort(byTerms)
      .map(quoteLabel),
    ...market.caps.filter(({ maturity }) => !isInside(maturity)).map(({ maturity }) => `${timeLabel(maturity)} cap`),
  ];
  if (leftOut.length) {
    warnings.push(
      warning(
        "left out",
        `Left out ${counted(leftOut.length, "quote")} ending after the horizon of ${timeLabel(horizon)}: ` +
          `${leftOut.slice(0, MAX_LISTED).join(", ")}${leftOut.length > MAX_LISTED ? " and more" : ""}.`,
      ),
    );
  }
  if (Array.isArray(settings.breaks) && settings.breaks.length > breaks.length) {
    warnings.push(
      warning(
        "left out",
        `Left out the breaks at ${settings.breaks.slice(breaks.length).map(timeLabel).join(", ")}, since no quote ` +
          `expires after them.`,
      ),
    );
  }
  return { quotes, caps, grid: requireGridInLimit({ period, horizon, breaks }), warnings };
}

function endOf({ expiry, tenor }: Quote): number {
  return expiry + tenor;
}

/** A total order, so that the result doesn't depend on the order of the user's rows. */
function byTerms(a: Quote, b: Quote): number {
  const gap = (x: number, y: number): number => (Math.abs(x - y) > TIME_TOLERANCE ? x - y : 0);
  return gap(a.expiry, b.expiry) || gap(a.tenor, b.tenor) || a.kind.localeCompare(b.kind) || a.vol - b.vol;
}

/** A flat cap is one quote, however many caplets it holds, so only its last caplet counts. */
function quotedExpiries(quotes: readonly Quote[]): number[] {
  return quotes
    .filter((quote) => !quote.capMaturity || endOf(quote) >= quote.capMaturity - quote.tenor / 2)
    .map(({ expiry }) => expiry);
}
