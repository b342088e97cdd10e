import { InputError } from "../../errors";
import { twinsIn } from "./disagreements";
import { type OptionInstrument, volAtValue } from "./problem";
import type { SurfaceView } from "./surface-view";

/** A quote stands out when it lies this many standard deviations from the others' view… */
const LEAST_DEVIATIONS = 3.5;
/** …and this many times as many as three quotes in four do… */
const STANDS_OUT = 6;
/** …and that view is this share of the vol outside its band. */
const LEAST_MISS = 0.03;
/** A quote this many deviations out bends the surface too far for its normal equations to undo. */
const GROSS = 20;
/** With fewer quotes there is no telling what is typical. At most one in this many is named. */
const LEAST_QUOTES = 12;
const MAX_OUTLIERS = 8;

interface Suspect {
  k: number;
  miss: number;
  /** That miss in standard deviations. */
  score: number;
}

/** Each quote that stands out, with the others' vol for it. It uses `view` up. */
export function findOutliers(
  options: readonly OptionInstrument[],
  view: SurfaceView,
  viewWithout: (without: number[], isFitted?: boolean) => SurfaceView,
): { k: number; vol: number }[] {
  // Caplets that disagree with their swaptions one after another are two markets, and no slip.
  const apart = twinsIn(options).filter(
    ([a, b]) => Math.abs(Math.log(options[a].quote.vol / options[b].quote.vol)) > LEAST_MISS / 2,
  );
  const gone = apart.length > 1 ? apart.map(([caplet]) => caplet) : [];
  for (const k of gone) view.leaveOut(k);
  const most = Math.min(MAX_OUTLIERS, Math.floor((options.length - gone.length) / LEAST_QUOTES));

  // A wrong quote drags the view of its neighbours too, so the worst is left out before the next is looked for.
  const suspects: Suspect[] = [];
  let ranked = rank(view, gone);
  while (suspects.length < most) {
    const isGross = ranked[0]?.score > GROSS;
    const suspect = isGross
      ? rank(viewWithout(gone, false), gone)[0]
      : ranked.find(({ k, miss, score }) => score > LEAST_DEVIATIONS && isFarOutside(options[k], miss));
    if (!suspect) break;
    gone.push(suspect.k);
    if (isGross) view = viewWithout(gone);
    else view.leaveOut(suspect.k);
    suspects.push(suspect);
    ranked = rank(view, gone);
    if (isGross) suspect.miss = view.residuals[suspect.k];
  }
  const typical = ranked[ranked.length >> 2]?.score;
  return suspects
    .filter(({ k, miss, score }) => score > STANDS_OUT * typical && isFarOutside(options[k], miss))
    .map(({ k, miss }) => ({ k, vol: volWithout(options[k], miss)! }));
}

/** The vol at a miss in log variance. */
export function volWithout(option: OptionInstrument, miss?: number): number | undefined {
  try {
    return miss !== undefined && Number.isFinite(Math.exp(-miss)) ? volAtValue(option, Math.exp(-miss)) : undefined;
  } catch (error) {
    // The others may imply a price that no Black vol gives.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The worst first. */
function rank(view: SurfaceView, gone: readonly number[]): Suspect[] {
  const scored = Array.from(view.residuals).flatMap((_, k) => {
    const miss = gone.includes(k) ? undefined : view.miss(k);
    return miss === undefined ? [] : { k, miss, score: Math.abs(miss) / view.deviation(k) };
  });
  return scored.sort((a, b) => b.score - a.score);
}

function isFarOutside(option: OptionInstrument, miss: number): boolean {
  const [vol, { quote }] = [volWithout(option, miss), option];
  const { bid, ask } = quote.band ?? { bid: quote.vol, ask: quote.vol };
  return vol !== undefined && Math.max(bid - vol, vol - ask) > LEAST_MISS * quote.vol;
}
