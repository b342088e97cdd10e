import { optionTime } from "../../src/market/dating";
import { underlyingOf } from "../../src/market/underlying";
import { varianceFromVol, variancePerVol, volFromVariance, volTerms } from "../../src/market/vols";
import { blackPrice } from "../../src/pricing/black";
import { expectRelative } from "../pricing/support";
import { black, datedCurve, flatCurve, normal, priceAs, QUOTINGS, steepCurve } from "./support";

const optionOn = (curve, expiry) => ({ ...underlyingOf(curve, expiry, 5, { period: 1, fixedPeriod: 1 }), expiry });

describe.each(QUOTINGS)("%s vols", (_, quoting, vol) => {
  describe.each([
    ["in years", steepCurve, 0.01, 0],
    ["in years", steepCurve, 0.03, -0.01],
    ["on dates", datedCurve("USD SOFR"), 0.01, 0],
    ["on dates", datedCurve("USD SOFR"), 0.03, 0.02],
  ])("%s (%#)", (_, curve, shift, offset) => {
    const option = optionOn(curve, optionTime(curve, 4));
    const terms = volTerms(option, shift, { offset });
    const variance = varianceFromVol(vol, quoting, terms);

    test("become the variance of the same price, and come back", () => {
      const { swap, rate, annuity, expiry } = option;
      const modelPrice = blackPrice(swap.rate + shift, terms.gridStrike + shift, Math.sqrt(variance), "call");
      const quotedPrice = priceAs(quoting, rate, rate + offset, vol * Math.sqrt(expiry));
      expectRelative(swap.annuity * modelPrice, annuity * quotedPrice, 1e-13);
      expectRelative(volFromVariance(variance, quoting, terms), vol, 1e-13);
    });

    test("have the slope of a finite difference", () => {
      const [up, down] = [1.00001, 0.99999].map((factor) => varianceFromVol(vol * factor, quoting, terms));
      expectRelative(variancePerVol(vol, quoting, terms), (up - down) / (2e-5 * vol), 1e-8);
    });
  });

  test("keep their size where the price underflows", () => {
    const varianceRate = (expiry) => {
      const terms = volTerms(optionOn(flatCurve(0.03), expiry), 0.03, { offset: 0.03 });
      const variance = varianceFromVol(vol, quoting, terms);
      expectRelative(volFromVariance(variance, quoting, terms), vol, 1e-12);
      return variance / expiry;
    };
    expectRelative(varianceRate(1e-4), varianceRate(0.05), 1e-3);
  });
});

test("a price that no vol of the other kind gives is refused, with a remedy", () => {
  const terms = (rate, shift, strike?) => volTerms(optionOn(flatCurve(rate), 10), shift, strike);
  expect(() => varianceFromVol(0.02, normal, terms(0.005, 0))).toThrow(/"shift=\d+%"/);
  expect(() => varianceFromVol(0.01, normal, terms(0.02, 0.01, -0.01))).toThrow(/strike of -1%.*"shift=\d+%"/);
  expect(() => varianceFromVol(0.2, black, terms(-0.005, 0.03))).toThrow(/quote shift/);
  expect(() => varianceFromVol(0.2, black, terms(0.02, 0.03, 0))).toThrow(/strike 0% has no Black vol/);
  expect(() => volFromVariance(1, black, terms(0.001, 0.03))).toThrow(/normal vols/);
});
