import { swaptionBasket } from "../../src/lmm/basket";
import { covarianceToExpiry, swapMoments } from "../../src/lmm/order-two/moments";
import { swapShape } from "../../src/lmm/order-two/swap-shape";
import { impliedVariance, orderTwoSizes, swaptionPrice } from "../../src/lmm/swaption";
import { toRows } from "../../src/numerics/symmetric";
import { modelWith, withBasket } from "./swaption-support";

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const dot = (a: number[], b: number[]) => sum(a.map((x, i) => x * b[i]));
const times = (matrix: number[][], vector: number[]) => matrix.map((row) => dot(row, vector));
const move = (x: number[], direction: number[], step: number) => x.map((value, i) => value + step * direction[i]);

/** The moments as they are defined, with every derivative by differences. */
function momentsByDifferences(expiry: number, tenor: number) {
  const model = modelWith();
  const { shift, period } = model.conventions;
  const { swap, slices } = swaptionBasket(model, expiry, tenor);
  const x = Array.from(swap.forwards, (forward) => Math.log(forward + shift));
  const logs = (at: number[]) => {
    let bond = 1;
    const annuity = sum(at.map((y, i) => swap.accruals[i] * (bond /= 1 + period * (Math.exp(y) - shift))));
    return { rate: Math.log((1 - bond) / annuity + shift), annuity: Math.log(annuity) };
  };
  type Field = (at: number[]) => number;
  const along =
    (f: Field, direction: number[], step = 1e-3): Field =>
    (at) =>
      (f(move(at, direction, step)) - f(move(at, direction, -step))) / (2 * step);
  const [g, alpha]: Field[] = [(at) => logs(at).rate, (at) => logs(at).annuity];
  const axes = x.map((_, i) => x.map((_, j) => Number(i === j)));
  const w = axes.map((axis) => along(g, axis)(x));
  const hessian = axes.map((a) => axes.map((b) => along(along(g, a), b)(x)));
  const parts = slices.map((slice) => toRows(covarianceToExpiry([slice], x.length, model.covariances)));
  const gamma = x.map((_, i) => x.map((_, j) => sum(parts.map((part) => part[i][j]))));
  const c = times(gamma, w);
  const bent = times(hessian, c);
  const product = gamma.map((row) => times(hessian, row));
  const a = Array.from(swap.forwards, (forward) => (period * (forward + shift)) / (1 + period * forward));
  const drift = parts.flatMap((part, p) =>
    a.map(
      (slope, j) =>
        (dot(part[j], w) / 2 + sum(parts.slice(p + 1).map((later) => dot(later[j], w)))) *
        slope *
        (1 - slope) *
        dot(part[j].slice(j), w.slice(j)),
    ),
  );
  const trace = sum(product.flatMap((row, i) => row.map((entry, j) => entry * product[j][i])));
  return {
    variance: dot(w, c),
    bend: dot(c, bent),
    twist: dot(bent, times(gamma, bent)) + along(along(along(g, c, 0.05), c, 0.05), c, 0.05)(x) / 3,
    excess: trace / 2 - 2 * sum(drift) - along(along(alpha, c, 0.01), c, 0.01)(x),
  };
}

test.each([
  [5, 6],
  [2.6, 4.5],
  [1 / 12, 1],
])("the moments of %p into %p years are those of their definition", (expiry, tenor) => {
  const model = modelWith();
  const { swap, slices } = swaptionBasket(model, expiry, tenor);
  const longer = covarianceToExpiry(slices, swap.forwards.length + 3, model.covariances);
  const moments = swapMoments(swapShape(swap, model.conventions.shift), slices, model.covariances, longer);
  for (const [name, value] of Object.entries(momentsByDifferences(expiry, tenor))) {
    if (name !== "twist" || expiry > 1) expect(moments[name as "variance"] / value).toBeCloseTo(1, 3);
  }
});

test("a caplet is exactly lognormal", () => {
  const [basket, covariances, conventions] = withBasket(modelWith(), 7.3, 0.5);
  expect(orderTwoSizes([basket], covariances, conventions)[0]).toBeLessThan(1e-13);
  const exact = impliedVariance(basket, covariances, { ...conventions, order: 0 });
  expect(impliedVariance(basket, covariances, conventions, 0.09)).toBeCloseTo(exact, 12);
});

test("order two gives one price under either rule for the weights", () => {
  const swaption = { expiry: 5, tenor: 10, strike: 0.05, type: "call" } as const;
  expect(swaptionPrice(modelWith({ weights: "frozen" }), swaption)).toBe(swaptionPrice(modelWith(), swaption));
});
