import { InputError } from "../../errors";
import { discount } from "../../market/curve";
import { type PairQuote, type Quote, quoteLabel } from "../../market/quotes";
import { AT_THE_MONEY, type Strike } from "../../market/strike";
import { variancePerVol, volFromVariance, volTerms } from "../../market/vols";
import type { Monitor } from "../../numerics/monitor";
import { normalPdf } from "../../numerics/normal";
import { type SwaptionBasket, swaptionBasket } from "../basket";
import { allFits } from "../fit";
import type { Model } from "../model";
import { BoundSolver, type Side } from "./bounds";
import { calibrationOf } from "./calibrated";

export interface HedgePosition {
  quote: Quote | PairQuote;
  /** Per unit of the swaption's notional. Held together, these have the vega of the swaption at its bound. A correlation has none. */
  notional?: number;
  /** The rise in the bound's vol for a rise of 1 in this quote's. */
  volSlope: number;
}

/** A bound under this share of the usual variance is zero, where no quote holds it. */
const ZERO_VARIANCE = 1e-7;

/** The duals of a bound's program say how it moves with each quote, and so what hedges it. */
export function boundHedge(
  model: Model,
  expiry: number,
  tenor: number,
  side: Side,
  monitor?: Monitor,
): HedgePosition[] {
  const { quoting, conventions } = model;
  const solver = new BoundSolver(model, monitor);
  const basket = swaptionBasket(model, expiry, tenor);
  const bound = solver.solve(basket, side);
  if (!bound) {
    throw new InputError(
      `expiry and tenor ${quoteLabel({ kind: "swaption", expiry, tenor })} have no upper bound, so it has no hedge: the ` +
        `quotes leave part of that swaption's variance free. Quote its caplets, set fewer breaks, or use LMM_VEGA.`,
    );
  }
  const isZero = bound.variance < ZERO_VARIANCE * solver.problem.unit * expiry;
  const terms = volTerms(basket, conventions.shift);
  const ownSlope = variancePerVol(volFromVariance(bound.variance, quoting, terms), quoting, terms);
  const ownVega = pricePerVariance(basket, AT_THE_MONEY, bound.variance, model);
  const fits = allFits(calibrationOf(model));
  return solver.problem.instruments.map((instrument, k) => {
    const { quote, varianceAt, slopeAt } = instrument;
    const slope = bound.slopes[k];
    const isCorrelation = quote.kind === "correlation";
    if (isZero) return { quote, notional: isCorrelation ? undefined : 0, volSlope: 0 };
    // The quote is traded at the end of its band that holds the bound.
    const { bid, ask } = fits[k].conflict?.band ?? quote.band ?? { bid: quote.vol, ask: quote.vol };
    const vol = (slope > 0 === (side === "upper") ? ask : bid) || quote.vol;
    const variance = varianceAt(vol);
    const vega =
      "basket" in instrument
        ? pricePerVariance(instrument.basket, instrument.quote.strike ?? AT_THE_MONEY, variance, model)
        : (discount(model.curve, quote.expiry) * normalPdf(0)) / (2 * Math.sqrt(variance));
    return {
      quote,
      notional: isCorrelation ? undefined : (slope * ownVega) / vega,
      volSlope: (slope * slopeAt(vol)) / ownSlope,
    };
  });
}

function pricePerVariance(
  basket: SwaptionBasket,
  strike: Strike,
  variance: number,
  { conventions: { shift } }: Model,
): number {
  const { annuity, rate } = basket.swap;
  const stdDev = Math.sqrt(variance);
  const moneyness = Math.log((rate + shift) / (volTerms(basket, shift, strike).gridStrike + shift));
  return (annuity * (rate + shift) * normalPdf(moneyness / stdDev + stdDev / 2)) / (2 * stdDev);
}
