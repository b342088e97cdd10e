import { InputError } from "../../errors";
import { timeLabel } from "../../market/time";
import type { VarianceProcess } from "../settings";
import type { Fixing } from "./fixing";
import type { SwapAtExpiry } from "./swap-rate";

/**
 * Paid once and not over the annuity, a rate of log-variance V has a convexity that grows as E exp(Vz̄), and a sampling
 * error as the root of E exp(3Vz̄). Against a caplet's exact convexity, samples fell short once E exp(2.5Vz̄) passed 100.
 */
const [MOMENT, MAX_MOMENT] = [2.5, 100];
const RICCATI_STEPS = 1000;

/** Refuses a rate whose mean lies so far out in its tail that any sample would understate it, and its own error too. */
export function requireLightTail({ model, expiry }: Fixing, { basket, variance }: SwapAtExpiry): void {
  const process = model.conventions.variance;
  if (!variance.mean || logMeanGrowth(MOMENT * variance.mean, expiry, process) <= Math.log(MAX_MOMENT)) return;
  const tenor = timeLabel(basket.weights.length * model.grid.period);
  throw new InputError(
    `model gives the ${tenor} rate at ${timeLabel(expiry)} so heavy a tail that its convexity rests on rates too high ` +
      `and rare to simulate. Choose an earlier expiry, or build the model with a larger shift` +
      `${process ? ", a lower vol of variance or a higher mean reversion" : ""}.`,
  );
}

/** ln E exp(sz̄), for z̄ the plain mean of z over a time. It is not finite once the Riccati equation has exploded. */
function logMeanGrowth(s: number, time: number, process?: VarianceProcess): number {
  if (!process) return s;
  const { volOfVariance, meanReversion } = process;
  const step = time / RICCATI_STEPS;
  let [a, b] = [0, 0];
  for (let i = 0; i < RICCATI_STEPS; i++) {
    b = (b + step * (s / time + (volOfVariance * b) ** 2 / 2)) / (1 + step * meanReversion);
    a += step * meanReversion * b;
  }
  return a + b;
}
