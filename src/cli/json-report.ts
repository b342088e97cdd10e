import { fitError, summariseFit } from "../lmm/fit";
import type { AnyFit, Model } from "../lmm/model";
import { smilePoints, summariseMisses } from "../lmm/smile/report";
import { correlationSourceOf, verdictOf } from "../lmm/verdict";
import { quoteLabel } from "../market/quotes";

/** Times are years and vols are decimals, whatever the unit of the input. */
export function jsonReport(model: Model): object {
  const { calibration, curve, quoting, conventions, grid, warnings } = model;
  const { status, objective, fits, pairFits, excluded } = calibration!;
  const { rmsError, relativeRmsError, worst } = summariseFit(fits);
  const { verdict, reason = null } = verdictOf(model);
  return {
    status,
    verdict,
    reason,
    objective,
    order: conventions.order,
    convention: curve.dating?.convention ?? null,
    volType: quoting.volType,
    quoteShift: quoting.quoteShift,
    shift: conventions.shift,
    volOfVariance: conventions.variance?.volOfVariance ?? null,
    meanReversion: conventions.variance?.meanReversion ?? null,
    period: conventions.period,
    fixedPeriod: conventions.fixedPeriod,
    horizon: grid.horizon,
    breaks: grid.breaks,
    correlationSource: correlationSourceOf(model),
    rmsError,
    relativeRmsError,
    worstError: fitError(worst),
    worstQuote: quoteLabel(worst.quote),
    smile: smileReport(model),
    warnings: warnings.map(({ text }) => text),
    typedWarnings: warnings.map(({ kind, quotes, text }) => ({ kind, quotes, text })),
    excluded: excluded.map(quoteLabel),
    quotes: fits.map((fit) => ({ ...named(fit), tenor: fit.quote.tenor, ...figures(fit) })),
    pairQuotes: pairFits.map((fit) => ({
      ...named(fit),
      long: fit.quote.long,
      short: fit.quote.short,
      ...figures(fit),
    })),
  };
}

function smileReport(model: Model): object | null {
  const points = smilePoints(model);
  const misses = summariseMisses(points);
  if (!misses) return null;
  return {
    rmsError: misses.rms,
    worstError: misses.worst.miss,
    points: points.map(({ quote, strike, offset, market, model: modelVol = null, isFar }) => ({
      label: quoteLabel(quote),
      strike,
      offset,
      vol: market,
      modelVol,
      counted: !isFar && modelVol !== null,
    })),
  };
}

function named({ quote }: AnyFit): object {
  return { label: quoteLabel(quote), kind: quote.kind, expiry: quote.expiry };
}

function figures(fit: AnyFit): object {
  const { quote, modelVol, othersVol = null, conflict } = fit;
  return {
    vol: quote.vol,
    bid: quote.band?.bid ?? null,
    ask: quote.band?.ask ?? null,
    modelVol,
    error: fitError(fit),
    othersVol,
    conflict: conflict ? { move: conflict.move, against: conflict.against } : null,
  };
}
