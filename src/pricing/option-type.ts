/** A payer swaption or a cap is a call on the rate; a receiver or a floor is a put. */
export type OptionType = "call" | "put";

export function payoffSign(type: OptionType): 1 | -1 {
  return type === "call" ? 1 : -1;
}

export function intrinsicValue(forward: number, strike: number, type: OptionType): number {
  return Math.max(type === "call" ? forward - strike : strike - forward, 0);
}

/** A straddle is a call and a put at one strike. */
export type TradeType = OptionType | "straddle";

export function legsOf(type: TradeType): OptionType[] {
  return type === "straddle" ? ["call", "put"] : [type];
}

/** The sum of a value over a trade's legs. */
export function overLegs(type: TradeType, value: (leg: OptionType) => number): number {
  return type === "straddle" ? value("call") + value("put") : value(type);
}
