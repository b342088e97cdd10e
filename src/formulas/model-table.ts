import { allFits, fitError, isOutOfBand, summariseFit } from "../lmm/fit";
import type { Calibration, Model, QuoteFit } from "../lmm/model";
import { verdictOf } from "../lmm/verdict";
import { quoteLabel, type Quoting, UNITS_PER_DECIMAL } from "../market/quotes";
import { timeLabel } from "../market/time";
import type { Cell, Table } from "../ranges/cells";
import { packModel } from "./packed";

/** Excel on the web refuses a request of 5 MB, and every `LMM_` formula sends the whole table. */
const LARGE_TABLE_CHARACTERS = 4_000_000;

export type Field = [name: string, value: Cell];

export function statusOf({ calibration }: Model): string {
  return calibration?.status ?? "solved";
}

/** The model in brief. Errors are in the quotes' unit. */
export function summaryFields(model: Model): Field[] {
  const { quoting, conventions, grid, covariances, calibration } = model;
  return [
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
  ];
}

function fitFields({ fits, objective, norm, alpha, rankLimit, convergence }: Calibration, { unit }: Quoting): Field[] {
  const { rmsError, relativeRmsError, worst } = summariseFit(fits);
  const perDecimal = UNITS_PER_DECIMAL[unit];
  const fields: [string, Cell | undefined][] = [
    ["RMS error", rmsError * perDecimal],
    ["Relative RMS error", relativeRmsError],
    ["Worst error", fitError(worst) * perDecimal],
    ["Worst quote", quoteLabel(worst.quote)],
    ["Quotes", fits.length],
    ["Conflicts", fits.filter(({ conflict }) => conflict).length],
    ["Factors", rankLimit?.factors],
    ["RMS error without factor limit", rankLimit && rankLimit.unlimitedRmsError * perDecimal],
    ["Objective", objective],
    ["Norm", objective === "target" ? norm : undefined],
    ["Alpha", alpha],
    ["Iterations", Math.max(0, convergence.length - 1)],
  ];
  return fields.filter((field): field is Field => field[1] !== undefined);
}

/** What is wrong with a quote, in words. */
export function quoteNote(fit: QuoteFit, calibration: Calibration, { unit }: Quoting): string {
  if (!fit.conflict) return isOutOfBand(fit) ? "Outside its band" : "";
  const { move, against } = fit.conflict;
  const amount = Number((Math.abs(move) * UNITS_PER_DECIMAL[unit]).toPrecision(3));
  const opponents = against.map((index) => quoteLabel(allFits(calibration)[index].quote)).join(", ");
  return (
    `${move > 0 ? "Ask must rise" : "Bid must fall"} by ${amount}${{ decimal: "", percent: " vol points", bp: " bp" }[unit]}` +
    (opponents && `: conflicts with ${opponents}`)
  );
}

function quoteRows(calibration: Calibration, quoting: Quoting): Table {
  const inUnit = (vol: number | undefined): Cell => (vol === undefined ? "" : vol * UNITS_PER_DECIMAL[quoting.unit]);
  return [
    ["Quote", "Market", "Bid", "Ask", "Model", "Error", "Move", "Note"],
    ...calibration.fits.map((fit) => {
      const { quote, modelVol, conflict } = fit;
      const vols = [quote.vol, quote.band?.bid, quote.band?.ask, modelVol, fitError(fit), conflict?.move];
      return [quoteLabel(quote), ...vols.map(inUnit), quoteNote(fit, calibration, quoting)];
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
    ["LMM model", statusOf(model), verdictOf(model).verdict],
    ...summaryFields(model),
    ...warnings.map((warning) => ["Warning", warning]),
    ...(model.calibration ? quoteRows(model.calibration, model.quoting) : []),
    ["Packed model", "Keep these cells as they are: every LMM_ function reads the model from them."],
    ...packed.map((text) => [text]),
  ];
}
