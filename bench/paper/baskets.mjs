import { lineChart } from "./charts.mjs";
import { BP, fixed, lib, percent, sequence, table, worstOf } from "./lib.mjs";

const PAPER_COVARIANCE = [
  [0.64, 0.59, 0.32, 0.12, 0.06],
  [0.59, 1, 0.67, 0.28, 0.13],
  [0.32, 0.67, 0.64, 0.29, 0.14],
  [0.12, 0.28, 0.29, 0.36, 0.11],
  [0.06, 0.13, 0.14, 0.11, 0.16],
].map((row) => row.map((entry) => 0.11 * entry));
const RATES = { forwards: [0.07, 0.05, 0.04, 0.04, 0.04], weights: sequence(5, () => 0.2), expiry: 5 };
const STRIKES = sequence(31, (i) => 0.5 + 0.05 * i);
const FORMS = ["Order 0", "Order 1, corrected", "Order 1, published", "Order 2"];

const paperBasket = { ...RATES, covariance: PAPER_COVARIANCE };
const diagonalBasket = {
  ...RATES,
  covariance: PAPER_COVARIANCE.map((row, i) => row.map((entry, j) => (i === j ? entry : 0))),
};
const equityBasket = (vols, expiry) => ({
  forwards: vols.map(() => 100),
  weights: vols.map(() => 1 / vols.length),
  covariance: lib("formulas").BASKET_COVARIANCE([vols], 0.5),
  expiry,
});

/** The exact price of a call, and each form's error: null where it is refused. */
function errorsAt({ forwards, weights, covariance, expiry }, moneyness) {
  const { BASKET_EXACT, BASKET_ORDER0, BASKET_ORDER1, BASKET_ORDER2 } = lib("formulas");
  const strike = moneyness * forwards.reduce((sum, forward, i) => sum + forward * weights[i], 0);
  const terms = [[forwards], [weights], covariance, strike, expiry];
  const exact = BASKET_EXACT(...terms);
  const errorOf = (formula, options) => {
    try {
      return formula(...terms, "call", options) - exact;
    } catch (error) {
      if (error.name === "ConvergenceError") return null;
      throw error;
    }
  };
  return {
    exact,
    errors: [
      errorOf(BASKET_ORDER0),
      errorOf(BASKET_ORDER1),
      errorOf(BASKET_ORDER1, "formula=published"),
      errorOf(BASKET_ORDER2),
    ],
  };
}

function acrossStrikes(file, title, basket, unit, scale) {
  const rows = STRIKES.map((moneyness) => errorsAt(basket, moneyness).errors);
  const columns = FORMS.map((_, form) => rows.map((errors) => (errors[form] === null ? null : scale * errors[form])));
  const lines = Object.fromEntries(FORMS.map((name, form) => [name, columns[form]]));
  const svg = lineChart({
    title,
    xName: "Strike / forward",
    yName: `Formula less exact (${unit})`,
    xs: STRIKES,
    xInterval: 0.25,
    lines,
  });
  const worst = columns.map((errors) => fixed(Math.abs(worstOf(errors)), 2) + (errors.includes(null) ? "†" : ""));
  return { image: { file, title, svg }, row: [`${title}, in ${unit}`, ...worst] };
}

/** The paper's three basket figures. */
export function basketSection() {
  const results = [
    acrossStrikes("basket", "The paper's five forwards", paperBasket, "bp", BP),
    acrossStrikes("diagonal", "The same forwards, uncorrelated", diagonalBasket, "bp", BP),
    acrossStrikes("equity", "An equity basket", equityBasket([0.5, 0.3, 0.2, 0.2], 5), "% of forward", 1),
  ];
  const rows = results.map(({ row }) => row);
  const refusals = rows.flat().some((cell) => cell.endsWith("†"))
    ? "† Among the strikes that it prices. `BASKET_ORDER1` refuses a price that leaves its no-arbitrage bounds."
    : "";
  const text = `## Baskets across strikes

Each formula for a call is set against \`BASKET_EXACT\`, at ${STRIKES.length} strikes from half to twice the forward. The first
basket is the paper's: forwards of 7%, 5%, 4%, 4% and 4% in equal weights, its covariance, and five years. The equity
basket has four stocks at 100 in equal weights, with vols of 50%, 30%, 20% and 20%, a correlation of 0.5, and five years.

${table(["Worst error", ...FORMS], rows)}

${refusals}`;
  return { text, images: results.map(({ image }) => image) };
}

/** At-the-money errors as the variance grows. */
export function basketLimits() {
  const deviations = [0.1, 0.2, 0.4, 0.6, 0.8, 1.2];
  const baskets = { "The paper's covariance": paperBasket, Uncorrelated: diagonalBasket };
  const rows = Object.entries(baskets).flatMap(([name, basket]) => {
    const { basketAt, basketMoments } = lib("pricing/basket");
    const amounts = Float64Array.from(basket.forwards, (forward, i) => forward * basket.weights[i]);
    const yearly = basketMoments(basketAt(amounts, lib("numerics/symmetric").fromRows(basket.covariance), 1));
    const variance = lib("pricing/basket-expansion").orderZeroVariance(yearly);
    const results = deviations.map((deviation) => errorsAt({ ...basket, expiry: deviation ** 2 / variance }, 1));
    return [0, 1, 3].map((form, order) => [
      `${name}, order ${order}`,
      ...results.map(({ exact, errors }) => (errors[form] === null ? "refused" : percent(errors[form] / exact, 1))),
    ]);
  });
  return `### Baskets

The at-the-money error as a share of the price, for the paper's five forwards, by the basket's vol × √expiry. The less
alike the assets, the sooner the formulas fail. Order 1 corrects the skew, so at the money it can be worse than order 0.

${table(["Vol × √expiry", ...deviations], rows)}`;
}

export function paperFirstFactorShare() {
  return lib("lmm/factors").eigenFactors(lib("numerics/symmetric").fromRows(PAPER_COVARIANCE), 1)[0].share;
}
