import { InputError } from "../errors";
import { type Cap, capletLength, capOf, capPrice, capTimeValue, flatVolOf } from "../market/cap";
import { optionTime } from "../market/dating";
import { type Strike, strikeRate } from "../market/strike";
import { timeLabel, wholePeriods } from "../market/time";
import { variancePerVol, volTerms } from "../market/vols";
import { type Symmetric, zeros } from "../numerics/symmetric";
import { legsOf, type TradeType } from "../pricing/option-type";
import { swaptionBasket } from "./basket";
import type { Model } from "./model";
import { addImpliedVarianceGradient, modelVol } from "./swaption";

export interface CapTrade {
  maturity: number;
  strike: Strike;
  type: TradeType;
}

interface Strip {
  cap: Cap;
  strike: number;
  tenor: number;
  /** Of the model's option that stands for each caplet, with its vol as the quotes are. */
  expiries: number[];
  vols: number[];
}

const BUMP = 1e-5;

/** The reverse of stripping: a caplet takes the model's vol, and an overnight one that starts at spot takes the next's. */
function stripOf(model: Model, trade: CapTrade): Strip {
  const { curve, grid, quoting } = model;
  const tenor = capletLength(curve, grid.period);
  if (!wholePeriods(tenor, grid.period)) {
    throw new InputError(
      `model has forwards of ${timeLabel(grid.period)}, but the caplets of ${curve.dating?.convention} are ` +
        `${timeLabel(tenor)} long. Calibrate with "period=${timeLabel(tenor)}".`,
    );
  }
  if (trade.maturity - grid.horizon > tenor / 2) {
    throw new InputError(
      `maturity ${timeLabel(trade.maturity)} is past the model's horizon of ${timeLabel(grid.horizon)}. ` +
        `Shorten it, or calibrate to longer quotes.`,
    );
  }
  const cap = capOf(curve, trade.maturity, grid.period);
  const strike = strikeRate(trade.strike, cap.rate);
  const expiries = cap.caplets.map(({ nominalStart }) => optionTime(curve, nominalStart || tenor));
  const vols = expiries.map((expiry) => modelVol(model, expiry, tenor, quoting, strike));
  return { cap, strike, tenor, expiries, vols };
}

export function modelCap(model: Model, trade: CapTrade): { price: number; flatVol: number; strike: number } {
  const { cap, strike, vols } = stripOf(model, trade);
  const timeValue = capTimeValue(cap.caplets, strike, (i) => vols[i], model.quoting);
  const intrinsic = capPrice(cap, strike, 0, model.quoting, trade.type);
  const price = intrinsic + legsOf(trade.type).length * timeValue;
  return { price, flatVol: flatVolOf(cap, strike, timeValue, model.quoting), strike };
}

/** The price's gradient on each bucket's covariance. */
export function capGradients(model: Model, trade: CapTrade): Symmetric[] {
  const { covariances, conventions, quoting } = model;
  const { cap, strike, tenor, expiries, vols } = stripOf(model, trade);
  const gradients = covariances.map(({ size }) => zeros(size));
  cap.caplets.forEach((caplet, i) => {
    const [up, down] = [1 + BUMP, 1 - BUMP].map((bump) =>
      capTimeValue([caplet], strike, () => bump * vols[i], quoting),
    );
    if (up === down) return;
    const vega = (legsOf(trade.type).length * (up - down)) / (2 * BUMP * vols[i]);
    const basket = swaptionBasket(model, expiries[i], tenor);
    const slope = variancePerVol(vols[i], quoting, volTerms(basket, conventions.shift, strike));
    addImpliedVarianceGradient(gradients, vega / slope, basket, covariances, conventions, strike);
  });
  return gradients;
}
