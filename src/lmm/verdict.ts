import type { WarningKind } from "../warning";
import { allFits, isLooselyFitted, isOutOfBand, LOOSE_FIT } from "./fit";
import type { Model } from "./model";
import { counted } from "./warnings";

export type Verdict = "sound" | "doubtful" | "inconsistent";

export interface Judgement {
  verdict: Verdict;
  /** One sentence, unless the model is sound. The warnings say more. */
  reason?: string;
}

/** The warnings that put a model in doubt, the likeliest root cause first. */
const DOUBTS: [WarningKind, (quotes: string[]) => string][] = [
  ["implausible", () => "The inputs don't look like what they were read as."],
  ["outlier", ([quote]) => `${quote} stands out from the other quotes.`],
  ["butterfly", ([quote]) => `The strikes of ${quote} allow an arbitrage.`],
  ["curve kink", () => "The curve has a kink, as a mistyped point would give."],
  ["unsettled", () => "The calibration stopped before its corrections had settled."],
  ["wild vols", () => "This model meets the quotes with forward vols far above any of them."],
  ["large correction", (quotes) => `The formula can't be trusted for ${counted(quotes.length, "quote")}.`],
];

/** Whether a model can be used as it stands. `status` says only whether its bands were met. */
export function verdictOf({ calibration, warnings }: Pick<Model, "calibration" | "warnings">): Judgement {
  const fits = calibration ? allFits(calibration) : [];
  if (calibration?.status === "inconsistent") {
    const conflicts = counted(fits.filter(({ conflict }) => conflict).length, "quote");
    return {
      verdict: "inconsistent",
      reason: `This is the nearest model. Correct the ${conflicts} in conflict, or widen bid and ask.`,
    };
  }
  const [outside, loose] = [isOutOfBand, isLooselyFitted].map((test) => fits.filter(test).length);
  const reasons = [
    ...DOUBTS.flatMap(([kind, reason]) =>
      warnings.filter((found) => found.kind === kind).map(({ quotes }) => reason(quotes)),
    ),
    outside && `The model prices ${counted(outside, "quote")} outside bid and ask.`,
    loose && `The model misses ${counted(loose, "quote")} by more than ${100 * LOOSE_FIT}% of the vol.`,
  ];
  const reason = reasons.find(Boolean);
  return reason ? { verdict: "doubtful", reason } : { verdict: "sound" };
}

export type CorrelationSource = "quotes" | "history" | "target" | "built-in prior" | "objective" | "given covariance";

/** What decided the correlation, of which swaptions say little. Some objectives have no prior, and so decide it alone. */
export function correlationSourceOf({ calibration }: Pick<Model, "calibration">): CorrelationSource {
  if (!calibration) return "given covariance";
  if (calibration.pairFits.length) return "quotes";
  if (calibration.history) return "history";
  if (calibration.target) return "target";
  return ["stable", "entropy"].includes(calibration.objective) ? "built-in prior" : "objective";
}
