// Times Bermudans and their risk, each in a process of its own, and runs the comparison with QuantLib.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { leastTimes } from "./formulas.mjs";
import { lib, percent } from "./paper/lib.mjs";
import { data, lacksData, readCsv } from "./solver/problems.mjs";
import { timeProduct } from "./solver/product.mjs";

const GOALS = { megabytes: 300, risk: 5, smile: 2 };
const SMILE = "vol of variance=1.3; mean reversion=0.4";
/** What the default takes on the comparison's trade, rounded. */
const USUAL_PATHS = 15_000;

function priced(name, args, repeats = 3) {
  const { table, seconds, megabytes } = timeProduct(args, repeats, "LMM_BERMUDAN");
  const { Price: price, "Standard error": error, "Upper bound": bound } = Object.fromEntries(table);
  const gap = typeof bound === "number" ? `, bound ${percent(bound / price - 1, 2)} above` : "";
  console.log(
    `${name}: ${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB; ${(1e4 * price).toFixed(1)} bp ± ${percent(error / price, 3)}${gap}`,
  );
  return { seconds, megabytes };
}

function isWithin(goal, name, seconds, base) {
  console.log(`  ${name}: ${seconds.toFixed(2)} s, ${(seconds / base).toFixed(2)} times (goal ${goal})`);
  return seconds <= goal * base;
}

/** The worst gap between two seeds' vegas, and the root mean square one, each for one seed and of the largest vega. */
function showVegaNoise(args) {
  const [a, b] = [1, 2].map((seed) =>
    lib("formulas")
      .LMM_BERMUDAN_RISK(...args, "payer", `seed=${seed}`)
      .flatMap(([, , , vega]) => (typeof vega === "number" ? vega : [])),
  );
  const gaps = a.map((vega, k) => Math.abs(vega - b[k]) / Math.SQRT2 / Math.max(...a));
  const [first, second] = [a, b].map((vegas) => vegas.reduce((sum, vega) => sum + vega));
  console.log(
    `  noise in ${a.length} vegas, of the largest: ${percent(Math.hypot(...gaps) / Math.sqrt(a.length), 1)} RMS, ` +
      `${percent(Math.max(...gaps), 1)} at worst; their sums differ by ${percent(Math.abs(first / second - 1), 2)}`,
  );
}

export function benchBermudan() {
  if (lacksData()) return true;
  const { CALIBRATE_LMM, LMM_BERMUDAN, LMM_BERMUDAN_RISK, LMM_MODEL } = lib("formulas");
  const peer = spawnSync(process.execPath, [fileURLToPath(new URL("../peers/bermudan-speed.mjs", data))], {
    stdio: "inherit",
  });
  const [curve, vols] = ["curve", "swaptions"].map((file) => readCsv(`markets/usd-2025-09/${file}.csv`));
  const covariance = readCsv("models/annual-59.csv")
    .slice(0, 29)
    .map((row) => row.slice(0, 29));
  const given = [LMM_MODEL(curve, covariance, "shift=3%"), 1, 29, 0.04, "payer"];
  const met = [peer.status === 0, priced("The comparison's trade", given).megabytes < GOALS.megabytes];
  priced("Ten times its paths", [...given, `paths=${10 * USUAL_PATHS}`], 1);

  const calibrated = (options) => CALIBRATE_LMM(curve, vols, null, `vol type=normal; horizon=30; ${options}`);
  priced("Quarterly forwards, 1Y into 29Y", [calibrated("period=3M"), 1, 29, 0.04], 1);
  const [plain, smiling] = ["", SMILE].map(calibrated);
  for (const tenor of [9, 29]) {
    const trade = [1, tenor, "ATM"];
    priced(`Calibrated, 1Y into ${tenor}Y`, [plain, ...trade]);
    const [price, risk, withSmile] = leastTimes(
      [
        () => LMM_BERMUDAN(plain, ...trade),
        () => LMM_BERMUDAN_RISK(plain, ...trade),
        () => LMM_BERMUDAN(smiling, ...trade),
      ],
      7,
    ).map((milliseconds) => milliseconds / 1000);
    met.push(isWithin(GOALS.risk, "its risk", risk, price), isWithin(GOALS.smile, "with a smile", withSmile, price));
    showVegaNoise([plain, ...trade]);
  }
  return met.every(Boolean);
}
