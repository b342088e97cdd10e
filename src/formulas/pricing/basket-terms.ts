import { InputError } from "../../errors";
import { sumOf } from "../../numerics/vectors";
import { type Basket, basketAt } from "../../pricing/basket";
import type { OptionType } from "../../pricing/option-type";
import { each, type Operand } from "../broadcast";
import type { Argument } from "../../ranges/cells";
import type { ArgumentSpec, ExampleArgument } from "../define";
import { readCovariance, readVector } from "../../ranges/arrays";
import { type Options, readOptions } from "../../ranges/options";
import {
  type Reader,
  readNumber,
  readOptionType,
  readStrike,
  readTime,
  refusal,
  singleCell,
} from "../../ranges/scalars";
import { plural } from "../../ranges/text";
import { EXPIRY } from "./arguments";
import { strikeRate } from "./swaption-terms";

/** Every basket function knows them all, so that one range of options serves a whole sheet. */
const OPTION_NAMES = ["formula", "paths", "seed", "steps"] as const;

export function basketArguments(optionsHelp: string): ArgumentSpec[] {
  return [
    { name: "forwards", help: "The forward of each asset, in a row or a column." },
    { name: "weights", help: "The weight of each asset, in a row or a column." },
    { name: "covariance", help: "The yearly covariance of the assets' logs, as from BASKET_COVARIANCE." },
    { name: "strike", help: "The strike, or ATM. May be a range." },
    EXPIRY,
    { name: "type", help: "call (the default) or put.", optional: true },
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
  type: OptionType;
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
  const forward = sumOf(amounts);
  return {
    strikes: each("strike", args[3], (name, cell) => strikeRate(readStrike(name, cell), forward)),
    basket: basketAt(amounts, covariance, readTime("expiry", args[4])),
    type: readOptionType("type", args[5]),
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
