import { lib } from "../paper/lib.mjs";

/** The product's own least-trace program for some ranges, scaled as the product scales it. */
export function traceProgram(ranges) {
  const { market, settings } = lib("formulas/reading/calibration").readCalibration(...ranges);
  const { grid, ...quotes } = lib("lmm/calibration/selection").selectQuotes(market, settings);
  const problem = lib("lmm/calibration/problem").poseProblem({ ...market, conventions: settings, grid }, quotes);
  return lib("lmm/calibration/objectives").designProgram(problem, settings);
}

/** The program's objective at a model table. */
export function objectiveAt({ blocks, scale }, table) {
  const { covariances } = lib("formulas/packed").readModel(table);
  const { dotAt } = lib("numerics/symmetric");
  return blocks.reduce((sum, { cost }, b) => sum + dotAt(cost.values, covariances[b].values), 0) / scale;
}

/**
 * In SDPA's sparse format, which maximises, so its optimum is minus ours. A band is A(X) − s = lower and
 * s + t = upper − lower: the dense row then stands once, which is the cheapest form for a general solver.
 */
export function sdpaText({ blocks, bands }) {
  const count = bands.length;
  const slacks = blocks.length + 1;
  const lines = [
    2 * count,
    slacks,
    [...blocks.map(({ size }) => size), -2 * count].join(" "),
    [...bands.map(({ lower }) => lower), ...bands.map(({ lower, upper }) => upper - lower)].join(" "),
  ];
  const addMatrix = (matrix, block, size, values) =>
    values.forEach((value, at) => {
      const [i, j] = [Math.floor(at / size), at % size];
      if (value !== 0 && i <= j) lines.push(`${matrix} ${block} ${i + 1} ${j + 1} ${value}`);
    });
  blocks.forEach(({ size, cost }, b) =>
    addMatrix(
      0,
      b + 1,
      size,
      cost.values.map((entry) => -entry),
    ),
  );
  bands.forEach((_, k) => {
    blocks.forEach(({ size, constraints }, b) => {
      const values = new Float64Array(size * size);
      for (const { vector, offset, weight } of constraints.find(({ row }) => row === k)?.terms ?? []) {
        vector.forEach((x, i) =>
          vector.forEach((y, j) => (values[(offset + i) * size + offset + j] += weight * x * y)),
        );
      }
      addMatrix(k + 1, b + 1, size, values);
    });
    lines.push(`${k + 1} ${slacks} ${k + 1} ${k + 1} -1`);
  });
  bands.forEach((_, k) => {
    for (const slack of [k + 1, count + k + 1]) lines.push(`${count + k + 1} ${slacks} ${slack} ${slack} 1`);
  });
  return `${lines.join("\n")}\n`;
}
