import { InputError } from "../../errors";
import { at, type Symmetric, symmetric, toRows } from "../../numerics/symmetric";
import { basketMoments } from "../../pricing/basket";
import { orderOnePrice, orderZeroPrice } from "../../pricing/basket-expansion";
import { basketOrderTwoPricer } from "../../pricing/basket-order-two";
import { overLegs } from "../../pricing/option-type";
import { broadcast } from "../broadcast";
import type { Argument } from "../../ranges/cells";
import { defineFunction } from "../define";
import { MAX_FORWARDS } from "../../market/limits";
import { readSymmetric, readVector, requireSemidefinite } from "../../ranges/arrays";
import { oneOf, refusal, singleCell } from "../../ranges/scalars";
import { plural } from "../../ranges/text";
import { BASKET_EXAMPLE, basketArguments, GREATEST_VOL, readBasketOption } from "./basket-terms";
import { readBlackVol } from "./swaption-terms";

/** How far rounding may leave a correlation past ±1. */
const CORRELATION_TOLERANCE = 1e-9;

export const BASKET_ORDER0 = defineFunction(
  {
    name: "BASKET_ORDER0",
    summary: "Prices a basket option as if the basket were lognormal.",
    details:
      "This is Black's formula at the variance of the basket with today's shares. The price is undiscounted. If the " +
      "covariance varies in time, give its average to expiry. Weights can't be negative: `BASKET_EXACT` prices spreads.",
    arguments: basketArguments("None apply. Those of the other basket functions are accepted."),
    example: BASKET_EXAMPLE,
  },
  (args) => {
    const { basket, strikes, type } = readBasketOption(args, "lognormal");
    const moments = basketMoments(basket);
    return broadcast([strikes], (strike) => overLegs(type, (leg) => orderZeroPrice(moments, strike, leg)));
  },
);

export const BASKET_ORDER1 = defineFunction(
  {
    name: "BASKET_ORDER1",
    summary: "Prices a basket option at order zero plus the first correction.",
    details:
      "The correction allows for the drift of the assets' shares in the basket. The paper prints it with a wrong " +
      "sign, which `formula=published` keeps. Far from the money the correction can outweigh the price; where the sum " +
      "leaves its no-arbitrage bounds by more than 1%, it is refused.",
    arguments: basketArguments("formula: corrected (the default) or published."),
    example: BASKET_EXAMPLE,
  },
  (args) => {
    const { basket, strikes, type, options } = readBasketOption(args, "lognormal");
    const moments = basketMoments(basket);
    const formula = options.get("formula", oneOf(["corrected", "published"] as const));
    return broadcast([strikes], (strike) => overLegs(type, (leg) => orderOnePrice(moments, strike, leg, formula)));
  },
);

export const BASKET_ORDER2 = defineFunction(
  {
    name: "BASKET_ORDER2",
    summary: "Prices a basket option with Black's formula, at the order-two vol for its strike.",
    details:
      "The vol is right to second order in the covariance. Far from the money it is held in, so that prices stay " +
      "positive, monotone and convex in the strike. Weights can't be negative: `BASKET_EXACT` prices spreads.",
    arguments: basketArguments("None apply. Those of the other basket functions are accepted."),
    example: BASKET_EXAMPLE,
  },
  (args) => {
    const { basket, strikes, type } = readBasketOption(args, "lognormal");
    const price = basketOrderTwoPricer(basket);
    return broadcast([strikes], (strike) => overLegs(type, (leg) => price(strike, leg)));
  },
);

export const BASKET_COVARIANCE = defineFunction(
  {
    name: "BASKET_COVARIANCE",
    summary: "Builds a covariance matrix from vols and correlations.",
    details:
      "A correlation matrix that rounding has left with a slightly negative eigenvalue is mended, which moves its " +
      "entries by about their last digit. One that is further from valid is refused.",
    arguments: [
      { name: "vols", help: "The lognormal vol of each asset, as decimals, in a row or a column." },
      { name: "correlation", help: "One correlation for every pair, or a matrix, of which one triangle is enough." },
    ],
    example: [[[0.2, 0.3]], 0.5],
  },
  ([volRange, correlationRange]) => {
    const vols = readVector("vols", volRange, readAssetVol);
    if (vols.length > MAX_FORWARDS) {
      throw new InputError(`vols has ${plural(vols.length, "value")}. The limit is ${MAX_FORWARDS}: select fewer.`);
    }
    const correlation = readCorrelation(correlationRange, vols.length);
    return toRows(symmetric(vols.length, (i, j) => vols[i] * vols[j] * at(correlation, i, j)));
  },
);

function readAssetVol(name: string, argument: Argument): number {
  const vol = readBlackVol(name, argument);
  if (vol <= GREATEST_VOL) return vol;
  throw refusal(
    name,
    singleCell(name, argument),
    "That is too large for a lognormal vol. Give a decimal, such as 0.2 for 20%.",
  );
}

function readCorrelation(argument: Argument, size: number): Symmetric {
  const given = readSymmetric("correlation", argument);
  if (given.size !== 1 && given.size !== size) {
    throw new InputError(
      `correlation is ${given.size} by ${given.size}, but vols has ${plural(size, "value")}. ` +
        `Give one correlation, or a matrix with a row for each vol.`,
    );
  }
  const outside = given.values.find((value) => Math.abs(value) > 1 + CORRELATION_TOLERANCE);
  if (outside !== undefined) throw new InputError(`correlation has the value ${outside}. Give decimals from -1 to 1.`);
  const matrix = given.size === 1 ? symmetric(size, (i, j) => (i === j ? 1 : given.values[0])) : given;
  for (let i = 0; i < size; i++) {
    if (at(matrix, i, i) >= 1 - CORRELATION_TOLERANCE) continue;
    throw new InputError(
      `correlation has ${at(matrix, i, i)} on its diagonal, in row ${i + 1}. Give a correlation matrix, whose diagonal is 1.`,
    );
  }
  return requireSemidefinite(
    given.size === 1 ? `correlation ${given.values[0]} among ${size} assets` : "correlation",
    matrix,
  );
}
