import { Workspace } from "../numerics/dense/workspace";
import { type AtCentres, DualNewton, isCentred } from "./dual-newton";
import { Iterate } from "./interior-point/iterate";
import { followPath } from "./interior-point/method";
import { NewtonSystem } from "./interior-point/newton-system";
import type { Program } from "./program";
import { DEFAULT_OPTIONS, type Solution, type SolveOptions } from "./solution";

/** The result depends on the program and the options alone: each solve has memory of its own. */
export function solve(program: Program, settings: Partial<SolveOptions> = {}): Solution {
  return new Solver().solve(program, settings);
}

/** Solves programs that differ only in their rows' bands and centres, each from the last where the method allows. */
export class Solver {
  private newton?: DualNewton;
  private hasNewtonFailed = false;

  solve(program: Program, settings: Partial<SolveOptions> = {}): Solution {
    const options = { ...DEFAULT_OPTIONS, ...settings };
    if (!this.hasNewtonFailed && isCentred(program)) {
      this.newton ??= new DualNewton(new Workspace(options.kernels), program);
      const shortCut = this.newton.solve(program.rows, options);
      if (shortCut) return shortCut;
      this.hasNewtonFailed = true;
    }
    const space = new Workspace(options.kernels);
    const iterate = new Iterate(space, program, options);
    return followPath(iterate, new NewtonSystem(space, iterate), options);
  }

  /** Undefined unless the programs were centred. */
  atCentres(): AtCentres | undefined {
    return this.newton?.atCentres();
  }
}
