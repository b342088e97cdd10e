import { basketWeights } from "../../market/swap";
import { type SwaptionBasket, swaptionBasket } from "../basket";
import { annuityElasticities } from "../weights";
import { BATCH, type Covariance, type Fixing, newRow, type Row, type Shock } from "./fixing";

/** A lognormal of more variance has its mean too far out in its tail to serve as a control. */
const MAX_CONTROL_VARIANCE = 1;

/**
 * The weight of a lognormal control on a path: 1, falling to 0 as its variance nears the limit. The variance depends
 * only on z, given which the control has a mean of zero, so the weight leaves that mean as it is.
 */
export function controlWeight(variance: number): number {
  return Math.max(0, Math.min(1, 5 * (1 - variance / MAX_CONTROL_VARIANCE)));
}

/**
 * A swap on the model's grid at its start, beside a proxy in which its shifted rate and its annuity are lognormal and
 * driven by the same shocks. Given z the proxy's prices are Black's, so only the difference is left to simulate.
 */
export class SwapAtExpiry {
  readonly basket: SwaptionBasket;
  readonly shift: number;
  /** Today's rate plus the shift. */
  readonly shiftedRate: number;
  readonly shock: Shock;
  readonly variance: Covariance;
  readonly annuityVariance: Covariance;
  /** Of the rate's shock with the annuity's. Convexity multiplies the proxy's shifted rate by exp(−covariance). */
  readonly covariance: Covariance;
  /** The annuity, and the swap that pays today's rate, in money of today. */
  readonly annuity = newRow();
  readonly payer = newRow();
  /** The proxy's annuity and shifted rate, over their values today. */
  readonly proxyAnnuity = newRow();
  readonly proxyRate = newRow();
  /** Changes in the value of the swap and the annuity, in the model and in the proxy. Untilted, their means are zero. */
  readonly controls: Row[] = [this.payer, newRow(), newRow(), newRow()];
  private readonly annuityShock: Shock;

  constructor(
    private readonly fixing: Fixing,
    tenor: number,
  ) {
    const { shift } = fixing.model.conventions;
    this.basket = swaptionBasket(fixing.model, fixing.expiry, tenor);
    const { swap } = this.basket;
    this.shift = shift;
    this.shiftedRate = swap.rate + shift;
    this.shock = fixing.shock(basketWeights(swap, shift, "refined"));
    this.annuityShock = fixing.shock(annuityElasticities(swap, shift));
    this.variance = fixing.covariance(this.shock, this.shock);
    this.annuityVariance = fixing.covariance(this.annuityShock, this.annuityShock);
    this.covariance = fixing.covariance(this.shock, this.annuityShock);
    fixing.derive(() => {
      this.valueLegs();
      this.valueProxy();
    });
  }

  /** How far the grid's rate has moved on a path. */
  move(path: number): number {
    return this.payer[path] / this.annuity[path];
  }

  private valueLegs(): void {
    const { annuity, payer } = this;
    const { bond, bonds } = this.fixing;
    const { accruals, rate, annuity: today } = this.basket.swap;
    annuity.fill(0);
    for (let i = 0; i < accruals.length; i++) {
      const [coupon, prices] = [bond * accruals[i], bonds[i + 1]];
      if (coupon) for (let path = 0; path < BATCH; path++) annuity[path] += coupon * prices[path];
    }
    const [lastBond, annuityChange] = [bonds[accruals.length], this.controls[1]];
    for (let path = 0; path < BATCH; path++) {
      payer[path] = bond * (1 - lastBond[path]) - rate * annuity[path];
      annuityChange[path] = annuity[path] - today;
    }
  }

  private valueProxy(): void {
    const { proxyAnnuity, proxyRate } = this;
    const [, , proxyPayer, proxyAnnuityChange] = this.controls;
    const [shock, annuityShock] = [this.shock.values, this.annuityShock.values];
    const [variance, annuityVariance] = [this.variance.values, this.annuityVariance.values];
    const covariance = this.covariance.values;
    for (let path = 0; path < BATCH; path++) {
      proxyAnnuity[path] = Math.exp(annuityShock[path] - annuityVariance[path] / 2);
      proxyRate[path] = Math.exp(shock[path] - covariance[path] - variance[path] / 2);
      const weight = controlWeight(variance[path] + annuityVariance[path]);
      proxyPayer[path] = weight && weight * proxyAnnuity[path] * (proxyRate[path] - 1);
      proxyAnnuityChange[path] = weight && weight * (proxyAnnuity[path] - 1);
    }
  }
}
