import { CALIBRATE_LMM, LMM_MODEL, LMM_VOL } from "../../src/formulas";
import { readModel } from "../../src/formulas/packed";

export const sequence = <Item>(length: number, item: (i: number) => Item) => Array.from({ length }, (_, i) => item(i));

export const curve = [["time", "discount"], ...[1, 2, 5, 10, 20].map((t) => [t, Math.exp(-(0.03 + 0.0007 * t) * t)])];

/** Humped vols, and correlations that fall with distance. */
export function humpedCovariance(size: number, level = 1) {
  const vols = sequence(size, (a) => level * (0.14 + 0.06 * (a + 1) * Math.exp(-0.5 * a)));
  return vols.map((x, i) => vols.map((y, j) => x * y * Math.exp(-0.12 * Math.abs(i - j))));
}

export const truth = LMM_MODEL(curve, humpedCovariance(7));

export type Quotes = number[][];

/** Expiry, tenor and vol. The ripple, a share of each vol, keeps them from being too tidy. */
export function quotesFrom(model: any = truth, ripple = 0): Quotes {
  return [0.5, 1, 2, 3, 5]
    .flatMap((expiry) => [1, 2, 3, 5].map((tenor) => [expiry, tenor]))
    .filter(([expiry, tenor]) => expiry + tenor <= 8)
    .map(([expiry, tenor], k) => [
      expiry,
      tenor,
      (LMM_VOL(model, expiry, tenor) as number) * (1 + ripple * Math.sin(5 * k)),
    ]);
}

export const calibrate = (quotes: Quotes, options = "", target?: any, caps?: any, correlations?: any): any =>
  CALIBRATE_LMM(curve, [["expiry", "tenor", "vol"], ...quotes], caps, options, target, correlations);

export const bumped = (quotes: Quotes, index: number, bump: number) =>
  quotes.map((quote, k) => (k === index ? [quote[0], quote[1], quote[2] + bump] : quote));

export const fitsOf = (model: any) => readModel(model).calibration!.fits;
export const warningsOf = (model: any) =>
  readModel(model)
    .warnings.map(({ text }) => text)
    .join("\n");

/** The quotes of one kind as a list of bids and asks, with the bands that a conflict moved. */
export function bandsAfterMoves(model: any, kind = "swaption") {
  const rows = fitsOf(model)
    .filter(({ quote }) => quote.kind === kind)
    .map(({ quote, conflict }) => {
      const { bid, ask } = conflict?.band ?? quote.band ?? { bid: quote.vol, ask: quote.vol };
      return [quote.expiry, quote.tenor, bid, ask];
    });
  const table = [["expiry", "tenor", "bid", "ask"], ...rows];
  return kind === "caplet" ? table.map(([expiry, , ...band]) => [expiry, ...band]) : table;
}
