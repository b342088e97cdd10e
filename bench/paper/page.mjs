import { basketLimits, basketSection, paperFirstFactorShare } from "./baskets.mjs";
import { calibrateAsThePaper, covarianceSection } from "./covariance.mjs";
import { lib, percent } from "./lib.mjs";
import { swaptionLimits } from "./limits.mjs";
import { longSwaptionSection, swaptionSection } from "./swaptions.mjs";

export const imagePath = ({ file }) => `images/accuracy-${file}.svg`;

const withImages = ({ text, images }) =>
  [text, ...images.map((image) => `![${image.title}](${imagePath(image)})`)].join("\n\n");

/** `source` says in words which market this is. */
export function accuracyPage({ market, settings }, source) {
  const model = lib("lmm/calibrate").calibrate(market, settings);
  const smoothModel = calibrateAsThePaper(market, settings);
  const sections = [
    basketSection(),
    swaptionSection(model, smoothModel),
    longSwaptionSection(model),
    covarianceSection(smoothModel),
  ];
  const limits = swaptionLimits(model);
  const markdown = `# Accuracy

How far the formulas are from exact prices and simulation, following section 5 of A. d'Aspremont, _Interest Rate Model
Calibration Using Semidefinite Programming_. The paper's market data isn't public, so this page uses ${source}.

${[...sections, limits].flatMap(({ verdicts = [] }) => verdicts.map((verdict) => `- ${verdict}`)).join("\n")}
- Those limits are for the price at the money, in the tables
  [below](#where-to-stop-trusting-the-formulas). The vol is the swaption's, in the model's terms: \`LMM_VOL(model, expiry, tenor, "model")\`.
  Past them, or far from the money, price with \`LMM_MC\` or \`BASKET_EXACT\`.

\`npm run paper\` writes this page and its plots. Simulations are seeded, so the figures don't depend on the machine. For
your own market, give the files and options of [\`lmm calibrate\`](cli.md), and a folder to write to:

\`\`\`sh
npm run paper -- --curve curve.csv --swaptions swaptions.csv --caps caps.csv --options "vol type=normal" --out report
\`\`\`

## The three orders

A swap rate is a weighted sum, or basket, of forward rates, and an option on it has no exact formula. The option \`order\`
chooses how far to expand its price.

| Order | The price | The default of |
| --- | --- | --- |
| 0 | Black's, as if the basket were lognormal with today's weights | \`LMM_MODEL\`, and every objective but \`stable\` |
| 1 | Order 0 plus the paper's correction, for the drift of each forward's share in the basket | |
| 2 | Black's, at a vol for each strike that is right to second order in the covariance. It allows for the swap rate's curvature in the forwards, and for the annuity's moves | Calibration with \`stable\` |

At order 2 the vol is a quadratic in the log of the shifted strike, which holds only near the money. Further out it
levels off, so that prices stay positive, monotone and convex in the strike, and keep put-call parity. Order 2 expands the
swap rate itself, so its price is the same under either setting of \`weights\`. [The smile](smile.md) applies at every order.

${sections.map(withImages).join("\n\n")}

## Where to stop trusting the formulas

${limits.text}

${basketLimits()}

## Where we differ from the paper

| The paper | Here | Why |
| --- | --- | --- |
| The order-one term gives each share ŵ the drift +⟨ξ, σ⟩ | The drift is −⟨ξ, σ⟩; \`formula=published\` keeps the paper's | A share times the basket is a martingale |
| The swaption's order-one term has ln(Level/K), and no leading factor | ln(swap/K), and the factor swap | It must be the basket's term, with the swap rate as the basket |
| Weights are frozen at today's values | Refined weights by default; \`weights=frozen\` keeps the paper's | They keep the weights' own vol, which matters on a steep curve |
| The example's forwards are 0.7, 0.5, 0.4, 0.4, 0.4 | A tenth of those | Only then is its error the 2 bp that it reports |
| The first factor carries about 90% of the variance | ${percent(paperFirstFactorShare())} in its own matrix | Computed from the entries that it prints |
| An equity basket | The one above | The paper gives no figures for it |
| Basket prices are checked by simulation | By quadrature | It leaves no noise in the plots |
| A term of order two can be computed | It is, and calibration uses it | Order 0 overprices long swaptions, and order 1 doesn't cure that |
| One stationary covariance | One for each stretch between expiries, by default | One matrix can't fit a whole grid of vols |

## How the reference prices are computed

| Function | Method | Accuracy |
| --- | --- | --- |
| \`BASKET_EXACT\` | One factor in closed form; the rest on an adaptive sparse grid, checked or replaced by scrambled Sobol points. Where those are slow and all pairs share one correlation, convolution on a lattice | 1e-4 of the price or 1e-12 of the basket's gross size, by its own error estimate; else an error |
| \`BASKET_MC\` | The payoff itself, with stratified and importance sampling | Its standard error |
| \`BASKET_HEDGE_ERROR\` | A delta hedge rebalanced at equal steps, with importance sampling | Its standard error |
| \`LMM_MC\` | The swap's forwards with their true drifts, under the forward measure of the expiry. Predictor-corrector steps of at most a year and a variance of 0.04. Control variates from a lognormal swap rate, and importance sampling for far strikes | A 95% margin under 1 bp by default, which leaves out the bias of the time steps |
`;
  return { markdown, images: sections.flatMap(({ images }) => images) };
}
