// How nearly simulation gives the quotes back, and the time of LMM_CHECK against one LMM_MC a quote.
import { leastTimes } from "./formulas.mjs";
import { lib, percent } from "./paper/lib.mjs";
import { lacksData, readCsv } from "./solver/problems.mjs";

const MAX_SHARE = 0.1;

/** The formula's price over the simulated one, at the money, on the longest quoted swaps. */
function showLongSwaptions(curve, swaptions, order) {
  const { CALIBRATE_LMM, LMM_MC, LMM_SWAPTION } = lib("formulas");
  const model = CALIBRATE_LMM(curve, swaptions, null, `vol type=normal; order=${order}`);
  const gaps = [10, 25].map((expiry) => {
    const [[price, error]] = LMM_MC(model, expiry, 30, "ATM", "payer", "paths=200000");
    const gap = [LMM_SWAPTION(model, expiry, 30)].flat(2)[0] / price - 1;
    return `${expiry}Yx30Y ${percent(gap, 2)} ± ${percent(error / price, 2)}`;
  });
  console.log(`Order ${order} against simulation: ${gaps.join(", ")}`);
}

/** Prints its figures, and returns whether the goal is met. */
export function benchCheck() {
  if (lacksData()) return true;
  const { CALIBRATE_LMM, LMM_CHECK, LMM_MC } = lib("formulas");
  const [curve, swaptions] = ["curve", "swaptions"].map((file) => readCsv(`markets/usd-2025-09/${file}.csv`));
  for (const order of [0, 2]) showLongSwaptions(curve, swaptions, order);
  const model = CALIBRATE_LMM(curve, swaptions, null, "vol type=normal");
  const rows = LMM_CHECK(model).slice(1);
  const [together] = leastTimes([() => LMM_CHECK(model)], 3);
  const [apart] = leastTimes([() => rows.forEach(([, expiry, tenor]) => LMM_MC(model, expiry, tenor))], 1);
  const worstError = Math.max(...rows.map(([, , , , , vol, error]) => error / vol));
  const misses = rows.map(([, , , market, , vol]) => vol / market - 1);
  console.log(
    `Simulated against market: ${percent(Math.hypot(...misses) / Math.sqrt(rows.length), 2)} RMS, ${percent(Math.max(...misses.map(Math.abs)), 2)} at worst`,
  );
  const met = together <= MAX_SHARE * apart;
  console.log(
    `LMM_CHECK on ${rows.length} quotes: ${together.toFixed(0)} ms, with standard errors of up to ` +
      `${percent(worstError, 2)} of the vol. That is ${percent(together / apart, 1)} of the time of LMM_MC on each ` +
      `(${apart.toFixed(0)} ms)${met ? "" : " (goal missed)"}`,
  );
  return met;
}
