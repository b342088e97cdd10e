import { bachelierPrice } from "../../pricing/bachelier";
import { blackTimeValue } from "../../pricing/black";
import { intrinsicValue, overLegs } from "../../pricing/option-type";
import { broadcast, each } from "../broadcast";
import { defineFunction } from "../define";
import { readNonNegative, readNumber, readTime } from "../../ranges/scalars";
import { readAnyStrike, readTradeType } from "../../ranges/trade-terms";
import { ANNUITY, EXPIRY, FORWARD, SHIFT, STRIKE, TYPE } from "./arguments";
import { readAnnuity, readBlackVol, readShift, shiftedForward } from "./swaption-terms";
import { requireBlackUnits, requireNormalUnits, strikeBeside } from "./units";

export const SWAPTION_BLACK = defineFunction(
  {
    name: "SWAPTION_BLACK",
    summary: "Prices a swaption with Black's formula, or the shifted one.",
    details:
      "The price is per unit of notional, and keeps its relative accuracy far out of the money. Every argument may " +
      "be a range, so a column of strikes and a row of vols give a grid. A strike at or below minus the shift is " +
      "sure to be exceeded, so the price is then the intrinsic value. Forward, strike and shift may all be in percent, and then so is the " +
      "price; a mixture of units is refused.",
    arguments: [
      FORWARD,
      STRIKE,
      { name: "vol", help: "The Black vol, as a decimal: 0.2 for 20%." },
      EXPIRY,
      ANNUITY,
      TYPE,
      SHIFT,
    ],
    example: [0.04, 0.045, 0.22, "5Y", 4.2, "payer"],
  },
  ([forward, strike, vol, expiry, annuity, type, shift]) =>
    broadcast(
      [
        each("forward", forward, readNumber),
        each("strike", strike, readAnyStrike),
        each("vol", vol, readBlackVol),
        each("expiry", expiry, readTime),
        each("annuity", annuity, readAnnuity),
        each("type", type, readTradeType),
        each("shift", shift, readShift),
      ],
      (forward, given, vol, expiry, annuity, type, shift) => {
        const strike = strikeBeside(given, forward);
        requireBlackUnits(forward, strike, shift, vol);
        const timeValue = blackTimeValue(shiftedForward(forward, shift), strike + shift, vol * Math.sqrt(expiry));
        return annuity * overLegs(type, (leg) => intrinsicValue(forward, strike, leg) + timeValue);
      },
    ),
);

export const SWAPTION_NORMAL = defineFunction(
  {
    name: "SWAPTION_NORMAL",
    summary: "Prices a swaption at a normal vol, with Bachelier's formula.",
    details:
      "The price is per unit of notional. Rates and strikes may be negative, and every argument may be a range. " +
      "Forward, strike and vol may all be in percent or all in bp, and then so is the price; a mixture is refused.",
    arguments: [
      FORWARD,
      STRIKE,
      { name: "vol", help: "The normal vol, as a decimal: 0.0075 for 75 bp." },
      EXPIRY,
      ANNUITY,
      TYPE,
    ],
    example: [0.04, 0.045, 0.009, "5Y", 4.2, "payer"],
  },
  ([forward, strike, vol, expiry, annuity, type]) =>
    broadcast(
      [
        each("forward", forward, readNumber),
        each("strike", strike, readAnyStrike),
        each("vol", vol, readNonNegative),
        each("expiry", expiry, readTime),
        each("annuity", annuity, readAnnuity),
        each("type", type, readTradeType),
      ],
      (forward, given, vol, expiry, annuity, type) => {
        const strike = strikeBeside(given, forward);
        requireNormalUnits(forward, strike, vol);
        return annuity * overLegs(type, (leg) => bachelierPrice(forward, strike, vol * Math.sqrt(expiry), leg));
      },
    ),
);
