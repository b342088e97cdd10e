// Measures what real dates cost.
import { leastTimes } from "./formulas.mjs";
import { lib, sequence } from "./paper/lib.mjs";

const MAX_DATED_RATIO = 1.3;
const EXPIRIES = [
  "1M",
  "3M",
  "6M",
  "9M",
  "18M",
  ...[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 15, 20, 25, 30].map((n) => `${n}Y`),
];
const TENORS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 15, 20, 25, 30];

const curve = [
  ["Tenor", "Par rate"],
  ...[...sequence(11, (i) => (i + 1) / 12), ...TENORS, 40, 50, 60].map((time) => [
    time,
    0.04 - 0.006 * Math.exp(-time / 6),
  ]),
];
const yearsOf = (label) => parseInt(label) / (label.endsWith("M") ? 12 : 1);
const volAt = (expiry, tenor) => 70 + 25 * Math.exp(-expiry / 15 - tenor / 25);
const vols = [
  ["Normal vol (bp)", ...TENORS.map((tenor) => `${tenor}Y`)],
  ...EXPIRIES.map((expiry) => [expiry, ...TENORS.map((tenor) => volAt(yearsOf(expiry), tenor))]),
];
const optionsOn = (day) => `convention=USD SOFR; valuation date=2025-09-${day}`;

/** How many curves a task bootstraps, and its time in ms. */
function bootstrapsOf(task) {
  const module = lib("market/bootstrap");
  const { bootstrap } = module;
  let count = 0;
  module.bootstrap = (...args) => (count++, bootstrap(...args));
  const [time] = leastTimes([task], 1);
  module.bootstrap = bootstrap;
  return { count, time };
}

export function benchDates() {
  const { CALIBRATE_LMM, SWAPTION_PRICE } = lib("formulas");
  const price = (expiry, tenor, day) => SWAPTION_PRICE(curve, vols, expiry, tenor, "ATM+50", "payer", optionsOn(day));
  const column = EXPIRIES.map((expiry) => [expiry]);
  price(column, [TENORS], 22);
  // Each on a day of its own, so that neither finds the other's curve.
  const grids = {
    "one formula": () => price(column, [TENORS], 23),
    "300 formulas": () => EXPIRIES.forEach((expiry) => TENORS.forEach((tenor) => price(expiry, tenor, 24))),
  };
  const counts = Object.entries(grids).map(([name, task]) => {
    const { count, time } = bootstrapsOf(task);
    console.log(`300 SWAPTION_PRICE results from ${name}: ${time.toFixed(1)} ms, ${count} bootstrap (goal: 1)`);
    return count;
  });

  const calibrations = [null, optionsOn(30)].map((options) => () => CALIBRATE_LMM(curve, vols, null, options));
  const [plain, dated] = leastTimes(calibrations, 9);
  console.log(
    `300 quotes calibrate in ${plain.toFixed(0)} ms in years and ${dated.toFixed(0)} ms on real dates: ` +
      `${(dated / plain).toFixed(2)} times (goal: at most ${MAX_DATED_RATIO})`,
  );
  return counts.every((count) => count === 1) && dated <= MAX_DATED_RATIO * plain;
}
