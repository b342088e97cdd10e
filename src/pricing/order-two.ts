import { blackTimeValue } from "./black";
import { intrinsicValue, type OptionType } from "./option-type";

/**
 * All that order two needs of an underlying whose log is g(x), for Gaussian x with covariance Γ to expiry.
 * With w = ∇g, H = ∇²g and c = Γw:
 */
export interface OrderTwoMoments {
  /** V = w'c */
  variance: number;
  /** κ = c'Hc */
  bend: number;
  /** Q = (Hc)'Γ(Hc) + g‴[c, c, c]/3 */
  twist: number;
  /** ½ tr(HΓHΓ), less what a swap's moving annuity takes away. */
  excess: number;
}

/** The log of the underlying has the standard deviation √(V(1 + share)) × (1 + skew × k + curvature × k²) at ln(K/F) = k. */
export interface OrderTwoSmile {
  variance: number;
  share: number;
  skew: number;
  curvature: number;
}

/** V₂ = V + ½ tr(HΓHΓ) − … − κ/2 + 3κ²/(4V²) − Q/V */
export function orderTwoSmile({ variance, bend, twist, excess }: OrderTwoMoments): OrderTwoSmile {
  // Q goes with V³, and would underflow.
  if (!(variance > 1e-60)) return { variance: Math.max(0, variance), share: 0, skew: 0, curvature: 0 };
  const skew = bend / (2 * variance ** 2);
  const curvature = twist / (2 * variance ** 3) - 3 * skew ** 2;
  const share = excess / variance - variance * (skew + 3 * skew ** 2 + 2 * curvature);
  return { variance, share, skew, curvature };
}

/**
 * The terms of V₂/V − 1, added without their signs. They can cancel where the terms left out don't, so this says
 * better than their sum whether the expansion can be trusted. Past V = 1 the terms left out gain on them with V.
 */
export function orderTwoSize(moments: OrderTwoMoments): number {
  const { variance, share, skew, curvature } = orderTwoSmile(moments);
  const excess = share + variance * (skew + 3 * skew ** 2 + 2 * curvature);
  const size = Math.abs(excess) + variance * (Math.abs(skew) + 3 * skew ** 2 + 2 * Math.abs(curvature));
  return size * Math.max(1, variance);
}

/** Past this size an at-the-money price is often out by more than 1%; see docs/accuracy.md. */
export const TRUSTED_ORDER_TWO_SIZE = 0.2;

/** Below this share, V₂/V bends away from 1 + share, so that it stays positive and V₂ rises with Γ. */
const LOWEST_SHARE = -1 / 3;

/**
 * The variance at ln(K/F) = k when Γ is multiplied by `scale`, which leaves skew and curvature as they are.
 *
 * The quadratic in k holds only near the money. So k is drawn in, by a factor that is 1 to fourth order, as it or the
 * variance grows large beside skew and curvature. The constants keep the density positive whatever those are.
 */
export function orderTwoVariance({ variance, share, skew, curvature }: OrderTwoSmile, k: number, scale = 1): number {
  const term = scale * share;
  const atTheMoney = scale * variance * (term >= LOWEST_SHARE ? 1 + term : 4 / (3 - 9 * term));
  const reach = 6.25 * atTheMoney * (1 + atTheMoney / 4);
  const size = skew * skew * skew * skew + 4 * curvature * curvature;
  const tamed = k / Math.sqrt(Math.sqrt(1 + size * (reach * reach + 16 * k * k * k * k)));
  const shape = 1 + tamed * (skew + tamed * curvature);
  return atTheMoney * shape * shape;
}

export function orderTwoPrice(forward: number, smile: OrderTwoSmile, strike: number, type: OptionType): number {
  const stdDev = strike > 0 ? Math.sqrt(orderTwoVariance(smile, Math.log(strike / forward))) : 0;
  return intrinsicValue(forward, strike, type) + blackTimeValue(forward, strike, stdDev);
}
