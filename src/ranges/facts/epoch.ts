import { civilDate } from "../../market/dates";
import { isSerial } from "../dates";
import type { MarketOptions } from "../market-options";
import { type Entry, refuse } from "../sheet";

/** A workbook that counts from 1904 passes each date as a serial that is smaller by this. Text dates don't move. */
export const EPOCH_GAP = 1462;
export const EPOCH_REMEDY = "If the workbook counts dates from 1904, write all its dates as text, such as 2025-09-30.";

/** The first time of a table is within this many days of today, unless it is an anniversary. */
const FIRST_TIME = 800;

/** Whether a line of dates and the valuation date come both as serials and as text. */
export function mixesForms(entries: Entry[], { isTodaySerial }: MarketOptions): boolean {
  return (
    isTodaySerial !== undefined &&
    entries.some((entry) => entry.kind === "date" && isSerial(entry.cell) !== isTodaySerial)
  );
}

export function epochRefusal(entry: Entry): Error {
  return refuse(entry, `Text dates and Excel dates are mixed here, and seem four years apart. ${EPOCH_REMEDY}`);
}

/** Refuses dates that make sense only if the serials among them count from 1904. */
export function checkEpoch(
  entries: Entry[],
  dateOf: (entry: Entry) => number | undefined,
  options: MarketOptions,
): void {
  const today = options["valuation date"];
  const dated = entries.filter((entry) => dateOf(entry) !== undefined);
  if (today === undefined || dated.length < 2 || !mixesForms(dated, options)) return;
  const asRead = dated.map((entry) => dateOf(entry)!);
  const moved = asRead.map((date, i) => date + (isSerial(dated[i].cell) ? EPOCH_GAP : 0));
  const movedToday = today + (options.isTodaySerial ? EPOCH_GAP : 0);
  const first = moved.reduce((least, date) => Math.min(least, date)) - movedToday;
  if (first < 0) return;

  const isRising = (dates: number[]): boolean => dates.every((date, i) => i === 0 || date >= dates[i - 1]);
  const anniversaries = (dates: number[], day: number): number => {
    const ofMonth = civilDate(day).day;
    return dates.filter((date) => civilDate(date).day === ofMonth).length;
  };
  const startsLate = options.isTodaySerial && first < FIRST_TIME && asRead.every((date) => date - today >= EPOCH_GAP);
  const fitsBetter = startsLate || 2 * anniversaries(moved, movedToday) > moved.length;
  if ((isRising(moved) && !isRising(asRead)) || (fitsBetter && anniversaries(asRead, today) === 0)) {
    throw epochRefusal(dated.find((entry) => isSerial(entry.cell) !== Boolean(options.isTodaySerial))!);
  }
}
