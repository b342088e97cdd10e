import { quoteLabel } from "../../market/quotes";
import type { Symmetric } from "../../numerics/symmetric";
import { TRUSTED_ORDER_TWO_SIZE } from "../../pricing/order-two";
import { type Warning, warning } from "../../warning";
import { orderTwoSizes } from "../swaption";
import { counted, listed } from "../warnings";
import { largestVariance, type Problem, weightedTime } from "./problem";

/** A forward with more than this many times the vol of any quote is the optimiser's doing, not the market's. */
const WILD_VOL = 5;
/** A miss under this share of the vol is not worth a word. */
const LEAST_MISS = 5e-5;

export function wildVolWarnings({ options }: Problem, matrices: readonly Symmetric[]): Warning[] {
  const quoted = Math.max(...options.map(({ variance, row }) => variance / weightedTime(row)));
  const multiple = Math.sqrt(largestVariance(matrices) / quoted);
  if (!(multiple > WILD_VOL)) return [];
  const text =
    `A forward has ${Math.round(multiple)} times the vol of any quote, so this model is no guide to anything that ` +
    `isn't quoted. Try the default objective and breaks, or a wider spread.`;
  return [warning("wild vols", text)];
}

export function largeCorrectionWarnings({ options, conventions }: Problem, covariances: Symmetric[]): Warning[] {
  if (conventions.order !== 2) return [];
  const sizes = orderTwoSizes(
    options.map(({ basket }) => basket),
    covariances,
    conventions,
  );
  const large = options
    .map(({ quote }, k) => ({ label: quoteLabel(quote), size: sizes[k] }))
    .filter(({ size }) => size > TRUSTED_ORDER_TWO_SIZE)
    .sort((a, b) => b.size - a.size);
  if (large.length === 0) return [];
  const labels = large.map(({ label }) => label);
  const text =
    `The order-two terms are over ${100 * TRUSTED_ORDER_TWO_SIZE}% of the variance of ${counted(labels.length, "quote")}, so the formula ` +
    `can't be trusted there: ${listed(labels)}. Check them with LMM_CHECK. A larger shift or a shorter horizon makes them smaller.`;
  return [warning("large correction", text, labels)];
}

export function unsettledWarnings({ instruments }: Problem, misses?: Float64Array, breaksBands = false): Warning[] {
  // A relative error in vol is half that in variance.
  const sizes = Array.from(misses ?? [], (miss) => Math.abs(miss) / 2);
  const worst = Math.max(0, ...sizes);
  if (!misses || (worst < LEAST_MISS && !breaksBands)) return [];
  const label = quoteLabel(instruments[sizes.indexOf(worst)].quote);
  const text =
    `The corrections did not settle, so this is the best model found. The error left is up to ${Number((100 * worst).toPrecision(2))}% ` +
    `of the vol, at ${label}, and the fit shown includes it. Try a larger shift, a wider spread, the default breaks, or "order=0".`;
  return [warning("unsettled", text, [label])];
}
