import { readMarketOptions } from "../../formulas/options";
import { type PairQuote, type Quote, quoteLabel } from "../../market/quotes";
import { timeLabel } from "../../market/time";
import { nameKey } from "../../ranges/scalars";
import { nameOf } from "../diagnostics/quote-maps";
import type { OptionValues } from "./options";

/** The labels in the option `exclude` of some options' text. */
export function exclusionsIn(options: string): string[] {
  return readMarketOptions(options).exclude ?? [];
}

/** A stripped caplet goes with its cap, which is what was quoted. */
export function exclusionOf(quote: Quote | PairQuote): string {
  return "capMaturity" in quote && quote.capMaturity ? `${timeLabel(quote.capMaturity)} cap` : nameOf(quote);
}

/** The label that left a quote out, which the user may have typed in another form. */
export function labelFor(labels: string[], quote: Quote): string | undefined {
  const [own, other] = [exclusionOf(quote), quoteLabel(quote)].map((name) =>
    labels.find((label) => nameKey(label) === nameKey(name)),
  );
  return own ?? other;
}

/** The change of options that leaves a label out, or takes it back if it is out. */
export function toggled(labels: string[], label: string): OptionValues {
  const next = labels.includes(label) ? labels.filter((other) => other !== label) : [...labels, label];
  return { exclude: next.join(", ") };
}
