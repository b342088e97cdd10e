import { Workspace } from "../numerics/dense/workspace";
import { BlockCone } from "./cones/block-cone";
import { DualNewton, isCentred } from "./dual-newton";
import { Iterate } from "./interior-point/iterate";
import { followPath } from "./interior-point/method";
import { NewtonSystem } from "./interior-point/newton-system";
import type { Program } from "./program";
import { DEFAULT_OPTIONS, type Linearisation, type Solution, type SolveOptions } from "./solution";

/** Newton's equations are the derivative of the optimality conditions only on the central path. */
const CENTRING_STEPS = 5;

/** Solves a program with no spectral cost, and linearises its optimality conditions. Failing that, the solve's result. */
export function linearise(
  program: Program,
  settings: Partial<SolveOptions> = {},
): Linearisation | { solution: Solution } {
  const options = { ...DEFAULT_OPTIONS, ...settings };
  const shortCut =
    isCentred(program) && new DualNewton(new Workspace(options.kernels), program).linearise(program.rows, options);
  if (shortCut) return shortCut.solution.status === "solved" ? shortCut : { solution: shortCut.solution };
  const space = new Workspace(options.kernels);
  const iterate = new Iterate(space, program, options);
  const newton = new NewtonSystem(space, iterate);
  const solution = followPath(iterate, newton, options);
  if (solution.status !== "solved" && solution.status !== "inaccurate") return { solution };

  const { mu } = iterate.measure();
  for (let step = 0; ; step++) {
    if (!newton.factor()) return { solution: { ...solution, status: "stalled" } };
    if (step === CENTRING_STEPS) break;
    newton.centre(mu, false, options.tolerance / 100);
    iterate.advance(iterate.stepLengths(0.9), newton.dualChange);
    iterate.measure();
  }
  const blocks = iterate.blocks.map((block) => {
    if (block instanceof BlockCone) return block;
    throw new RangeError("A spectral cost has no unique solution to differentiate.");
  });
  return {
    solution: { ...solution, ...iterate.read() },
    holds: iterate.rowScalars.map((own) => (own < 0 ? { lower: 0, upper: 0, centre: 1 } : iterate.scalars.holds(own))),
    sensitivity(gradients) {
      iterate.scalars.rest();
      blocks.forEach((block, b) => block.push(gradients[b]));
      newton.solve(new Float64Array(program.rows.length), 0);
      return { rows: newton.dualChange.map((change) => -change), responses: blocks.map((block) => block.readChange()) };
    },
  };
}
