import { existsSync, readFileSync } from "node:fs";
import { lib } from "../paper/lib.mjs";

export const data = new URL("../../../shared/data/", import.meta.url);
const BAND = 0.01;
const ROWS = [
  { market: "eur-2016-09", period: "1Y", horizon: 30 },
  { market: "eur-2016-09", period: "6M", horizon: 50 },
  { market: "usd-2025-09", period: "3M", horizon: 30 },
];

/** The ranges of a calibration to normal vols in bands of ±1%, with a shift of 3% and the default breaks. */
function problem(name, curve, quotes, period, horizon) {
  const rows = quotes.map(([expiry, tenor, vol]) => [expiry, tenor, vol * (1 - BAND), vol * (1 + BAND)]);
  const options = `vol type=normal; shift=3%; period=${period}; horizon=${horizon}`;
  return {
    name,
    ranges: (objective) => [
      curve,
      [["expiry", "tenor", "bid", "ask"], ...rows],
      null,
      `${options}; objective=${objective}`,
    ],
  };
}

export function lacksData() {
  if (!existsSync(data)) console.log("This part needs the public market data in ../shared/data.");
  return !existsSync(data);
}

export const readCsv = (path) => lib("formulas/files").readCsvBytes(readFileSync(new URL(path, data)));

/** The curve, and the quotes as rows of expiry, tenor and vol, of a folder of the public data or else of the example. */
export function readMarket(folder, statedOptions = "vol type=normal") {
  const { exampleMarket } = lib("formulas/example-market");
  const read = (file) => readCsv(`${folder}/${file}`);
  const { curve, swaptions, options } = folder
    ? { curve: read("curve.csv"), swaptions: read("swaptions.csv"), options: statedOptions }
    : exampleMarket;
  const { quotes } = lib("formulas/reading/calibration").readCalibration(curve, swaptions, null, options).market;
  return { curve, quotes: quotes.map(({ expiry, tenor, vol }) => [expiry, tenor, vol]) };
}

/** The public markets where they are at hand, and else the example market on the same grids. */
export function peerProblems() {
  return ROWS.map(({ market, period, horizon }) => {
    const name = existsSync(data) ? market : "example";
    const { curve, quotes } = readMarket(name === market ? `markets/${market}` : undefined);
    return problem(`${name}, ${period}, ${horizon}Y`, curve, quotes, period, horizon);
  });
}

/** Quotes at 20 expiries from an invented model of quarterly forwards, spread evenly over all that fit its horizon. */
export function growthProblem(forwards, count) {
  const { LMM_MODEL, LMM_VOL } = lib("formulas");
  const { curve } = lib("formulas/example-market").exampleMarket;
  const times = Array.from({ length: forwards }, (_, a) => (a + 0.5) / 4);
  const vols = times.map((x) => 0.1 + (0.02 + 0.03 * x) * Math.exp(-0.4 * x));
  const covariance = times.map((x, i) => times.map((y, j) => vols[i] * vols[j] * Math.exp(-0.06 * Math.abs(x - y))));
  const model = LMM_MODEL(curve, covariance, "vol type=normal; period=3M");
  const horizon = (forwards + 1) / 4;
  const pairs = Array.from({ length: 20 }, (_, k) => (k + 1 + Math.round(5 * horizon * (k / 19) ** 3)) / 12)
    .flatMap((expiry) => times.map((_, q) => [expiry, (q + 1) / 4]))
    .filter(([expiry, tenor]) => expiry + tenor <= horizon);
  const chosen = pairs.filter(
    (_, i) => Math.floor((i * count) / pairs.length) > Math.floor(((i - 1) * count) / pairs.length),
  );
  const quotes = chosen.map(([expiry, tenor]) => [expiry, tenor, LMM_VOL(model, expiry, tenor)]);
  return problem(`${forwards} forwards, ${quotes.length} quotes`, curve, quotes, "3M", horizon);
}
