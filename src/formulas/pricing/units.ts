import { InputError } from "../../errors";
import type { Strike } from "../../market/strike";
import { show } from "../../ranges/text";
import { LEAST_IN_PERCENT } from "../../ranges/trade-terms";

// With no curve to say so, rates may be decimals, percent or bp. What is refused here is a mixture.

/** Excel keeps 15 digits, so a price this close to intrinsic value, as a share of the rates, is at it. */
export const PRICE_ROUNDING = 1e-14;

/** A rate under this is a decimal: as percent it would be within 20 bp of zero. */
const DECIMAL_RATE = 0.2;
/** A rate in this range is in percent. */
const [LEAST_PERCENT, GREATEST_PERCENT] = [1, 20];
/** The range of markets' normal vols, as decimals. */
const [LEAST_NORMAL_VOL, GREATEST_NORMAL_VOL] = [0.002, 0.02];
/** No market with rates under 5% has had a normal vol over this. */
const WILD_NORMAL_VOL = 0.05;

/** An offset is in bp, so the unit of the rates must be plain from `rate`. */
export function strikeBeside(given: Strike, forward: number, rate = forward): number {
  if (typeof given === "number") return given;
  if (given.offset === 0 || Math.abs(rate) < DECIMAL_RATE) return forward + given.offset;
  if (rate < 0 ? rate > -LEAST_PERCENT : rate >= LEAST_PERCENT && rate <= GREATEST_PERCENT) {
    return forward + 100 * given.offset;
  }
  throw new InputError(
    `strike is ${show(1e4 * given.offset)} bp from the money, but a forward of ${show(rate)} could be in any unit. ` +
      `Give the strike as a number in the forward's unit.`,
  );
}

/** `level` is the size of the forward's likely values. */
export function requireStrikeInUnit(strike: number, forward: number, level: number): void {
  const size = Math.abs(strike);
  const isTooLarge = size >= LEAST_IN_PERCENT && level < DECIMAL_RATE && size > 15 * level;
  const isPercent = forward >= LEAST_PERCENT / 2 && forward <= GREATEST_PERCENT;
  const isInBp = isPercent && size > 50 * level && size < 200 * level;
  const isTooSmall = isPercent && size < DECIMAL_RATE && size < forward / 40 && size > forward / 300;
  if (!isTooLarge && !isInBp && !isTooSmall) return;
  throw new InputError(
    `strike is ${show(strike)}, beside a forward of ${show(forward)}, so the two are in different units. ` +
      `Give both as decimals, such as 0.045 for 4.5%.`,
  );
}

/** The vol is absent where it is the unknown. */
export function requireBlackUnits(forward: number, strike: number, shift: number, vol?: number): void {
  const size = Math.max(Math.abs(forward), Math.abs(strike));
  // A shift of 100% makes a rate nearly normal, and then goes with a vol that is as small as a normal one.
  const isTooLarge = size < DECIMAL_RATE && shift >= 0.5 && (vol === undefined || vol * shift > WILD_NORMAL_VOL);
  if (isTooLarge || (Math.abs(forward) >= LEAST_PERCENT && shift >= 0.005 && shift <= 0.05)) {
    throw new InputError(
      `shift is ${show(shift)}, beside a forward of ${show(forward)}, so the two are in different units. ` +
        `Give both as decimals, such as 0.02 for 2%.`,
    );
  }
  requireStrikeInUnit(strike, forward, Math.abs(forward) + shift);
  if (vol === undefined) return;
  requireBlackVol(vol, forward + shift);
  // A round vol this small belongs to a table of sensitivities.
  if (Math.abs(200 * vol - Math.round(200 * vol)) > 1e-3 && looksNormal(vol, forward + shift)) {
    throw new InputError(
      `vol is ${show(vol)}, too small for a Black vol: it looks like a normal vol of ${show(1e4 * vol)} bp. ` +
        `Use SWAPTION_NORMAL, or give a Black vol such as 0.2.`,
    );
  }
}

/** Only a rate near zero has a Black vol of over 500%. */
export function requireBlackVol(vol: number, level: number): void {
  if (vol <= 5 || (vol < 10 && level < 0.005)) return;
  throw new InputError(`vol is ${show(vol)}, too large for a Black vol. Give a decimal, such as 0.2 for 20%.`);
}

/** Whether a Black vol on this shifted rate has the size of a normal one. */
export function looksNormal(vol: number, level: number): boolean {
  return level < DECIMAL_RATE && vol > LEAST_NORMAL_VOL && vol < GREATEST_NORMAL_VOL;
}

export function requireNormalUnits(forward: number, strike: number, vol: number): void {
  requireStrikeInUnit(strike, forward, Math.max(Math.abs(forward), vol));
  const size = Math.max(Math.abs(forward), Math.abs(strike));
  const isTooSmall = Math.abs(forward) >= LEAST_PERCENT && vol > LEAST_NORMAL_VOL && vol < GREATEST_NORMAL_VOL;
  if (!isTooSmall && vol <= greatestNormalVol(size)) return;
  throw new InputError(
    `vol is ${show(vol)}, too ${isTooSmall ? "small" : "large"} for a normal vol on a forward of ${show(forward)}. ` +
      `Give the rates and the vol as decimals, such as 0.04 for 4% and 0.0075 for 75 bp.`,
  );
}

/** In the unit of rates of this size. */
export function greatestNormalVol(size: number): number {
  return size < DECIMAL_RATE ? Math.max(WILD_NORMAL_VOL, size) : Math.max(100 * WILD_NORMAL_VOL, 3 * size);
}
