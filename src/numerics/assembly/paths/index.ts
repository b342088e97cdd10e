// Kernels over a block of simulated paths. A block has one row for each variable and one column for each path, so
// every lane follows its own path, and the SIMD and scalar builds give the same paths to the last bit.
export { PATHS } from "./block";
export { addProduct } from "./product";
export { readForwards, runningProduct, scaledMean } from "./curve";
export { addHoldings, exchangeDeltas, shockLegs } from "./exchange";
export { addCrossProducts } from "./moments";
export { fillNormals, reseed } from "./normals";
export { addVarianceSubstep, finishVarianceStep } from "./variance";

export function allocate(doubles: i32): usize {
  return heap.alloc((<usize>doubles) << 3);
}
