import { calibrate, CancelledError, exampleMarket, InputError, openModel } from "../src";
import { LMM_BERMUDAN, LMM_MODEL, SWAP_ANNUITY, SWAP_RATE } from "../src/formulas";

const { curve, swaptions } = exampleMarket;
const inputs = { curve, swaptions, options: `${exampleMarket.options}; horizon=10Y` };
const model = calibrate(inputs);

it("gives the fit in decimals, and prices as its vols say", () => {
  expect(model.status).toBe("solved");
  const fit = model.fits.find(({ expiry, tenor }) => expiry === 5 && tenor === 5)!;
  expect(fit.marketVol).toBeCloseTo(0.00899, 12);
  expect(model.vol("5Y", 5)).toBeCloseTo(fit.modelVol, 10);

  const [rate, annuity] = [SWAP_RATE, SWAP_ANNUITY].map((formula) => Number(formula(curve, 5, 5)));
  const terms = { expiry: 5, tenor: 5, strike: rate + 0.01 };
  expect(model.swaptionPrice({ expiry: 5, tenor: 5 })).toBeCloseTo(
    annuity * fit.modelVol * Math.sqrt(2.5 / Math.PI),
    9,
  );
  expect(model.swaptionPrice({ ...terms, type: "receiver" }) - model.swaptionPrice(terms)).toBeCloseTo(
    annuity / 100,
    9,
  );
});

it("prices a Bermudan as the formula does", () => {
  const [options, notionals] = ["exercise period=2Y", [4, 3, 2, 1]];
  const shown = Object.fromEntries(LMM_BERMUDAN(model.table, 2, 4, "ATM-25", "receiver", options, [notionals]) as any);
  expect(
    model.bermudanPrice({ expiry: 2, tenor: 4, strike: "ATM-25", type: "receiver", options, notionals }),
  ).toMatchObject({
    price: shown["Price"],
    standardError: shown["Standard error"],
    upperBound: shown["Upper bound"],
    dearestEuropean: shown["Dearest European"],
  });
  const unbounded = model.bermudanPrice({ expiry: 2, tenor: 6, options: "upper bound=no" });
  expect(unbounded).not.toHaveProperty("upperBound");
  expect(unbounded.notes).toEqual([expect.stringContaining("built-in prior")]);
});

it("opens a stored model, and takes it for a target", () => {
  const stored = openModel(JSON.parse(JSON.stringify(model.table)));
  expect(stored.covariance("2Y")).toEqual(model.covariance(2));
  const near = calibrate({ ...inputs, target: stored });
  expect(near.covariance()).toEqual(calibrate({ ...inputs, target: model.table }).covariance());
  expect(near.covariance()).not.toEqual(model.covariance());
});

it("opens a model that was given its covariance", () => {
  const given = openModel(
    LMM_MODEL(curve, [
      [0.04, 0.03],
      [0.03, 0.09],
    ]) as any,
  );
  expect(given).toMatchObject({ status: "solved", fits: [] });
  expect(given.correlation()[0][1]).toBeCloseTo(0.5, 12);
});

it("throws its own errors", () => {
  expect(() => model.vol(-1, 5)).toThrow(InputError);
  expect(() => calibrate(inputs, { isCancelled: () => true })).toThrow(CancelledError);
});
