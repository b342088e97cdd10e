import type { Model } from "../../lmm/model";
import { smileOf, strikeLabel, summariseMisses } from "../../lmm/smile/report";
import type { Quote } from "../../market/quotes";
import type { Plot } from "../charts/data";
import { percent, volFormat } from "./format";
import { nameOf } from "./quote-maps";

/** Market against model at each quoted strike of one option. */
export function smileView(model: Model, quote: Quote): { summary: string; plot: Plot } {
  const format = volFormat(model.quoting);
  const points = smileOf(model, quote);
  const misses = summariseMisses(points);
  return {
    summary: misses
      ? `RMS ${format.size(misses.rms)}. Worst ${format.change(misses.worst.miss)} at ${strikeLabel(misses.worst.quotedStrike)}.`
      : "",
    plot: {
      kind: "lines",
      description: `Smile of ${nameOf(quote)}: market and model against strike`,
      acrossName: "Strike less forward, bp",
      upName: format.name,
      isZoomed: true,
      positions: points.map(({ offset }) => 1e4 * offset),
      series: [
        { name: "Model", color: 0, values: points.map(({ model: vol }) => vol && vol * format.scale) },
        { name: "Market", color: 1, isDots: true, values: points.map(({ market }) => market * format.scale) },
      ],
      read(i) {
        const { offset, strike, market, model: vol, isFar } = points[i];
        return [
          `${strikeLabel({ offset })}, ${percent(strike, 3)}`,
          `Market: ${format.level(market)}`,
          ...(vol === undefined
            ? ["The model's price has no such vol."]
            : [`Model: ${format.level(vol)}`, `Error: ${format.change(vol - market)}`]),
          ...(isFar ? ["Too far from the money to be fitted."] : []),
        ];
      },
    },
  };
}
