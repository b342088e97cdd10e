import { heatMap, lineChart } from "./charts.mjs";
import { lib, percent, sequence } from "./lib.mjs";
import { PAPER_SWAPTIONS } from "./swaptions.mjs";

/** Matched exactly, quotes leave a stationary matrix no room to be smooth. */
const HALF_BAND = 0.03;
const withBand = (quote) => ({
  band: { bid: quote.vol * (1 - HALF_BAND), ask: quote.vol * (1 + HALF_BAND) },
  ...quote,
});

/** The paper's program: one stationary covariance, as smooth as the caplets and its nine swaptions allow. */
export function calibrateAsThePaper(market, settings) {
  const hasCaps = market.caps.length > 0 || market.quotes.some(({ kind }) => kind === "caplet");
  const quotes = market.quotes.filter(
    ({ kind, expiry, tenor }) =>
      (hasCaps ? kind === "caplet" : tenor === settings.period) ||
      PAPER_SWAPTIONS.some((swaption) => swaption[0] === expiry && swaption[1] === tenor),
  );
  const banded = { ...market, quotes: quotes.map(withBand), caps: market.caps.map(withBand) };
  return lib("lmm/calibrate").calibrate(banded, { ...settings, objective: "smooth", breaks: "none", order: 0 });
}

export function covarianceSection({ covariances: [covariance], grid, calibration: { fits, status } }) {
  const resets = sequence(covariance.size, (i) => Number(((i + 1) * grid.period).toFixed(2)));
  const factors = lib("lmm/factors").eigenFactors(covariance, 2);
  const [level, spread] = factors.map(({ share }) => percent(share));
  const signChanges = factors.map(
    ({ loadings }) => loadings.filter((x, i) => i && x < 0 !== loadings[i - 1] < 0).length,
  );
  const times = (count) => ["never changes sign", "changes sign once"][count] ?? `changes sign ${count} times`;
  const conflicts = fits.filter(({ conflict }) => conflict).length;
  const outcome =
    status === "solved"
      ? "The matrix keeps every quote in its band."
      : `No such matrix keeps every quote in its band, so ${conflicts} of the bands had to widen, as little as possible.`;
  const text = `## A smooth covariance and its factors

As in the paper, one stationary matrix (\`objective=smooth; breaks=none\`) is calibrated to the caplets and to those of its
nine swaptions that the market quotes: ${fits.length} quotes in all. A quote with no bid and ask gets a band of
±${percent(HALF_BAND)} of its vol. ${outcome}

The first factor carries ${level} of the variance and
${times(signChanges[0])}; the second carries ${spread} and ${times(signChanges[1])}. The paper finds a level, which keeps one sign,
and a spread, which changes it once.`;
  const [matrixTitle, factorTitle] = ["Smooth covariance, per year", "Its first two factors"];
  const matrix = lib("numerics/symmetric").toRows(covariance);
  const names = [signChanges[0] === 0 ? "Level" : "First", signChanges[1] === 1 ? "Spread" : "Second"];
  const lines = { [`${names[0]} (${level})`]: factors[0].loadings, [`${names[1]} (${spread})`]: factors[1].loadings };
  const images = [
    {
      file: "covariance",
      title: matrixTitle,
      svg: heatMap({ title: matrixTitle, axisName: "Years to reset", labels: resets, matrix }),
    },
    {
      file: "factors",
      title: factorTitle,
      svg: lineChart({ title: factorTitle, xName: "Years to reset", yName: "Loading", xs: resets, lines }),
    },
  ];
  return { text, images };
}
