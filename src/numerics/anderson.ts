import { difference, dot } from "./vectors";

const MEMORY = 6;
/** A change in the residual adds nothing once the later ones account for all but this share of its square. */
const DEPENDENT = 1e-8;

interface Change {
  point: Float64Array;
  residual: Float64Array;
}

/** Speeds up the iteration x ← x + r(x), by stepping from the mix of recent points that has the least residual. */
export class Anderson {
  private past: Change[] = [];

  constructor(private readonly damping = 1) {}

  next(point: Float64Array, residual: Float64Array): Float64Array {
    const mix = { point: point.slice(), residual: residual.slice() };
    const orthogonal: Change[] = [];
    for (const earlier of this.past) {
      const change = { point: difference(point, earlier.point), residual: difference(residual, earlier.residual) };
      const square = dot(change.residual, change.residual);
      for (const known of orthogonal) removeAlong(change, known);
      if (!(dot(change.residual, change.residual) > DEPENDENT * square)) continue;
      orthogonal.push(change);
      removeAlong(mix, change);
    }
    this.past = [{ point, residual }, ...this.past.slice(0, MEMORY - 1)];
    return mix.point.map((x, i) => x + this.damping * mix.residual[i]);
  }
}

function removeAlong({ point, residual }: Change, known: Change): void {
  const share = dot(residual, known.residual) / dot(known.residual, known.residual);
  for (let i = 0; i < point.length; i++) {
    point[i] -= share * known.point[i];
    residual[i] -= share * known.residual[i];
  }
}
