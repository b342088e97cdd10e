import { forwardRate } from "../../market/curve";
import { type Symmetric, zeros } from "../../numerics/symmetric";
import type { Problem } from "./problem";

/** A row of a bucket: a forward at some time, with its years to reset, and the date of that reset. */
interface Node {
  time: number;
  reset: number;
  maturity: number;
}

/** Knots `spacing` apart in ln(1 + years/scale). Values on them lose 1/e of their correlation over `memory`. */
interface Axis {
  of: keyof Node;
  scale: number;
  spacing: number;
  memory: number;
}

/** Independent effects on the log of a forward's vol, each with its standard deviation before any quote is seen. */
const EFFECTS: { deviation: number; axes: Axis[] }[] = [
  { deviation: 0.4, axes: [{ of: "reset", scale: 1, spacing: 0.12, memory: 2.6 }] },
  { deviation: 0.2, axes: [{ of: "time", scale: 0.25, spacing: 0.2, memory: 2.6 }] },
  { deviation: 0.2, axes: [{ of: "maturity", scale: 2, spacing: 0.08, memory: 1.7 }] },
  {
    deviation: 0.1,
    axes: [
      { of: "time", scale: 0.25, spacing: 0.45, memory: 2.6 },
      { of: "reset", scale: 1, spacing: 0.3, memory: 1.7 },
    ],
  },
];

/** The vol also goes as a power of the shifted forward, from 0 in a lognormal market to −1 in a normal one. */
const POWER_DEVIATION = 1;
const USUAL_FORWARD = 0.04;
const LEAST_FORWARD = 0.001;
/** The overall level and that power. */
const PLAIN_PARAMETERS = 2;

/** The log of each forward's vol in each bucket, as a linear function of a few hundred parameters. */
export interface VolField {
  /** The first node of each bucket, and last the number of nodes. */
  starts: number[];
  /** Node i is the sum over `width` entries, from i × width on, of loading times parameter. */
  width: number;
  parameters: Int32Array;
  loadings: Float64Array;
  /** The inverse of the parameters' prior covariance. The overall level is free. */
  precision: Symmetric;
  /** Where its values are not zero, which is in few places. */
  links: number[];
}

export function volField({ buckets, grid, curve, conventions }: Problem): VolField {
  const starts = [0];
  const nodes: Node[] = [];
  for (const { size, start, end } of buckets) {
    for (let a = 0; a < size; a++) {
      const [time, reset] = [(start + end) / 2, (a + 0.5) * grid.period];
      nodes.push({ time, reset, maturity: time + reset });
    }
    starts.push(nodes.length);
  }
  const effects = EFFECTS.map(({ deviation, axes }) => {
    const knots = axes.map((axis) => knotsOf(axis, nodes));
    return { knots, precision: knots.map(({ precision }) => precision).reduce(kronecker, single(deviation ** -2)) };
  });
  const width = effects.reduce((sum, { knots }) => sum + 2 ** knots.length, PLAIN_PARAMETERS);
  const parameters = new Int32Array(nodes.length * width);
  const loadings = new Float64Array(nodes.length * width);
  nodes.forEach(({ maturity }, i) => {
    const forward = Math.max(LEAST_FORWARD, forwardRate(curve, maturity, grid.period) + conventions.shift);
    let at = i * width;
    loadings[at++] = 1;
    parameters[at] = 1;
    loadings[at++] = Math.log(forward / USUAL_FORWARD);
    let first = PLAIN_PARAMETERS;
    for (const { knots, precision } of effects) {
      for (let corner = 0; corner < 1 << knots.length; corner++, at++) {
        loadings[at] = 1;
        for (let d = 0; d < knots.length; d++) {
          const position = knots[d].places[i];
          const knot = Math.floor(position) + ((corner >> d) & 1);
          parameters[at] = parameters[at] * knots[d].precision.size + knot;
          loadings[at] *= 1 - Math.abs(position - knot);
        }
        parameters[at] += first;
      }
      first += precision.size;
    }
  });
  const blocks = [single(0), single(POWER_DEVIATION ** -2), ...effects.map(({ precision }) => precision)];
  const precision = blockDiagonal(blocks);
  const links: number[] = [];
  for (let at = 0; at < precision.values.length; at++) if (precision.values[at] !== 0) links.push(at);
  return { starts, width, parameters, loadings, precision, links };
}

/** Each node's place among the knots, and the inverse of the knots' correlation, which is tridiagonal. */
function knotsOf({ of, scale, spacing, memory }: Axis, nodes: Node[]): { places: number[]; precision: Symmetric } {
  const positions = nodes.map((node) => Math.log1p(node[of] / scale) / spacing);
  const first = Math.floor(positions.reduce((a, b) => Math.min(a, b)));
  const count = Math.floor(positions.reduce((a, b) => Math.max(a, b))) - first + 2;
  const link = Math.exp(-spacing / memory);
  const precision = zeros(count);
  for (let i = 0; i < count; i++) {
    precision.values[i * count + i] = (i > 0 && i < count - 1 ? 1 + link ** 2 : 1) / (1 - link ** 2);
    if (i > 0) precision.values[i * count + i - 1] = precision.values[(i - 1) * count + i] = -link / (1 - link ** 2);
  }
  return { places: positions.map((position) => position - first), precision };
}

function single(value: number): Symmetric {
  return { size: 1, values: Float64Array.of(value) };
}

function kronecker(outer: Symmetric, inner: Symmetric): Symmetric {
  const product = zeros(outer.size * inner.size);
  outer.values.forEach((factor, index) => {
    const corner = inner.size * (Math.floor(index / outer.size) * product.size + (index % outer.size));
    if (factor !== 0) place(product, corner, inner, factor);
  });
  return product;
}

function blockDiagonal(blocks: Symmetric[]): Symmetric {
  const matrix = zeros(blocks.reduce((sum, { size }) => sum + size, 0));
  let first = 0;
  for (const block of blocks) {
    place(matrix, first * (matrix.size + 1), block, 1);
    first += block.size;
  }
  return matrix;
}

function place(matrix: Symmetric, corner: number, { size, values }: Symmetric, factor: number): void {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) matrix.values[corner + i * matrix.size + j] = factor * values[i * size + j];
  }
}

/** The value at each node. */
export function nodeValues({ width, parameters, loadings }: VolField, point: Float64Array): Float64Array {
  const values = new Float64Array(loadings.length / width);
  for (let i = 0, at = 0; i < values.length; i++) {
    for (const end = at + width; at < end; at++) values[i] += loadings[at] * point[parameters[at]];
  }
  return values;
}

export function timesPrecision({ precision: { size, values }, links }: VolField, point: Float64Array): Float64Array {
  const product = new Float64Array(size);
  for (const at of links) product[Math.floor(at / size)] += values[at] * point[at % size];
  return product;
}

/** Adds to a gradient on the parameters that of `slope` on one node. */
export function addNodeSlope(field: VolField, gradient: Float64Array, node: number, slope: number): void {
  const { width, parameters, loadings } = field;
  for (let at = node * width, end = at + width; at < end; at++) gradient[parameters[at]] += slope * loadings[at];
}
