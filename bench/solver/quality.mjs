import { existsSync } from "node:fs";
import { lib, percent, sequence } from "../paper/lib.mjs";
import { data, readCsv, readMarket } from "./problems.mjs";

const MARKETS = {
  "eur-2000-05": "",
  "eur-2012-11": "shift=2%",
  "eur-2016-09": "vol type=normal",
  "usd-2025-09": "vol type=normal",
};
const DAYS = ["07", "08", "09", "10", "14"];
const HORIZON = 30;
const FOLDS = 7;

const rms = (values) => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);

function calibrate(curve, quotes, options, target) {
  return lib("formulas").CALIBRATE_LMM(curve, [["expiry", "tenor", "vol"], ...quotes], null, options, target);
}

function errors(model, quotes) {
  return quotes.map(([expiry, tenor, vol]) => lib("formulas").LMM_VOL(model, expiry, tenor) / vol - 1);
}

function showFit(name, statedOptions) {
  const { curve, quotes: all } = readMarket(`markets/${name}`, statedOptions);
  const quotes = all.filter(([expiry, tenor]) => expiry + tenor <= HORIZON);
  const options = `${statedOptions}; horizon=${Math.max(...quotes.map(([expiry, tenor]) => expiry + tenor))}`;
  const model = calibrate(curve, quotes, options);
  const hidden = sequence(FOLDS, (fold) => {
    const [kept, left] = [false, true].map((isHidden) => quotes.filter((_, i) => (i % FOLDS === fold) === isHidden));
    return rms(errors(calibrate(curve, kept, options), left));
  }).sort((a, b) => a - b);
  const correlations = lib("formulas/packed").readModel(model).covariances.map(lib("lmm/factors").correlationOf);
  const lowest = Math.min(...correlations.map(({ values }) => Math.min(...values)));
  const { fits } = lib("formulas/packed").readModel(model).calibration;
  const others = fits.map(({ quote, othersVol }) => othersVol / quote.vol - 1);
  const oneFactor = rms(errors(calibrate(curve, quotes, `${options}; factors=1`), quotes));
  console.log(
    `${name}: ${quotes.length} quotes, fit ${percent(rms(errors(model, quotes)), 2)} (one factor ${percent(oneFactor, 2)}), ` +
      `hidden ${percent(hidden[FOLDS >> 1], 2)} (worst seventh ${percent(hidden[FOLDS - 1], 2)}), lowest correlation ${lowest.toFixed(2)}, ` +
      `others ${percent(rms(others), 2)} (worst ${percent(Math.max(...others.map(Math.abs)), 1)})`,
  );
}

/** The relative Frobenius change of the covariance over the first twenty years. */
function move(before, after) {
  const entries = (model) => sequence(20, (year) => lib("formulas").LMM_COVARIANCE(model, year + 0.5)).flat(2);
  const [a, b] = [before, after].map(entries);
  return rms(b.map((entry, i) => entry - a[i])) / rms(a);
}

function showMoves(objective, isChained) {
  const options = `vol type=normal; horizon=${HORIZON}; ${objective}`;
  const models = [];
  for (const day of DAYS) {
    const { curve, quotes } = readMarket(`series/usd-2022-11-${day}`);
    const first = objective.includes("=target") ? options.replace("=target", "=stable") : options;
    const target = isChained ? models.at(-1) : undefined;
    models.push(calibrate(curve, quotes, target ? options : first, target));
  }
  const moves = models.slice(1).map((model, i) => percent(move(models[i], model), 1));
  console.log(`${objective}${isChained ? ", yesterday as target" : ""}: ${moves.join(", ")}`);
}

/** The error on quoted spread options with and without them, and on each year's correlations with and without its history. */
function showCorrelation() {
  const { CALIBRATE_LMM, LMM_SPREAD_VOL, LMM_SWAP_CORRELATION } = lib("formulas");
  const [curve, swaptions, spreads] = ["curve", "swaptions", "spread_options"].map((file) =>
    readCsv(`series/usd-2022-11-14/${file}.csv`),
  );
  const fitted = (options, correlations) =>
    CALIBRATE_LMM(curve, swaptions, null, `vol type=normal; ${options}`, null, correlations);
  const miss = (model, rows) =>
    percent(rms(rows.map(([expiry, long, short, vol]) => LMM_SPREAD_VOL(model, expiry, long, short) / vol - 1)), 2);
  const [quoted, middle] = [spreads.slice(1), spreads.filter(([expiry]) => expiry === "6M")];
  console.log(
    `Spread options: default ${miss(fitted(""), quoted)}, legacy prior ${miss(fitted("prior=legacy; order=0"), quoted)}, ` +
      `as quotes ${miss(fitted("", spreads), quoted)}, 6M from the others ${miss(
        fitted(
          "",
          spreads.filter((row) => !middle.includes(row)),
        ),
        middle,
      )}`,
  );
  const corners = (rho, [a, b, c]) => [rho[a][b], rho[a][c], rho[b][c]].map((x) => x.toFixed(2)).join(" ");
  console.log(
    `2Y with 10Y, 2Y with 30Y, 10Y with 30Y: default ${corners(LMM_SWAP_CORRELATION(fitted(""), 1, [[2, 10, 30]]), [0, 1, 2])}`,
  );
  for (const year of [2020, 2021, 2022]) {
    const model = fitted("", readCsv(`history/usd-sofr-${year}.csv`));
    const { tenors, correlations } = lib("formulas/packed").readModel(model).calibration.history;
    const misses = LMM_SWAP_CORRELATION(model, 1, [tenors]).flatMap((row, i) =>
      row.map((rho, j) => Math.abs(rho - correlations[i][j])),
    );
    const places = [2, 10, 30].map((tenor) => tenors.indexOf(tenor));
    console.log(
      `History of ${year}: ${corners(correlations, places)}, matched within ${Math.max(...misses).toFixed(3)}`,
    );
  }
}

/** How well the default objective fits, prices what it has not seen, and holds still. It sets no goal. */
export function showQuality() {
  if (!existsSync(data)) {
    console.log("This part needs the public market data in ../shared/data.");
    return true;
  }
  for (const [name, options] of Object.entries(MARKETS)) showFit(name, options);
  showCorrelation();
  console.log("Daily moves of the covariance, 7 to 14 November 2022");
  for (const objective of ["objective=stable", "objective=entropy; spread=1bp"]) {
    for (const isChained of [false, true]) showMoves(objective, isChained);
  }
  showMoves("objective=target; spread=1bp", true);
  for (const objective of ["smooth", "trace"]) showMoves(`objective=${objective}; spread=1bp`, false);
  return true;
}
