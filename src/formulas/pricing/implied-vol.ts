import { InputError } from "../../errors";
import type { VolType } from "../../market/quotes";
import type { Strike } from "../../market/strike";
import { bachelierStdDev } from "../../pricing/bachelier";
import { blackStdDev } from "../../pricing/black";
import { intrinsicValue, legsOf, overLegs, type TradeType } from "../../pricing/option-type";
import { broadcast, each } from "../broadcast";
import { defineFunction } from "../define";
import { readNumber, readTime } from "../../ranges/scalars";
import { show } from "../../ranges/text";
import { readAnyStrike, readTradeType } from "../../ranges/trade-terms";
import { ANNUITY, EXPIRY, FORWARD, SHIFT, STRIKE, TYPE, VOL_TYPE } from "./arguments";
import { readAnnuity, readShift, readVolTypeOrBlack, shiftedForward } from "./swaption-terms";
import { greatestNormalVol, PRICE_ROUNDING, requireBlackUnits, requireStrikeInUnit, strikeBeside } from "./units";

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
        each("strike", strike, readAnyStrike),
        each("expiry", expiry, readTime),
        each("annuity", annuity, readAnnuity),
        each("type", type, readTradeType),
        each("volType", volType, readVolTypeOrBlack),
        each("shift", shift, readShift),
      ],
      impliedVol,
    ),
);

function impliedVol(
  price: number,
  forward: number,
  givenStrike: Strike,
  expiry: number,
  annuity: number,
  type: TradeType,
  volType: VolType,
  shift: number,
): number {
  const strike = strikeBeside(givenStrike, forward);
  const level = volType === "black" ? shiftedForward(forward, shift) : undefined;
  const intrinsic = overLegs(type, (leg) => intrinsicValue(forward, strike, leg));
  const legs = legsOf(type).length;
  const timeValue = (price / annuity - intrinsic) / legs;
  if (level !== undefined) requireBlackUnits(forward, strike, shift);
  // The time value stands for the vol, which on a rate near zero is all that shows the unit.
  else requireStrikeInUnit(strike, forward, Math.max(Math.abs(forward), 10 * timeValue));
  const rounding = intrinsic > 0 ? PRICE_ROUNDING * Math.max(Math.abs(forward), Math.abs(strike)) : 0;
  if (Math.abs(timeValue) <= rounding) return 0;

  const refusal = (fault: string, bound: number, remedy: string): InputError =>
    new InputError(`price is ${price}, ${fault} ${Number((annuity * bound).toPrecision(10))}. ${remedy}`);
  if (timeValue < 0) {
    throw refusal("under the intrinsic value of", intrinsic, "No vol gives that. Check the type and the annuity.");
  }
  if (expiry === 0)
    throw refusal("but at expiry 0 any vol gives the intrinsic value of", intrinsic, "Check the expiry.");
  if (level === undefined) {
    const vol = bachelierStdDev(forward, strike, timeValue) / Math.sqrt(expiry);
    if (vol <= greatestNormalVol(Math.max(Math.abs(forward), Math.abs(strike)))) return vol;
    throw new InputError(
      `price is ${show(price)}, which needs a normal vol of ${Number(vol.toPrecision(3))} on a forward of ${show(forward)}. ` +
        `Give the price per unit of notional, with its annuity, and the rates as decimals.`,
    );
  }
  const stdDev = blackStdDev(level, strike + shift, timeValue);
  if (stdDev < Infinity) return stdDev / Math.sqrt(expiry);
  throw refusal(
    "but no Black vol gives more than",
    intrinsic + legs * Math.max(0, Math.min(level, strike + shift)),
    "Check that the price is per unit of notional, or use a larger shift or a normal vol.",
  );
}
