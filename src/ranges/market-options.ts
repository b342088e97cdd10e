import { InputError } from "../errors";
import { CONVENTION_NAMES } from "../market/conventions";
import type { Dating } from "../market/curve";
import type { Quoting } from "../market/quotes";
import type { Schedule } from "../market/swap";
import { timeLabel, wholePeriods } from "../market/time";
import type { Argument } from "./cells";
import { isSerial, readDate, readDates } from "./dates";
import { snapToMonths } from "./labels";
import type { Options } from "./options";
import { oneOf, readNonNegative, readNumber, readPositiveTime, readVolType, refusal, singleCell } from "./scalars";
import { type Amount, parseAmount } from "./text";

const UNIT_SPELLINGS = {
  decimals: "decimal",
  "%": "percent",
  pct: "percent",
  bps: "bp",
  "basis points": "bp",
} as const;
const DAILY = "bp a day";

/** The options that say how to read a market. */
export const MARKET_READERS = {
  "vol type": readVolType,
  "vol unit": oneOf(["decimal", "percent", "bp", DAILY], {
    ...UNIT_SPELLINGS,
    "bp/day": DAILY,
    "bp per day": DAILY,
    "daily bp": DAILY,
  }),
  "quote shift": readShift,
  period: readPeriod,
  "fixed period": readPeriod,
  horizon: readPositiveTime,
  spread: readSpread,
  "curve type": oneOf(["discount", "zero", "forward", "par"], {
    df: "discount",
    "discount factor": "discount",
    "discount factors": "discount",
    "zero rate": "zero",
    "zero rates": "zero",
    "forward rate": "forward",
    "forward rates": "forward",
    swap: "par",
    "par rates": "par",
  }),
  "curve unit": oneOf(["decimal", "percent", "bp"], UNIT_SPELLINGS),
  "cap type": oneOf(["flat", "caplet"], { cap: "flat", caplets: "caplet" }),
  "valuation date": readDate,
  convention: oneOf(CONVENTION_NAMES, { "EUR €STR": "EUR ESTR", "JPY TONAR": "JPY TONA" }),
  holidays: readDates,
};

/** What a table of readers makes of the options that the user stated. */
export type Stated<Readers extends Record<string, (...args: never[]) => unknown>> = {
  [Name in keyof Readers]?: ReturnType<Readers[Name]>;
};
export type MarketOptions = Stated<typeof MARKET_READERS> & { isTodaySerial?: boolean };

/** How the valuation date was written, which tells a workbook that counts from 1904. */
export function dateFormIn(options: Options<"valuation date">): Pick<MarketOptions, "isTodaySerial"> {
  return {
    isTodaySerial: options.get("valuation date", (name, cell) =>
      cell === 0 ? undefined : isSerial(singleCell(name, cell)),
    ),
  };
}

export function readShift(name: string, argument: Argument): number {
  const cell = singleCell(name, argument);
  const shift = readNumber(name, cell);
  if (Math.abs(shift) >= 1 && !parseAmount(cell)?.unit)
    throw refusal(name, cell, "State its unit, as in 3% or 300bp, or give a decimal such as 0.03.");
  if (shift < 0 || shift > 1)
    throw refusal(name, cell, "Give a shift from 0 to 100%. It is added to rates, so 3% allows rates down to -3%.");
  return shift;
}

function readPeriod(name: string, argument: Argument): number {
  const period = snapToMonths(readPositiveTime(name, argument));
  if (wholePeriods(period, 1 / 12) && period <= 2) return period;
  throw refusal(
    name,
    singleCell(name, argument),
    "Give whole months up to two years, such as 3M, 6M or 1Y. A bare number is years.",
  );
}

/** Kept as written, since a bare number is in the unit of the quotes. */
function readSpread(name: string, argument: Argument): Amount {
  const cell = singleCell(name, argument);
  const value = readNonNegative(name, cell);
  return parseAmount(cell) ?? { value };
}

export function scheduleFrom(options: MarketOptions, defaultPeriod = 1): Schedule {
  const period = options.period ?? Math.min(defaultPeriod, options["fixed period"] ?? Infinity);
  const fixedPeriod = options["fixed period"] ?? (options.convention || wholePeriods(1, period) ? 1 : period);
  if (wholePeriods(fixedPeriod, period)) return { period, fixedPeriod };
  throw new InputError(
    `option fixed period is ${timeLabel(fixedPeriod)}. Make it a multiple of the period, which is ${timeLabel(period)}.`,
  );
}

/** `found` is what the headings and cells of the quotes say. */
export function quotingFrom(options: MarketOptions, found: Partial<Quoting> = {}): Quoting {
  const volType = found.volType ?? options["vol type"] ?? "black";
  return {
    volType,
    quoteShift: found.quoteShift ?? options["quote shift"] ?? 0,
    unit: found.unit ?? options["vol unit"] ?? "decimal",
  };
}

export function datingFrom({
  convention,
  holidays,
  "valuation date": valuationDate,
}: MarketOptions): Dating | undefined {
  if (convention && valuationDate !== undefined) return { convention, valuationDate, holidays: holidays ?? [] };
  if (convention) {
    throw new InputError(
      `option convention is ${convention}, which needs today's date. Add it, as in "valuation date=2025-09-30".`,
    );
  }
  if (!holidays) return undefined;
  throw new InputError(
    `option holidays needs a calendar to add to. Add one, as in "convention=USD SOFR", or remove it.`,
  );
}
