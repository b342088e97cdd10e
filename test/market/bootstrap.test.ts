import { bootstrap } from "../../src/market/bootstrap";
import { CONVENTION_NAMES } from "../../src/market/conventions";
import { discount, forwardRate } from "../../src/market/curve";
import { serialOf } from "../../src/market/dates";
import { optionTime } from "../../src/market/dating";
import { tradedSwap } from "../../src/market/underlying";
import { datedCurve, steepCurve } from "./support";

const quote = (kind, term, rate): any => ({ kind, term, rate, name: `the ${kind} at ${rate}` });
const swap = (end, rate) => quote("swap", { end }, rate);
const yearly = { period: 1, fixedPeriod: 1 };
const euribor = datedCurve("EUR EURIBOR 6M").dating;

describe.each([undefined, ...CONVENTION_NAMES])("under the convention %s", (convention) => {
  const dating = convention ? datedCurve(convention).dating : undefined;

  test.each([
    ["on one curve", undefined],
    ["against a discount curve", steepCurve],
  ])("par swaps in any order reprice %s", (_, discountCurve) => {
    const swaps = [30, 7 / 365, 0.25, 1, 1.5, 2, 10, 60].map((end) => swap(end, -0.004 + 0.008 * Math.log1p(end)));
    const curve = bootstrap(swaps, { dating, discountCurve });
    const schedule = dating || discountCurve ? yearly : { period: 1 / 12, fixedPeriod: 1 };
    for (const { term, rate } of swaps.filter(({ term }) => dating || term.end >= 0.25)) {
      expect(tradedSwap(curve, 0, term.end, schedule).rate).toBeCloseTo(rate, 13);
    }
  });
});

test("overlapping FRAs and a deposit all reprice", () => {
  const quotes = [0, 0.25, 0.5, 1].map((start, i) =>
    quote(i ? "fra" : "deposit", { start, end: start + 0.5 }, 0.024 - i / 1000),
  );
  const plain = bootstrap(quotes);
  const dated = bootstrap(quotes, { dating: { ...euribor, valuationDate: serialOf(2025, 9, 15) } });
  for (const { term, rate } of quotes) {
    expect(forwardRate(plain, term.start, 0.5)).toBeCloseTo(rate, 13);
    // The FRA starts some months after spot, and the swap a spot lag after some months.
    expect(tradedSwap(dated, optionTime(dated, term.start), 0.5, yearly).rate).toBeCloseTo(rate, 4);
  }
});

test("ON and TN run for a business day each, and a dated deposit from spot", () => {
  const dating = { ...euribor, valuationDate: serialOf(2025, 10, 2) };
  const curve = bootstrap(
    [
      quote("deposit", { night: 0 }, 0.02),
      quote("deposit", { night: 1 }, 0.021),
      quote("deposit", { endDate: serialOf(2025, 10, 16) }, 0.022),
    ],
    { dating },
  );
  const growth = (1 + 0.02 / 360) * (1 + (3 * 0.021) / 360) * (1 + (10 * 0.022) / 360);
  expect(discount(curve, 14 / 365)).toBeCloseTo(1 / growth, 15);
});

test("a repeated quote counts once", () => {
  expect(bootstrap([swap(1, 0.03), swap(2, 0.031), swap(2, 0.031)]).times).toEqual([0, 1, 2]);
});

test.each([
  [[swap(2, 0.03), swap(2, 0.031)], /swap at 0.03 and the swap at 0.031 overlap/],
  [
    [quote("fra", { start: 0.5, end: 1 }, 0.02), swap(1, 0.03), swap(0.5, 0.025)],
    /fra at 0.02 and the swap at 0.03 overlap/,
  ],
  [[swap(5, 0.03), quote("swap", { endDate: serialOf(2030, 10, 4) }, 0.0302)], /0.03 and the swap at 0.0302 overlap/],
  [[swap(29, 0.03), swap(30, 0.3)], /No discount factor gives the rate of the swap at 0.3/],
  [[quote("fra", { start: 0.5, end: 0.25 }, 0.02)], /does not end after its start/],
  [[quote("fra", { startDate: 45000, endDate: 46000 }, 0.02)], /before the valuation date/],
])("refuses by name what no curve fits (%#)", (quotes, message) => {
  expect(() => bootstrap(quotes, { dating: euribor })).toThrow(message);
});
