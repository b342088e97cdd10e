import { bachelierGreeks, blackGreeks } from "../../pricing/greeks";
import type { Cell } from "../../ranges/cells";
import { defineFunction } from "../define";
import { readNonNegative, readNumber, readOptionType, readStrike, readTime } from "../../ranges/scalars";
import { ANNUITY, EXPIRY, FORWARD, SHIFT, STRIKE, TYPE, VOL_TYPE } from "./arguments";
import { SWAPTION_BLACK, SWAPTION_NORMAL } from "./swaption";
import { readAnnuity, readShift, readVolTypeOrBlack, shiftedForward, strikeRate } from "./swaption-terms";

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
    const strike = strikeRate(readStrike("strike", args[1]), forward);
    const vol = readNonNegative("vol", args[2]);
    const expiry = readTime("expiry", args[3]);
    const annuity = readAnnuity("annuity", args[4]);
    const type = readOptionType("type", args[5]);
    const isNormal = readVolTypeOrBlack("volType", args[6]) === "normal";
    const shift = readShift("shift", args[7]);

    const greeks = isNormal
      ? bachelierGreeks({ forward, strike, vol, expiry, type })
      : blackGreeks({ forward: shiftedForward(forward, shift), strike: strike + shift, vol, expiry, type });
    const price = (isNormal ? SWAPTION_NORMAL : SWAPTION_BLACK)(forward, strike, vol, expiry, annuity, type, shift);
    const cell = (greek: number): Cell => (Math.abs(greek) === Infinity ? "unbounded" : annuity * greek);
    return [
      ["Price", price as number, "per unit of notional"],
      ["Delta", cell(greeks.delta), "price per 1.00 of forward (× 0.0001 for 1 bp)"],
      ["Gamma", cell(greeks.gamma), "delta per 1.00 of forward (× 0.0001 for 1 bp)"],
      ["Vega", cell(greeks.vega), `price per 1.00 of vol (${isNormal ? "× 0.0001 for 1 bp" : "× 0.01 for 1 point"})`],
      ["Theta", cell(greeks.theta), "price per year that passes (÷ 365 for 1 day)"],
    ];
  },
);
