import type { Curve } from "../../market/curve";
import type { Quote } from "../../market/quotes";
import { strikeRate } from "../../market/strike";
import type { Schedule } from "../../market/swap";
import { tradedSwap } from "../../market/underlying";
import { quotedTimeValue, type VolConvention } from "../../market/vols";
import { intrinsicValue, type OptionType } from "../../pricing/option-type";
import { pointsOf } from "./points";

/** Quotes are rounded and not all from one moment. An arbitrage counts if it outlasts this share of each vol. */
const NOISE = 0.005;

/**
 * Whether a swaption's quoted prices allow an arbitrage across strikes: a butterfly with a negative cost, or, as the
 * limit of one with a far wing, a payer that rises with the strike or a receiver that falls.
 */
export function allowsButterfly(quote: Quote, curve: Curve, schedule: Schedule, quoting: VolConvention): boolean {
  const { rate } = tradedSwap(curve, quote.expiry, quote.tenor, schedule);
  const points = pointsOf(quote)
    .map(({ strike, vol }) => {
      const own = strikeRate(strike, rate);
      const [bid, ask] = [1 - NOISE, 1 + NOISE].map((share) =>
        quotedTimeValue(rate, own, share * vol * Math.sqrt(quote.expiry), quoting),
      );
      return { strike: own, bid, ask };
    })
    .sort((a, b) => a.strike - b.strike);
  const price = (i: number, side: "bid" | "ask", type: OptionType): number =>
    intrinsicValue(rate, points[i].strike, type) + points[i][side];
  return points.some(({ strike }, middle) => {
    // The option that is out of the money keeps its digits.
    const type = strike < rate ? "put" : "call";
    const sold = price(middle, "bid", type);
    const slopeTo = (i: number): number => (price(i, "ask", type) - sold) / (points[i].strike - strike);
    const [least, greatest] = type === "call" ? [-1, 0] : [0, 1];
    const below = Math.max(least, ...points.slice(0, middle).map((_, i) => slopeTo(i)));
    const above = Math.min(greatest, ...points.slice(middle + 1).map((_, i) => slopeTo(middle + 1 + i)));
    return below > above;
  });
}
