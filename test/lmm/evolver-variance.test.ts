import { VariancePaths } from "../../src/lmm/simulation/variance";
import { logTransform } from "../../src/lmm/smile/mean-variance";
import { SampleMean } from "../../src/numerics/estimate";
import { PathKernels } from "../../src/numerics/path-kernels";
import { expectEstimate } from "../pricing/support";

function meansOverStep(process, duration, start, functions: ((mean: number, end: number) => number)[]) {
  const z = new VariancePaths(process, new PathKernels(1));
  const means = functions.map(() => new SampleMean());
  for (let block = 0; block < 1000; block++) {
    z.restart(start);
    z.advance(duration);
    const ends = z.levels;
    functions.forEach((f, i) =>
      means[i].addAll(
        z.means.map((mean, path) => f(mean, ends[path])),
        [],
        ends.length,
      ),
    );
  }
  return means.map((mean) => mean.estimate());
}

test.each([
  [1.5, 0.55, 1],
  [1.5, 0, 1],
  [3, 1, 0.6],
  [1.3, 0.4, 0.05],
])("z's mean has its exact transform at η = %p and κ = %p over %p years", (volOfVariance, meanReversion, duration) => {
  const [process, decays] = [{ volOfVariance, meanReversion }, [0.5, 3]];
  const estimates = meansOverStep(
    process,
    duration,
    1,
    decays.map((s) => (mean) => Math.exp(-s * mean)),
  );
  decays.forEach((s, i) =>
    expectEstimate(estimates[i], Math.exp(logTransform(s, [{ duration, variance: 1 }], process))),
  );
});

test.each([0, 3])("z reverts from %p with its exact mean and variance", (start) => {
  const decay = Math.exp(-0.5);
  const expected = 1 + (start - 1) * decay;
  const [mean, variance] = meansOverStep({ volOfVariance: 1.5, meanReversion: 0.5 }, 1, start, [
    (_, end) => end,
    (_, end) => (end - expected) ** 2,
  ]);
  expectEstimate(mean, expected);
  expectEstimate(variance, 4.5 * (1 - decay) * (start * decay + (1 - decay) / 2));
});

test("each path moves little when the constants do, or when the step gains a substep", () => {
  const [before, after] = [0, 1e-6].map((move) => {
    const z = new VariancePaths({ volOfVariance: 1.5 + move, meanReversion: 0.5 + move }, new PathKernels(1));
    z.advance(1 + move);
    return z.means;
  });
  before.forEach((mean, path) => expect(after[path]).toBeCloseTo(mean, 4));
});
