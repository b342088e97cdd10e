import * as dense from "../numerics/dense/algebra";
import type { Dense, Workspace } from "../numerics/dense/workspace";
import type { Symmetric } from "../numerics/symmetric";
import type { Block, FrobeniusPenalty, Program, Pull, Row } from "./program";
import { Projection } from "./projection";
import { Schur } from "./schur";
import {
  type Linearisation,
  reportProgress,
  type Residuals,
  type Sensitivity,
  type Solution,
  type SolveOptions,
} from "./solution";

/** A program in which every variable is pulled towards a centre, so that its dual is smooth and unconstrained. */
interface CentredProgram extends Program {
  blocks: (Block & { penalty: FrobeniusPenalty })[];
  rows: (Row & { pull: Pull })[];
}

export function isCentred(program: Program): program is CentredProgram {
  return (
    !program.scalars?.length &&
    program.rows.every(({ pull }) => pull) &&
    program.blocks.every(({ cost, penalty }) => !cost && penalty?.kind === "frobenius" && penalty.centre)
  );
}

const MAX_ITERATIONS = 30;
const MAX_HALVINGS = 8;
/** The share of its freedom that a row keeps in the Hessian while its band holds it, so that twins still factor. */
const HELD_FREEDOM = 1e-6;

/** A factor serves again for as long as each step with it cuts the residual by this much. */
const FAST_PROGRESS = 0.03;

/** What the blocks make of some duals. */
interface Response {
  duals: Float64Array;
  values: Float64Array;
  cost: number;
}

interface DualPoint extends Response, Residuals {
  objective: number;
  value: number;
  /** The dual's gradient: each row's own value less what the blocks give it. */
  slope: Float64Array;
  /** Its second derivative from each row's own pull. */
  freedom: Float64Array;
}

/** A centred program near its centres, where no band and no eigenvalue binds. */
export interface AtCentres {
  values: Float64Array;
  /** The rise in each dual when a row's pull moves up by one. */
  stiffness: Symmetric;
}

/**
 * A semismooth Newton method on the dual. It takes a few cheap steps when the solution lies near the centres, and
 * gives up, with no result, when it doesn't. It can go on from one solution to that of nearby rows.
 */
export class DualNewton {
  private readonly projections: Projection[];
  private readonly schur: Schur;
  private readonly shared: Dense;
  private first?: { values: Float64Array; hessian: Dense };
  private last?: Response;

  constructor(
    private readonly space: Workspace,
    { blocks, rows }: CentredProgram,
  ) {
    this.projections = blocks.map((block) => new Projection(space, block, block.penalty));
    this.schur = new Schur(space, rows.length);
    this.shared = space.matrix(rows.length);
  }

  solve(rows: CentredProgram["rows"], options: SolveOptions): Solution | undefined {
    const { last } = this;
    this.last = undefined;
    const history: Residuals[] = [];
    let point: DualPoint | undefined = pointAt(last ?? this.respond(new Float64Array(rows.length)), rows);
    while (point && history.length < MAX_ITERATIONS) {
      const { gap, primalResidual, dualResidual, objective, duals } = point;
      const residuals = { gap, primalResidual, dualResidual };
      const isFactorGood = last && primalResidual < FAST_PROGRESS * (history.at(-1)?.primalResidual ?? Infinity);
      history.push(residuals);
      const goOn = reportProgress(options, history);
      if (!isFactorGood && (!this.first || !isSolved(point, options)) && !this.factor(point)) break;
      if (!goOn || isSolved(point, options)) {
        this.last = point;
        const matrices = this.projections.map((projection) => projection.read());
        const status = goOn ? "solved" : "cancelled";
        return { status, objective, residuals, matrices, scalars: new Float64Array(), duals, history };
      }
      const direction = point.slope.slice();
      this.schur.solve(direction);
      point = searchLine(point, direction, (trial) => pointAt(this.respond(trial), rows));
    }
    return last && this.solve(rows, options);
  }

  /** Solves, and factors the Newton equations at the solution, which are the derivative of its conditions. */
  linearise(rows: CentredProgram["rows"], options: SolveOptions): Linearisation | undefined {
    const solution = this.solve(rows, options);
    if (!solution || !this.last || !this.factor(pointAt(this.last, rows))) return undefined;
    const holds = rows.map(({ lower, upper, pull }, k) => {
      const wanted = pull.centre - solution.duals[k] / pull.weight;
      return {
        lower: Number(wanted < lower),
        upper: Number(wanted > upper),
        centre: Number(wanted >= lower && wanted <= upper),
      };
    });
    const sensitivity = (gradients: readonly Symmetric[]): Sensitivity => {
      const [still, moves] = [0, 1].map(() => new Float64Array(rows.length));
      this.projections.forEach((projection, b) => projection.respond(gradients[b], still, moves));
      this.schur.solve(moves);
      const dualChanges = moves.map((move) => -move);
      return {
        rows: moves,
        responses: this.projections.map((projection, b) => projection.respond(gradients[b], dualChanges, still)),
      };
    };
    return { solution, holds, sensitivity };
  }

  /** From the Newton equations of the first step. */
  atCentres(): AtCentres | undefined {
    const stiffness = this.first && dense.inverse(this.space, this.first.hessian);
    return this.first && stiffness && { values: this.first.values, stiffness };
  }

  private factor({ values, freedom }: DualPoint): boolean {
    const { space, schur, shared, projections } = this;
    for (const projection of projections) projection.updateShared(shared);
    dense.copy(space, schur.matrix, shared);
    for (const projection of projections) projection.addHessian(schur.matrix);
    dense.addToDiagonal(space, schur.matrix, freedom);
    if (!this.first) {
      this.first = { values, hessian: space.matrix(values.length) };
      dense.copy(space, this.first.hessian, schur.matrix);
    }
    return schur.factor();
  }

  private respond(duals: Float64Array): Response {
    const values = new Float64Array(duals.length);
    const cost = this.projections.reduce((sum, projection) => sum + projection.evaluate(duals, values), 0);
    return { duals, values, cost };
  }
}

function isSolved({ gap, primalResidual }: Residuals, { tolerance }: SolveOptions): boolean {
  return Math.max(gap, 10 * primalResidual) <= tolerance;
}

function pointAt({ duals, values, cost }: Response, rows: CentredProgram["rows"]): DualPoint {
  const [slope, freedom] = [0, 1].map(() => new Float64Array(rows.length));
  let [objective, gap, primalResidual] = [cost, 0, 0];
  rows.forEach(({ lower, upper, pull }, k) => {
    const wanted = pull.centre - duals[k] / pull.weight;
    const own = Math.min(upper, Math.max(lower, wanted));
    slope[k] = own - values[k];
    freedom[k] = (own === wanted ? 1 : HELD_FREEDOM) / pull.weight;
    objective += (pull.weight / 2) * (own - pull.centre) ** 2;
    gap += duals[k] * slope[k];
    primalResidual = Math.max(primalResidual, Math.abs(slope[k]) / (1 + Math.abs(own)));
  });
  const residuals = { gap: Math.abs(gap) / (1 + objective), primalResidual, dualResidual: 0 };
  return { duals, values, cost, objective, value: objective + gap, slope, freedom, ...residuals };
}

function searchLine(
  from: DualPoint,
  direction: Float64Array,
  at: (duals: Float64Array) => DualPoint,
): DualPoint | undefined {
  const promised = direction.reduce((sum, change, k) => sum + change * from.slope[k], 0);
  const rounding = 1e-12 * (1 + Math.abs(from.value));
  for (let halvings = 0, step = 1; halvings <= MAX_HALVINGS; halvings++, step /= 2) {
    const trial = at(from.duals.map((dual, k) => dual + step * direction[k]));
    if (trial.value >= from.value + 1e-4 * step * promised - rounding) return trial;
  }
  return undefined;
}
