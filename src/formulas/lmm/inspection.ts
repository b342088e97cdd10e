import { closest } from "fastest-levenshtein";
import { correlationOf, eigenFactors } from "../../lmm/factors";
import { allFits, fitError } from "../../lmm/fit";
import { bucketAt } from "../../lmm/grid";
import { MAX_FORWARDS } from "../../market/limits";
import type { Model } from "../../lmm/model";
import { calibrationOf } from "../../lmm/risk/calibrated";
import { type Symmetric, toRows } from "../../numerics/symmetric";
import { type Argument, type Cell, isBlank } from "../../ranges/cells";
import { type ArgumentSpec, defineFunction } from "../define";
import { type Field, inUnit, quoteCells, quoteNote, statusOf, summaryFields } from "../model-table";
import { readModel } from "../packed";
import { nameKey, optional, optionalWord, readTime, refusal, singleCell, wholeNumber } from "../../ranges/scalars";
import { MODEL } from "./arguments";

const TIME: ArgumentSpec = {
  name: "time",
  help: "Years from today, or a label such as 5Y. Default 0.",
  optional: true,
};

function covarianceAt({ covariances, grid }: Model, time: Argument): Symmetric {
  return covariances[bucketAt(grid, optional(readTime, 0)("time", time))];
}

export const LMM_INFO = defineFunction(
  {
    name: "LMM_INFO",
    summary: "Gives a model's summary, or one field of it.",
    details:
      "`status` is `solved` or `inconsistent`, and `verdict` is `sound`, `doubtful` or `inconsistent`. Errors are in the quotes' unit. The field `warnings` gives all the " +
      "warnings in one cell.",
    arguments: [
      MODEL,
      { name: "field", help: 'A name from the summary, such as "status" or "RMS error".', optional: true },
    ],
    example: [{ range: "model" }, "status"],
  },
  ([table, field]) => {
    const model = readModel(table);
    const fields: Field[] = [["Status", statusOf(model)], ...summaryFields(model)];
    const cell = singleCell("field", field);
    if (isBlank(cell) || cell === 0) return [...fields, ...model.warnings.map(({ text }) => ["Warning", text])];
    fields.push([
      "Warnings",
      model.warnings
        .map(({ text }) => text)
        .join(" ")
        .slice(0, 32_000),
    ]);
    const wanted = String(cell).slice(0, 100);
    const found = fields.find(([name]) => nameKey(name) === nameKey(wanted));
    if (found) return found[1];
    const nearest = closest(
      wanted.toLowerCase(),
      fields.map(([name]) => name.toLowerCase()),
    );
    throw refusal(
      "field",
      cell,
      `This model has no such field. Did you mean "${nearest}"? Leave it out to see them all.`,
    );
  },
);

export const LMM_FIT = defineFunction(
  {
    name: "LMM_FIT",
    summary: "Lists each quote against the model: market, band, model, error and dual price.",
    details:
      "Vols are in the quotes' unit. The dual is the rise in the objective for a rise of one unit in the quote, band " +
      "and all: large ones mark the quotes that shape the model. `Move` is how far a band in conflict had to move. " +
      "Spread options and correlations come last, with their long tenor.",
    arguments: [MODEL],
    example: [{ range: "model" }],
  },
  ([table]) => {
    const model = readModel(table);
    const calibration = calibrationOf(model);
    return [
      ["Quote", "Expiry", "Tenor", "Market", "Bid", "Ask", "Model", "Error", "Dual", "Move", "Note"],
      ...allFits(calibration).map((fit) => {
        const { quote, modelVol, dual, conflict } = fit;
        const shown = (vol: number | undefined): Cell => inUnit(quote, model.quoting, vol);
        const vols = [quote.vol, quote.band?.bid, quote.band?.ask, modelVol, fitError(fit)].map(shown);
        const note = quoteNote(fit, calibration, model.quoting);
        return [...quoteCells(quote), ...vols, dual / Number(shown(1)), shown(conflict?.move), note];
      }),
    ];
  },
);

export const LMM_COVARIANCE = defineFunction(
  {
    name: "LMM_COVARIANCE",
    summary: "Gives the covariance per year that is in force at a time, by periods to reset.",
    arguments: [MODEL, TIME],
    example: [{ range: "model" }, "5Y"],
  },
  ([table, time]) => toRows(covarianceAt(readModel(table), time)),
);

export const LMM_CORRELATION = defineFunction(
  {
    name: "LMM_CORRELATION",
    summary: "Gives the correlation that is in force at a time, by periods to reset.",
    details: "A forward with no variance shows a correlation of 0 with the others.",
    arguments: [MODEL, TIME],
    example: [{ range: "model" }, "5Y"],
  },
  ([table, time]) => toRows(correlationOf(covarianceAt(readModel(table), time))),
);

export const LMM_FACTORS = defineFunction(
  {
    name: "LMM_FACTORS",
    summary: "Gives the leading eigen-factors of the covariance: eigenvalues, shares of variance and loadings.",
    details:
      "Loadings are unit vectors, by years to reset. Their signs follow a rule, so they don't flip from day to day: " +
      "level is up, spread is short end up, curvature is wings up.",
    arguments: [MODEL, { name: "count", help: "How many factors. Default 3.", optional: true }, TIME],
    example: [{ range: "model" }, 3],
    slow: true,
  },
  ([table, count, time]) => {
    const model = readModel(table);
    const factors = eigenFactors(
      covarianceAt(model, time),
      optionalWord(wholeNumber(1, MAX_FORWARDS), 3)("count", count),
    );
    return [
      ["Time to reset", ...factors.map((_, k) => `Factor ${k + 1}`)],
      ["Eigenvalue", ...factors.map(({ eigenvalue }) => eigenvalue)],
      ["Share of variance", ...factors.map(({ share }) => share)],
      ...factors[0].loadings.map((_, a) => [
        (a + 1) * model.grid.period,
        ...factors.map(({ loadings }) => loadings[a]),
      ]),
    ];
  },
);
