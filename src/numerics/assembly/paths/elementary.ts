// WebAssembly has no exp, log or sine. These are Taylor series on a reduced range, good to about 1e-13.
import { minus, plus, plusProduct, splat, times } from "../lanes";
import { addBits, andBits, clamp, over, shiftLeft, shiftRight, splatBits, xorBits } from "./operations";

/** 2⁵²: adding it to a small positive number rounds that to an integer, which the low bits then hold. */
const INTEGER_CARRIER: f64 = 4503599627370496.0;
const EXPONENT_BIAS: f64 = 1023.0;
const ONE_BITS: u64 = reinterpret<u64>(1.0);
const ROOT_HALF_BITS: u64 = reinterpret<u64>(Math.SQRT1_2);

/** One step of Horner's rule. */
function horner(sum: Lane, x: Lane, coefficient: f64): Lane {
  return plusProduct<Lane>(splat<Lane>(coefficient), sum, x);
}

/** Saturates at ±700, so it is never zero or infinite. */
export function exponential(argument: Lane): Lane {
  const x = clamp<Lane>(argument, splat<Lane>(-700), splat<Lane>(700));
  const carried = horner(x, splat<Lane>(Math.LOG2E), INTEGER_CARRIER + EXPONENT_BIAS);
  const power = minus<Lane>(carried, splat<Lane>(INTEGER_CARRIER + EXPONENT_BIAS));
  const r = plusProduct<Lane>(x, power, splat<Lane>(-Math.LN2));
  const square = times<Lane>(r, r);
  // Even and odd terms apart, so that the processor works on both at once.
  let even = horner(splat<Lane>(1.0 / 3628800), square, 1.0 / 40320);
  let odd = horner(splat<Lane>(1.0 / 39916800), square, 1.0 / 362880);
  even = horner(horner(horner(horner(even, square, 1.0 / 720), square, 1.0 / 24), square, 0.5), square, 1);
  odd = horner(horner(horner(horner(odd, square, 1.0 / 5040), square, 1.0 / 120), square, 1.0 / 6), square, 1);
  return times<Lane>(plusProduct<Lane>(even, odd, r), shiftLeft<Lane>(carried, 52));
}

/** ln x = k ln 2 + 2 artanh((m − 1)/(m + 1)), where x = 2ᵏ m is positive and m lies between √½ and √2. */
export function logarithm(x: Lane): Lane {
  const moved = addBits<Lane>(x, splatBits<Lane>(ONE_BITS - ROOT_HALF_BITS));
  const carried = xorBits<Lane>(shiftRight<Lane>(moved, 52), splat<Lane>(INTEGER_CARRIER));
  const power = minus<Lane>(carried, splat<Lane>(INTEGER_CARRIER + EXPONENT_BIAS));
  const m = addBits<Lane>(shiftRight<Lane>(shiftLeft<Lane>(moved, 12), 12), splatBits<Lane>(ROOT_HALF_BITS));
  const t = over<Lane>(minus<Lane>(m, splat<Lane>(1)), plus<Lane>(m, splat<Lane>(1)));
  const square = times<Lane>(t, t);
  let sum = horner(horner(horner(splat<Lane>(2.0 / 15), square, 2.0 / 13), square, 2.0 / 11), square, 2.0 / 9);
  sum = horner(horner(horner(horner(sum, square, 2.0 / 7), square, 2.0 / 5), square, 2.0 / 3), square, 2);
  return plusProduct<Lane>(times<Lane>(sum, t), power, splat<Lane>(Math.LN2));
}

/** For |x| ≤ π/4. */
export function sine(x: Lane): Lane {
  const square = times<Lane>(x, x);
  let sum = horner(horner(splat<Lane>(1.0 / 6227020800), square, -1.0 / 39916800), square, 1.0 / 362880);
  sum = horner(horner(horner(horner(sum, square, -1.0 / 5040), square, 1.0 / 120), square, -1.0 / 6), square, 1);
  return times<Lane>(sum, x);
}

/** The normal distribution function at x, given exp(−x²/2). It is Hart's rational approximation, good to 1e-14. */
export function normalBelow(x: Lane, bell: Lane): Lane {
  const sign = andBits<Lane>(x, splat<Lane>(-0.0));
  const a = xorBits<Lane>(x, sign);
  let above = horner(horner(splat<Lane>(0.0352624965998911), a, 0.700383064443688), a, 6.37396220353165);
  let below = horner(horner(splat<Lane>(0.0883883476483184), a, 1.75566716318264), a, 16.064177579207);
  above = horner(horner(above, a, 33.912866078383), a, 112.079291497871);
  below = horner(horner(below, a, 86.7807322029461), a, 296.564248779674);
  above = horner(horner(above, a, 221.213596169931), a, 220.206867912376);
  below = horner(horner(horner(below, a, 637.333633378831), a, 793.826512519948), a, 440.413735824752);
  const fromMiddle = minus<Lane>(splat<Lane>(0.5), over<Lane>(times<Lane>(bell, above), below));
  return plus<Lane>(splat<Lane>(0.5), xorBits<Lane>(fromMiddle, sign));
}
