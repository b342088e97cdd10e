/** Discount factors at increasing times, the first of which is 1 at time 0. It has at least two points. */
export interface DiscountFactors {
  times: number[];
  discounts: number[];
}

/** What puts a curve's trades on real dates. Dates are Excel serials, counted from 1900. */
export interface Dating {
  convention: string;
  valuationDate: number;
  /** Beyond those of the convention's calendar. */
  holidays: number[];
}

export interface Curve extends DiscountFactors {
  /** The curve that floating rates are read from, where it is not the discount curve. */
  projection?: DiscountFactors;
  dating?: Dating;
  /** With no convention, what a fixed rate of 1 pays in a year: 365/360 for par rates quoted ACT/360. 1 if absent. */
  accrualPerYear?: number;
}

/** Log-linear between points; past the end, the last forward rate carries on. */
export function discount({ times, discounts }: DiscountFactors, time: number): number {
  let low = 0;
  let high = times.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (times[middle] <= time) low = middle;
    else high = middle;
  }
  const share = (time - times[low]) / (times[high] - times[low]);
  return discounts[low] * Math.exp(share * Math.log(discounts[high] / discounts[low]));
}

/** The simple rate from `start` for one period. */
export function forwardRate(curve: Curve, start: number, period: number): number {
  return (discount(curve, start) / discount(curve, start + period) - 1) / period;
}

export function curveEnd(curve: DiscountFactors): number {
  return curve.times[curve.times.length - 1];
}
