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

export const callAt = (expiry, tenor, offset = 0) => ({ expiry, tenor, strike: { offset }, type: "call" });

export function simulate(model, { expiry, tenor, strike, type }, paths, refinement) {
  const strip = { expiry, tenor, strikes: [strike], type };
  return lib("lmm/european/swaption").simulateSwaptions(model, strip, { seed: 1, paths, refinement })[0];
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
    const { value, standardError } = simulate(model, callAt(expiry, tenor), PATHS);
    const errorWith = (weights, order) => {
      const formula = swaptionPrice(
        { ...model, conventions: { ...model.conventions, weights } },
        callAt(expiry, tenor),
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
      errors: [errorWith("frozen", 0), errorWith("refined", 0), errorWith("refined", 1), errorWith("refined", 2)],
      leastRatio: Math.min(...ratios),
    };
  });
}

/** The paper's first figure, in the default model, with the worst errors of the smooth one beside it. */
export function swaptionSection(model, smoothModel) {
  const [results, smoothResults] = [model, smoothModel].map(errorsIn);
  const forms = ["Order 0, frozen weights", "Order 0", "Order 1", "Order 2"];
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
  const finer = simulate(model, callAt(longest.expiry, longest.tenor), PATHS, 4);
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

The model is calibrated to all ${fits.length} quotes with the objective \`${objective}\`, at order ${model.conventions.order} and a shift of ${percent(model.conventions.shift, 1)}; its RMS vol
error is ${fit} of the quotes. \`LMM_SWAPTION\` is set against \`LMM_MC\` with ${PATHS.toLocaleString("en-US")} paths. Prices, their 95%
margins and errors are in bp of notional. The paper claims that order 0 with its frozen weights errs by under
${PAPER_CLAIM_BP} bp, and here that **${holds ? "holds" : "fails"}**. The last column is the least ratio of a forward's vol to its weight's, from
\`LMM_WEIGHTS\`; the paper's least, measured on history for swaps of two and five years, is 148.

${table(["Swaption", "Simulated", ...forms, "Vol ratio"], rows)}

With four times the time steps, the simulated ${longest.label} price moves by ${fixed(BP * finer.value - longest.price, 2)} ± ${fixed(Math.hypot(longest.margin, BP * 1.96 * finer.standardError), 2)} bp.`;
  const verdict =
    `On the paper's swaptions, \`LMM_SWAPTION\` is within **${fixed(worst[3], 2)} bp** of notional of the full model ` +
    `at order 2, and ${fixed(worst[1], 2)} bp at order 0.`;
  return { text, images: [{ file: "swaptions", title, svg }], verdicts: [verdict] };
}

const LONG_EXPIRIES = [5, 10, 20];
const LONG_PATHS = 50_000;
const OFFSETS_BP = [-200, 0, 200];

/** The longest swap of each of a few expiries, in and out of the money. */
export function longSwaptionSection(model) {
  const { swaptionPrice } = lib("lmm/swaption");
  const quotes = model.calibration.fits.map(({ quote }) => quote);
  const results = LONG_EXPIRIES.flatMap((years) => {
    const quote = quotes.findLast(({ expiry, nominalExpiry = expiry }) => nominalExpiry === years);
    return (quote ? OFFSETS_BP : []).map((bp) => {
      const swaption = { ...callAt(quote.expiry, quote.tenor, bp / BP), type: bp < 0 ? "put" : "call" };
      const { value, standardError } = simulate(model, swaption, LONG_PATHS);
      const errors = [0, 1, 2].map((order) => BP * (swaptionPrice(model, swaption, order) - value));
      const name = `${lib("market/quotes").quoteLabel(quote)} at ${lib("lmm/smile/report").strikeLabel(swaption.strike)}`;
      return { bp, name, price: `${fixed(BP * value, 1)} ± ${fixed(BP * 1.96 * standardError, 1)}`, errors };
    });
  });
  if (!results.length) return { text: "", images: [], verdicts: [] };
  const worstAt = (order, isAway) =>
    fixed(Math.abs(worstOf(results.filter(({ bp }) => Boolean(bp) === isAway).map(({ errors }) => errors[order]))), 1);
  const rows = results.map(({ name, price, errors }) => [name, price, ...errors.map((error) => fixed(error, 1))]);
  const text = `## Long swaptions

The same model and units, on the longest quoted swaps, with ${LONG_PATHS.toLocaleString("en-US")} paths. The strikes under the money are receivers, and the others payers.
Most of order 0's error comes from the annuity, which moves with the rate, and only order 2 allows for that.

${table(["Swaption", "Simulated", "Order 0", "Order 1", "Order 2"], rows)}`;
  const verdict =
    `On the [longest swaps](#long-swaptions), order 2 is within **${worstAt(2, false)} bp** at the money and ` +
    `${worstAt(2, true)} bp at 200 bp from it. Order 0 is within ${worstAt(0, false)} and ${worstAt(0, true)} bp.`;
  return { text, images: [], verdicts: [verdict] };
}
