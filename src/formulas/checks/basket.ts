import { exactBasketPrice } from "../../pricing/basket-exact";
import { DEFAULT_HEDGE_PATHS, DEFAULT_HEDGE_STEPS, trackingErrors } from "../../pricing/basket-hedge";
import { DEFAULT_BASKET_PATHS, simulateBasket } from "../../pricing/basket-simulation";
import { legsOf, overLegs } from "../../pricing/option-type";
import { broadcast } from "../broadcast";
import { defineFunction } from "../define";
import { BASKET_EXAMPLE, basketArguments, readBasketOption } from "../pricing/basket-terms";
import { wholeNumber } from "../../ranges/scalars";
import { fewStrikes, readSampling } from "./sampling";

const MAX_HEDGE_STEPS = 100_000;

export const BASKET_EXACT = defineFunction(
  {
    name: "BASKET_EXACT",
    summary: "Prices a basket or spread option by quadrature, to a checked accuracy.",
    details:
      "Weights may be negative and the covariance singular. The undiscounted price is within 1e-4 of itself, or " +
      "within 1e-12 of the basket's gross size if that is more; with a few assets it is far closer. Where that can't " +
      "be reached, as with dozens of volatile assets whose correlations are weak and unequal, it gives an error and no number.",
    arguments: basketArguments("None apply. Those of the other basket functions are accepted."),
    example: BASKET_EXAMPLE,
    slow: true,
  },
  (args, monitor) => {
    const { basket, strikes, type } = readBasketOption(args, "any");
    return broadcast([fewStrikes(strikes)], (strike) =>
      overLegs(type, (leg) => exactBasketPrice(basket, strike, leg, monitor)),
    );
  },
);

export const BASKET_MC = defineFunction(
  {
    name: "BASKET_MC",
    summary: "Simulates a basket or spread option: one row a strike, with the price and its standard error.",
    details:
      "Paths are stratified, and drawn around the strike so that one far from the money keeps an honest error. " +
      "Weights may be negative. The same inputs and seed give the same answer.",
    arguments: basketArguments(`paths (${DEFAULT_BASKET_PATHS} by default) and seed.`),
    example: BASKET_EXAMPLE,
    slow: true,
  },
  (args, monitor) => {
    const { basket, strikes, type, options } = readBasketOption(args, "any");
    const estimates = simulateBasket(basket, fewStrikes(strikes).values, type, readSampling(options), monitor);
    return estimates.map(({ value, standardError }) => [value, standardError]);
  },
);

export const BASKET_HEDGE_ERROR = defineFunction(
  {
    name: "BASKET_HEDGE_ERROR",
    summary:
      "Simulates a delta hedge at the order-zero vol: one row a strike, with the mean tracking error, its standard " +
      "error, and the standard deviation.",
    details:
      "The tracking error is the payoff less a portfolio that starts from `BASKET_ORDER0` and trades the basket. Its " +
      "mean is the exact price less that one. Its standard deviation includes the noise of rebalancing only `steps` " +
      "times, which falls with their square root; what is left with many steps is due to the approximation.",
    arguments: basketArguments(
      `paths (${DEFAULT_HEDGE_PATHS} by default), seed, and steps: how often to rebalance (${DEFAULT_HEDGE_STEPS}).`,
    ),
    example: [...BASKET_EXAMPLE, "call", "paths=2000"],
    slow: true,
  },
  (args, monitor) => {
    const { basket, strikes, type, options } = readBasketOption(args, "lognormal");
    const settings = { ...readSampling(options), steps: options.get("steps", wholeNumber(1, MAX_HEDGE_STEPS)) };
    const errors = trackingErrors(basket, fewStrikes(strikes).values, settings, monitor);
    return errors.map(({ value, standardError, standardDeviation }) =>
      [value, standardError, standardDeviation].map((figure) => legsOf(type).length * figure),
    );
  },
);
