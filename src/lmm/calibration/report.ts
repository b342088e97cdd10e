import type { PairQuote, Quote } from "../../market/quotes";
import type { AnyFit, Conflict } from "../model";
import type { Design } from "./design";
import { type Interval, type Problem, volAtValue } from "./problem";
import { type Outcome, ROW_TOLERANCE } from "./within-bands";

const MAX_OPPONENTS = 3;
/** An opponent is named if it presses at least this share as hard as the hardest. */
const LEAST_OPPOSITION = 0.2;

export function describeFits(problem: Problem, design: Design, outcome: Outcome): AnyFit[] {
  return problem.instruments.map((instrument, k) => {
    const { quote, slopeAt, variance } = instrument;
    const conflict = conflictOf(problem, design.bands[k], outcome, k);
    return {
      quote,
      modelVol: volAtValue(instrument, outcome.values[k]),
      dual: (design.scale * outcome.solution.duals[k] * slopeAt(quote.vol)) / variance,
      ...(conflict && { conflict }),
    };
  });
}

function conflictOf(problem: Problem, quoted: Interval | undefined, outcome: Outcome, k: number): Conflict | undefined {
  const [instrument, kept] = [problem.instruments[k], outcome.bands[k]];
  if (!quoted || !kept) return undefined;
  const isRaised = kept.upper > quoted.upper + ROW_TOLERANCE;
  if (!isRaised && kept.lower >= quoted.lower - ROW_TOLERANCE) return undefined;
  const { bid, ask } = instrument.quote.band ?? { bid: instrument.quote.vol, ask: instrument.quote.vol };
  const reached = volAtValue(instrument, isRaised ? kept.upper : kept.lower);
  const against = opponents(problem, outcome, k);
  return reached > instrument.quote.vol
    ? { move: reached - ask, band: { bid, ask: reached }, against }
    : { move: reached - bid, band: { bid: reached, ask }, against };
}

/** The quotes that press the model the other way, on the same forwards over the same time. */
function opponents({ instruments }: Problem, { pressures }: Outcome, k: number): number[] {
  if (!pressures) return [];
  const { quote: own } = instruments[k];
  const scores = instruments.map(({ quote }, j) => {
    // A spread is too wide for a leg that is too low or too high, so their pressures may have either sign.
    const isMixed = "tenor" in quote !== "tenor" in own;
    return (isMixed ? Math.abs(pressures[j] * pressures[k]) : -pressures[j] * pressures[k]) * overlap(quote, own);
  });
  const least = LEAST_OPPOSITION * Math.max(0, ...scores);
  return scores
    .flatMap((score, j) => (score > least ? j : []))
    .sort((a, b) => scores[b] - scores[a])
    .slice(0, MAX_OPPONENTS);
}

/** From 1 for the same swaption to near 0. Forwards that differ still count a little, since they share rows over time. */
function overlap(first: Quote | PairQuote, second: Quote | PairQuote): number {
  const tenorsOf = (quote: Quote | PairQuote): number[] =>
    "tenor" in quote ? [quote.tenor] : [quote.long, quote.short];
  const inTime = Math.min(first.expiry, second.expiry) / Math.max(first.expiry, second.expiry);
  const onForwards = tenorsOf(first).flatMap((a) =>
    tenorsOf(second).map((b) => {
      const shared = Math.min(first.expiry + a, second.expiry + b) - Math.max(first.expiry, second.expiry);
      const span = Math.max(a, b);
      return Math.max(0, shared) / span + 0.1 * Math.exp(Math.min(0, shared) / span);
    }),
  );
  return Math.sqrt(inTime) * Math.max(...onForwards);
}
