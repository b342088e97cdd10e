import { allFits, fitError, isOutOfBand } from "../lmm/fit";
import type { AnyFit, Calibration, Model } from "../lmm/model";
import { smilePoints, strikeLabel, summariseMisses } from "../lmm/smile/report";
import { type CorrelationSource, correlationSourceOf, verdictOf } from "../lmm/verdict";
import { quoteLabel, type Quoting } from "../market/quotes";
import { timeLabel } from "../market/time";
import { listed, percent, plural } from "../ranges/text";
import type { Warning } from "../warning";
import { labelled, tabulate } from "./layout";

const WORST_QUOTES = 5;
const BRIEF_WARNINGS = 5;
/** A longer warning is a list of quotes. */
const BRIEF_CHARACTERS = 320;

/** A trader's unit, whatever that of the input. */
interface Unit {
  name: string;
  perDecimal: number;
  decimals: number;
}

const BP: Unit = { name: "bp", perDecimal: 10_000, decimals: 2 };
const VOL_POINTS: Unit = { name: "vol points", perDecimal: 100, decimals: 3 };
const CORRELATION: Unit = { name: "", perDecimal: 1, decimals: 3 };

const SOURCES: Record<CorrelationSource, string> = {
  quotes: "From the quotes in --correlations.",
  history: "From the history in --correlations.",
  target: "From --target.",
  "built-in prior": "The built-in prior, not the market. Give market data with --correlations.",
  objective: "Chosen by the objective, not the market. Give spread options with --correlations.",
  "given covariance": "From the given covariance.",
};

function unitOf({ quote }: Pick<AnyFit, "quote">, { volType }: Quoting): Unit {
  if (quote.kind === "correlation") return CORRELATION;
  return quote.kind === "spread" || volType === "normal" ? BP : VOL_POINTS;
}

function figure(value: number | undefined, { perDecimal, decimals }: Unit): string {
  // Rounded first, so that nothing shows as -0.00.
  return value === undefined ? "" : Number((value * perDecimal).toFixed(decimals)).toFixed(decimals);
}

const amount = (value: number, unit: Unit): string => `${figure(value, unit)} ${unit.name}`.trim();

/** Every quote against the model, and every warning that the summary leaves out or cuts short. */
export function detailLines(model: Model): string[] {
  const further = abridged(model).flatMap(({ text }) => labelled("Warning", text));
  return [...quoteLines(allFits(model.calibration!), model), "", ...further, ...(further.length ? [""] : [])];
}

function abridged({ warnings }: Model): Warning[] {
  return warnings.filter(({ text }, i) => i >= BRIEF_WARNINGS || text.length > BRIEF_CHARACTERS);
}

/** Short enough for a terminal to leave in view. `hasDetails` says that `detailLines` stand above it. */
export function summaryLines(model: Model, hasDetails: boolean): string[] {
  const calibration = model.calibration!;
  const { verdict, reason } = verdictOf(model);
  const brief = (text: string): string =>
    text.length > BRIEF_CHARACTERS ? `${text.slice(0, text.lastIndexOf(" ", BRIEF_CHARACTERS / 2))} …` : text;
  const rest = `${plural(model.warnings.length, "warning")} in all. The rest is ${hasDetails ? "above" : "printed without --summary"}.`;
  const conflicts = worstFirst(allFits(calibration).filter(({ conflict }) => conflict));
  const worst = [...new Set([...conflicts, ...worstFirst(calibration.fits)])].slice(0, WORST_QUOTES);
  return [
    ...labelled("Verdict", reason ? `${verdict}. ${reason}` : verdict),
    ...labelled("Status", calibration.status),
    ...fitTexts(calibration, model.quoting).flatMap((text, i) => labelled(i === 0 ? "Fit" : "", text)),
    ...labelled("Smile", smileText(model)),
    ...labelled("Model", modelText(model)),
    ...labelled("Correlation", SOURCES[correlationSourceOf(model)]),
    ...model.warnings.slice(0, BRIEF_WARNINGS).flatMap(({ text }) => labelled("Warning", brief(text))),
    ...labelled("", abridged(model).length ? rest : ""),
    "",
    ...quoteLines(worst, model, "Worst quotes"),
  ];
}

/** One sentence for each kind of quote, since each has its own unit. */
function fitTexts({ fits, pairFits }: Calibration, quoting: Quoting): string[] {
  const ofKind = (kind: string): AnyFit[] => pairFits.filter(({ quote }) => quote.kind === kind);
  const groups: [noun: string, fits: AnyFit[]][] = [
    [quoting.volType === "normal" ? "normal vol" : "Black vol", fits],
    ["spread option", ofKind("spread")],
    ["correlation", ofKind("correlation")],
  ];
  return groups.flatMap(([noun, group]) => {
    if (group.length === 0) return [];
    const [worst] = worstFirst(group);
    const rms = Math.hypot(...group.map(fitError)) / Math.sqrt(group.length);
    return errorsText(
      plural(group.length, noun),
      rms,
      fitError(worst),
      quoteLabel(worst.quote),
      unitOf(worst, quoting),
    );
  });
}

function worstFirst(fits: AnyFit[]): AnyFit[] {
  return [...fits].sort((a, b) => Math.abs(fitError(b)) - Math.abs(fitError(a)));
}

function smileText(model: Model): string {
  const misses = summariseMisses(smilePoints(model));
  if (!misses) return "";
  const { count, rms, worst } = misses;
  const place = `${quoteLabel(worst.quote)} ${strikeLabel(worst.quotedStrike)}`;
  return errorsText(plural(count, "point"), rms, worst.miss, place, unitOf(worst, model.quoting));
}

function errorsText(subject: string, rms: number, worst: number, place: string, unit: Unit): string {
  return `${subject}: RMS error ${amount(rms, unit)}, worst ${amount(worst, unit)} (${place}).`;
}

function modelText({ curve, conventions, covariances, calibration }: Model): string {
  return `${[
    `${plural(covariances[0].size, "forward")} of ${timeLabel(conventions.period)}`,
    `shift ${percent(conventions.shift)}`,
    conventions.variance && `vol of variance ${conventions.variance.volOfVariance.toFixed(2)}`,
    conventions.variance && `mean reversion ${conventions.variance.meanReversion.toFixed(2)}`,
    `objective ${calibration!.objective}`,
    `order ${conventions.order}`,
    calibration!.timeScale && `time scale ${calibration!.timeScale.join(" ")}`,
    curve.dating?.convention,
    curve.projection && "two curves",
  ]
    .filter(Boolean)
    .join(", ")}.`;
}

function quoteLines(fits: AnyFit[], { calibration, quoting }: Model, heading = "Quote"): string[] {
  const all = allFits(calibration!);
  const rows = fits.map((fit) => {
    const { quote, modelVol, conflict } = fit;
    const unit = unitOf(fit, quoting);
    const vols = [quote.vol, quote.band?.bid, quote.band?.ask, modelVol, fitError(fit), conflict?.move];
    const opponents = conflict?.against.map((index) => quoteLabel(all[index].quote)) ?? [];
    const note = opponents.length
      ? `Conflicts with ${listed(opponents, 3)}`
      : isOutOfBand(fit)
        ? "Outside bid and ask"
        : "";
    return [quoteLabel(quote), ...vols.map((vol) => figure(vol, unit)), `${unit.name}  ${note}`.trim()];
  });
  return tabulate([[heading, "Market", "Bid", "Ask", "Model", "Error", "Move", ""], ...rows]);
}
