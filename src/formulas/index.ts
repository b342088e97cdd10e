// The package's "./formulas" export: every worksheet function under its worksheet name, and nothing else.
export * from "./pricing";
export * from "./lmm";
export * from "./checks";
export * from "./reading";
export * from "./trades";
export { LMM_KEY } from "./key";
