const project = (name, match, ignore = []) => ({
  displayName: name,
  testMatch: [`<rootDir>/test/${match}`],
  testPathIgnorePatterns: ignore.map((folder) => `<rootDir>/test/${folder}/`),
  modulePathIgnorePatterns: ["<rootDir>/lib/", "<rootDir>/dist/"],
  // Types are checked by `npm run typecheck`, so here they need only be stripped.
  transform: { "^.+\\.tsx?$": ["@sucrase/jest-plugin", { jsxRuntime: "automatic", production: true }] },
  // Jest reaches globals through a proxy, which makes numeric loops many times slower.
  sandboxInjectedGlobals: ["Math", "Array", "Float64Array", "Int32Array", "Number", "Infinity"],
});

module.exports = {
  testTimeout: 120_000,
  // Jest would leave one core idle, which is half of a small machine.
  maxWorkers: Math.max(2, require("node:os").availableParallelism() - 1),
  projects: [
    project("unit", "**/*.test.ts", ["built", "browser", "reference"]),
    project("built", "built/**/*.test.ts"),
    project("browser", "browser/**/*.test.ts"),
    project("reference", "reference/**/*.test.ts"),
  ],
};
