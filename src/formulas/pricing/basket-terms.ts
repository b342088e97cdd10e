import { InputError } from "../../errors";
import { diagonal } from "../../numerics/symmetric";
import { sumOf } from "../../numerics/vectors";
import { type Basket, basketAt } from "../../pricing/basket";
import type { TradeType } from "../../pricing/option-type";
import { each, type Operand } from "../broadcast";
import type { Argument } from "../../ranges/cells";
import type { ArgumentSpec, ExampleArgument } from "../define";
import { readCovariance, readVector } from "../../ranges/arrays";
import { type Options, readOptions } from "../../ranges/options";
import { type Reader, readNumber, readTime, refusal, singleCell } from "../../ranges/scalars";
import { plural, show } from "../../ranges/text";
import { readAnyStrike, readTradeType } from "../../ranges/trade-terms";
import { EXPIRY } from "./arguments";
import { requireStrikeInUnit, strikeBeside } from "./units";

/** Every basket function knows them all, so that one range of options serves a whole sheet. */
const OPTION_NAMES = ["formula", "paths", "seed", "steps"] as const;

/** A larger lognormal vol is in percent. */
export const GREATEST_VOL = 5;

export function basketArguments(optionsHelp: string): ArgumentSpec[] {
  return [
    { name: "forwards", help: "The forward of each asset, in a row or a column." },
    { name: "weights", help: "The weight of each asset, in a row or a column." },
    { name: "covariance", help: "The yearly covariance of the assets' logs, as from BASKET_COVARIANCE." },
    { name: "strike", help: "The strike, ATM, or for rates an offset in bp such as ATM+50. May be a range." },
    EXPIRY,
    { name: "type", help: "call (the default), put or straddle. P is a payer, and so a call.", optional: true },
    { name: "options", help: optionsHelp, optional: true },
  ];
}

export const BASKET_EXAMPLE: ExampleArgument[] = [
  [[100, 80]],
  [[0.5, 0.5]],
  [
    [0.04, 0.03],
    [0.03, 0.09],
  ],
  [[80], [90], [100]],
  "2Y",
];

export interface BasketOption {
  basket: Basket;
  strikes: Operand<number>;
  type: TradeType;
  options: Options<(typeof OPTION_NAMES)[number]>;
}

/** A lognormal basket has no negative weights, which the expansions and their hedge can't take. */
export function readBasketOption(args: readonly Argument[], kind: "lognormal" | "any"): BasketOption {
  const forwards = readVector("forwards", args[0], readForward);
  const weights = readVector("weights", args[1], kind === "lognormal" ? readLongWeight : readNumber);
  const covariance = readCovariance("covariance", args[2]);
  if (weights.length !== forwards.length || covariance.size !== forwards.length) {
    throw new InputError(
      `forwards has ${plural(forwards.length, "value")}, weights has ${weights.length}, and covariance is ` +
        `${covariance.size} by ${covariance.size}. Give one forward, one weight and one row of covariance for each asset.`,
    );
  }
  const amounts = Float64Array.from(forwards, (forward, i) => forward * weights[i]);
  if (amounts.every((amount) => amount === 0)) {
    throw new InputError("weights times forwards are all 0, so the basket is empty. Give some asset a weight.");
  }
  const variance = Math.max(...diagonal(covariance));
  if (variance > GREATEST_VOL ** 2) {
    throw new InputError(
      `covariance has the variance ${show(variance)}, a vol of over ${100 * GREATEST_VOL}%. Give decimals: 0.04 for a vol of 20%.`,
    );
  }
  const [forward, gross] = [sumOf(amounts), sumOf(amounts.map(Math.abs))];
  const readStrike: Reader<number> = (name, cell) => {
    const strike = strikeBeside(readAnyStrike(name, cell), forward, Math.max(...forwards));
    // A spread may have any small strike.
    if (forward === gross || Math.abs(strike) > gross) requireStrikeInUnit(strike, forward, gross);
    return strike;
  };
  return {
    strikes: each("strike", args[3], readStrike),
    basket: basketAt(amounts, covariance, readTime("expiry", args[4])),
    type: readTradeType("type", args[5]),
    options: readOptions(args[6], OPTION_NAMES),
  };
}

const readForward = nonNegative(
  "A lognormal forward can't be negative. Shift it above 0, and raise the strike by the shift times its weight.",
);
const readLongWeight = nonNegative(
  "The lognormal approximation can't take a negative weight. Price a spread with BASKET_EXACT or BASKET_MC.",
);

function nonNegative(remedy: string): Reader<number> {
  return (name, argument) => {
    const value = readNumber(name, argument);
    if (value < 0) throw refusal(name, singleCell(name, argument), remedy);
    return value;
  };
}
