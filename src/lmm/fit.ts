import type { AnyFit, Calibration, QuoteFit } from "./model";

export interface FitSummary {
  /** In decimal vol. */
  rmsError: number;
  /** As a share of each quote. */
  relativeRmsError: number;
  worst: QuoteFit;
}

/** Model less market, in decimal vol. */
export function fitError(fit: AnyFit): number {
  return fit.modelVol - fit.quote.vol;
}

/** Rounding in a solve may leave a vol this far past its band, as a share of the vol. */
export const BAND_TOLERANCE = 1e-6;

/** Whether the model lies outside the band as it was quoted. A quote without a band never does. */
export function isOutOfBand({ quote, modelVol }: AnyFit): boolean {
  if (!quote.band) return false;
  return Math.max(quote.band.bid - modelVol, modelVol - quote.band.ask) > BAND_TOLERANCE * quoteScale(quote);
}

/** What an error is large or small beside. A spread's vol goes as the root of 1 − ρ, and this is that vol over its slope. */
export function quoteScale({ kind, vol }: AnyFit["quote"]): number {
  return kind === "correlation" ? 2 * (1 - vol) : vol;
}

/** A quote that is fitted, not held in a band, is worth a look when the model misses it by this share of its vol. */
export const LOOSE_FIT = 0.02;

export function isLooselyFitted(fit: AnyFit): boolean {
  return !fit.quote.band && !fit.conflict && Math.abs(fitError(fit)) > LOOSE_FIT * quoteScale(fit.quote);
}

/** Every quote, in the order of LMM_FIT. */
export function allFits({ fits, pairFits }: Pick<Calibration, "fits" | "pairFits">): AnyFit[] {
  return [...fits, ...pairFits];
}

export function summariseFit(fits: readonly QuoteFit[]): FitSummary {
  const rms = (error: (fit: QuoteFit) => number): number =>
    Math.sqrt(fits.reduce((sum, fit) => sum + error(fit) ** 2, 0) / fits.length);
  return {
    rmsError: rms(fitError),
    relativeRmsError: rms((fit) => fitError(fit) / fit.quote.vol),
    worst: fits.reduce((worst, fit) => (Math.abs(fitError(fit)) > Math.abs(fitError(worst)) ? fit : worst)),
  };
}
