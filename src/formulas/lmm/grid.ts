import { InputError } from "../../errors";
import { fitError } from "../../lmm/fit";
import type { QuoteFit } from "../../lmm/model";
import { calibrationOf } from "../../lmm/risk/calibrated";
import { distinctTimes, timeLabel } from "../../market/time";
import type { Cell } from "../../ranges/cells";
import { oneOf, optionalWord } from "../../ranges/scalars";
import { defineFunction } from "../define";
import { inUnit } from "../model-table";
import { readModel } from "../packed";
import { MODEL } from "./arguments";

const FIELDS = {
  market: ({ quote }: QuoteFit) => quote.vol,
  model: ({ modelVol }: QuoteFit) => modelVol,
  error: fitError,
  others: ({ othersVol }: QuoteFit) => othersVol,
} satisfies Record<string, (fit: QuoteFit) => number | undefined>;

const readField = optionalWord(oneOf(Object.keys(FIELDS) as (keyof typeof FIELDS)[]), "error" as const);

export const LMM_GRID = defineFunction(
  {
    name: "LMM_GRID",
    summary:
      "Shows the quotes as a grid, with expiries down and tenors across: market, model, error, or what the other quotes say.",
    details:
      "Vols are in the quotes' unit, and the error is model less market. `others` is the vol that a quote would get if it " +
      "were left out: see [A quote that stands out](calibration.md#a-quote-that-stands-out). Caplets have a column of their own.",
    arguments: [MODEL, { name: "field", help: "market, model, error (the default) or others.", optional: true }],
    example: [{ range: "model" }, "others"],
  },
  ([table, fieldCell]) => {
    const model = readModel(table);
    const field = readField("field", fieldCell);
    const { fits } = calibrationOf(model);
    if (field === "others" && fits.every(({ othersVol }) => othersVol === undefined)) {
      throw new InputError(
        `field is "others", but this model has no such figures: it has too few quotes, or an earlier release stored it. Calibrate it again.`,
      );
    }
    const rowOf = ({ quote }: QuoteFit): string => timeLabel(quote.nominalExpiry ?? quote.expiry);
    const columnOf = ({ quote }: QuoteFit): string => (quote.kind === "caplet" ? "Caplet" : timeLabel(quote.tenor));
    const tenors = distinctTimes(fits.flatMap(({ quote }) => (quote.kind === "swaption" ? quote.tenor : [])));
    const columns = [
      ...tenors.map(timeLabel),
      ...(fits.some(({ quote }) => quote.kind === "caplet") ? ["Caplet"] : []),
    ];
    // An option that is quoted twice takes a second row, so that no quote is hidden.
    const rows: Cell[][] = [];
    for (const fit of fits) {
      const [label, column] = [rowOf(fit), 1 + columns.indexOf(columnOf(fit))];
      let row = rows.find((cells) => cells[0] === label && !(column in cells));
      if (!row) rows.push((row = [label]));
      row[column] = inUnit(fit.quote, model.quoting, FIELDS[field](fit));
    }
    return [["Expiry / Tenor", ...columns], ...rows.map((row) => Array.from(row, (cell) => cell ?? ""))];
  },
);
