import { fixed, lib, percent, table } from "./lib.mjs";
import { callAt, simulate } from "./swaptions.mjs";

const VOLS = [0.1, 0.15, 0.2, 0.3, 0.4, 0.6];
const EXPIRIES = [1, 2, 5, 10, 20];
const PATHS = 40_000;
const TRUSTED_SHARE = 0.01;

/** Errors at orders 0 and 2 in models of one flat vol. */
function errorsFor({ curve, quoting, conventions }, tenor) {
  const { modelVol, orderTwoSizes, swaptionPrice } = lib("lmm/swaption");
  const size = Math.max(...EXPIRIES) + tenor - 1;
  const annual = { period: 1, fixedPeriod: 1, shift: conventions.shift, weights: "refined", order: 0 };
  const undated = { times: curve.times, discounts: curve.discounts };
  return VOLS.map((vol) => {
    const covariance = lib("numerics/symmetric").symmetric(size, (i, j) => vol ** 2 * Math.exp(-0.05 * (i - j)));
    const model = lib("lmm/given-model").givenModel(undated, [covariance], quoting, annual, "none");
    return EXPIRIES.map((expiry) => {
      const { value } = simulate(model, callAt(expiry, tenor), PATHS);
      const basket = lib("lmm/basket").swaptionBasket(model, expiry, tenor);
      return {
        errors: [0, 2].map((order) => swaptionPrice(model, callAt(expiry, tenor), order) / value - 1),
        stdDev: modelVol(model, expiry, tenor, { volType: "black", quoteShift: annual.shift }) * Math.sqrt(expiry),
        isNamed:
          orderTwoSizes([basket], model.covariances, annual)[0] > lib("pricing/order-two").TRUSTED_ORDER_TWO_SIZE,
      };
    });
  });
}

const isLarge = (error) => Math.abs(error) > TRUSTED_SHARE;

function tableOf(tenor, cells) {
  const shown = (error) => (isLarge(error) ? `**${percent(error, 1)}**` : percent(error, 1));
  const rows = cells.map((row, i) => [
    percent(VOLS[i]),
    ...row.map(({ errors, isNamed }) => errors.map(shown).join(" / ") + (isNamed ? " †" : "")),
  ]);
  return table([`Forwards' vol, ${tenor}Y swap`, ...EXPIRIES.map((expiry) => `${expiry}Y`)], rows);
}

/** The least vol × √expiry at which each order's error is too large. */
function verdictOn(tenor, cells) {
  const [zero, two] = [0, 1].map((k) =>
    Math.min(...cells.flatMap(({ errors, stdDev }) => (isLarge(errors[k]) ? stdDev : []))),
  );
  const from = (limit) =>
    limit < Infinity
      ? `from a **vol × √expiry of ${fixed(limit, 2)}** (a vol of ${percent(limit / Math.sqrt(20))} at 20Y)`
      : "at no vol and expiry tried";
  return `On a ${tenor}Y swap, order 2 is out by over ${percent(TRUSTED_SHARE)} ${from(two)}, and order 0 ${from(zero)}.`;
}

export function swaptionLimits(model) {
  const results = [10, 30].map((tenor) => [tenor, errorsFor(model, tenor)]);
  const unnamed = results.flatMap(([, cells]) => cells.flat()).filter(({ isNamed }) => !isNamed);
  const text = `### Swaptions

The at-the-money error as a share of the simulated price, at order 0 / order 2, by vol and expiry. Errors above
${percent(TRUSTED_SHARE)} are in bold. Annual forwards on the market's curve all have the one vol, lognormal at a shift of
${percent(model.conventions.shift, 1)}, and a correlation of exp(−0.05 × years apart). Each price has ${PATHS.toLocaleString("en-US")} paths.

${results.map(([tenor, cells]) => tableOf(tenor, cells)).join("\n\n")}

† The order-two terms are too large to trust: added without their signs, they are over ${percent(lib("pricing/order-two").TRUSTED_ORDER_TWO_SIZE)} of the variance
V = vol² × expiry, or over that share of 1 where V is greater. A model table names such quotes in a warning.
 In the other cells, order 2 is within ${percent(Math.max(...unnamed.map(({ errors }) => Math.abs(errors[1]))), 1)}.`;
  return { text, verdicts: results.map(([tenor, cells]) => verdictOn(tenor, cells.flat())) };
}
