import { barChart } from "./charts.mjs";
import { BP, fixed, lib, percent, table, worstOf } from "./lib.mjs";

/** Expiry and tenor. */
export const PAPER_SWAPTIONS = [
  [1, 9],
  [2, 2],
  [2, 5],
  [5, 2],
  [5, 5],
  [7, 5],
  [10, 2],
  [10, 5],
  [10, 7],
];
const PAPER_CLAIM_BP = 4;
const PATHS = 200_000;

const atTheMoney = (expiry, tenor) => ({ expiry, tenor, strike: { offset: 0 }, type: "call" });

function simulate(model, expiry, tenor, paths, refinement) {
  const strip = { expiry, tenor, strikes: ["atm"], type: "call" };
  return lib("lmm/simulation/swaption").simulateSwaptions(model, strip, { seed: 1, paths, refinement })[0];
}

function errorsIn(model) {
  const { swaptionPrice } = lib("lmm/swaption");
  const priced = PAPER_SWAPTIONS.filter(([expiry, tenor]) => expiry + tenor <= model.grid.horizon);
  if (!priced.length) {
    const { InputError } = lib("errors");
    throw new InputError(
      "The quotes end too soon for any of the paper's swaptions. Give quotes out to 2Yx2Y or beyond.",
    );
  }
  return priced.map(([expiry, tenor]) => {
    const { value, standardError } = simulate(model, expiry, tenor, PATHS);
    const errorWith = (weights, order) => {
      const formula = swaptionPrice(
        { ...model, conventions: { ...model.conventions, weights } },
        atTheMoney(expiry, tenor),
        order,
      );
      return BP * (formula - value);
    };
    const ratios = lib("lmm/weights")
      .swapWeights(model, expiry, tenor)
      .map((row) => row.forwardVol / row.weightVol);
    return {
      expiry,
      tenor,
      label: `${expiry}Yx${tenor}Y`,
      price: BP * value,
      margin: BP * 1.96 * standardError,
      errors: [errorWith("frozen", 0), errorWith("refined", 0), errorWith("refined", 1)],
      leastRatio: Math.min(...ratios),
    };
  });
}

/** The paper's first figure, in the default model, with the worst errors of the smooth one beside it. */
export function swaptionSection(model, smoothModel) {
  const [results, smoothResults] = [model, smoothModel].map(errorsIn);
  const forms = ["Order 0, frozen weights", "Order 0, refined weights", "Order 1, refined weights"];
  const worstIn = (rows) => forms.map((_, k) => Math.abs(worstOf(rows.map(({ errors }) => errors[k]))));
  const [worst, smoothWorst] = [results, smoothResults].map(worstIn);
  const rows = [
    ...results.map(({ label, price, margin, errors, leastRatio }) => [
      label,
      `${fixed(price, 1)} ± ${fixed(margin, 2)}`,
      ...errors.map((error) => fixed(error, 2)),
      fixed(leastRatio, 0),
    ]),
    ["**Worst**", "", ...worst.map((error) => `**${fixed(error, 2)}**`), ""],
    ["Worst in the smooth model below", "", ...smoothWorst.map((error) => fixed(error, 2)), ""],
  ];
  const longest = results.at(-1);
  const finer = simulate(model, longest.expiry, longest.tenor, PATHS, 4);
  const holds = Math.max(worst[0], smoothWorst[0]) < PAPER_CLAIM_BP;
  const title = "The paper's swaptions, at the money";
  const svg = barChart({
    title,
    xName: "Expiry x tenor",
    yName: "Formula less simulation (bp)",
    labels: results.map(({ label }) => label),
    bars: Object.fromEntries(forms.map((name, k) => [name, results.map(({ errors }) => errors[k])])),
  });
  const { fits, objective } = model.calibration;
  const fit = percent(lib("lmm/fit").summariseFit(fits).relativeRmsError, 2);
  const text = `## Swaptions against simulation

The model is calibrated to all ${fits.length} quotes with the objective \`${objective}\` and a shift of ${percent(model.conventions.shift, 1)}; its RMS vol
error is ${fit} of the quotes. \`LMM_SWAPTION\` is set against \`LMM_MC\` with ${PATHS.toLocaleString("en-US")} paths. Prices, their 95%
margins and errors are in bp of notional. The paper claims that order 0 with its frozen weights errs by under
${PAPER_CLAIM_BP} bp, and here that **${holds ? "holds" : "fails"}**. The last column is the least ratio of a forward's vol to its weight's, from
\`LMM_WEIGHTS\`; the paper's least, measured on history for swaps of two and five years, is 148.

${table(["Swaption", "Simulated", ...forms, "Vol ratio"], rows)}

With four times the time steps, the simulated ${longest.label} price moves by ${fixed(BP * finer.value - longest.price, 2)} ± ${fixed(Math.hypot(longest.margin, BP * 1.96 * finer.standardError), 2)} bp.`;
  return { text, images: [{ file: "swaptions", title, svg }], worst: worst[1] };
}

const VOLS = [0.1, 0.15, 0.2, 0.3, 0.4, 0.6];
const EXPIRIES = [1, 2, 5, 10, 20];
const LIMIT_PATHS = 40_000;
const TRUSTED_SHARE = 0.01;

/** Errors of order 0 in models of one flat vol, and the least vol × √expiry at which one is too large to trust. */
function limitsFor({ curve, quoting, conventions }, tenor) {
  const size = Math.max(...EXPIRIES) + tenor - 1;
  const annual = { ...conventions, period: 1, fixedPeriod: 1, weights: "refined", order: 0 };
  const cells = VOLS.map((vol) => {
    const covariance = lib("numerics/symmetric").symmetric(size, (i, j) => vol ** 2 * Math.exp(-0.05 * (i - j)));
    const model = lib("lmm/given-model").givenModel(curve, [covariance], quoting, annual, "none");
    return EXPIRIES.map((expiry) => {
      const { value } = simulate(model, expiry, tenor, LIMIT_PATHS);
      const error = lib("lmm/swaption").swaptionPrice(model, atTheMoney(expiry, tenor)) - value;
      const isTrusted = Math.abs(error) <= TRUSTED_SHARE * value;
      const text = `${fixed(BP * error, 1)} (${percent(error / value, 1)})`;
      const swaptionVol = lib("lmm/swaption").modelVol(model, expiry, tenor, {
        volType: "black",
        quoteShift: annual.shift,
      });
      return { text: isTrusted ? text : `**${text}**`, limit: isTrusted ? Infinity : swaptionVol * Math.sqrt(expiry) };
    });
  });
  const header = [`Forwards' vol, ${tenor}Y swap`, ...EXPIRIES.map((expiry) => `${expiry}Y`)];
  const rows = cells.map((row, i) => [percent(VOLS[i]), ...row.map(({ text }) => text)]);
  return { tenor, limit: Math.min(...cells.flat().map(({ limit }) => limit)), table: table(header, rows) };
}

export function swaptionLimits(model) {
  const results = [10, 30].map((tenor) => limitsFor(model, tenor));
  const verdicts = results.map(({ tenor, limit }) =>
    limit < Infinity
      ? `On a ${tenor}Y swap, stop trusting order 0 from **vol × √expiry of ${fixed(limit, 2)}** on: ` +
        `a vol of ${percent(limit / Math.sqrt(5))} at 5Y, or ${percent(limit / Math.sqrt(20))} at 20Y.`
      : `On a ${tenor}Y swap, order 0 holds at every vol and expiry tried.`,
  );
  const text = `### Swaptions

Order 0 less simulation at the money, by vol and expiry, in bp of notional and as a share of the price. Errors above
${percent(TRUSTED_SHARE)} of the price are in bold. Annual forwards on the market's curve all have the one vol, lognormal at a shift of
${percent(model.conventions.shift, 1)}, and a correlation of exp(−0.05 × years apart). Each price has ${LIMIT_PATHS.toLocaleString("en-US")} paths.

${results.map((result) => result.table).join("\n\n")}`;
  return { text, verdicts };
}
