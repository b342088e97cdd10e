import { InputError } from "../../errors";
import { type PairQuote, type Quote, quoteLabel, type Quoting } from "../../market/quotes";
import { tradedPerGrid } from "../../market/underlying";
import { diagonal, type Symmetric } from "../../numerics/symmetric";
import type { Block, Constraint } from "../../sdp/program";
import { basketVariance, type Exposure, type Frame } from "../basket";
import { basketVariances } from "../order-two/moments";
import { impliedVariances } from "../swaption";
import {
  correlationMeasure,
  type Measure,
  type OptionMeasure,
  optionMeasure,
  type PairMeasure,
  spreadMeasure,
} from "./instruments";
import { type Bucket, type Layout, layoutOf } from "./layout";

/** The ends of a band as multiples of the quote's own variance. */
export interface Interval {
  lower: number;
  upper: number;
}

/** A quote's row in a program is the model's variance over `variance`, so a perfect fit is 1. */
interface Quoted {
  variance: number;
  /** Its exposure, to the program's matrices. */
  row: Exposure;
  band?: Interval;
  /** The quote's weight over the mean weight. */
  weight: number;
}

export type OptionInstrument = OptionMeasure & Quoted;
export type PairInstrument = PairMeasure & Quoted;
export type Instrument = OptionInstrument | PairInstrument;

export interface Problem extends Frame {
  quoting: Quoting;
  options: OptionInstrument[];
  pairs: PairInstrument[];
  /** The options, and then the pairs. */
  instruments: Instrument[];
  layout: Layout;
  buckets: Bucket[];
  /** The mean quoted variance per year. Programs hold their matrices in this unit, so that their entries are near 1. */
  unit: number;
}

export interface Quotes {
  quotes: readonly Quote[];
  pairs: readonly PairQuote[];
}

export function poseProblem(
  frame: Frame & { quoting: Quoting },
  { quotes, pairs }: Quotes,
  timeScale?: readonly number[],
): Problem {
  const { curve, conventions, grid, quoting } = frame;
  const all = [...quotes, ...pairs];
  const layout = layoutOf(grid, Math.max(...all.map(({ expiry }) => expiry)), timeScale);
  const meanWeight = all.reduce((sum, { weight }) => sum + weight / all.length, 0);
  const options = quotes.map((quote) => instrumentOf(optionMeasure(frame, quoting, quote), layout, meanWeight));
  const unit = options.reduce((sum, { variance, row }) => sum + variance / weightedTime(row), 0) / quotes.length;
  const problem = { curve, conventions, grid, quoting, options, layout, buckets: layout.buckets, unit };
  const paired = pairs.map((quote) => pairInstrument(problem, quote, meanWeight));
  return { ...problem, pairs: paired, instruments: [...options, ...paired] };
}

/** The time to expiry, in which a time scale counts each bucket σ² times. */
export function weightedTime({ slices }: Exposure): number {
  return slices.reduce((sum, { duration }) => sum + duration, 0);
}

export function pairInstrument(
  problem: Frame & Pick<Problem, "options" | "layout">,
  quote: PairQuote,
  meanWeight = 1,
): PairInstrument {
  const measure =
    quote.kind === "spread"
      ? spreadMeasure(problem, quote)
      : correlationMeasure(problem, quote, (tenor) => nearestNormalVol(problem, quote.expiry, tenor));
  return instrumentOf(measure, problem.layout, meanWeight);
}

function nearestNormalVol(
  { options, conventions }: Frame & Pick<Problem, "options">,
  expiry: number,
  tenor: number,
): number {
  const distance = ({ quote }: OptionInstrument): number =>
    Math.abs(Math.log(quote.expiry / expiry)) + 2 * Math.abs(Math.log(quote.tenor / tenor));
  const { basket, variance } = options.reduce((best, option) => (distance(option) < distance(best) ? option : best));
  return (basket.swap.rate + conventions.shift) * tradedPerGrid(basket) * Math.sqrt(variance / basket.expiry);
}

function instrumentOf<Measured extends Measure & { quote: Quote | PairQuote }>(
  measure: Measured,
  layout: Layout,
  meanWeight: number,
): Measured & Quoted {
  const { quote, exposure } = measure;
  const varianceAt = (vol: number): number => {
    try {
      return measure.varianceAt(vol);
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(`${quoteLabel(quote)}: ${error.message}`, error.suggestion)
        : error;
    }
  };
  const variance = varianceAt(quote.vol);
  if (!(variance > 1e-20 && variance < 1e3)) {
    throw new InputError(`${quoteLabel(quote)} has the vol ${quote.vol}, which no model can fit. Check its unit.`);
  }
  const band = quote.band && intervalOf([quote.band.bid, quote.band.ask].map((vol) => varianceAt(vol) / variance));
  return { ...measure, variance, band, row: layout.place(exposure), weight: quote.weight / meanWeight };
}

export function intervalOf(values: readonly number[]): Interval {
  return { lower: Math.min(...values), upper: Math.max(...values) };
}

/** One block a bucket, holding the quotes' rows and no cost. */
export function constraintBlocks({ buckets, instruments, unit }: Problem): Block[] {
  const blocks = buckets.map(({ size }) => ({ size, constraints: [] as Constraint[] }));
  instruments.forEach(({ row: { weights, slices }, variance }, row) => {
    for (const { bucket, offset, duration } of slices) {
      const { constraints } = blocks[bucket];
      if (constraints[constraints.length - 1]?.row !== row) constraints.push({ row, terms: [] });
      const term = { vector: weights, offset, weight: (duration * unit) / variance };
      constraints[constraints.length - 1].terms.push(term);
    }
  });
  return blocks;
}

/** Each bucket's share of the time up to the last expiry, measured by `clock`. */
export function timeShares({ buckets }: Problem, clock = (time: number): number => time): number[] {
  return buckets.map(({ start, end }) => (clock(end) - clock(start)) / clock(buckets[buckets.length - 1].end));
}

/** Of any forward in any bucket. */
export function largestVariance(covariances: readonly Symmetric[]): number {
  return Math.max(0, ...covariances.map((covariance) => Math.max(...diagonal(covariance))));
}

/** What a model makes of each quote's row. */
export interface RowValues {
  /** At the model's order. */
  values: number[];
  /** The part of each that is not linear in the covariance. */
  corrections: number[];
}

/** Whether every quote is exactly its row. */
export function isLinear({ conventions, pairs }: Problem): boolean {
  return conventions.order === 0 && !conventions.variance && pairs.every(({ quote }) => quote.kind === "spread");
}

export function rowValues(
  { instruments, options, pairs, layout, conventions }: Problem,
  matrices: Symmetric[],
): RowValues {
  const covariances = layout.covariances(matrices);
  const swaptions = options.map(({ basket, quote }) => ({ basket, strike: quote.strike }));
  const variances = [
    ...impliedVariances(swaptions, covariances, conventions),
    ...pairs.map((pair) => pair.modelVariance(covariances)),
  ];
  const values = variances.map((variance, k) => variance / instruments[k].variance);
  const linear = [
    ...basketVariances(
      options.map(({ basket }) => basket),
      covariances,
    ),
    ...pairs.map(({ row }) => basketVariance(row, matrices)),
  ];
  const corrections = instruments.map(({ variance }, k) => values[k] - linear[k] / variance);
  return { values, corrections };
}

/** The quoted vol at which an instrument's row has a value. */
export function volAtValue({ variance, volAt }: Instrument, value: number): number {
  return volAt(Math.max(0, value) * variance);
}

/** A quote without a band is its own. */
export function bandOf({ band }: Instrument): Interval {
  return band ?? { lower: 1, upper: 1 };
}

/** How far a value lies outside an interval: negative below it, positive above. */
export function excess(value: number, { lower, upper }: Interval): number {
  return value - Math.min(upper, Math.max(lower, value));
}
