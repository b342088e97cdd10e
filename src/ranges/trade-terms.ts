import { type Curve, forwardRate } from "../market/curve";
import { isoDate } from "../market/dates";
import { optionTime, optionTimeAt, timeTo } from "../market/dating";
import { AT_THE_MONEY, type Strike } from "../market/strike";
import type { TradeType } from "../pricing/option-type";
import { type Argument, type InputCell, isBlank } from "./cells";
import { isSerial, parseDate, readDate } from "./dates";
import { EPOCH_GAP, EPOCH_REMEDY } from "./facts/epoch";
import { MAX_YEARS } from "./labels";
import {
  oneOf,
  optionalWord,
  type Reader,
  readNumber,
  readPositiveTime,
  readTime,
  refusal,
  singleCell,
} from "./scalars";
import { parseAmount, plainText, show, toDecimal } from "./text";

const FROM_THE_MONEY = /^(?:atmf?|at[ -]the[ -]money)(?: ?([+-]) ?([\d.].*))?$/;
/** No strike is quoted this far from the money. */
const GREATEST_OFFSET = 0.5;
/** A smaller strike is a decimal on any curve. */
export const LEAST_IN_PERCENT = 0.25;

/** A number, ATM, or an offset such as ATM+50, which is in bp unless it says otherwise. Omitted, it is at the money. */
export function readAnyStrike(name: string, argument: Argument): Strike {
  if (typeof argument === "number") return readNumber(name, argument);
  const cell = singleCell(name, argument);
  if (isBlank(cell)) return AT_THE_MONEY;
  if (parseAmount(cell)) return readNumber(name, cell);
  const [whole, sign, size = "0"] = (typeof cell === "string" && FROM_THE_MONEY.exec(plainText(cell))) || [];
  const amount = whole && parseAmount(size);
  if (!amount || amount.thousands !== undefined) {
    throw refusal(name, cell, "Give a number such as 0.03 or 3%, ATM, or an offset in bp such as ATM+50.");
  }
  if (!amount.unit && amount.value > 0 && amount.value < 1) {
    throw refusal(
      name,
      cell,
      `An offset is in bp, and that one is under 1. State its unit, as in ATM${sign}50bp or ATM${sign}0.5%.`,
    );
  }
  const offset = toDecimal(amount, "bp");
  if (offset > GREATEST_OFFSET) throw refusal(name, cell, `Give the offset in bp, as in ATM${sign}50.`);
  return { offset: sign === "-" ? -offset : offset };
}

/** A strike beside a curve, whose rates are decimals. One of ten times those rates, or of 100%, was typed in percent. */
export function strikeReader(curve: Curve): Reader<Strike> {
  const limit = Math.min(1, Math.max(LEAST_IN_PERCENT, 10 * forwardRate(curve, 0, 1), 10 * forwardRate(curve, 5, 1)));
  return (name, argument) => {
    const cell = singleCell(name, argument);
    const strike = readAnyStrike(name, cell);
    if (typeof strike !== "number" || Math.abs(strike) < limit || parseAmount(cell)?.unit) return strike;
    throw refusal(name, cell, `Rates are decimals: give ${show(strike / 100)} or "${strike}%" for ${strike}%.`);
  };
}

const readSide = optionalWord(
  oneOf<TradeType | "payer" | "receiver">(["payer", "receiver", "call", "put", "straddle"], {
    p: "payer",
    pay: "payer",
    payers: "payer",
    cap: "call",
    r: "receiver",
    rec: "receiver",
    receive: "receiver",
    receivers: "receiver",
    floor: "put",
    str: "straddle",
  }),
  "call" as const,
);

/** A call unless stated. P is a payer, and so a call. */
export function readTradeType(name: string, argument: Argument): TradeType {
  const side = readSide(name, argument);
  return side === "payer" ? "call" : side === "receiver" ? "put" : side;
}

interface ExpiryRules {
  allowZero?: boolean;
  /** Lets a date through where the curve has no convention. */
  valuationDate?: number;
}

/** Reads years, a label or a date as the option's time, which under a convention runs to a business day. */
export function expiryReader(curve: Pick<Curve, "dating">, rules: ExpiryRules = {}): Reader<number> {
  const { dating } = curve;
  const today = dating?.valuationDate ?? rules.valuationDate;
  return (name, argument) => {
    const cell = singleCell(name, argument);
    if (!isDate(cell)) return optionTime(curve, (rules.allowZero ? readTime : readPositiveTime)(name, cell));
    if (today === undefined) {
      throw refusal(
        name,
        cell,
        "Give years or a label such as 18M. A date needs the options convention and valuation date.",
      );
    }
    const date = readDateFrom(today, name, cell);
    if (date === today && !rules.allowZero) throw refusal(name, cell, "That is the valuation date. Give a later one.");
    return dating ? optionTimeAt(dating, date) : timeTo({ today }, date);
  };
}

export function isDate(cell: InputCell): boolean {
  return !(typeof cell === "number" && cell <= MAX_YEARS) && parseDate(cell) !== undefined;
}

/** A date from the valuation date on. */
export function readDateFrom(today: number, name: string, cell: InputCell): number {
  const date = readDate(name, cell);
  if (date >= today && timeTo({ today }, date) <= MAX_YEARS) return date;
  const isFrom1904 = isSerial(cell) && date < today && date + EPOCH_GAP >= today;
  const fault = date < today ? "in the past, before" : `over ${MAX_YEARS} years after`;
  throw refusal(
    name,
    cell,
    `That is ${isoDate(date)}, ${fault} the valuation date ${isoDate(today)}. Correct one of the two.` +
      (isFrom1904 ? ` ${EPOCH_REMEDY}` : ""),
  );
}
