import { InputError } from "../../errors";
import type { VolType } from "../../market/quotes";
import { bachelierStdDev } from "../../pricing/bachelier";
import { blackStdDev } from "../../pricing/black";
import { intrinsicValue, type OptionType } from "../../pricing/option-type";
import { broadcast, each } from "../broadcast";
import { defineFunction } from "../define";
import { readNumber, readOptionType, readStrike, readTime } from "../../ranges/scalars";
import { ANNUITY, EXPIRY, FORWARD, SHIFT, STRIKE, TYPE, VOL_TYPE } from "./arguments";
import { readAnnuity, readShift, readVolTypeOrBlack, shiftedForward, strikeRate } from "./swaption-terms";

/** Excel keeps 15 digits, so a price this close to intrinsic value, as a share of the rates, is at it. */
const ROUNDING = 1e-14;

export const SWAPTION_IMPLIED_VOL = defineFunction(
  {
    name: "SWAPTION_IMPLIED_VOL",
    summary: "Finds the Black or normal vol that gives a swaption's price.",
    details:
      "The vol is a decimal, and 0 for a price at intrinsic value. A price that no vol gives is refused. Deep in the " +
      "money the time value is lost in the price's last digits, so use the option that is out of the money. Every " +
      "argument may be a range.",
    arguments: [
      { name: "price", help: "The price, per unit of notional." },
      FORWARD,
      STRIKE,
      EXPIRY,
      ANNUITY,
      TYPE,
      VOL_TYPE,
      SHIFT,
    ],
    example: [0.025, 0.04, 0.045, "5Y", 4.2, "payer", "normal"],
  },
  ([price, forward, strike, expiry, annuity, type, volType, shift]) =>
    broadcast(
      [
        each("price", price, readNumber),
        each("forward", forward, readNumber),
        each("strike", strike, readStrike),
        each("expiry", expiry, readTime),
        each("annuity", annuity, readAnnuity),
        each("type", type, readOptionType),
        each("volType", volType, readVolTypeOrBlack),
        each("shift", shift, readShift),
      ],
      impliedVol,
    ),
);

function impliedVol(
  price: number,
  forward: number,
  givenStrike: number | "atm",
  expiry: number,
  annuity: number,
  type: OptionType,
  volType: VolType,
  shift: number,
): number {
  const strike = strikeRate(givenStrike, forward);
  const level = volType === "black" ? shiftedForward(forward, shift) : undefined;
  const intrinsic = intrinsicValue(forward, strike, type);
  const timeValue = price / annuity - intrinsic;
  const rounding = intrinsic > 0 ? ROUNDING * Math.max(Math.abs(forward), Math.abs(strike)) : 0;
  if (Math.abs(timeValue) <= rounding) return 0;

  const refusal = (fault: string, bound: number, remedy: string): InputError =>
    new InputError(`price is ${price}, ${fault} ${Number((annuity * bound).toPrecision(10))}. ${remedy}`);
  if (timeValue < 0) {
    throw refusal("under the intrinsic value of", intrinsic, "No vol gives that. Check the type and the annuity.");
  }
  if (expiry === 0)
    throw refusal("but at expiry 0 any vol gives the intrinsic value of", intrinsic, "Check the expiry.");
  if (level === undefined) return bachelierStdDev(forward, strike, timeValue) / Math.sqrt(expiry);
  const stdDev = blackStdDev(level, strike + shift, timeValue);
  if (stdDev < Infinity) return stdDev / Math.sqrt(expiry);
  throw refusal(
    "but no Black vol gives more than",
    intrinsic + Math.max(0, Math.min(level, strike + shift)),
    "Check that the price is per unit of notional, or use a larger shift or a normal vol.",
  );
}
