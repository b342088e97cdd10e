// Reproduces section 5 of the paper, and writes accuracy.md with its plots.
import { execSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Command } from "commander";
import { format, resolveConfig } from "prettier";
import { lib } from "./lib.mjs";
import { accuracyPage, imagePath } from "./page.mjs";

const root = fileURLToPath(new URL("../..", import.meta.url));

const flags = new Command("npm run paper --")
  .description("Writes accuracy.md and its plots, from the example market or from your files.")
  .option("--curve <file>", "times and discount factors or rates")
  .option("--swaptions <file>", "at-the-money swaption vols")
  .option("--caps <file>", "caplet vols or flat cap vols")
  .option("--options <text>", "the options of CALIBRATE_LMM")
  .option("--out <folder>", "where to write (default: docs)")
  .parse()
  .opts();

async function readMarket() {
  const { readCalibration } = lib("formulas/reading/calibration");
  const names = ["curve", "swaptions", "caps"];
  const files = names.flatMap((name) => flags[name] ?? []);
  if (!files.length) {
    const { curve, swaptions, caps, options } = lib("formulas/example-market").exampleMarket;
    const input = readCalibration(curve, swaptions, caps, `${options}; ${flags.options ?? ""}`);
    return [input, "the example market, whose quotes are invented"];
  }
  const ranges = await Promise.all(names.map((name) => lib("cli/input-file").readInputFile(`--${name}`, flags[name])));
  const source = `the market in ${files.map((file) => `\`${basename(file).replaceAll("`", "")}\``).join(", ")}`;
  return [readCalibration(...ranges, flags.options), source];
}

execSync("npm run --silent build:node", { cwd: root, stdio: "inherit" });
// npm runs scripts from the project's root, but the user's paths are from where they stand.
process.chdir(process.env.INIT_CWD ?? ".");
try {
  const [input, source] = await readMarket();
  for (const warning of input.warnings) console.warn(warning.text);
  console.log("Calibrating and simulating, which takes a minute or two.");
  const { markdown, images } = accuracyPage(input, source);
  const folder = resolve(flags.out ?? join(root, "docs"));
  mkdirSync(join(folder, "images"), { recursive: true });
  for (const image of images) writeFileSync(join(folder, imagePath(image)), image.svg);
  const style = { ...(await resolveConfig(join(root, "package.json"))), parser: "markdown" };
  writeFileSync(join(folder, "accuracy.md"), await format(markdown, style));
  console.log(`Wrote ${join(folder, "accuracy.md")}`);
} catch (error) {
  if (!["InputError", "ConvergenceError"].includes(error.name)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
