// Derivatives of g = ln(S + d) and α = ln A in x_i = ln(K_i + d), at today's forwards.
// In money of the swap's start, A and (S + d)A are sums of the bonds exp(−Σ_{j≤i} ln(1 + δK_j)), and g is the difference
// of their logs. So every derivative is a running sum.
import type { Swap } from "../../market/swap";

export interface SwapShape {
  /** a_i = δ(K_i + d)/(1 + δK_i), the slope of ln(1 + δK_i). Its own slope is a_i(1 − a_i). */
  slopes: number[];
  /** Each bond's share of A, and of (S + d)A. */
  annuityShares: number[];
  valueShares: number[];
  /** r_i: the share of A that is paid from period i on. */
  remaining: number[];
  /** m_i: that share of (S + d)A, less r_i. */
  gaps: number[];
  /** w = ∇g = −a m: the refined weights. */
  weights: Float64Array;
}

export function swapShape({ forwards, discounts, accruals, annuity, rate, period }: Swap, shift: number): SwapShape {
  const count = forwards.length;
  const [slopes, annuityShares, valueShares, remaining, gaps] = [0, 1, 2, 3, 4].map(() => zeroList(count));
  const weights = new Float64Array(count);
  const lastShare = discounts[count - 1] / annuity;
  for (let i = count - 1, share = 0; i >= 0; i--) {
    slopes[i] = (period * (forwards[i] + shift)) / (1 + period * forwards[i]);
    annuityShares[i] = (accruals[i] * discounts[i]) / annuity;
    valueShares[i] = (shift * annuityShares[i] - (i === count - 1 ? lastShare : 0)) / (rate + shift);
    remaining[i] = share += annuityShares[i];
    gaps[i] = -(lastShare + rate * share) / (rate + shift);
    weights[i] = -slopes[i] * gaps[i];
  }
  return { slopes, annuityShares, valueShares, remaining, gaps, weights };
}

/** A plain array, since a short typed one takes longer to allocate than to use. */
export function zeroList(length: number): number[] {
  const list: number[] = [];
  for (let i = 0; i < length; i++) list.push(0);
  return list;
}

/**
 * Writes Hv, where v starts at `from` and the result at `to`.
 * H_ij = a_i a_j (m_max(i,j) − r_i m_j − m_i r_j − m_i m_j) + δ_ij (1 − a_i) w_i
 */
export function timesHessian(shape: SwapShape, v: Float64Array, from: number, result: Float64Array, to: number): void {
  const { slopes, remaining, gaps, weights } = shape;
  let [byGap, byRemaining] = [0, 0];
  for (let j = 0; j < weights.length; j++) {
    byGap -= weights[j] * v[from + j];
    byRemaining += remaining[j] * slopes[j] * v[from + j];
  }
  let [earlier, later] = [-byGap - byRemaining, byGap];
  for (let i = 0; i < weights.length; i++) {
    const weighted = weights[i] * v[from + i];
    earlier += slopes[i] * v[from + i];
    later += weighted;
    result[to + i] = slopes[i] * (gaps[i] * earlier + later - remaining[i] * byGap - weighted) + weighted;
  }
}

/** The first three derivatives of a sum of bonds along a direction c, each over the sum. */
type Derivatives = [number, number, number];

/** Calls `visit` with the first three derivatives along c of −ln of each bond. */
function eachBond({ slopes }: SwapShape, c: Float64Array, visit: (i: number, ...falls: Derivatives) => void): void {
  let [first, second, third] = [0, 0, 0];
  for (let i = 0; i < slopes.length; i++) {
    const [a, move] = [slopes[i], c[i]];
    first += a * move;
    second += a * (1 - a) * move * move;
    third += a * (1 - a) * (1 - 2 * a) * move * move * move;
    visit(i, first, second, third);
  }
}

function derivativesAlong(shape: SwapShape, shares: number[], c: Float64Array): Derivatives {
  const sums: Derivatives = [0, 0, 0];
  eachBond(shape, c, (i, first, second, third) => {
    sums[0] -= shares[i] * first;
    sums[1] += shares[i] * (first * first - second);
    sums[2] -= shares[i] * (first * (first * first - 3 * second) + third);
  });
  return sums;
}

/** α″[c, c] and g‴[c, c, c] */
export function curvaturesAlong(shape: SwapShape, c: Float64Array): { annuity: number; rate: number } {
  const [annuity, value] = [shape.annuityShares, shape.valueShares].map((shares) => derivativesAlong(shape, shares, c));
  const thirdOfLog = ([first, second, third]: Derivatives): number => third - 3 * first * second + 2 * first ** 3;
  return { annuity: annuity[1] - annuity[0] ** 2, rate: thirdOfLog(value) - thirdOfLog(annuity) };
}

/** Adds the gradient in c of `annuity` × α″[c, c] + `rate` × g‴[c, c, c]. */
export function addCurvatureGradient(
  gradient: Float64Array,
  shape: SwapShape,
  c: Float64Array,
  { annuity, rate }: { annuity: number; rate: number },
): void {
  const addForLog = (shares: number[], onSecond: number, onThird: number): void => {
    const [mean, square] = derivativesAlong(shape, shares, c);
    const onMean = onThird * (6 * mean ** 2 - 3 * square) - 2 * onSecond * mean;
    const onSquare = onSecond - 3 * onThird * mean;
    const onFalls: Derivatives[] = [];
    eachBond(shape, c, (i, first, second) => {
      const onFirst = 2 * onSquare * first - onMean - 3 * onThird * (first * first - second);
      onFalls.push([shares[i] * onFirst, shares[i] * (3 * onThird * first - onSquare), -shares[i] * onThird]);
    });
    let [first, second, third] = [0, 0, 0];
    for (let j = shares.length - 1; j >= 0; j--) {
      const a = shape.slopes[j];
      first += onFalls[j][0];
      second += onFalls[j][1];
      third += onFalls[j][2];
      gradient[j] += a * (first + (1 - a) * c[j] * (2 * second + 3 * (1 - 2 * a) * c[j] * third));
    }
  };
  addForLog(shape.valueShares, 0, rate);
  addForLog(shape.annuityShares, annuity, -rate);
}
