import { tradedPerGrid } from "../../market/underlying";
import { combination } from "../../numerics/vectors";
import { blackTimeValue } from "../../pricing/black";
import type { TradeType } from "../../pricing/option-type";
import { BATCH, type Covariance, type Fixing, newRow, type Row, type Shock } from "./fixing";
import type { Payoff } from "./sample";
import { type SmileControls, smileControls } from "./smile-controls";
import type { SwapAtExpiry } from "./swap-rate";
import { requireLightTail } from "./tails";

/** A traded rate, as a constant plus a positive part that is nearly lognormal. */
interface Leg {
  /** That part's mean given z, by the proxy. */
  means: Row;
  shocks: Row;
  variances: Row;
}

/**
 * One traded swap rate less another, or alone. Its options are controlled by Kirk's approximation: the strike joins one
 * leg, which leaves an exchange of two lognormals. That has an exact price given z, however rough an approximation it is.
 */
export class SpreadAtExpiry {
  /** The spread of the forward swap rates. */
  readonly forward: number;
  /** The spread's move to first order. */
  readonly shock: Shock;
  readonly variance: Covariance;
  readonly smile: SmileControls;
  private readonly moves = newRow();
  private readonly legs: [long: Leg, short: Leg];
  private readonly covariances: Row;
  /** The spread less the difference of the legs' positive parts. */
  private readonly constant: number;
  private readonly controls: Row[];

  constructor(
    private readonly fixing: Fixing,
    long: SwapAtExpiry,
    short?: SwapAtExpiry,
  ) {
    const swaps = short ? [long, short] : [long];
    const scales = swaps.map(({ basket }, i) => (i ? -1 : 1) * tradedPerGrid(basket));
    const sizes = swaps.map(({ shiftedRate }, i) => scales[i] * shiftedRate);
    const weights = swaps.map(({ shock }) => shock.weights);
    this.forward = long.basket.rate - (short?.basket.rate ?? 0);
    this.constant = sizes.reduce((rest, size) => rest - size, this.forward);
    this.shock = fixing.shock(combination(sizes, weights));
    this.variance = fixing.covariance(this.shock, this.shock);
    this.smile = smileControls(fixing, this.shock, this.variance);
    const noLeg = { means: newRow(), shocks: newRow(), variances: newRow() };
    this.legs = [legOf(fixing, long), short ? legOf(fixing, short) : noLeg];
    this.covariances = short ? fixing.covariance(long.shock, short.shock).values : newRow();
    this.controls = swaps.flatMap(({ controls }) => controls);
    fixing.derive(() => {
      for (let path = 0; path < BATCH; path++) {
        this.moves[path] = scales[0] * long.move(path) + (short ? scales[1] * short.move(path) : 0);
      }
    });
  }

  /** How many of the proxy's standard deviations a strike is above the forward. Ask before the paths start. */
  deviationsTo(strike: number): number {
    const { received, paid, stdDev } = this.exchange(strike, 0);
    return Math.log(paid / received) / stdDev;
  }

  /** Undiscounted. */
  option(strike: number, type: TradeType): Payoff {
    const { likelihood, isTilted, isVarianceRandom } = this.fixing;
    const [long, short] = this.legs;
    const [calls, puts] = [type === "put" ? 0 : 1, type === "call" ? 0 : 1];
    const [values, call, put] = [newRow(), newRow(), newRow()];
    const plain = this.exchange(strike, 0);
    return {
      values,
      // Untilted, every type has the same controls, so that a straddle is its call plus its put.
      controls: [...(isTilted ? [calls ? call : put] : [call, put, ...this.controls]), ...this.smile.controls],
      update: () => {
        for (let path = 0; path < BATCH; path++) {
          const gain = this.forward - strike + this.moves[path];
          values[path] = likelihood[path] * (calls * Math.max(0, gain) + puts * Math.max(0, -gain));
          const { received, paid, longShare, shortShare, timeValue } = isVarianceRandom
            ? this.exchange(strike, path)
            : plain;
          const proxy = received * growth(long, longShare, path) - paid * growth(short, shortShare, path);
          call[path] = likelihood[path] * Math.max(0, proxy) - timeValue - Math.max(0, received - paid);
          put[path] = likelihood[path] * Math.max(0, -proxy) - timeValue - Math.max(0, paid - received);
        }
      },
    };
  }

  /** The means of the two lognormals, the share of each that is its rate, and the value of exchanging them. */
  private exchange(strike: number, path: number): Exchange {
    const [long, short] = this.legs;
    const received = long.means[path] + Math.max(0, this.constant - strike);
    const paid = short.means[path] + Math.max(0, strike - this.constant);
    const [longShare, shortShare] = [long.means[path] / received, paid && short.means[path] / paid];
    const variance =
      longShare * longShare * long.variances[path] +
      shortShare * (shortShare * short.variances[path] - 2 * longShare * this.covariances[path]);
    const stdDev = Math.sqrt(Math.max(0, variance));
    return { received, paid, longShare, shortShare, stdDev, timeValue: blackTimeValue(received, paid, stdDev) };
  }
}

type Exchange = Record<"received" | "paid" | "longShare" | "shortShare" | "stdDev" | "timeValue", number>;

function legOf(fixing: Fixing, swap: SwapAtExpiry): Leg {
  requireLightTail(fixing, swap);
  const size = tradedPerGrid(swap.basket) * swap.shiftedRate;
  const means = newRow(size * Math.exp(-swap.covariance.mean));
  if (fixing.isVarianceRandom) {
    fixing.derive(() =>
      swap.covariance.values.forEach((covariance, path) => (means[path] = size * Math.exp(-covariance))),
    );
  }
  return { means, shocks: swap.shock.values, variances: swap.variance.values };
}

/** A lognormal of mean 1 that takes a share of a leg's shock. */
function growth({ shocks, variances }: Leg, share: number, path: number): number {
  return Math.exp(share * (shocks[path] - (share * variances[path]) / 2));
}
