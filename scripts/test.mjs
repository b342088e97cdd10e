// `npm test`. Arguments after `--` go to jest.
import { findBrowser, NO_BROWSER } from "../test/browser/support/chromium.js";
import { installAndBuild, node } from "./checkout.mjs";

function fail(message) {
  console.error(message);
  process.exit(1);
}

let browser;
try {
  browser = findBrowser();
} catch (error) {
  fail(error.message);
}
if (!browser && process.env.LMM_REQUIRE_BROWSER === "1") fail(`LMM_REQUIRE_BROWSER is 1. ${NO_BROWSER}`);

installAndBuild();
// With Node's small young heap, a tenth of the time goes on collecting garbage.
const jest = ["--min-semi-space-size=64", "--max-semi-space-size=64", "node_modules/jest/bin/jest.js"];
process.exitCode = node([...jest, ...process.argv.slice(2), "--ignoreProjects", "reference"]);
if (!browser) console.error(`\nThe browser tests did NOT run. ${NO_BROWSER}`);
