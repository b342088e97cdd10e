import { labelOf } from "../lmm/calibration/selection";
import { allFits, fitError, isOutOfBand, summariseFit } from "../lmm/fit";
import type { AnyFit, Calibration, Model } from "../lmm/model";
import { correlationSourceOf, verdictOf } from "../lmm/verdict";
import { isoDate } from "../market/dates";
import { type CapQuote, quoteLabel, type Quoting, UNITS_PER_DECIMAL } from "../market/quotes";
import { timeLabel } from "../market/time";
import type { Cell, Table } from "../ranges/cells";
import { smileRows } from "./lmm/smile-rows";
import { packModel, TITLE } from "./packed";

/** Excel on the web refuses a request of 5 MB, and every `LMM_` formula sends the whole table. */
const LARGE_TABLE_CHARACTERS = 4_000_000;

export type Field = [name: string, value: Cell];

export function statusOf({ calibration }: Model): string {
  return calibration?.status ?? "solved";
}

/** The model in brief. Errors are in the quotes' unit. */
export function summaryFields(model: Model): Field[] {
  const { curve, quoting, conventions, grid, covariances, calibration } = model;
  const fields: [string, Cell | undefined][] = [
    ...(calibration ? fitFields(calibration, quoting) : []),
    ["Vol type", quoting.volType],
    ["Vol unit", quoting.unit],
    ["Quote shift", quoting.quoteShift],
    ["Shift", conventions.shift],
    ["Period", conventions.period],
    ["Fixed period", conventions.fixedPeriod],
    ["Horizon", grid.horizon],
    ["Forwards", covariances[0].size],
    ["Buckets", covariances.length],
    ["Breaks", grid.breaks.map(timeLabel).join(" ") || "none"],
    ["Weights", conventions.weights],
    ["Order", conventions.order],
    ["Verdict", verdictOf(model).verdict],
    ["Correlation from", correlationSourceOf(model)],
    ["Time scale", calibration?.timeScale?.join(" ")],
    ["Vol of variance", conventions.variance?.volOfVariance],
    ["Mean reversion", conventions.variance?.meanReversion],
    ["Convention", curve.dating?.convention],
    ["Valuation date", curve.dating && isoDate(curve.dating.valuationDate)],
  ];
  return fields.filter((field): field is Field => field[1] !== undefined);
}

function fitFields(calibration: Calibration, { unit }: Quoting): [string, Cell | undefined][] {
  const { fits, objective, norm, alpha, rankLimit, convergence } = calibration;
  const { rmsError, relativeRmsError, worst } = summariseFit(fits);
  const perDecimal = UNITS_PER_DECIMAL[unit];
  return [
    ["RMS error", rmsError * perDecimal],
    ["Relative RMS error", relativeRmsError],
    ["Worst error", fitError(worst) * perDecimal],
    ["Worst quote", quoteLabel(worst.quote)],
    ["Quotes", allFits(calibration).length],
    ["Conflicts", allFits(calibration).filter(({ conflict }) => conflict).length],
    ["Factors", rankLimit?.factors],
    ["RMS error without factor limit", rankLimit && rankLimit.unlimitedRmsError * perDecimal],
    ["Objective", objective],
    ["Norm", objective === "target" ? norm : undefined],
    ["Alpha", alpha],
    ["Iterations", Math.max(0, convergence.length - 1)],
  ];
}

/** A vol in the unit that the swaptions came in. A correlation has none. */
export function inUnit({ kind }: AnyFit["quote"], { unit }: Quoting, vol: number | undefined): Cell {
  return vol === undefined ? "" : vol * (kind === "correlation" ? 1 : UNITS_PER_DECIMAL[unit]);
}

/** A quote's label, expiry and tenor. A flat cap shows its maturity as its tenor, and a pair of rates its long tenor. */
export function quoteCells(quote: AnyFit["quote"] | CapQuote): Cell[] {
  if ("maturity" in quote) return [labelOf(quote), 0, quote.maturity];
  return [labelOf(quote), quote.nominalExpiry ?? quote.expiry, "tenor" in quote ? quote.tenor : quote.long];
}

/** What is wrong with a quote, in words. */
export function quoteNote(fit: AnyFit, calibration: Calibration, quoting: Quoting): string {
  if (!fit.conflict) return isOutOfBand(fit) ? "Outside its band" : "";
  const { move, against } = fit.conflict;
  const amount = Number(Number(inUnit(fit.quote, quoting, Math.abs(move))).toPrecision(3));
  const unit = fit.quote.kind === "correlation" ? "decimal" : quoting.unit;
  const opponents = against.map((index) => quoteLabel(allFits(calibration)[index].quote)).join(", ");
  return (
    `${move > 0 ? "Ask must rise" : "Bid must fall"} by ${amount}${unit === "decimal" ? "" : unit === "percent" ? " vol points" : ` ${unit}`}` +
    (opponents && `: conflicts with ${opponents}`)
  );
}

function quoteRows(calibration: Calibration, quoting: Quoting): Table {
  return [
    ["Quote", "Market", "Bid", "Ask", "Model", "Error", "Move", "Note"],
    ...allFits(calibration).map((fit) => {
      const { quote, modelVol, conflict } = fit;
      const vols = [quote.vol, quote.band?.bid, quote.band?.ask, modelVol, fitError(fit), conflict?.move];
      return [
        quoteLabel(quote),
        ...vols.map((vol) => inUnit(quote, quoting, vol)),
        quoteNote(fit, calibration, quoting),
      ];
    }),
  ];
}

/** Status and fit first, then warnings, each quote against the model, and last the whole model as text. */
export function modelTable(model: Model): Table {
  const packed = packModel(model);
  const characters = packed.reduce((sum, text) => sum + text.length, 0);
  const warnings = model.warnings.map(({ text }) => text);
  if (characters > LARGE_TABLE_CHARACTERS) {
    warnings.push(
      `This table holds ${(characters / 1e6).toFixed(1)} MB, and Excel on the web passes at most 5 MB to a formula. ` +
        `Fewer breaks or a longer period make it smaller.`,
    );
  }
  return [
    [TITLE, statusOf(model), verdictOf(model).verdict],
    ...summaryFields(model),
    ...warnings.map((warning) => ["Warning", warning]),
    ...(model.calibration ? quoteRows(model.calibration, model.quoting) : []),
    ...smileRows(model),
    ["Packed model", "Keep these cells as they are: every LMM_ function reads the model from them."],
    ...packed.map((text) => [text]),
  ];
}
