// Times LMM_CHECK against one LMM_MC a quote.
import { leastTimes } from "./formulas.mjs";
import { lib, percent } from "./paper/lib.mjs";
import { lacksData, readCsv } from "./solver/problems.mjs";

const MAX_SHARE = 0.1;

/** Prints its figures, and returns whether the goal is met. */
export function benchCheck() {
  if (lacksData()) return true;
  const { CALIBRATE_LMM, LMM_CHECK, LMM_MC } = lib("formulas");
  const [curve, swaptions] = ["curve", "swaptions"].map((file) => readCsv(`markets/usd-2025-09/${file}.csv`));
  const model = CALIBRATE_LMM(curve, swaptions, null, "vol type=normal");
  const rows = LMM_CHECK(model).slice(1);
  const [together] = leastTimes([() => LMM_CHECK(model)], 3);
  const [apart] = leastTimes([() => rows.forEach(([, expiry, tenor]) => LMM_MC(model, expiry, tenor))], 1);
  const worstError = Math.max(...rows.map(([, , , , , vol, error]) => error / vol));
  const met = together <= MAX_SHARE * apart;
  console.log(
    `LMM_CHECK on ${rows.length} quotes: ${together.toFixed(0)} ms, with standard errors of up to ` +
      `${percent(worstError, 2)} of the vol. That is ${percent(together / apart, 1)} of the time of LMM_MC on each ` +
      `(${apart.toFixed(0)} ms)${met ? "" : " (goal missed)"}`,
  );
  return met;
}
