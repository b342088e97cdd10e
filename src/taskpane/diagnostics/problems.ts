import { allFits, fitError, isLooselyFitted, isOutOfBand, quoteScale } from "../../lmm/fit";
import type { AnyFit, Model } from "../../lmm/model";
import { quoteLabel } from "../../market/quotes";
import type { WarningKind } from "../../warning";
import { quoteFormat, type VolFormat } from "./format";
import { nameOf } from "./quote-maps";

/** Most urgent first. */
export const MARKS = { outlier: "?", conflict: "✕", "out of band": "!", loose: "~", "left out": "○" };
type Trouble = keyof typeof MARKS;

/** The warnings that stand with the map of the fit, and not above it. */
export const FIT_WARNINGS: WarningKind[] = ["outlier", "conflict", "poor fit"];

export interface Problem {
  quote: AnyFit["quote"];
  trouble: Trouble;
  explanation: string;
}

function misfit(fit: AnyFit, fits: AnyFit[], format: VolFormat): Omit<Problem, "quote"> | undefined {
  const { quote, conflict, modelVol } = fit;
  if (conflict) {
    const rises = conflict.move > 0;
    const side = !quote.band ? "The quote" : rises ? "The ask" : "The bid";
    const level = format.level(rises ? conflict.band.ask : conflict.band.bid);
    const against = conflict.against.map((index) => nameOf(fits[index].quote)).join(", ");
    const explanation =
      `In conflict${against && ` with ${against}`}. ` +
      `${side} must ${rises ? "rise" : "fall"} by ${format.size(conflict.move)}, to ${level}.`;
    return { trouble: "conflict", explanation };
  }
  if (quote.band && isOutOfBand(fit)) {
    const [side, edge] =
      modelVol > quote.band.ask ? ["above the ask", quote.band.ask] : ["below the bid", quote.band.bid];
    const explanation = `Out of band. The model is ${format.size(modelVol - edge)} ${side} of ${format.level(edge)}.`;
    return { trouble: "out of band", explanation };
  }
  if (!isLooselyFitted(fit)) return undefined;
  const error = fitError(fit);
  const explanation = `Loosely fitted. The model is ${format.size(error)} ${error > 0 ? "above" : "below"} the quote.`;
  return { trouble: "loose", explanation };
}

/** Where a caplet and a swaption have one label, the suspect is the one further from what the others say. */
function suspects({ warnings }: Model, fits: AnyFit[]): AnyFit[] {
  const gap = ({ quote, othersVol = quote.vol }: AnyFit): number => Math.abs(othersVol - quote.vol);
  return warnings
    .filter(({ kind }) => kind === "outlier")
    .flatMap(({ quotes: [label] }) => {
      const named = fits.filter(({ quote }) => [nameOf(quote), quoteLabel(quote)].includes(label));
      return named.sort((a, b) => gap(b) - gap(a)).slice(0, 1);
    });
}

/** The quotes that need a look: the most urgent kind first, and the largest errors first within each kind. */
export function problemsOf(model: Model): Problem[] {
  const fits = allFits(model.calibration!);
  const outliers = suspects(model, fits);
  const size = (fit: AnyFit): number => Math.abs(fitError(fit)) / quoteScale(fit.quote);
  const urgency = ({ trouble }: Problem): number => Object.keys(MARKS).indexOf(trouble);
  return [...fits]
    .sort((a, b) => size(b) - size(a))
    .flatMap((fit): Problem | [] => {
      const { quote, othersVol } = fit;
      const format = quoteFormat(quote, model.quoting);
      const found = misfit(fit, fits, format);
      if (!outliers.includes(fit) || othersVol === undefined) return found ? { quote, ...found } : [];
      const standsOut = `Stands out. It is ${format.level(quote.vol)}, and the others give it ${format.level(othersVol)}.`;
      const explanation = found?.trouble === "conflict" ? `${standsOut} ${found.explanation}` : standsOut;
      return { quote, trouble: "outlier", explanation };
    })
    .sort((a, b) => urgency(a) - urgency(b));
}
