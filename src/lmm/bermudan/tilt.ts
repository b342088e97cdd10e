import { combination, difference } from "../../numerics/vectors";
import { type Proxy, valueToday, varianceToday } from "./proxies";

/** In standard deviations: exercise lies about this far beyond the strike. */
const BEYOND_STRIKE = 0.5;
/** Of the way there. Going all the way gains little, and leaves a few paths with large weights. */
const SHARE = 0.75;

/**
 * For importance sampling: weights on the forwards that carry paths towards exercise. Each date pulls by how much its
 * European is worth, so the weights move smoothly with the model.
 */
export function tiltOf(proxies: Proxy[], volOfVariance = 0): Float64Array {
  const values = proxies.map((proxy) => valueToday(proxy, varianceToday(proxy)));
  const dearest = Math.max(...values);
  const shares = values.map((value) => (value / dearest) ** 2);
  const total = shares.reduce((sum, share) => sum + share);
  const pulls = proxies.map((proxy, date) => {
    const [[received, paid], stdDev] = [proxy.legs, Math.sqrt(varianceToday(proxy))];
    const reach = SHARE * (Math.log(paid / received) / stdDev + BEYOND_STRIKE);
    // A stochastic variance reaches far strikes on paths of high variance, which the same weights move further.
    const pull = ((shares[date] / total) * reach) / (stdDev * Math.hypot(1, reach * volOfVariance));
    return pull > 0 && pull < Infinity ? pull : 0;
  });
  const ratios = proxies.map(({ elasticities }) => difference(...elasticities));
  return combination(pulls, ratios);
}
