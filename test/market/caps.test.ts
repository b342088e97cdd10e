import { capOf, capPrice } from "../../src/market/cap";
import { stripCaplets } from "../../src/market/caps";
import { discount, forwardRate } from "../../src/market/curve";
import { optionTime } from "../../src/market/dating";
import { smileThrough } from "../../src/market/interpolation";
import { expectRelative, sequence } from "../pricing/support";
import { black, datedCurve, normal, priceAs, QUOTINGS, steepCurve } from "./support";

describe.each(QUOTINGS)("%s vols", (_, quoting, vol) => {
  test("a cap less its floor is a swap", () => {
    const cap = capOf(steepCurve, 5, 0.5);
    const difference = capPrice(cap, 0.03, vol, quoting, "call") - capPrice(cap, 0.03, vol, quoting, "put");
    expect(difference).toBeCloseTo(
      sequence(9, (i) => 0.5 * discount(steepCurve, 1 + i / 2)).reduce((a, b) => a + b) * (cap.rate - 0.03),
      14,
    );
  });

  test("stripped caplets reprice every cap", () => {
    const caps = [5, 1, 2, 10].map((maturity) => ({ maturity, vol: vol * (1 - maturity / 50), weight: 1 }));
    const caplets = stripCaplets(steepCurve, caps, 0.5, quoting);
    expect(caplets.map(({ expiry }) => expiry)).toEqual(sequence(19, (i) => (i + 1) / 2));
    for (const quote of caps) {
      const cap = capOf(steepCurve, quote.maturity, 0.5);
      const total = caplets.slice(0, cap.caplets.length).reduce((sum, { expiry, vol }) => {
        const price = priceAs(quoting, forwardRate(steepCurve, expiry, 0.5), cap.rate, vol * Math.sqrt(expiry));
        return sum + 0.5 * discount(steepCurve, expiry + 0.5) * price;
      }, 0);
      expectRelative(total, capPrice(cap, cap.rate, quote.vol, quoting, "call"), 1e-12);
    }
  });
});

describe("stripping", () => {
  const strip = (...pairs) =>
    stripCaplets(
      steepCurve,
      pairs.map(([maturity, vol]) => ({ maturity, vol, weight: 1 })),
      1,
      black,
    );

  test("names a cap that is too cheap, with the least vol that strips", () => {
    let message = "";
    try {
      strip([4, 0.8], [5, 0.2]);
    } catch (error: any) {
      message = error.message;
    }
    const least = Number(/the 5Y cap.*at least (0\.\d+)/.exec(message)![1]);
    expect(strip([4, 0.8], [5, least])).toHaveLength(4);
    expect(() => strip([4, 0.8], [5, least - 2e-4])).toThrow(/worth less/);
  });

  test("refuses a cap that is too dear, repeated, or without a caplet", () => {
    expect(() => strip([9, 0.1], [10, 2])).toThrow(/10Y cap.*at most/);
    expect(() => strip([3, 0.2], [3, 0.2])).toThrow(/3Y twice/);
    expect(() => strip([1, 0.2])).toThrow(/two or more whole periods/);
  });
});

describe.each([
  ["USD SOFR", 0.25, 1],
  ["EUR EURIBOR 6M", 0.5, 0],
])("a %s matrix of caps", (convention, period, leftOut) => {
  const curve = datedCurve(convention);
  const strikes = [0.02, 0.01, 0.04];
  const flatVol = (maturity, strike) => 0.007 + 0.0002 * maturity + 0.03 * strike;
  const caps = [1, 2, 5].map((maturity) => {
    const [main, ...wings] = strikes.map((strike) => ({ strike, vol: flatVol(maturity, strike) }));
    return { maturity, weight: 1, ...main, wings };
  });
  const quotes = stripCaplets(curve, caps, period, normal);

  test("strips to smiles that reprice every cap at every strike", () => {
    const smiles = quotes.map((quote) => smileThrough([quote, ...quote.wings!] as any));
    for (const { maturity } of caps) {
      const cap = capOf(curve, maturity, period);
      for (const strike of strikes) {
        const total = cap.caplets.reduce((sum, { annuity, forward, time }, i) => {
          const vol = smiles[Math.max(0, i - leftOut)](strike);
          return sum + annuity * priceAs(normal, forward, strike, vol * Math.sqrt(time));
        }, 0);
        expectRelative(total, capPrice(cap, strike, flatVol(maturity, strike), normal, "call"), 1e-12);
      }
    }
  });

  test("gives caplets that expire with the swaptions of their label", () => {
    expect(quotes.find(({ nominalExpiry }) => nominalExpiry === 3)).toMatchObject({
      expiry: optionTime(curve, 3),
      tenor: period,
      strike: 0.02,
    });
    expect(quotes[0].nominalExpiry).toBe(period);
  });

  test("needs a period that its caplets fit", () => {
    expect(() => stripCaplets(curve, caps, 1, normal)).toThrow(`Set "period=${12 * period}M"`);
  });
});
