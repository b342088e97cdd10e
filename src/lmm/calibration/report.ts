import { type Quote, quoteLabel } from "../../market/quotes";
import { variancePerVol } from "../../market/vols";
import type { Symmetric } from "../../numerics/symmetric";
import { type Warning, warning } from "../../warning";
import { fitError } from "../fit";
import type { Conflict, QuoteFit } from "../model";
import type { Order } from "../settings";
import { counted } from "../warnings";
import type { Design } from "./objectives";
import { type Interval, largestVariance, type Problem, volAt } from "./problem";
import { type Outcome, ROW_TOLERANCE } from "./within-bands";

const MAX_OPPONENTS = 3;
/** An opponent is named if it presses at least this share as hard as the hardest. */
const LEAST_OPPOSITION = 0.2;
/** A quote that is fitted, not held in a band, is worth a look when the model misses it by this share of its vol. */
const POOR_FIT = 0.02;
const MAX_NAMED = 8;
/** A forward with more than this many times the vol of any quote is the optimiser's doing, not the market's. */
const WILD_VOL = 5;

export function describeFits(problem: Problem, design: Design, outcome: Outcome): QuoteFit[] {
  return problem.instruments.map((instrument, k) => {
    const { quote, terms, variance } = instrument;
    const conflict = conflictOf(problem, design.bands[k], outcome, k);
    return {
      quote,
      modelVol: volAt(problem, instrument, outcome.values[k]),
      dual: (design.scale * outcome.solution.duals[k] * variancePerVol(quote.vol, problem.quoting, terms)) / variance,
      ...(conflict && { conflict }),
    };
  });
}

function conflictOf(problem: Problem, quoted: Interval | undefined, outcome: Outcome, k: number): Conflict | undefined {
  const [instrument, kept] = [problem.instruments[k], outcome.bands[k]];
  if (!quoted || !kept) return undefined;
  const { bid, ask } = instrument.quote.band ?? { bid: instrument.quote.vol, ask: instrument.quote.vol };
  if (kept.upper > quoted.upper + ROW_TOLERANCE) {
    const raised = volAt(problem, instrument, kept.upper);
    return { move: raised - ask, band: { bid, ask: raised }, against: opponents(problem, outcome, k) };
  }
  if (kept.lower < quoted.lower - ROW_TOLERANCE) {
    const lowered = volAt(problem, instrument, kept.lower);
    return { move: lowered - bid, band: { bid: lowered, ask }, against: opponents(problem, outcome, k) };
  }
  return undefined;
}

/** The quotes that press the model the other way, on the same forwards over the same time. */
function opponents({ instruments }: Problem, { pressures }: Outcome, k: number): number[] {
  if (!pressures) return [];
  const scores = instruments.map(({ quote }, j) => -pressures[j] * pressures[k] * overlap(quote, instruments[k].quote));
  const least = LEAST_OPPOSITION * Math.max(0, ...scores);
  return scores
    .flatMap((score, j) => (score > least ? j : []))
    .sort((a, b) => scores[b] - scores[a])
    .slice(0, MAX_OPPONENTS);
}

/** From 1 for the same swaption to near 0. Forwards that differ still count a little, since they share rows over time. */
function overlap(a: Quote, b: Quote): number {
  const shared = Math.min(a.expiry + a.tenor, b.expiry + b.tenor) - Math.max(a.expiry, b.expiry);
  const span = Math.max(a.tenor, b.tenor);
  const inTime = Math.min(a.expiry, b.expiry) / Math.max(a.expiry, b.expiry);
  return Math.sqrt(inTime) * (Math.max(0, shared) / span + 0.1 * Math.exp(Math.min(0, shared) / span));
}

export function conflictWarnings(fits: readonly QuoteFit[], order: Order): Warning[] {
  const size = ({ conflict }: QuoteFit): number => Math.abs(conflict?.move ?? 0);
  const conflicts = fits.filter(({ conflict }) => conflict).sort((a, b) => size(b) - size(a));
  if (conflicts.length === 0) return [];
  const remedy = `This one needs ${counted(conflicts.length, "band")} widened: ${named(conflicts)}.`;
  return [
    warning(
      "conflict",
      order === 0
        ? `No model meets every band. ${remedy}`
        : `No model was found that meets every band, though with "order=1" that is no proof. ${remedy}`,
    ),
  ];
}

export function poorFitWarnings(fits: readonly QuoteFit[], design: Design): Warning[] {
  const miss = (fit: QuoteFit): number => Math.abs(fitError(fit)) / fit.quote.vol;
  const poor = fits.filter((fit, k) => !design.bands[k] && miss(fit) > POOR_FIT).sort((a, b) => miss(b) - miss(a));
  if (poor.length === 0) return [];
  return [
    warning(
      "poor fit",
      `The model misses ${counted(poor.length, "quote")} by more than ${100 * POOR_FIT}% of the vol: ${named(poor)}. ` +
        `Give a spread to see whether any model can meet them.`,
    ),
  ];
}

export function wildVolWarnings({ instruments }: Problem, covariances: readonly Symmetric[]): Warning[] {
  const quoted = Math.max(...instruments.map(({ variance, quote }) => variance / quote.expiry));
  const multiple = Math.sqrt(largestVariance(covariances) / quoted);
  return multiple > WILD_VOL
    ? [
        warning(
          "wild vols",
          `A forward has ${Math.round(multiple)} times the vol of any quote, so this model is no guide to anything that isn't quoted. Try the default objective and breaks, or a wider spread.`,
        ),
      ]
    : [];
}

function named(fits: readonly QuoteFit[]): string {
  const labels = fits.slice(0, MAX_NAMED).map(({ quote }) => quoteLabel(quote));
  return labels.join(", ") + (fits.length > MAX_NAMED ? ` and ${fits.length - MAX_NAMED} more` : "");
}
