import type { Market } from "../../market/quotes";
import { timeLabel } from "../../market/time";
import { leading, type Symmetric } from "../../numerics/symmetric";
import { type Warning, warning } from "../../warning";
import { bucketSizes } from "../grid";
import type { Calibration, Model } from "../model";
import type { Settings } from "../settings";
import type { Choice } from "./objectives";
import type { Problem } from "./problem";
import { historyPairs } from "./shape-fit";
import { isCorrelation, targetOnGrid } from "./target";

/** What a table keeps of its objective, from which vega builds the same program again. */
export type Recipe = Pick<
  Calibration,
  "objective" | "norm" | "alpha" | "prior" | "target" | "isTargetCorrelation" | "history" | "timeScale"
>;

/** The recipe holds only what the objective uses, and the warnings name the rest. */
export function recipeOf(
  problem: Problem,
  market: Market,
  settings: Settings,
  given?: Model | Symmetric,
): { recipe: Recipe; warnings: Warning[] } {
  const { objective, norm, alpha, prior, timeScale, smileConstants } = settings;
  const target =
    given && ["stable", "target", "entropy"].includes(objective) ? targetOnGrid(problem, given) : undefined;
  const isTargetCorrelation = Boolean(target && given && isCorrelation(given));
  const stored = (matrices: Symmetric[]): Symmetric[] =>
    isTargetCorrelation
      ? bucketSizes(problem.grid).map((size) => leading(matrices[0], size))
      : problem.layout.covariances(matrices);
  const hasOwnPrior = !target && ["stable", "entropy"].includes(objective);
  const isHistoryUsable = market.history && historyPairs(problem, market.history).length > 0;
  const history = hasOwnPrior && isHistoryUsable ? market.history : undefined;

  const noUse = `the objective ${objective} has no use for it`;
  const ignored = [
    given && !target && ["The target", noUse],
    norm === "spectral" && objective !== "target" && ["The option norm", noUse],
    alpha !== undefined && !["stable", "tikhonov"].includes(objective) && ["The option alpha", noUse],
    smileConstants?.meanReversion !== undefined &&
      !problem.conventions.variance && ["The option mean reversion", "there is no vol of variance"],
    market.history && !hasOwnPrior && ["The history", target ? "the target takes the prior's place" : noUse],
    market.history &&
      hasOwnPrior &&
      !history && [
        "The history",
        `it has no two tenors of whole periods that end, from 1Y, by the horizon of ${timeLabel(problem.grid.horizon)}`,
      ],
  ];
  return {
    recipe: {
      objective,
      norm,
      alpha,
      prior,
      timeScale,
      history,
      target: target && stored(target.matrices),
      ...(isTargetCorrelation && { isTargetCorrelation }),
    },
    warnings: [
      ...(target?.warnings ?? []).map((text) => warning("target", text)),
      ...ignored.flatMap((what) => (what ? warning("unused option", `${what[0]} was ignored, since ${what[1]}.`) : [])),
    ],
  };
}

export function choiceOf({ layout }: Problem, { target, isTargetCorrelation, ...rest }: Recipe): Choice {
  return isTargetCorrelation
    ? { ...rest, correlation: target?.[0] }
    : { ...rest, target: target && layout.matrices(target) };
}
