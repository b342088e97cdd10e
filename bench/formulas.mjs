// Measures what the worksheet layer costs.
import { lib, sequence } from "./paper/lib.mjs";

const MAX_GRID_RATIO = 3;

/** The least time of each task in ms. They take turns, so that a busy machine slows them alike. */
export function leastTimes(tasks, rounds) {
  const times = tasks.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    tasks.forEach((task, i) => {
      const start = performance.now();
      task();
      times[i] = Math.min(times[i], performance.now() - start);
    });
  }
  return times;
}

function blackGrid() {
  const { SWAPTION_BLACK } = lib("formulas");
  const { blackPrice } = lib("pricing/black");
  const strikes = sequence(1000, (i) => 0.01 + 0.00006 * i);
  const vols = sequence(100, (j) => 0.1 + 0.004 * j);
  const prices = new Float64Array(strikes.length * vols.length);
  const [forward, expiry, annuity] = [0.04, 5, 4.2];
  const bareLoop = () => {
    for (let i = 0; i < strikes.length; i++) {
      for (let j = 0; j < vols.length; j++) {
        prices[i * vols.length + j] = annuity * blackPrice(forward, strikes[i], vols[j] * Math.sqrt(expiry), "call");
      }
    }
  };
  const layouts = {
    "a column by a row": [strikes.map((strike) => [strike]), [vols]],
    "two full ranges": [strikes.map((strike) => vols.map(() => strike)), strikes.map(() => vols)],
  };
  const grids = Object.values(layouts).map((ranges) => () => SWAPTION_BLACK(forward, ...ranges, expiry, annuity));
  const [bare, ...times] = leastTimes([bareLoop, ...grids], 40);
  if (
    grids.some((grid) =>
      grid()
        .flat()
        .some((price, k) => price !== prices[k]),
    )
  ) {
    throw new Error("The grid and the bare loop give different prices.");
  }
  return Object.keys(layouts).map((layout, i) => ({
    name: `100,000 SWAPTION_BLACK prices from ${layout}`,
    figure: `${times[i].toFixed(1)} ms, ${(times[i] / bare).toFixed(2)} times a bare loop (${bare.toFixed(1)} ms)`,
    met: times[i] <= MAX_GRID_RATIO * bare,
  }));
}

function quarterlyModelTable() {
  const covariance = sequence(119, (i) => sequence(119, (j) => 0.015 * Math.exp(-0.0125 * Math.abs(i - j))));
  return lib("formulas").LMM_MODEL(
    lib("formulas/example-market").exampleMarket.curve,
    covariance,
    "period=3M; shift=3%",
  );
}

function unpacking(table) {
  const { LMM_SWAPTION, LMM_VOL } = lib("formulas");
  const bytes = lib("formulas/packed/bytes");
  const { modelFromBytes } = bytes;
  let count = 0;
  bytes.modelFromBytes = (...args) => (count++, modelFromBytes(...args));
  // Excel hands each formula its own copy of the range.
  const copies = sequence(100, () => structuredClone(table));
  const formulas = () =>
    copies.forEach((copy, i) => (i % 2 ? LMM_VOL : LMM_SWAPTION)(copy, 1 + (i % 10), 1 + Math.floor(i / 10)));
  const [time] = leastTimes([formulas], 1);
  bytes.modelFromBytes = modelFromBytes;
  const figure = `${time.toFixed(0)} ms, unpacked ${count === 1 ? "once" : `${count} times`}`;
  return { name: "100 LMM_ formulas on one model of 119 forwards", figure, met: count <= 1 };
}

function simulationGain(table, expiry, tenor) {
  const { simulateSwaptions } = lib("lmm/european/swaption");
  const model = lib("formulas/packed").readModel(table);
  const strip = { expiry, tenor, strikes: [{ offset: 0 }], type: "call" };
  const runs = ["simd", "scalar"].map(
    (build) => () => simulateSwaptions(model, strip, { seed: 1, paths: 16_384, build }),
  );
  const [simd, scalar] = leastTimes(runs, 5);
  return {
    name: `LMM_MC, ${expiry}Y into ${tenor}Y on quarterly forwards, 16,384 paths`,
    figure: `${simd.toFixed(0)} ms, ${(scalar / simd).toFixed(2)} times as fast as the scalar build (${scalar.toFixed(0)} ms)`,
    met: simd < scalar,
  };
}

/** Prints each figure, and returns them as `{ name, figure, met }`. */
export function benchFormulas() {
  const table = quarterlyModelTable();
  const results = [...blackGrid(), unpacking(table), simulationGain(table, 5, 5), simulationGain(table, 10, 20)];
  for (const { name, figure, met } of results) console.log(`${name}: ${figure}${met ? "" : " (goal missed)"}`);
  return results;
}
