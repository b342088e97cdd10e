/** A rate, or a distance from the forward. */
export type Strike = number | { offset: number };

export const AT_THE_MONEY: Strike = { offset: 0 };

export function strikeRate(strike: Strike, forward: number): number {
  return typeof strike === "number" ? strike : forward + strike.offset;
}
