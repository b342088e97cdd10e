import { lib, sequence } from "../paper/lib.mjs";

const MARKETS = 200;
const OBJECTIVES = ["stable", "smooth", "entropy", "trace", "tikhonov"];

/** Invented markets that strain the model: high vols, long swaps, noisy quotes, tight bands and coarse breaks. */
export function strainedMarket(seed) {
  let state = Math.imul(seed + 1, 2654435761) >>> 0;
  const random = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const pick = (...items) => items[Math.floor(random() * items.length)];
  const [level, slope] = [pick(0.005, 0.02, 0.05), pick(0, 0.0003, 0.001)];
  const curve = [["time", "discount"], ...[1, 2, 5, 10, 20, 40].map((t) => [t, Math.exp(-(level + slope * t) * t)])];
  const [vol, noise, horizon] = [pick(0.15, 0.3, 0.5), pick(0.002, 0.02, 0.08), pick(8, 15, 30)];
  const quotes = [0.25, 1, 2, 3, 5, 10, 15]
    .flatMap((expiry) => [1, 2, 3, 5, 10, 20].map((tenor) => [expiry, tenor]))
    .filter(([expiry, tenor]) => expiry + tenor <= horizon && random() < 0.8)
    .map(([expiry, tenor]) => [
      expiry,
      tenor,
      vol * (1 + 0.2 * (expiry + tenor)) ** -0.3 * (1 + noise * (2 * random() - 1)),
    ]);
  const options = `breaks=${pick("none", "2", "1 5", "expiries")}; spread=${pick(0, 0.002, 0.02) * vol}; shift=${pick(0, 0, 0.02)}`;
  const objective = pick(...OBJECTIVES);
  return { ranges: [curve, [["expiry", "tenor", "vol"], ...quotes], null], options, objective };
}

export function outcomeOf({ ranges, options }, more) {
  try {
    const model = lib("formulas/packed").readModel(lib("formulas").CALIBRATE_LMM(...ranges, `${options}; ${more}`));
    return model.warnings.some(({ kind }) => kind === "unsettled") ? "unsettled" : model.calibration.status;
  } catch {
    return "error";
  }
}

/** Counts how calibrations end. The goal is a model at every order wherever order 0 gives one. */
export function showStrained() {
  const markets = sequence(MARKETS, strainedMarket);
  return [() => "stable", ({ objective }) => objective]
    .map((objectiveOf, mixed) => {
      const outcomes = [0, 1, 2].map((order) =>
        markets.map((market) => outcomeOf(market, `objective=${objectiveOf(market)}; order=${order}`)),
      );
      outcomes.forEach((ends, order) => {
        const counts = ["solved", "inconsistent", "unsettled", "error"].map(
          (end) => `${ends.filter((other) => other === end).length} ${end}`,
        );
        console.log(`${mixed ? "Five objectives in turn" : "stable"}, order ${order}: ${counts.join(", ")}`);
      });
      return outcomes.every((ends) => ends.every((end, k) => end !== "error" || outcomes[0][k] === "error"));
    })
    .every(Boolean);
}
