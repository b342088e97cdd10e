import { bachelierGreeks, blackGreeks, type Greeks } from "../../pricing/greeks";
import { type OptionType, overLegs } from "../../pricing/option-type";
import type { Cell } from "../../ranges/cells";
import { defineFunction } from "../define";
import { readNonNegative, readNumber, readTime } from "../../ranges/scalars";
import { readAnyStrike, readTradeType } from "../../ranges/trade-terms";
import { ANNUITY, EXPIRY, FORWARD, SHIFT, STRIKE, TYPE, VOL_TYPE } from "./arguments";
import { SWAPTION_BLACK, SWAPTION_NORMAL } from "./swaption";
import { readAnnuity, readBlackVol, readShift, readVolTypeOrBlack, shiftedForward } from "./swaption-terms";
import { strikeBeside } from "./units";

export const SWAPTION_GREEKS = defineFunction(
  {
    name: "SWAPTION_GREEKS",
    summary: "Gives a swaption's price, delta, gamma, vega and theta, each with its unit.",
    details:
      "The greeks are plain derivatives with the annuity and the vol held fixed: multiply delta by 0.0001 for a " +
      "basis point, and divide theta by 365 for a day. At the money with no vol or no time left, a greek that has no " +
      "finite value reads `unbounded`.",
    arguments: [
      FORWARD,
      STRIKE,
      { name: "vol", help: "The Black or normal vol, as a decimal." },
      EXPIRY,
      ANNUITY,
      TYPE,
      VOL_TYPE,
      SHIFT,
    ],
    example: [0.04, 0.045, 0.22, "5Y", 4.2, "payer"],
  },
  (args) => {
    const forward = readNumber("forward", args[0]);
    const strike = strikeBeside(readAnyStrike("strike", args[1]), forward);
    const isNormal = readVolTypeOrBlack("volType", args[6]) === "normal";
    const vol = (isNormal ? readNonNegative : readBlackVol)("vol", args[2]);
    const expiry = readTime("expiry", args[3]);
    const annuity = readAnnuity("annuity", args[4]);
    const type = readTradeType("type", args[5]);
    const shift = readShift("shift", args[7]);

    const greeksOf = (leg: OptionType): Greeks =>
      isNormal
        ? bachelierGreeks({ forward, strike, vol, expiry, type: leg })
        : blackGreeks({ forward: shiftedForward(forward, shift), strike: strike + shift, vol, expiry, type: leg });
    const price = (isNormal ? SWAPTION_NORMAL : SWAPTION_BLACK)(forward, strike, vol, expiry, annuity, type, shift);
    const cell = (name: keyof Greeks): Cell => {
      const greek = overLegs(type, (leg) => greeksOf(leg)[name]);
      return Math.abs(greek) === Infinity ? "unbounded" : annuity * greek;
    };
    return [
      ["Price", price as number, "per unit of notional"],
      ["Delta", cell("delta"), "price per 1.00 of forward (× 0.0001 for 1 bp)"],
      ["Gamma", cell("gamma"), "delta per 1.00 of forward (× 0.0001 for 1 bp)"],
      ["Vega", cell("vega"), `price per 1.00 of vol (${isNormal ? "× 0.0001 for 1 bp" : "× 0.01 for 1 point"})`],
      ["Theta", cell("theta"), "price per year that passes (÷ 365 for 1 day)"],
    ];
  },
);
