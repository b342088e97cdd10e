import type { Monitor } from "../../numerics/monitor";
import type { Symmetric } from "../../numerics/symmetric";
import { type Warning, warning } from "../../warning";
import { summariseFit } from "../fit";
import type { AnyFit, QuoteFit, RankLimit } from "../model";
import { counted } from "../warnings";
import type { Design } from "./design";
import type { Problem } from "./problem";
import { limitRank } from "./rank";
import { describeFits } from "./report";
import { bandsAround, type Outcome } from "./within-bands";

export interface Limited {
  matrices: Symmetric[];
  fits: AnyFit[];
  warnings: Warning[];
  rankLimit: RankLimit;
}

/** The model of at most `factors` factors, and what that limit cost. A band that it breaks is reported as moved. */
export function withRankLimit(
  problem: Problem,
  design: Design,
  full: Outcome,
  factors: number,
  monitor?: Monitor,
): Limited {
  const { matrices, values } = limitRank(problem, full, factors, monitor);
  const bands = bandsAround(full.bands, values);
  const fits = describeFits(problem, design, { ...full, values, bands });
  const [before, after] = [describeFits(problem, design, full), fits].map((all) =>
    summariseFit(all.slice(0, problem.options.length) as QuoteFit[]),
  );
  const percent = (share: number): string => `${(100 * share).toFixed(3)}%`;
  const texts = [
    `The limit of ${counted(factors, "factor")} was met by a heuristic, which may not find the best such model. It ` +
      `took the relative RMS vol error from ${percent(before.relativeRmsError)} to ${percent(after.relativeRmsError)}.`,
  ];
  const broken = fits.filter(({ conflict }, k) => conflict && bands[k] !== full.bands[k]).length;
  if (broken) {
    texts.push(
      `That limit, not the quotes, puts the model outside ${counted(broken, "band")}. Allow more factors, or a wider spread.`,
    );
  }
  const warnings = texts.map((text) => warning("rank limit", text));
  return { matrices, fits, warnings, rankLimit: { factors, unlimitedRmsError: before.rmsError } };
}
