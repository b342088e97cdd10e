import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { lib } from "../paper/lib.mjs";

const self = fileURLToPath(import.meta.url);

export function median(values) {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

/**
 * Times a formula from ranges to table in a new process, where nothing is cached. `first` includes compiling
 * the code, `seconds` is the median of the runs after it, and `megabytes` the process's peak after the first.
 */
export function timeProduct(ranges, repeats, formula = "CALIBRATE_LMM") {
  const input = JSON.stringify({ ranges, repeats, formula });
  return JSON.parse(execFileSync(process.execPath, [self], { input, maxBuffer: 1 << 28 }));
}

if (process.argv[1] === self) {
  const { ranges, repeats, formula } = JSON.parse(readFileSync(0, "utf8"));
  const evaluate = lib("formulas")[formula];
  const timed = () => {
    const start = performance.now();
    const table = evaluate(...ranges);
    return { table, seconds: (performance.now() - start) / 1000 };
  };
  const { table, seconds: first } = timed();
  const megabytes = process.resourceUsage().maxRSS / 1024;
  const seconds = median(Array.from({ length: repeats }, () => timed().seconds));
  console.log(JSON.stringify({ table, first, seconds, megabytes }));
}
