import { dot } from "../numerics/vectors";
import { type Basket, basketMoments } from "./basket";
import type { OptionType } from "./option-type";
import { orderTwoPrice, orderTwoSmile } from "./order-two";

/** Prices a basket with no negative amount at order two. The log of the basket has H = diag(ŵ) − ŵŵ'. */
export function basketOrderTwoPricer(basket: Basket): (strike: number, type: OptionType) => number {
  const { size, values } = basket.covariance;
  const moments = basketMoments(basket);
  const [shares, c] = [moments.shares, moments.covarianceWithBasket].map((vector) => Float64Array.from(vector));
  const variance = dot(shares, c);
  const gaps = c.map((entry) => entry - variance);
  const bent = gaps.map((gap, i) => shares[i] * gap);
  let [twist, excess] = [0, 0];
  for (let i = 0; i < size; i++) {
    twist += (bent[i] * gaps[i] ** 2) / 3;
    for (let j = 0; j < size; j++) {
      twist += bent[i] * values[i * size + j] * bent[j];
      excess += (shares[i] * shares[j] * (values[i * size + j] - c[i] - gaps[j]) ** 2) / 2;
    }
  }
  const smile = orderTwoSmile({ variance, bend: dot(bent, gaps), twist, excess });
  return (strike, type) => orderTwoPrice(moments.forward, smile, strike, type);
}
