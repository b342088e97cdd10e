import { InputError } from "../errors";
import { timeLabel, wholePeriods } from "../market/time";
import type { Argument } from "./cells";
import { findGrid, withCorner, withLabelsFirst } from "./grid-layout";
import { findList, type List } from "./list";
import { type QuoteCells, type QuotedVols, readVols } from "./quoted-vols";
import type { MarketOptions } from "./market-options";
import { countOf, placeOf, toSheet } from "./sheet";
import { readSwaptionGrid } from "./swaption-grid";
import { readSwaptionList } from "./swaption-list";
import { QUOTE_ROLES, quoteListScore, type Role } from "./vol-columns";

export interface SwaptionsReading extends QuotedVols {
  /** Absent for a list. */
  grid?: { expiries: number; tenors: number };
}

const LONGEST_TIME = 100;

export function readSwaptions(argument: Argument, options: MarketOptions): SwaptionsReading {
  const sheet = toSheet("swaptions", argument);
  const list = findList(sheet, QUOTE_ROLES, quoteListScore);
  const tidied = withLabelsFirst(withCorner(sheet));
  const layout = isHeadedList(list) ? undefined : findGrid(tidied);
  const grid = layout && readSwaptionGrid(tidied, layout, options);
  const table = grid ?? readSwaptionList(list, options);
  table.rows.forEach(checkTimes);
  const reading = readVols(table, options);
  if (reading.vols.length === 0)
    throw new InputError("swaptions has labels but no vols. Select the vols too, or leave the argument out.");
  return { ...reading, grid: grid && { expiries: grid.expiries, tenors: grid.tenors } };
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
  const vols = columns.find(({ role }) => role === "vol" || role === "bid");
  const hasTimes = columns.some(
    ({ role, entries }) => role === "expiry" || role === "tenor" || countOf(entries, "pair") > 0,
  );
  return (
    hasTimes &&
    vols !== undefined &&
    countOf(vols.entries.slice(0, 1), "label") === 0 &&
    countOf(vols.entries, "label") <= countOf(vols.entries, "number")
  );
}
