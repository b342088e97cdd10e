import { allFits } from "../../lmm/fit";
import type { AnyFit, Model } from "../../lmm/model";
import { quoteLabel } from "../../market/quotes";
import { timeLabel } from "../../market/time";
import { nameKey } from "../../ranges/scalars";
import { quoteFormat } from "./format";
import { MARKS, type Problem } from "./problems";
import { nameOf } from "./quote-maps";

type Quoted = AnyFit["quote"];

/** A line under the map of the fit. */
export interface QuoteLine {
  name: string;
  text: string;
  mark?: string;
  quote?: Quoted;
  /** What stands for it in the option `exclude`. */
  label: string;
  isOut?: boolean;
}

/** A stripped caplet goes with its cap, which is what was quoted. */
export function exclusionOf(quote: Quoted): string {
  return "capMaturity" in quote && quote.capMaturity ? `${timeLabel(quote.capMaturity)} cap` : quoteLabel(quote);
}

/** The selected quote, then those that need a look, then those that are left out. */
export function quoteLines(model: Model, problems: Problem[], leftOut: string[], selected?: string): QuoteLine[] {
  const calibration = model.calibration!;
  const about = (quote: Quoted): Omit<QuoteLine, "text"> => ({ quote, name: nameOf(quote), label: exclusionOf(quote) });
  const lines: QuoteLine[] = [
    ...problems.map(({ quote, trouble, explanation }) => ({
      ...about(quote),
      mark: MARKS[trouble],
      text: explanation,
    })),
    ...leftOut.map((label) => {
      const quote = calibration.excluded.find((each) => nameKey(exclusionOf(each)) === nameKey(label));
      return {
        quote,
        name: quote ? nameOf(quote) : label,
        label,
        isOut: true,
        mark: MARKS["left out"],
        text: "Left out.",
      };
    }),
  ];
  const fit = allFits(calibration).find(({ quote }) => nameOf(quote) === selected);
  const first =
    lines.find(({ name }) => name === selected) ?? (fit && { ...about(fit.quote), text: figuresOf(fit, model) });
  return first ? [first, ...lines.filter((line) => line !== first)] : lines;
}

function figuresOf({ quote, modelVol, othersVol }: AnyFit, { quoting }: Model): string {
  const { level } = quoteFormat(quote, quoting);
  const others = othersVol === undefined ? "" : `, others ${level(othersVol)}`;
  return `Market ${level(quote.vol)}, model ${level(modelVol)}${others}.`;
}
