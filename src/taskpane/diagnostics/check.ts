import type { Model } from "../../lmm/model";
import { UNITS_PER_DECIMAL } from "../../market/quotes";
import type { Result } from "../../ranges/cells";
import { notableDifference } from "./fit";
import { volFormat } from "./format";
import { nameOf, type QuoteMap, quoteMaps } from "./quote-maps";
import { columnOf } from "./results";

export interface Check {
  summary: string;
  maps: QuoteMap[];
}

/** Sets the swaptions and caplets of LMM_CHECK's table against the market. */
export function checkOf({ calibration, quoting }: Model, result: Result): Check {
  const { fits } = calibration!;
  const format = volFormat(quoting);
  const [simulated, errors] = ["Simulated", "Standard error"].map((heading) =>
    columnOf(result, heading).map((cell) => (typeof cell === "number" ? cell / UNITS_PER_DECIMAL[quoting.unit] : NaN)),
  );
  const gaps = fits
    .map(({ quote, modelVol }, i) => ({ quote, modelVol, gap: simulated[i] - quote.vol, error: errors[i] }))
    .filter(({ gap }) => !Number.isNaN(gap));
  const cells = gaps.map(({ quote, modelVol, gap, error }) => ({
    quote,
    value: gap * format.scale,
    reading: [
      nameOf(quote),
      `Market: ${format.level(quote.vol)}`,
      `Formula: ${format.level(modelVol)}`,
      `Simulated: ${format.level(quote.vol + gap)} ± ${format.size(error)}`,
    ],
  }));
  const worst = gaps.reduce((most, next) => (Math.abs(next.gap) > Math.abs(most.gap) ? next : most));
  const rms = Math.sqrt(gaps.reduce((sum, { gap }) => sum + gap ** 2, 0) / gaps.length);
  return {
    summary:
      `RMS ${format.size(rms)}. Worst ${format.change(worst.gap)} at ${nameOf(worst.quote)}, ` +
      `with a standard error of ${format.size(worst.error)}.`,
    maps: quoteMaps(cells, {
      measure: `Simulated less market, ${format.unit}`,
      leastReach: notableDifference(fits, format),
    }),
  };
}
