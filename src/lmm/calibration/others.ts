import { quoteLabel } from "../../market/quotes";
import type { Monitor } from "../../numerics/monitor";
import { at, dotAt } from "../../numerics/symmetric";
import type { AtCentres } from "../../sdp/dual-newton";
import { type Warning, warning } from "../../warning";
import { volText } from "../warnings";
import { findOutliers, volWithout } from "./outliers";
import type { Prior } from "./prior";
import type { Problem, RowValues } from "./problem";
import { roughView, SurfaceView, withBreakAtEachExpiry } from "./surface-view";

/** Two views of a quote count as one when they differ by less than this share of its miss. */
const SAME_VIEW = 0.1;

export interface OtherQuotes {
  /** The vol that the other quotes give each swaption and caplet. */
  vols: (number | undefined)[];
  /** Of the quotes that stand out. */
  warnings: Warning[];
}

/** Leaves each quote out of the normal equations of the calibration's own steps, or else of a smooth surface. */
export function otherQuotes(
  problem: Problem,
  { values, corrections }: RowValues,
  prior?: Prior,
  centres?: AtCentres,
  monitor?: Monitor,
): OtherQuotes {
  const { options, quoting } = problem;
  const ratios = values.map((value, k) => (value > 0 && value > corrections[k] ? value / (value - corrections[k]) : 1));
  const flexible = withBreakAtEachExpiry(problem);
  const viewWithout = (without: number[], isFitted = true): SurfaceView =>
    roughView(flexible, ratios, without, isFitted, monitor);
  const own = prior && new SurfaceView(prior.fitter, prior.surface);
  const judged = own && flexible === problem ? own : viewWithout([]);
  const misses = centres ? missesThroughProgram(centres, ratios, own) : options.map((_, k) => (own ?? judged).miss(k));
  const vols = options.map((option, k) => volWithout(option, misses[k]));

  const warnings = findOutliers(options, judged, viewWithout).map(({ k, vol }) => {
    const [{ quote }, label] = [options[k], quoteLabel(options[k].quote)];
    // The figure is the grid's, unless another wrong quote or a stiff model has spoilt that.
    const shown =
      vols[k] !== undefined && Math.abs(vols[k] - vol) < SAME_VIEW * Math.abs(quote.vol - vol) ? vols[k] : vol;
    const text =
      `${label} is quoted at ${volText(quote.vol, quoting)}, but the other quotes give it ${volText(shown, quoting)}. ` +
      `Check it, or leave it out with "exclude=${label}".`;
    return warning("outlier", text, [label]);
  });
  return { vols, warnings };
}

/** The convex step of `stable` is ridge regression near its centre, which is the surface or else a target. */
function missesThroughProgram(
  { values, stiffness }: AtCentres,
  ratios: readonly number[],
  surface?: SurfaceView,
): (number | undefined)[] {
  const residuals = values.map((value, k) => -Math.log(Math.max(1e-6, value * ratios[k])));
  return Array.from(surface?.residuals ?? residuals, (_, k) => {
    const own = at(stiffness, k, k);
    const dual = dotAt(stiffness.values, residuals, k * stiffness.size);
    if (!surface) return dual / own;
    const miss = surface.miss(k);
    // Without the quote the surface springs back, which moves every residual.
    let followed = own;
    for (let j = 0; j < surface.residuals.length; j++) followed -= at(stiffness, k, j) * surface.response(j, k);
    return miss === undefined ? undefined : (dual + followed * miss) / own;
  });
}
