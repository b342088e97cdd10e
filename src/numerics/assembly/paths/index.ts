// Kernels over a block of simulated paths. A block has one row for each variable and one column for each path, so
// every lane follows its own path, and the SIMD and scalar builds give the same numbers to the last bit.
export { PATHS } from "./block";
export { addProduct, blendLogistic } from "./evolve";
export { readForwards, runningProduct, scaledMean } from "./curve";
export { fillNormals, reseed } from "./normals";

export function allocate(doubles: i32): usize {
  return heap.alloc((<usize>doubles) << 3);
}
