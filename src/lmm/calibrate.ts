import type { Market, PairQuote } from "../market/quotes";
import type { Monitor } from "../numerics/monitor";
import { type Symmetric } from "../numerics/symmetric";
import { Solver } from "../sdp/solve";
import { warning } from "../warning";
import { conflictWarnings, poorFitWarnings } from "./calibration/disagreements";
import { largeCorrectionWarnings, unsettledWarnings, wildVolWarnings } from "./calibration/doubts";
import { designProgram } from "./calibration/objectives";
import { otherQuotes } from "./calibration/others";
import { isLinear, poseProblem } from "./calibration/problem";
import { withRankLimit } from "./calibration/rank-limit";
import { choiceOf, recipeOf } from "./calibration/recipe";
import { describeFits } from "./calibration/report";
import { selectQuotes } from "./calibration/selection";
import { settle } from "./calibration/settle";
import type { Model, QuoteFit } from "./model";
import type { Settings } from "./settings";
import { fitSmile } from "./smile/fit";
import { smileWarnings } from "./smile/report";

export function calibrate(market: Market, settings: Settings, target?: Model | Symmetric, monitor?: Monitor): Model {
  const { period, fixedPeriod, shift, weights, order, variance, factors } = settings;
  const { caps, excluded, grid, warnings: leftOut, ...quotes } = selectQuotes(market, settings);
  const stated = {
    curve: market.curve,
    quoting: market.quoting,
    grid,
    conventions: { period, fixedPeriod, shift, weights, order, variance },
  };
  const frame = {
    ...stated,
    conventions: fitSmile(stated, quotes.quotes, smileConstantsFor(settings, target), monitor),
  };
  const problem = poseProblem(frame, quotes, settings.timeScale);
  const { recipe, warnings: unused } = recipeOf(problem, market, settings, target);
  const design = designProgram(problem, choiceOf(problem, recipe), monitor);
  const solver = new Solver();
  const settled = settle(problem, design, solver, monitor);
  const full = describeFits(problem, design, settled);
  const limited =
    factors && factors < problem.buckets[0].size
      ? withRankLimit(problem, design, settled, factors, monitor)
      : undefined;
  const { matrices, fits } = limited ?? { matrices: settled.matrices, fits: full };
  const covariances = problem.layout.covariances(matrices);

  const others = otherQuotes(problem, settled, design.prior, solver.atCentres(), monitor);
  others.vols.forEach((vol, k) => (fits[k].othersVol = vol));
  const isInconsistent = fits.some(({ conflict }) => conflict);
  const model: Model = {
    ...frame,
    covariances,
    warnings: [
      ...others.warnings,
      ...unsettledWarnings(problem, settled.misses, isInconsistent && !settled.pressures),
      ...conflictWarnings(full, isLinear(problem)),
      ...(limited?.warnings ?? []),
      ...poorFitWarnings(fits.filter((_, k) => !design.bands[k])),
      ...wildVolWarnings(problem, matrices),
      ...largeCorrectionWarnings(problem, covariances),
      ...leftOut,
      ...(design.warnings ?? []).map((text) => warning("target", text)),
      ...unused,
    ],
    calibration: {
      ...recipe,
      status: isInconsistent ? "inconsistent" : "solved",
      alpha: design.alpha,
      fits: fits.filter((fit): fit is QuoteFit => "tenor" in fit.quote),
      pairFits: fits.filter((fit): fit is QuoteFit<PairQuote> => "long" in fit.quote),
      excluded,
      caps,
      convergence: settled.history,
      rankLimit: limited?.rankLimit,
    },
  };
  return { ...model, warnings: [...model.warnings, ...smileWarnings(model)] };
}

/** Covariances compare only at one shift, so a smile keeps an earlier model's. */
function smileConstantsFor({ smileConstants }: Settings, target?: Model | Symmetric): Settings["smileConstants"] {
  const earlier = target && "conventions" in target ? target.conventions.shift : undefined;
  return { ...smileConstants, shift: smileConstants?.shift ?? earlier };
}
