import { normalCdf, normalPdf } from "../../numerics/normal";

const NODES = 512;
/** Keeps 0/0 out, without a branch. */
export const TINY = 1e-300;
const BISECTIONS = 48;
/** The centre b of every node lies within sinh of these. */
const [LEAST_CENTRE, GREATEST_CENTRE] = [-3, 8];

/** The second and fourth moments of (b + N)⁺, for a standard normal N. */
function truncatedMoments(centre: number): [second: number, fourth: number] {
  const [mass, density, square] = [normalCdf(centre), normalPdf(centre), centre * centre];
  return [
    (square + 1) * mass + centre * density,
    (square * square + 6 * square + 3) * mass + centre * (square + 5) * density,
  ];
}

/** Node k holds p and q, such that ((p + qN)⁺)² has a mean of 1 and a standard deviation of k/(NODES − k). Past them is 0. */
function tabulate(): Float64Array {
  const table = new Float64Array(2 * NODES + 4);
  table[0] = 1;
  for (let node = 1; node < NODES; node++) {
    let [low, high] = [LEAST_CENTRE, GREATEST_CENTRE];
    for (let round = 0; round < BISECTIONS; round++) {
      const middle = (low + high) / 2;
      const [second, fourth] = truncatedMoments(Math.sinh(middle));
      if (fourth / second ** 2 - 1 > (node / (NODES - node)) ** 2) low = middle;
      else high = middle;
    }
    const centre = Math.sinh(low);
    const scale = 1 / Math.sqrt(truncatedMoments(centre)[0]);
    table.set([centre * scale, scale], 2 * node);
  }
  return table;
}

let table: Float64Array | undefined;

/**
 * Turns standard normals, in place, into variables that are never negative, with given means and variances. Each is a
 * truncated square, which is skewed as a square-root process is. Unlike Andersen's QE scheme it has no switch between
 * two laws, so a path moves little when the moments do.
 */
export function drawNonNegative(normals: Float64Array, means: Float64Array, variances: Float64Array): void {
  const nodes = (table ??= tabulate());
  for (let i = 0; i < normals.length; i++) {
    const stdDev = Math.sqrt(Math.abs(variances[i]));
    const place = (NODES * stdDev) / (means[i] + stdDev + TINY);
    const node = place | 0;
    const before = nodes[2 * node] + nodes[2 * node + 1] * normals[i];
    const root = before + (place - node) * (nodes[2 * node + 2] + nodes[2 * node + 3] * normals[i] - before);
    normals[i] = 0.5 * means[i] * root * (root + Math.abs(root));
  }
}
