// How a finished model fits the smiles that it was calibrated to.
import { ConvergenceError, InputError } from "../../errors";
import { type Quote, quoteLabel } from "../../market/quotes";
import type { Strike } from "../../market/strike";
import { timeLabel } from "../../market/time";
import { volFromVariance, volTerms } from "../../market/vols";
import { type Warning, warning } from "../../warning";
import { swaptionBasket } from "../basket";
import type { Model } from "../model";
import { impliedVarianceByStrike } from "../swaption";
import { counted, listed, volText } from "../warnings";
import { allowsButterfly } from "./butterflies";
import { FARTHEST, pointsOf, pricedPoints } from "./points";

/** Market against model at one strike. Vols are decimals of the quoted type. */
export interface PointFit {
  quote: Quote;
  /** As it was quoted, as a rate, and as a distance from the forward. */
  quotedStrike: Strike;
  strike: number;
  offset: number;
  market: number;
  /** Absent where the model's price has no such vol, as under the lowest rate that the shift allows. */
  model?: number;
  /** So many standard deviations out that the option is worthless, and no part of the fit. */
  isFar: boolean;
}

/** A miss is model less market. */
export interface Misses {
  count: number;
  meanVol: number;
  mean: number;
  rms: number;
  worst: PointFit & { miss: number };
}

/** An expiry is named if its smiles are missed by more than this share of the vol, as a root mean square. */
const POOR_SMILE = 0.03;
const MOST_EXPIRIES = 20;

/** Every quoted strike of one swaption, the lowest first. */
export function smileOf(model: Model, quote: Quote): PointFit[] {
  const { covariances, conventions, quoting } = model;
  const basket = swaptionBasket(model, quote.expiry, quote.tenor);
  const varianceAt = impliedVarianceByStrike(basket, covariances, conventions);
  const priced = pricedPoints(quote, basket, quoting);
  const fits = pointsOf(quote).map(({ strike, vol }, i): PointFit => {
    const terms = volTerms(basket, conventions.shift, strike);
    const offset = typeof strike === "number" ? strike - basket.rate : strike.offset;
    const isFar = !(priced[i].distance < FARTHEST);
    const fit = { quote, quotedStrike: strike, strike: terms.strike, offset, market: vol, isFar };
    try {
      return { model: volFromVariance(varianceAt(strike), quoting, terms), ...fit };
    } catch (error) {
      if (error instanceof InputError || error instanceof ConvergenceError) return fit;
      throw error;
    }
  });
  return fits.sort((a, b) => a.strike - b.strike);
}

function smileQuotes({ calibration }: Model): Quote[] {
  return (calibration?.fits ?? []).map(({ quote }) => quote).filter(({ wings }) => wings?.length);
}

/** The warnings and the table ask for the same points. */
const remembered = new WeakMap<object, PointFit[]>();

/** Every strike of every swaption that has several. */
export function smilePoints(model: Model): PointFit[] {
  if (!model.calibration) return [];
  const { fits } = model.calibration;
  if (!remembered.has(fits))
    remembered.set(
      fits,
      smileQuotes(model).flatMap((quote) => smileOf(model, quote)),
    );
  return remembered.get(fits)!;
}

/** Of the points that count, if there are any: those that are not far, and that have a vol in the model. */
export function summariseMisses(points: readonly PointFit[]): Misses | undefined {
  const misses = points.flatMap((point) =>
    point.isFar || point.model === undefined ? [] : { miss: point.model - point.market, ...point },
  );
  if (misses.length === 0) return undefined;
  const meanOf = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
  return {
    count: misses.length,
    meanVol: meanOf(misses.map(({ market }) => market)),
    mean: meanOf(misses.map(({ miss }) => miss)),
    rms: Math.sqrt(meanOf(misses.map(({ miss }) => miss ** 2))),
    worst: misses.reduce((most, point) => (Math.abs(point.miss) > Math.abs(most.miss) ? point : most)),
  };
}

export function groupPoints(points: readonly PointFit[], labelOf: (point: PointFit) => string): [string, PointFit[]][] {
  const groups = new Map<string, PointFit[]>();
  for (const point of points) {
    const label = labelOf(point);
    if (!groups.has(label)) groups.set(label, []);
    groups.get(label)!.push(point);
  }
  return [...groups];
}

/** As a trader writes it: 4.5%, ATM or ATM+50. */
export function strikeLabel(strike: Strike): string {
  if (typeof strike === "number") return `${Number((100 * strike).toFixed(4))}%`;
  const bp = Number((1e4 * strike.offset).toFixed(2));
  return bp === 0 ? "ATM" : `ATM${bp > 0 ? "+" : ""}${bp}`;
}

export function smileWarnings(model: Model): Warning[] {
  return [...butterflyWarnings(model), ...unreachedWarnings(model), ...missWarnings(model)];
}

function butterflyWarnings(model: Model): Warning[] {
  const labels = smileQuotes(model)
    .filter((quote) => allowsButterfly(quote, model.curve, model.conventions, model.quoting))
    .map(quoteLabel);
  if (labels.length === 0) return [];
  const text =
    `The quotes of ${counted(labels.length, "smile")} allow a butterfly arbitrage, which no model can match: ` +
    `${listed(labels)}. Check their vols from strike to strike.`;
  return [warning("butterfly", text, labels)];
}

function unreachedWarnings(model: Model): Warning[] {
  const unreached = smilePoints(model).filter((point) => !point.isFar && point.model === undefined);
  if (unreached.length === 0) return [];
  const { shift } = model.conventions;
  const cause = unreached.some(({ strike }) => strike + shift <= 0)
    ? `Its shift of ${strikeLabel(shift)} keeps every rate above some of them: raise the option shift, or leave it out.`
    : `Compare prices there, with LMM_SWAPTION and SWAPTION_PRICE.`;
  const text =
    `The model's price has no ${model.quoting.volType} vol at ${counted(unreached.length, "quoted strike")}: ` +
    `${listed(unreached.map(pointLabel))}. ${cause}`;
  return [warning("smile fit", text, [...new Set(unreached.map(({ quote }) => quoteLabel(quote)))])];
}

function pointLabel({ quote, quotedStrike }: PointFit): string {
  return `${quoteLabel(quote)} at ${strikeLabel(quotedStrike)}`;
}

function missWarnings(model: Model): Warning[] {
  const expiryLabel = ({ quote }: PointFit): string => timeLabel(quote.nominalExpiry ?? quote.expiry);
  const poor = groupPoints(smilePoints(model), expiryLabel).flatMap(([label, points]) => {
    const misses = summariseMisses(points);
    return misses && misses.rms > POOR_SMILE * misses.meanVol ? { label, ...misses } : [];
  });
  const worst = summariseMisses(poor.map((misses) => misses.worst))?.worst;
  if (!worst) return [];
  const size = (vol: number): string => volText(Number(Math.abs(vol).toPrecision(2)), model.quoting);
  const text =
    `The smile's three constants miss ${poor.length > 1 ? "these expiries" : "this expiry"} by over ` +
    `${100 * POOR_SMILE}% of the vol, RMS: ${listed(
      poor.map(({ label, rms }) => `${label} by ${size(rms)}`),
      MOST_EXPIRIES,
    )}. ` +
    `The worst is ${pointLabel(worst)}, ${size(worst.miss)} too ${worst.miss > 0 ? "high" : "low"}. ` +
    `For a trade there, calibrate to quotes at its own strike, or use SWAPTION_PRICE.`;
  return [
    warning(
      "smile fit",
      text,
      poor.map((misses) => quoteLabel(misses.worst.quote)),
    ),
  ];
}
