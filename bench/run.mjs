// Usage: npm run bench [-- PART...]. With no part named it runs them all, and it fails if a goal is missed.
import { spawnSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { benchBermudan } from "./bermudan.mjs";
import { benchCheck } from "./check.mjs";
import { benchDates } from "./dates.mjs";
import { benchFormulas } from "./formulas.mjs";
import { benchSmile } from "./smile.mjs";
import { compareWithChromium, compareWithPeers, showGrowth } from "./solver/compare.mjs";
import { benchExtras } from "./solver/extras.mjs";
import { showQuality } from "./solver/quality.mjs";
import { showStrained } from "./solver/strained.mjs";

const bundle = fileURLToPath(new URL("bundle.mjs", import.meta.url));
const PARTS = {
  peers: compareWithPeers,
  chromium: compareWithChromium,
  growth: showGrowth,
  quality: showQuality,
  strained: showStrained,
  extras: benchExtras,
  dates: benchDates,
  check: benchCheck,
  smile: benchSmile,
  bermudan: benchBermudan,
  formulas: () => benchFormulas().every(({ met }) => met),
  bundle: () => spawnSync(process.execPath, [bundle], { stdio: "inherit" }).status === 0,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) {
  console.error(`"${unknown}" is no part of the benchmark. Name some of: ${Object.keys(PARTS).join(", ")}.`);
  process.exit(2);
}

console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of names) {
  console.log(`\n== ${name}`);
  if (!(await PARTS[name]())) process.exitCode = 1;
}
