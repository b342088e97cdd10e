import type { Model } from "../../lmm/model";
import { modelVol } from "../../lmm/swaption";
import type { Quote } from "../../market/quotes";
import { AT_THE_MONEY, strikeRate } from "../../market/strike";
import { underlyingOf } from "../../market/underlying";
import type { Plot } from "../charts/data";
import { fixed, percent, volFormat } from "./format";
import { nameOf } from "./quote-maps";

export interface Smile {
  summary: string;
  plot: Plot;
}

/** Market against model at each quoted strike of one option. */
export function smileOf(model: Model, quote: Quote): Smile {
  const { expiry, tenor, strike = AT_THE_MONEY, vol, wings = [] } = quote;
  const format = volFormat(model.quoting);
  const forward = underlyingOf(model.curve, expiry, tenor, model.conventions).rate;
  const points = [{ strike, vol }, ...wings]
    .map((point) => ({
      rate: strikeRate(point.strike, forward),
      market: point.vol,
      fitted: modelVol(model, expiry, tenor, model.quoting, point.strike),
    }))
    .sort((a, b) => a.rate - b.rate);
  const positions = points.map(({ rate }) => Number((1e4 * (rate - forward)).toFixed(4)));
  const errors = points.map(({ market, fitted }) => fitted - market);
  const worst = errors.reduce((most, error, i) => (Math.abs(error) > Math.abs(errors[most]) ? i : most), 0);
  const strikeLabel = (i: number): string => `ATM${positions[i] ? fixed(positions[i], 0, "+") : ""}`;
  return {
    summary: `The forward is ${percent(forward, 3)}. The worst error is ${format.change(errors[worst])}, at ${strikeLabel(worst)}.`,
    plot: {
      kind: "lines",
      description: `Smile of ${nameOf(quote)}: market and model against strike`,
      acrossName: "Strike less forward, bp",
      upName: format.name,
      isZoomed: true,
      positions,
      series: [
        { name: "Model", color: 0, values: points.map(({ fitted }) => fitted * format.scale) },
        { name: "Market", color: 1, isDots: true, values: points.map(({ market }) => market * format.scale) },
      ],
      read: (i) => [
        `${strikeLabel(i)}, ${percent(points[i].rate, 3)}`,
        `Market: ${format.level(points[i].market)}`,
        `Model: ${format.level(points[i].fitted)}`,
        `Error: ${format.change(errors[i])}`,
      ],
    },
  };
}
