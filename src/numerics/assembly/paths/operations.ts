// Lane operations beyond those of ../lanes.ts. The bitwise ones treat each double as a 64-bit integer.

export function over<V>(a: V, b: V): V {
  if (isVector<V>()) return f64x2.div(a, b);
  else return a / b;
}

export function squareRoot<V>(a: V): V {
  if (isVector<V>()) return f64x2.sqrt(a);
  else return sqrt<f64>(a);
}

export function clamp<V>(a: V, low: V, high: V): V {
  if (isVector<V>()) return f64x2.pmin(f64x2.pmax(a, low), high);
  else return a < low ? low : a > high ? high : a;
}

export function splatBits<V>(bits: u64): V {
  if (isVector<V>()) return i64x2.splat(bits);
  else return reinterpret<f64>(bits);
}

export function addBits<V>(a: V, b: V): V {
  if (isVector<V>()) return i64x2.add(a, b);
  else return reinterpret<f64>(reinterpret<u64>(a) + reinterpret<u64>(b));
}

export function xorBits<V>(a: V, b: V): V {
  if (isVector<V>()) return v128.xor(a, b);
  else return reinterpret<f64>(reinterpret<u64>(a) ^ reinterpret<u64>(b));
}

export function shiftLeft<V>(a: V, count: i32): V {
  if (isVector<V>()) return i64x2.shl(a, count);
  else return reinterpret<f64>(reinterpret<u64>(a) << count);
}

export function shiftRight<V>(a: V, count: i32): V {
  if (isVector<V>()) return i64x2.shr_u(a, count);
  else return reinterpret<f64>(reinterpret<u64>(a) >> count);
}

export function andBits<V>(a: V, b: V): V {
  if (isVector<V>()) return v128.and(a, b);
  else return reinterpret<f64>(reinterpret<u64>(a) & reinterpret<u64>(b));
}

export function atLeast<V>(a: V, low: V): V {
  if (isVector<V>()) return f64x2.pmax(a, low);
  else return a < low ? low : a;
}
