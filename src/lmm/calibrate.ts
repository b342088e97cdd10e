import type { Market } from "../market/quotes";
import type { Monitor } from "../numerics/monitor";
import type { Symmetric } from "../numerics/symmetric";
import { type Warning, warning } from "../warning";
import { type Design, designProgram } from "./calibration/objectives";
import { excess, poseProblem, type Problem } from "./calibration/problem";
import { limitRank } from "./calibration/rank";
import { conflictWarnings, describeFits, poorFitWarnings, wildVolWarnings } from "./calibration/report";
import { selectQuotes } from "./calibration/selection";
import { targetOnGrid } from "./calibration/target";
import { type Outcome, ROW_TOLERANCE, solveWithinBands } from "./calibration/within-bands";
import { summariseFit } from "./fit";
import type { Model, QuoteFit, RankLimit } from "./model";
import type { Settings } from "./settings";
import { counted } from "./warnings";

export function calibrate(market: Market, settings: Settings, target?: Model | Symmetric, monitor?: Monitor): Model {
  const { period, fixedPeriod, shift, weights, order, objective, norm, factors } = settings;
  const { quotes, caps, grid, warnings } = selectQuotes(market, settings);
  const frame = {
    curve: market.curve,
    quoting: market.quoting,
    conventions: { period, fixedPeriod, shift, weights, order },
    grid,
  };
  const problem = poseProblem(frame, quotes);
  const usesTarget = ["stable", "target", "entropy"].includes(objective);
  const prior = target && usesTarget ? targetOnGrid(problem, target) : undefined;
  const design = designProgram(problem, settings, prior?.matrices, monitor);
  const outcome = solveWithinBands(problem, design, monitor);
  const fitted = describe(problem, design, outcome);
  const result =
    factors && factors < problem.buckets[0].size
      ? withRankLimit(problem, design, outcome, fitted, factors, monitor)
      : fitted;
  return {
    ...frame,
    covariances: result.covariances,
    warnings: [
      ...result.warnings,
      ...poorFitWarnings(result.fits, design),
      ...wildVolWarnings(problem, result.covariances),
      ...warnings,
      ...[...(prior?.warnings ?? []), ...(design.warnings ?? [])].map((text) => warning("target", text)),
      ...unusedWarnings(settings, design, Boolean(target) && !usesTarget).map((text) => warning("unused option", text)),
    ],
    calibration: {
      status: result.fits.some(({ conflict }) => conflict) ? "inconsistent" : "solved",
      objective,
      norm,
      alpha: design.alpha,
      fits: result.fits,
      pairFits: [],
      excluded: [],
      prior: settings.prior,
      caps,
      convergence: outcome.solution.history,
      rankLimit: result.rankLimit,
      target: prior?.matrices,
    },
  };
}

interface Result {
  covariances: Symmetric[];
  fits: QuoteFit[];
  warnings: Warning[];
  rankLimit?: RankLimit;
}

function describe(problem: Problem, design: Design, outcome: Outcome): Result {
  const fits = describeFits(problem, design, outcome);
  return { covariances: outcome.covariances, fits, warnings: conflictWarnings(fits, problem.conventions.order) };
}

/** A band that the limit breaks is reported as moved, so that `solved` always means that every band is met. */
function withRankLimit(
  problem: Problem,
  design: Design,
  full: Outcome,
  unlimited: Result,
  factors: number,
  monitor?: Monitor,
): Result {
  const { covariances, values } = limitRank(problem, full, factors, monitor);
  const isBroken = full.bands.map((band, k) => band && Math.abs(excess(values[k], band)) > ROW_TOLERANCE / 2);
  const bands = full.bands.map((band, k) =>
    band && isBroken[k] ? { lower: Math.min(band.lower, values[k]), upper: Math.max(band.upper, values[k]) } : band,
  );
  const fits = describeFits(problem, design, { ...full, values, bands });
  const [before, after] = [unlimited.fits, fits].map(summariseFit);
  const percent = (share: number): string => `${(100 * share).toFixed(3)}%`;
  const warnings = [
    `The limit of ${counted(factors, "factor")} was met by a heuristic, which may not find the best such model. It ` +
      `took the relative RMS vol error from ${percent(before.relativeRmsError)} to ${percent(after.relativeRmsError)}.`,
  ];
  const broken = fits.filter(({ conflict }, k) => conflict && isBroken[k]).length;
  if (broken) {
    warnings.push(
      `That limit, not the quotes, puts the model outside ${counted(broken, "band")}. Allow more factors, or a wider spread.`,
    );
  }
  return {
    covariances,
    fits,
    warnings: [...unlimited.warnings, ...warnings.map((text) => warning("rank limit", text))],
    rankLimit: { factors, unlimitedRmsError: before.rmsError },
  };
}

function unusedWarnings({ objective, norm, alpha }: Settings, design: Design, isTargetUnused: boolean): string[] {
  return [
    isTargetUnused && "The target",
    norm === "spectral" && objective !== "target" && "The option norm",
    alpha !== undefined && design.alpha === undefined && "The option alpha",
  ].flatMap((unused) => (unused ? `${unused} was ignored, since the objective ${objective} has no use for it.` : []));
}
