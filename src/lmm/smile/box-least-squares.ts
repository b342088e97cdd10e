import { Matrix, solve } from "ml-matrix";

export interface Unknown {
  start: number;
  lower: number;
  upper: number;
}

const BUMP = 1e-5;
const MAX_ROUNDS = 40;
const MAX_HALVINGS = 8;
/** The search ends with a step that promises less than this share of the sum of squares. */
const TOLERANCE = 1e-5;

/** Gauss and Newton's least squares inside a box, for a few unknowns of size about 1 that the residuals determine. */
export function leastSquaresInBox(residualsAt: (x: number[]) => number[], unknowns: readonly Unknown[]): number[] {
  const clamped = (x: number[]): number[] =>
    x.map((value, i) => Math.min(unknowns[i].upper, Math.max(unknowns[i].lower, value)));
  let x = clamped(unknowns.map(({ start }) => start));
  let residuals = residualsAt(x);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const columns = unknowns.map(({ lower, upper }, i) => {
      if (lower === upper) return residuals.map(() => 0);
      const bump = x[i] + BUMP > upper ? -BUMP : BUMP;
      return residualsAt(x.map((value, j) => (j === i ? value + bump : value))).map(
        (r, k) => (r - residuals[k]) / bump,
      );
    });
    const { step, gain } = bestStep(columns, residuals, x, unknowns);
    const cost = product(residuals, residuals);
    const moved = (share: number): number[] => clamped(x.map((value, i) => value + share * step[i]));
    if (gain <= TOLERANCE * cost) return moved(1);
    for (let halvings = 0; ; halvings++) {
      if (halvings > MAX_HALVINGS) return x;
      const trial = moved(0.5 ** halvings);
      const trialResiduals = residualsAt(trial);
      if (!(product(trialResiduals, trialResiduals) < cost)) continue;
      [x, residuals] = [trial, trialResiduals];
      break;
    }
  }
  return x;
}

function product(a: readonly number[], b: readonly number[]): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

/** The least of the linear model over the box. With so few unknowns, every face of the box can be tried. */
function bestStep(
  columns: readonly number[][],
  residuals: readonly number[],
  x: readonly number[],
  unknowns: readonly Unknown[],
): { step: number[]; gain: number } {
  const normal = columns.map((a) => columns.map((b) => product(a, b)));
  const slopes = columns.map((column) => product(column, residuals));
  const rooms = unknowns.map(({ lower, upper }, i) => [lower - x[i], upper - x[i]]);
  const faces = rooms.reduce<(number | undefined)[][]>(
    (held, [down, up]) => held.flatMap((face) => (down === up ? [0] : [undefined, down, up]).map((s) => [...face, s])),
    [[]],
  );
  let best = { step: x.map(() => 0), gain: 0 };
  for (const face of faces) {
    const rows = face.map((held, i) => (held === undefined ? normal[i] : x.map((_, j) => Number(i === j))));
    const step = solve(new Matrix(rows), Matrix.columnVector(face.map((held, i) => held ?? -slopes[i]))).to1DArray();
    const isInside = step.every((s, i) => face[i] !== undefined || (s >= rooms[i][0] && s <= rooms[i][1]));
    const gain = -step.reduce((sum, s, i) => sum + s * (2 * slopes[i] + product(normal[i], step)), 0);
    if (isInside && gain > best.gain) best = { step, gain };
  }
  return best;
}
