import { InputError } from "../errors";
import { type Curve, discount } from "../market/curve";
import { timeLabel, wholePeriods } from "../market/time";
import type { Argument } from "./cells";
import { says } from "./facts/fact";
import { findList, linedUp, type List, namedRoles, withRole } from "./facts/fields";
import type { Findings, Ledger } from "./facts/ledger";
import type { MarketOptions } from "./market-options";
import { blocksIn } from "./shape/blocks";
import { findFrame, gridIn, squaredUp } from "./shape/grid";
import { withWordedLabels } from "./shape/worded-labels";
import { countOf, isData, placeOf, refuse, type Sheet, toSheet } from "./sheet";
import type { QuoteCells, QuoteTable, Terms } from "./vols/cells";
import { type Role, roleOf } from "./vols/columns";
import { namesSide } from "./vols/grid-axes";
import { readSwaptionGrid } from "./vols/swaption-grid";
import { holdsNames, readSwaptionList } from "./vols/swaption-list";
import { type QuotedVols, readVols } from "./vols/values";

export interface SwaptionsReading extends QuotedVols {
  /** Absent for a list. */
  grid?: { expiries: number; tenors: number };
}

const LONGEST_TIME = 100;
/** Room for a list of the most vols that a cube may have. */
const MAX_CELLS = 500_000;

/** With a curve, the vols are held to what markets have seen at its rates. `name` is the argument's, for messages. */
export function readSwaptions(
  argument: Argument,
  options: MarketOptions,
  curve?: Curve,
  name = "swaptions",
): SwaptionsReading {
  const sheet = withWordedLabels(toSheet(name, argument, { limit: MAX_CELLS }));
  const list = findList(sheet, roleOf, [namedRoles, linedUp("label", "pair", "date")]);
  const grids = isHeadedList(list) ? undefined : readGrids(name, squaredUp(sheet, namesSide), options);
  const table = grids ?? readSwaptionList(name, list, options);
  table.rows.forEach(checkTimes);
  table.ledger.close();
  const reading = readVols(table, table.ledger, options, undefined, (terms) => curve && swapRateNear(curve, terms));
  if (reading.vols.length === 0)
    throw new InputError(`${name} has labels but no vols. Select the vols too, or leave the argument out.`);
  return { ...reading, grid: grids?.grid };
}

/** The rate of a swap with yearly coupons, whatever the convention. It serves to judge vols and to order strikes. */
export function swapRateNear(curve: Curve, { expiry, tenor }: Pick<Terms, "expiry" | "tenor">): number {
  const projected = curve.projection ?? curve;
  let annuity = 0;
  for (let left = tenor; left > 1e-9; left--) annuity += Math.min(1, left) * discount(projected, expiry + left);
  return (discount(projected, expiry) - discount(projected, expiry + tenor)) / annuity;
}

/** One grid, or one titled grid a strike. */
function readGrids(
  name: string,
  sheet: Sheet,
  options: MarketOptions,
): (QuoteTable & Pick<SwaptionsReading, "grid"> & { ledger: Ledger }) | undefined {
  const frame = findFrame(sheet, namesSide);
  if (!frame) return undefined;
  const blocks = blocksIn(sheet, frame);
  const findings: Findings = { warnings: [], doubts: [] };
  const tables = blocks.map((block, i) => {
    const own = blocks.length > 1 ? findFrame(block, namesSide) : frame;
    const table = own && readSwaptionGrid(name, gridIn(block, own), blocks.length > 1, findings, options);
    if (table && (i === 0 || table.rows[0]?.strike)) return table;
    const start = block.flat().find(({ kind }) => kind !== "missing")!;
    throw refuse(start, "A second table starts there. Select only one, or title each with its strike, as in ATM+50.");
  });
  for (const { ledger } of tables.slice(1)) ledger.close();
  // A title that says "spreads" holds for the grids after it.
  const firstSpread = tables.findIndex(({ rows }) => rows[0]?.isSpread);
  const rows = tables.flatMap((table, i) =>
    table.rows.map((row) => (firstSpread >= 0 && i > firstSpread ? { ...row, isSpread: true } : row)),
  );
  const [{ ledger, expiries, tenors }] = tables;
  return { rows, strikeFacts: tables.flatMap(({ strikeFacts }) => strikeFacts), ledger, grid: { expiries, tenors } };
}

/** Months without their unit, and vols that were selected without their labels, end up here as impossible times. */
function checkTimes({ expiry, tenor, label, vol, bid }: QuoteCells): void {
  if (Math.max(expiry, tenor) > LONGEST_TIME) {
    throw new InputError(
      `${placeOf((vol ?? bid)!)} is for ${label}, since bare numbers are years. For months, write labels such as 120M, or add "(months)" to the heading.`,
    );
  }
  if (wholePeriods(tenor, 1 / 12)) return;
  throw new InputError(
    `${placeOf((vol ?? bid)!)} has the tenor ${timeLabel(tenor)}, which is not whole months. ` +
      `Check its label, and select the vols with both their expiries and their tenors.`,
  );
}

/** A title row over a grid may name an expiry, a tenor and a vol too, but then a row of labels follows it. */
function isHeadedList({ columns }: List<Role>): boolean {
  if (columns.some(({ headings }) => countOf(headings, "label") > 0)) return false;
  const filled = columns.filter(({ entries }) => entries.some(isData));
  const times = withRole(filled, "expiry", "start", "tenor", "maturity", "end");
  const vols = withRole(filled, "vol", "bid", "spread")[0];
  const hasKeys = filled.some(holdsNames) || new Set(times.map(({ role }) => role)).size > 1;
  if (filled.some(holdsNames)) return true;
  if (!vols || countOf(vols.entries.slice(0, 1), "label") > 0) return false;
  const isWorded = !says(vols.facts, "amount") && filled.every(({ headings }) => countOf(headings, "number") === 0);
  return hasKeys || (isWorded && times.length > 0);
}
