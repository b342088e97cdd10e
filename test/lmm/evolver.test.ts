import { bucketSizes } from "../../src/lmm/grid";
import { Evolver } from "../../src/lmm/simulation/evolver";
import { discount } from "../../src/market/curve";
import { SampleMean } from "../../src/numerics/estimate";
import { symmetric } from "../../src/numerics/symmetric";
import { steepCurve } from "../market/support";
import { expectEstimate } from "../pricing/support";

/** Half-yearly forwards, with breaks off the grid of resets. */
function modelWith({ vol = 0.25, shift = 0.02, variance = undefined as any } = {}): any {
  const grid = { period: 0.5, horizon: 8, breaks: [0.25, 1.6] };
  return {
    curve: steepCurve,
    conventions: { period: 0.5, fixedPeriod: 1, shift, weights: "refined", order: 0, variance },
    grid,
    covariances: bucketSizes(grid).map((size, b) =>
      symmetric(size, (i, j) => (vol * (1 - 0.2 * b)) ** 2 * Math.exp(-0.1 * (i - j))),
    ),
  };
}
const level = new Float64Array(12).fill(1 / 12);
const stops = [0, 3, 8].map((reset) => ({ reset, portfolios: [level], pairs: [[0, 0]] as [number, number][] }));
const plan = { start: 1.3, size: 12, stops };

function bondsAtLastStop(evolver: Evolver, block: number) {
  evolver.start(block);
  stops.forEach(() => evolver.advance());
  return Array.from(evolver.bonds);
}

test.each([
  ["shifted lognormal", modelWith()],
  ["Gaussian", modelWith({ vol: 0.005, shift: 2 })],
  ["stochastic variance", modelWith({ variance: { volOfVariance: 1.3, meanReversion: 0.5 } })],
])("in a %s model, deflated bonds are martingales and shocks have the covariance reported", (_, model) => {
  const evolver = new Evolver(model, plan, 1);
  const means = stops.map(() => [new SampleMean(), new SampleMean(), new SampleMean()]);
  for (let block = 0; block < 1000; block++) {
    evolver.start(block);
    for (const [near, far, excess] of means) {
      evolver.advance();
      const { deflator, bonds, shocks, covariances, paths } = evolver;
      for (let path = 0; path < paths; path++) {
        near.add(deflator[path] * bonds[paths + path]);
        far.add(deflator[path] * bonds[bonds.length - paths + path]);
        excess.add(shocks[path] ** 2 - covariances[path]);
      }
    }
  }
  means.forEach(([near, far, excess], k) => {
    expectEstimate(near.estimate(), discount(steepCurve, 1.8 + stops[k].reset / 2));
    expectEstimate(far.estimate(), discount(steepCurve, 7.3));
    expectEstimate(excess.estimate(), 0);
  });
});

test("a block depends on its number alone, and is the same in both builds", () => {
  const [simd, scalar] = (["simd", "scalar"] as const).map((build) => new Evolver(modelWith(), { ...plan, build }, 1));
  expect(bondsAtLastStop(simd, 6)).not.toEqual(bondsAtLastStop(simd, 7));
  expect(bondsAtLastStop(simd, 7)).toEqual(bondsAtLastStop(scalar, 7));
});

test("a path restarted from its own state and block goes on as it did", () => {
  const evolver = new Evolver(modelWith(), plan, 1);
  const expected = bondsAtLastStop(evolver, 3)[evolver.paths + 5];
  evolver.start(3);
  evolver.advance();
  evolver.start(3, Array(evolver.paths).fill(evolver.stateOf(5)));
  evolver.advance();
  evolver.advance();
  expect(evolver.bonds[evolver.paths + 5]).toBe(expected);
});

test("paths hardly move when a rise in vol adds a time step", () => {
  const [below, above] = [-1e-6, 1e-6].map(
    (bump) => new Evolver(modelWith({ vol: Math.sqrt(0.08) / 0.6 + bump }), plan, 1),
  );
  expect(above.legs.flat().length).toBeGreaterThan(below.legs.flat().length);
  const [before, after] = [below, above].map((evolver) => bondsAtLastStop(evolver, 0));
  expect(Math.max(...before.map((bond, i) => Math.abs(after[i] - bond)))).toBeLessThan(1e-3);
});
