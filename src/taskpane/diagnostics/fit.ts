import { fitError, quoteScale } from "../../lmm/fit";
import type { AnyFit, Model } from "../../lmm/model";
import { timeLabel } from "../../market/time";
import { quoteFormat, type VolFormat } from "./format";
import { MARKS, type Problem } from "./problems";
import { nameOf, type QuoteCell, type QuoteMap, quoteMaps, type Scale } from "./quote-maps";

type Quoted = AnyFit["quote"];

export const FIT_VIEWS = ["Market", "Model", "Error", "Others"] as const;
export type FitView = (typeof FIT_VIEWS)[number];

/** Differences below this share of the average vol never get a strong colour. */
const NOTABLE_SHARE = 0.01;

export function notableDifference(fits: AnyFit[], format: VolFormat): number {
  const mean = fits.reduce((sum, fit) => sum + quoteScale(fit.quote), 0) / fits.length;
  return Number((NOTABLE_SHARE * mean * format.scale).toPrecision(1));
}

function scaleOf(view: FitView, fits: AnyFit[], format: VolFormat): Scale {
  if (view === "Market" || view === "Model")
    return { measure: `${view}: ${format.name.replace(/^[NC]/, (first) => first.toLowerCase())}` };
  const measure = view === "Error" ? "Model less market" : "Shaded by others less market";
  return { measure: `${measure}, ${format.unit}`, leastReach: notableDifference(fits, format) };
}

function figuresOf(view: FitView, fit: AnyFit, { scale }: VolFormat): Pick<QuoteCell, "value" | "printed"> {
  const { quote, modelVol, othersVol } = fit;
  if (view !== "Others") return { value: scale * { Market: quote.vol, Model: modelVol, Error: fitError(fit) }[view] };
  return othersVol === undefined ? {} : { value: scale * (othersVol - quote.vol), printed: scale * othersVol };
}

function quoteReading(quote: Quoted, format: VolFormat): string[] {
  const cap = "capMaturity" in quote && quote.capMaturity;
  return [
    nameOf(quote) + (cap ? `, from the ${timeLabel(cap)} cap` : ""),
    `Market: ${format.level(quote.vol)}`,
    ...(quote.band ? [`Band: ${format.level(quote.band.bid)} to ${format.level(quote.band.ask)}`] : []),
  ];
}

/** The maps in groups, each with a scale of its own: swaptions and caplets, spread options, and correlations. */
export function fitMaps({ calibration, quoting }: Model, problems: Problem[], view: FitView): QuoteMap<Quoted>[][] {
  const { fits, pairFits, excluded } = calibration!;
  const problemWith = new Map(problems.map((problem) => [problem.quote, problem]));
  const pairs = ["spread", "correlation"].map((kind) => pairFits.filter(({ quote }) => quote.kind === kind));

  return [fits, ...pairs].flatMap((group: AnyFit[]) => {
    if (!group.length) return [];
    const format = quoteFormat(group[0].quote, quoting);
    const fitted = group.map((fit): QuoteCell<Quoted> => {
      const { quote, modelVol, othersVol } = fit;
      const problem = problemWith.get(quote);
      const reading = [
        ...quoteReading(quote, format),
        `Model: ${format.level(modelVol)}`,
        `Error: ${format.change(fitError(fit))}`,
        ...(othersVol === undefined ? [] : [`From the other quotes: ${format.level(othersVol)}`]),
        ...(problem ? [problem.explanation] : []),
      ];
      return { quote, ...figuresOf(view, fit, format), mark: problem && MARKS[problem.trouble], reading };
    });
    const leftOut = (group === fits ? excluded : []).map((quote) => ({
      quote,
      mark: MARKS["left out"],
      reading: [...quoteReading(quote, format), "Left out"],
    }));
    return [quoteMaps([...fitted, ...leftOut], scaleOf(view, group, format))];
  });
}
