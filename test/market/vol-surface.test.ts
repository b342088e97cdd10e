import { volSurface } from "../../src/market/vol-surface";

const quote = (expiry, tenor, vol, more = {}): any => ({ kind: "swaption", weight: 1, expiry, tenor, vol, ...more });
const forward = () => 0.03;

test("a grid with a gap is linear inside, and flat past its edges and across strikes", () => {
  const volAt = volSurface([quote(1, 2, 80), quote(1, 10, 88), quote(3, 5, 100), quote(5, 2, 70)], forward);
  expect([volAt(1, 4, 0), volAt(2, 6, 0.02), volAt(0.1, 30, 0), volAt(9, 9, -0.01)]).toEqual([82, 92, 88, 70]);
});

test("a swaption with one strike borrows its neighbours' smile, and keeps its own vol", () => {
  const wings = [
    { strike: { offset: -0.01 }, vol: 76 },
    { strike: 0.05, vol: 96 },
  ];
  const quotes = [quote(1, 5, 80, { wings }), quote(2, 5, 90), quote(3, 5, 100, { strike: { offset: 0.01 } })];
  const volAt = volSurface(quotes, forward);
  const vols = [
    volAt(1, 5, -0.005),
    volAt(1, 5, 0.02),
    volAt(1, 5, 0.05),
    volAt(2, 5, 0.01),
    volAt(3, 5, 0.01),
    volAt(3, 5, 0),
  ];
  expect(vols).toEqual([78, 96, 96, 98, 100, 92].map((vol) => expect.closeTo(vol, 10)));
});
