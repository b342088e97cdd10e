import { quoteLabel } from "../../market/quotes";
import { timeLabel } from "../../market/time";
import { type Warning, warning, type WarningKind } from "../../warning";
import { fitError, isLooselyFitted, LOOSE_FIT, quoteScale } from "../fit";
import type { AnyFit } from "../model";
import { counted, listed } from "../warnings";

/** Fewer quotes than this are simply listed. */
const LEAST_GROUP = 3;
const MAX_GROUPS = 5;
const NUMBERS = ["No", "One", "Two", "Three", "Four", "Five", "Six", "Seven", "Eight", "Nine", "Ten"];

/** Each caplet that is also quoted as a one-period swaption, with that swaption, as indices. */
export function twinsIn(fits: readonly Pick<AnyFit, "quote">[]): [caplet: number, swaption: number][] {
  const keys = fits.map(({ quote }) =>
    "tenor" in quote ? JSON.stringify([quoteLabel({ ...quote, kind: "swaption" }), quote.strike]) : "",
  );
  const swaptions = new Map(fits.flatMap(({ quote }, k) => (quote.kind === "swaption" ? [[keys[k], k]] : [])));
  return fits.flatMap(({ quote }, k) => {
    const twin = quote.kind === "caplet" ? swaptions.get(keys[k]) : undefined;
    return twin === undefined ? [] : [[k, twin]];
  });
}

/** `isProven` where the program is convex, so that no other model could do better. */
export function conflictWarnings(fits: readonly AnyFit[], isProven: boolean): Warning[] {
  const size = ({ conflict, quote }: AnyFit): number => Math.abs(conflict?.move ?? 0) / quoteScale(quote);
  const conflicts = fits.filter(({ conflict }) => conflict).sort((a, b) => size(b) - size(a));
  if (conflicts.length === 0) return [];
  const finding = isProven
    ? "No model meets every band."
    : "No model was found that meets every band, though with corrections in the quotes that is no proof.";
  const labels = labelsOf(conflicts);
  return [
    ...twinWarnings("conflict", fits, conflicts),
    ...centreWarnings(fits),
    warning(
      "conflict",
      `${finding} This one needs ${counted(labels.length, "band")} widened: ${listed(labels)}.`,
      labels,
    ),
  ];
}

export function poorFitWarnings(fits: readonly AnyFit[]): Warning[] {
  const miss = (fit: AnyFit): number => Math.abs(fitError(fit)) / quoteScale(fit.quote);
  const poor = fits.filter(isLooselyFitted).sort((a, b) => miss(b) - miss(a));
  if (poor.length === 0) return [];
  const labels = labelsOf(poor);
  const text =
    `The model misses ${counted(poor.length, "quote")} by more than ${100 * LOOSE_FIT}% of the vol: ${listed(labels)}. ` +
    `Give a spread to see whether any model can meet them.`;
  return [...twinWarnings("poor fit", fits, poor), warning("poor fit", text, labels)];
}

/** One option quoted in two markets. */
function twinWarnings(kind: WarningKind, fits: readonly AnyFit[], troubled: readonly AnyFit[]): Warning[] {
  const twins = twinsIn(fits)
    .map((pair) => pair.map((k) => fits[k]))
    .filter((pair) => pair.some((fit) => troubled.includes(fit)) && areApart(pair));
  const [{ quote } = fits[0]] = twins[0] ?? [];
  if (twins.length < 2 || !("tenor" in quote)) return [];
  const text =
    `${NUMBERS[twins.length] ?? twins.length} caplets disagree with the ${timeLabel(quote.tenor)} swaptions of the same expiry, ` +
    `which are the same options. Give the market that you trust more weight, or leave the other out.`;
  return [warning(kind, text, labelsOf(twins.flat()))];
}

function areApart(pair: readonly AnyFit[]): boolean {
  const [first, second] = pair.map(
    ({ quote }) => quote.band ?? { bid: quote.vol * (1 - LOOSE_FIT / 2), ask: quote.vol * (1 + LOOSE_FIT / 2) },
  );
  return first.bid > second.ask || second.bid > first.ask;
}

/** One quote against many, and a pair of rates against the swaptions on them. */
function centreWarnings(fits: readonly AnyFit[]): Warning[] {
  const opposed = fits.map((): AnyFit[] => []);
  for (const fit of fits) opposed[fit.conflict?.against[0] ?? -1]?.push(fit);
  return fits
    .flatMap((fit, k) => {
      const isPair = fit.conflict && !("tenor" in fit.quote);
      const others =
        opposed[k].length >= LEAST_GROUP ? opposed[k] : isPair ? fit.conflict!.against.map((j) => fits[j]) : [];
      const [label, ...labels] = labelsOf([fit, ...others]);
      return others.length ? warning("conflict", `${label} conflicts with ${listed(labels)}.`, [label, ...labels]) : [];
    })
    .slice(0, MAX_GROUPS);
}

function labelsOf(fits: readonly AnyFit[]): string[] {
  return fits.map(({ quote }) => quoteLabel(quote));
}
