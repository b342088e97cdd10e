import type { Table } from "../ranges/cells";
import { isPackedText } from "../formulas/packed";
import { transposed } from "../ranges/sheet";
import { fitError, summariseFit } from "../lmm/fit";
import type { Model } from "../lmm/model";
import { quoteLabel } from "../market/quotes";

const DIGITS = 5;

/** The model table without its packed text. The summary comes last, where a terminal leaves it in view. */
export function textReport(table: Table): string {
  const quotesStart = table.findIndex(([first]) => first === "Quote");
  // The packed text has a heading of its own.
  const quotesEnd = table.findIndex(([first]) => isPackedText(first)) - 1;
  return [...quoteLines(table.slice(quotesStart, quotesEnd)), "", ...summaryLines(table.slice(0, quotesStart))].join(
    "\n",
  );
}

/** Every number is in the unit of the quotes, so all get the same decimals. Empty columns are left out. */
function quoteLines(rows: Table): string[] {
  const largest = Math.max(...rows.flat().filter((cell) => typeof cell === "number"));
  const decimals = Math.max(0, DIGITS - 1 - Math.floor(Math.log10(largest)));
  const columns = transposed(rows).filter((column) => column.slice(1).some((cell) => cell !== ""));
  const padded = columns.map((column) => {
    const texts = column.map((cell) =>
      typeof cell === "number" ? Number(cell.toFixed(decimals)).toFixed(decimals) : String(cell),
    );
    const width = Math.max(...texts.map(({ length }) => length));
    const isNumeric = column.some((cell) => typeof cell === "number");
    return texts.map((text) => (isNumeric ? text.padStart(width) : text.padEnd(width)));
  });
  return transposed(padded).map((row) => row.join("  ").trimEnd());
}

function summaryLines(rows: Table): string[] {
  const width = Math.max(...rows.map(([name]) => String(name).length));
  return rows.map(
    ([name, value]) =>
      `${String(name).padEnd(width)}  ${typeof value === "number" ? Number(value.toPrecision(DIGITS)) : value}`,
  );
}

/** Times are years and vols are decimals, whatever the unit of the input. */
export function jsonReport({ calibration, quoting, conventions, grid, warnings }: Model): object {
  const { status, objective, fits } = calibration!;
  const { rmsError, relativeRmsError, worst } = summariseFit(fits);
  return {
    status,
    objective,
    volType: quoting.volType,
    quoteShift: quoting.quoteShift,
    shift: conventions.shift,
    period: conventions.period,
    fixedPeriod: conventions.fixedPeriod,
    horizon: grid.horizon,
    breaks: grid.breaks,
    rmsError,
    relativeRmsError,
    worstError: fitError(worst),
    worstQuote: quoteLabel(worst.quote),
    warnings: warnings.map(({ text }) => text),
    quotes: fits.map((fit) => ({
      label: quoteLabel(fit.quote),
      kind: fit.quote.kind,
      expiry: fit.quote.expiry,
      tenor: fit.quote.tenor,
      vol: fit.quote.vol,
      bid: fit.quote.band?.bid ?? null,
      ask: fit.quote.band?.ask ?? null,
      modelVol: fit.modelVol,
      error: fitError(fit),
      conflict: fit.conflict ? { move: fit.conflict.move, against: fit.conflict.against } : null,
    })),
  };
}
