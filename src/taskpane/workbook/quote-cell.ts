import { InputError } from "../../errors";
import { readCells } from "../../excel/cells";
import { CALIBRATE_LMM } from "../../formulas";
import { allFits } from "../../lmm/fit";
import { type PairQuote, type Quote, quoteLabel } from "../../market/quotes";
import { type Area, cellOf, overlaps } from "../../excel/address";
import { calibrationArguments } from "../sheets/formula";
import type { Run } from "../state/run";
import { selectArea } from "./ranges";
import { locate } from "./references";

/** Selects the cell that a quote was read from or, where that can't be traced, its row of the model table. */
export async function selectQuote(run: Run, quote: Quote | PairQuote): Promise<void> {
  const cell = await Excel.run(
    async (context) => (await sourceCell(context, run, quote)) ?? tableRow(context, run, quote),
  );
  if (!cell)
    throw new InputError(`The cell of ${quoteLabel(quote)} can't be found. Has the table moved? Select it again.`);
  await selectArea(cell);
}

async function sourceCell(
  context: Excel.RequestContext,
  { request, home }: Run,
  { source }: Quote | PairQuote,
): Promise<Area | undefined> {
  if (!source) return undefined;
  let area = request?.places?.[source.argument]?.area;
  const position = CALIBRATE_LMM.spec.arguments.findIndex(({ name }) => name === source.argument);
  const written = home?.formula && calibrationArguments(home.formula)?.[position];
  if (!area && written) {
    // An argument may be an expression, which has no cells of its own.
    area = await locate(context, written, home.area.sheet).then(
      (located) => located.area,
      () => undefined,
    );
  }
  if (!area) return undefined;
  const cell = cellOf(area, source.row, source.column);
  return overlaps(cell, area) ? cell : undefined;
}

async function tableRow(
  context: Excel.RequestContext,
  { home, model }: Run,
  quote: Quote | PairQuote,
): Promise<Area | undefined> {
  if (!home) return undefined;
  const label = quoteLabel(quote);
  const namesakes = allFits(model.calibration!).filter((fit) => quoteLabel(fit.quote) === label);
  const column = await readCells(context, { ...home.area, columns: 1 });
  const rows = column.flatMap(([cell], row) => (cell === label ? row : []));
  const row = rows[namesakes.findIndex((fit) => fit.quote === quote)];
  return row === undefined ? undefined : { ...cellOf(home.area, row, 0), columns: home.area.columns };
}
