import { fitError, isOutOfBand, summariseFit } from "../../lmm/fit";
import type { Calibration, Model } from "../../lmm/model";
import { quoteLabel } from "../../market/quotes";
import { count, duration, percent, volFormat } from "./format";

export interface Verdict {
  tone: "good" | "doubtful" | "neutral";
  status: string;
  /** The RMS error and the worst. */
  figures: string[];
  /** How long the solve took, where that is known. */
  time?: string;
  /** Why the result is in doubt. */
  reason?: string;
}

/** A solve that misses a quote without a band by more than this share of its vol is not shown as a good one. */
export const LOOSE_FIT = 0.02;

export function verdictOn({ calibration, quoting, warnings }: Model, seconds?: number): Verdict {
  if (!calibration) return { tone: "neutral", status: "Given covariance", figures: ["not calibrated to quotes"] };
  const format = volFormat(quoting);
  const { rmsError, worst } = summariseFit(calibration.fits);
  const figures = [
    `RMS ${format.size(rmsError)}`,
    `worst ${format.change(fitError(worst))} at ${quoteLabel(worst.quote)}`,
  ];
  return { ...judge(calibration, warnings), figures, time: seconds === undefined ? undefined : duration(seconds) };
}

function judge({ status, fits }: Calibration, warnings: Model["warnings"]): Omit<Verdict, "figures"> {
  if (status === "inconsistent") {
    const conflicts = count(fits.filter((fit) => fit.conflict).length, "quote");
    const reason = `This is the nearest model. Correct the ${conflicts} marked below, or widen bid and ask.`;
    return { tone: "doubtful", status: "Inconsistent", reason };
  }
  const outside = fits.filter(isOutOfBand).length;
  if (outside) {
    const reason = `The model prices ${count(outside, "quote")} outside bid and ask.`;
    return { tone: "doubtful", status: "Solved, out of band", reason };
  }
  const loose = fits.filter((fit) => !fit.quote.band && Math.abs(fitError(fit)) > LOOSE_FIT * fit.quote.vol).length;
  if (loose) {
    const reason = `The model misses ${count(loose, "quote")} by more than ${percent(LOOSE_FIT, 0)} of the vol.`;
    return { tone: "doubtful", status: "Solved, loose fit", reason };
  }
  if (warnings.some(({ kind }) => kind === "wild vols")) {
    const reason = "This model meets the quotes with forward vols far above any of them.";
    return { tone: "doubtful", status: "Solved, extreme vols", reason };
  }
  return { tone: "good", status: "Solved" };
}
