import { dotAt, type Symmetric, symmetric } from "../../numerics/symmetric";
import type { Prior } from "../settings";

/** Between forwards x ≤ y years from reset, floor + (1 − floor) ((scale + x)/(scale + y))^power. */
export interface Shape {
  floor: number;
  scale: number;
  power: number;
  /** Above 0 the long end moves more nearly as one than that, and under 0 less. */
  bend?: number;
}

export const SHAPES: Record<Prior, Shape> = {
  market: { floor: 0.05, scale: 2, power: 0.66 },
  legacy: { floor: 0.3, scale: 3, power: 0.3 },
};

/** The correlation of the forwards, by periods to reset. */
export interface Correlation {
  matrix(): Symmetric;
  /** out = ρu for `count` rows from `offset` on. */
  apply(out: Float64Array, u: Float64Array, offset: number, count: number): void;
}

export function givenCorrelation(matrix: Symmetric): Correlation {
  const { size, values } = matrix;
  return {
    matrix: () => matrix,
    apply(out, u, offset, count) {
      const used = u.subarray(0, count);
      for (let i = 0; i < count; i++) out[i] = dotAt(values, used, (offset + i) * size + offset);
    },
  };
}

/** Neighbours at the long end move together more than at the short end. */
export class ShapedCorrelation implements Correlation {
  private readonly floor: number;
  private readonly positions: Float64Array;
  /** The decaying part of the correlation from each row to the next. */
  private readonly links: Float64Array;

  constructor({ floor, scale, power, bend = 0 }: Shape, size: number, period: number) {
    this.floor = floor;
    this.positions = Float64Array.from({ length: size + 1 }, (_, a) => {
      const log = Math.log1p(((a + 0.5) * period) / scale);
      return power * (bend === 0 ? log : -Math.expm1(-bend * log) / bend);
    });
    this.links = this.positions.subarray(1).map((next, a) => Math.exp(this.positions[a] - next));
  }

  matrix(): Symmetric {
    const { floor, positions } = this;
    return symmetric(this.links.length, (i, j) => floor + (1 - floor) * Math.exp(positions[j] - positions[i]));
  }

  /** In one pass each way. */
  apply(out: Float64Array, u: Float64Array, offset: number, count: number): void {
    const { floor, links } = this;
    let total = 0;
    for (let i = 0, carried = 0; i < count; i++) {
      total += u[i];
      out[i] = carried + u[i];
      carried = out[i] * links[offset + i];
    }
    for (let i = count - 1, carried = 0; i >= 0; i--) {
      out[i] = floor * total + (1 - floor) * (out[i] + carried);
      if (i > 0) carried = (carried + u[i]) * links[offset + i - 1];
    }
  }
}
