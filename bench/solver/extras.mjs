import { existsSync } from "node:fs";
import { lib, sequence } from "../paper/lib.mjs";
import { data, peerProblems, readCsv } from "./problems.mjs";
import { median } from "./product.mjs";

const GOALS = { order: 2, others: 1.5, spreads: 1.5 };
const REPEATS = 15;

/** Median seconds of each task. They take turns, so that the machine's drift falls on all alike. */
function timeInTurn(tasks) {
  const rounds = sequence(REPEATS + 3, () =>
    tasks.map((task) => {
      const start = performance.now();
      task();
      return (performance.now() - start) / 1000;
    }),
  ).slice(3);
  return tasks.map((_, k) => median(rounds.map((round) => round[k])));
}

/** A task that repeats only the search for what the other quotes say, on a calibration that is already solved. */
function othersAlone(ranges) {
  const model = lib("formulas/packed").readModel(lib("formulas").CALIBRATE_LMM(...ranges));
  const problem = lib("lmm/risk/calibrated").problemOf(model);
  const choice = lib("lmm/calibration/recipe").choiceOf(problem, model.calibration);
  const design = lib("lmm/calibration/objectives").designProgram(problem, choice);
  const solver = new (lib("sdp/solve").Solver)();
  const settled = lib("lmm/calibration/settle").settle(problem, design, solver);
  return () => lib("lmm/calibration/others").otherQuotes(problem, settled, design.prior, solver.atCentres());
}

function meets(goal, name, seconds, base) {
  console.log(
    `${name}: ${seconds.toFixed(3)} s, ${(seconds / base).toFixed(2)} times ${base.toFixed(3)} s (goal ${goal})`,
  );
  return seconds / base <= goal;
}

/** What order two, the other quotes' view and spread options each add to the default's time. */
export function benchExtras() {
  const { CALIBRATE_LMM } = lib("formulas");
  const met = peerProblems().flatMap(({ name, ranges }) => {
    const [usual, plain] = ["stable", "stable; order=0"].map(ranges);
    const [two, zero, others] = timeInTurn([
      () => CALIBRATE_LMM(...usual),
      () => CALIBRATE_LMM(...plain),
      othersAlone(usual),
    ]);
    return [
      meets(GOALS.order, `${name}, order 2 over 0`, two, zero),
      meets(GOALS.others, `${name}, with the others' view`, two, two - others),
    ];
  });
  if (existsSync(data)) {
    const [curve, swaptions, spreads] = ["curve", "swaptions", "spread_options"].map((file) =>
      readCsv(`series/usd-2022-11-14/${file}.csv`),
    );
    const times = timeInTurn(
      [spreads, null].map((pairs) => () => CALIBRATE_LMM(curve, swaptions, null, "vol type=normal", null, pairs)),
    );
    met.push(meets(GOALS.spreads, "usd-2022-11-14, with 18 spread options", ...times));
  }
  return met.every(Boolean);
}
