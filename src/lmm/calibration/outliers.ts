import { InputError } from "../../errors";
import { quoteLabel } from "../../market/quotes";
import { type Warning, warning } from "../../warning";
import type { AnyFit } from "../model";
import { volText } from "../warnings";
import { twinsIn } from "./disagreements";
import type { OtherQuotes } from "./others";
import { type OptionInstrument, type Problem, volAtValue } from "./problem";

/** A quote stands out when it lies this many standard deviations from the others' view… */
const LEAST_DEVIATIONS = 3.5;
/** …and this many times as many as three quotes in four do… */
const STANDS_OUT = 6;
/** …and that view is this share of the vol outside its band. */
const LEAST_MISS = 0.03;
/** With fewer quotes there is no telling what is typical. */
const LEAST_QUOTES = 12;
const MAX_OUTLIERS = 8;

/** The vol that the other quotes give each swaption and caplet. */
export function othersVols({ options }: Problem, others: OtherQuotes): (number | undefined)[] {
  return options.map((option, k) => volWithout(option, others.miss(k)));
}

function volWithout(option: OptionInstrument, miss?: number): number | undefined {
  try {
    return miss !== undefined && Number.isFinite(Math.exp(-miss)) ? volAtValue(option, Math.exp(-miss)) : undefined;
  } catch (error) {
    // The others may imply a price that no Black vol gives.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/**
 * A wrong quote drags the view of its neighbours too, so the worst is left out before the next is looked for. That
 * uses `others` up.
 */
export function outlierWarnings(
  { options, quoting }: Problem,
  fits: readonly AnyFit[],
  others: OtherQuotes,
): Warning[] {
  let open = options.map((_, k) => k);
  const leaveOut = (k: number): void => {
    others.leaveOut(k);
    open = open.filter((j) => j !== k);
  };
  // Caplets that disagree with their swaptions one after another are two markets, and no slip.
  const apart = twinsIn(fits).filter(
    ([a, b]) => Math.abs(Math.log(fits[a].quote.vol / fits[b].quote.vol)) > LEAST_MISS / 2,
  );
  if (apart.length > 1) apart.forEach(([caplet]) => leaveOut(caplet));

  const found: Warning[] = [];
  while (open.length >= LEAST_QUOTES && found.length < MAX_OUTLIERS) {
    const suspect = worstOf(open, options, others);
    if (!suspect) break;
    const { quote } = options[suspect.k];
    const text =
      `${quoteLabel(quote)} is quoted at ${volText(quote.vol, quoting)}, but the other quotes give it ` +
      `${volText(suspect.vol, quoting)}. Check it, or leave it out with "exclude=${quoteLabel(quote)}".`;
    found.push(warning("outlier", text, [quoteLabel(quote)]));
    leaveOut(suspect.k);
  }
  return found;
}

function worstOf(
  open: readonly number[],
  options: readonly OptionInstrument[],
  others: OtherQuotes,
): { k: number; vol: number } | undefined {
  const scored = open.flatMap((k) => {
    const miss = others.miss(k);
    return miss === undefined ? [] : { k, miss, score: Math.abs(miss) / others.deviation(k) };
  });
  scored.sort((a, b) => b.score - a.score);
  const typical = scored[scored.length >> 2]?.score;
  for (const { k, miss, score } of scored) {
    if (!(score > Math.max(LEAST_DEVIATIONS, STANDS_OUT * typical))) break;
    const [vol, { quote }] = [volWithout(options[k], miss), options[k]];
    const { bid, ask } = quote.band ?? { bid: quote.vol, ask: quote.vol };
    if (vol && Math.max(bid - vol, vol - ask) > LEAST_MISS * quote.vol) return { k, vol };
  }
  return undefined;
}
