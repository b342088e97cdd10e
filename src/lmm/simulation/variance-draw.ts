import { normalCdf, normalPdf } from "../../numerics/normal";

export const NODES = 512;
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
 * With it the kernels turn a standard normal into a variable that is never negative, of any mean and variance. That is
 * a truncated square, which is skewed as a square-root process is. Unlike Andersen's QE scheme it has no switch between
 * two laws, so a path moves little when the moments do.
 */
export function drawTable(): Float64Array {
  return (table ??= tabulate());
}
