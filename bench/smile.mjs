// How well three constants fit the public cubes, and what a cube costs.
import { leastTimes } from "./formulas.mjs";
import { lib, percent } from "./paper/lib.mjs";
import { lacksData, readCsv } from "./solver/problems.mjs";

const MAX_RATIO = 3;
const FARTHEST_OFFSET = 0.02;

function missesIn(points) {
  const { rms, worst } = lib("lmm/smile/report").summariseMisses(points);
  return `${(1e4 * rms).toFixed(1)} bp RMS, ${(1e4 * Math.abs(worst.miss)).toFixed(1)} at worst`;
}

function benchCube(market) {
  const { CALIBRATE_LMM } = lib("formulas");
  const { groupPoints, smilePoints } = lib("lmm/smile/report");
  const [curve, cube] = ["curve", "cube"].map((file) => readCsv(`markets/${market}/${file}.csv`));
  const calibrate = (vols, options = "") => CALIBRATE_LMM(curve, vols, null, `vol type=normal; ${options}`);
  const [model, flat] = ["", "shift=3%; vol of variance=0"].map((options) =>
    lib("formulas/packed").readModel(calibrate(cube, options)),
  );
  const pointsOf = (own) => smilePoints(own).filter(({ offset }) => Math.abs(offset) <= FARTHEST_OFFSET + 1e-9);
  const { shift, variance } = model.conventions;
  console.log(
    `${market}: shift ${percent(shift, 1)}, vol of variance ${variance.volOfVariance.toFixed(2)}, ` +
      `mean reversion ${variance.meanReversion.toFixed(2)}. ${pointsOf(model).length} points within 200 bp: ` +
      `${missesIn(pointsOf(model))}; with a shift of 3% alone, ${missesIn(pointsOf(flat))}`,
  );
  for (const [expiry, points] of groupPoints(pointsOf(model), ({ quote }) =>
    lib("market/time").timeLabel(quote.expiry),
  ))
    console.log(`  ${expiry}: ${missesIn(points)}`);

  const atTheMoney = model.calibration.fits.map(({ quote }) => [quote.expiry, quote.tenor, quote.vol]);
  const [whole, alone] = leastTimes(
    [cube, atTheMoney].map((vols) => () => calibrate(vols)),
    7,
  );
  console.log(
    `  The cube takes ${whole.toFixed(0)} ms, ${(whole / alone).toFixed(2)} times its ${atTheMoney.length} quotes at the money (goal ${MAX_RATIO})`,
  );
  return whole <= MAX_RATIO * alone;
}

export function benchSmile() {
  return lacksData() || ["eur-2025-02", "usd-2025-02"].map(benchCube).every(Boolean);
}
