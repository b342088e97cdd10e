export { LMM_READ } from "./read";
