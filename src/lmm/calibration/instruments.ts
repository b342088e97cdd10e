import { InputError } from "../../errors";
import { type PairQuote, type Quote, quoteLabel, type Quoting } from "../../market/quotes";
import { AT_THE_MONEY } from "../../market/strike";
import { varianceFromVol, variancePerVol, volFromVariance, volTerms } from "../../market/vols";
import type { Symmetric } from "../../numerics/symmetric";
import {
  addBasketGradient,
  basketVariance,
  type Exposure,
  type Frame,
  type SwaptionBasket,
  swaptionBasket,
} from "../basket";
import { addNormalVarianceGradient, normalVariance } from "../smile/mixture";
import { decorrelation, decorrelationSlopes, legsOfPair, spreadOf } from "../spread";
import { addImpliedVarianceGradient } from "../swaption";

/** What a quote measures, as a variance, and how the model's covariances give that variance. */
export interface Measure {
  varianceAt(vol: number): number;
  volAt(variance: number): number;
  /** The derivative of `varianceAt`. It is negative for a correlation. */
  slopeAt(vol: number): number;
  /** Its variance is the part of the model's that is linear in the covariances, and so can be a row of a program. */
  exposure: Exposure;
  /** Of the model's variance in full. */
  addGradient(gradients: Symmetric[], factor: number, covariances: Symmetric[]): void;
}

export interface OptionMeasure extends Measure {
  quote: Quote;
  basket: SwaptionBasket;
}

export interface PairMeasure extends Measure {
  quote: PairQuote;
  /** The long rate, the short rate and their spread. */
  parts: Exposure[];
  modelVariance(covariances: Symmetric[]): number;
}

/** The lognormal variance, at the model's shift, that gives a swaption's price. */
export function optionMeasure(frame: Frame, quoting: Quoting, quote: Quote): OptionMeasure {
  const { conventions } = frame;
  const basket = swaptionBasket(frame, quote.expiry, quote.tenor);
  const strike = quote.strike ?? AT_THE_MONEY;
  const terms = volTerms(basket, conventions.shift, strike);
  return {
    quote,
    basket,
    exposure: basket,
    varianceAt: (vol) => varianceFromVol(vol, quoting, terms),
    volAt: (variance) => volFromVariance(variance, quoting, terms),
    slopeAt: (vol) => variancePerVol(vol, quoting, terms),
    addGradient: (gradients, factor, covariances) =>
      addImpliedVarianceGradient(gradients, factor, basket, covariances, conventions, strike),
  };
}

/** A spread's normal variance. */
export function spreadMeasure(frame: Frame, quote: PairQuote): PairMeasure {
  const legs = legsOfPair(frame, quote);
  const [exposure, { expiry }, process] = [spreadOf(legs), quote, frame.conventions.variance];
  return {
    quote,
    parts: [...legs, exposure],
    exposure,
    varianceAt: (vol) => vol * vol * expiry,
    volAt: (variance) => Math.sqrt(variance / expiry),
    slopeAt: (vol) => 2 * vol * expiry,
    modelVariance: (covariances) => normalVariance(exposure, covariances, process),
    addGradient: (gradients, factor, covariances) =>
      addNormalVarianceGradient(gradients, factor, exposure, covariances, process),
  };
}

/**
 * 2(1 − ρ), which is the variance of the spread of two rates that are each divided by their standard deviation. The
 * row divides them by `likelyVol` instead, and the correction makes up the rest.
 */
export function correlationMeasure(frame: Frame, quote: PairQuote, likelyVol: (tenor: number) => number): PairMeasure {
  if (!(quote.vol < 1)) {
    throw new InputError(
      `correlations has ${quote.vol} for ${quoteLabel(quote)}. Give a correlation under 1, such as 0.99.`,
    );
  }
  const legs = legsOfPair(frame, quote).map(({ weights, slices }, side) => {
    const stdDev = likelyVol(side ? quote.short : quote.long) * Math.sqrt(quote.expiry);
    return { slices, weights: weights.map((weight) => weight / stdDev) };
  });
  const parts = [...legs, spreadOf(legs)];
  const variancesIn = (covariances: Symmetric[]): number[] => parts.map((part) => basketVariance(part, covariances));
  return {
    quote,
    parts,
    exposure: parts[2],
    varianceAt: (correlation) => 2 * (1 - correlation),
    volAt: (variance) => 1 - variance / 2,
    slopeAt: () => -2,
    modelVariance: (covariances) => decorrelation(variancesIn(covariances)),
    addGradient: (gradients, factor, covariances) =>
      decorrelationSlopes(variancesIn(covariances)).forEach((slope, i) =>
        addBasketGradient(gradients, parts[i], factor * slope),
      ),
  };
}
