import { spawnSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { WITH_SLOW_CASES } from "../slow";
import { read, ROOT, temporaryFolder } from "./support";

const MINUTES = 60_000;

// What `npm test` hands down would point the inner npm at this checkout.
const inherited = /^npm_(package|lifecycle|config_local_prefix)|^NODE_PATH$/i;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));

function run(cwd: string, command: string): string {
  const { status, stdout, stderr } = spawnSync(command, { cwd, env, shell: true, encoding: "utf8" });
  if (status !== 0) throw new Error(`${command} failed:\n${stdout}${stderr}`);
  return stdout;
}

function describeInstall(source: (folder: string) => string): void {
  const folder = temporaryFolder();
  const runFile = (name: string, text: string) => {
    writeFileSync(join(folder, name), text);
    return run(folder, `node ${name}`).trim();
  };

  beforeAll(() => {
    writeFileSync(join(folder, "package.json"), "{}");
    run(folder, `npm install --prefer-offline --no-audit --no-fund "${source(folder)}"`);
  }, 15 * MINUTES);

  it("calibrates with npx lmm", () => {
    expect(run(folder, "npx --no lmm calibrate")).toContain("solved");
  });

  it("deploys the add-in that it carries", () => {
    run(folder, "npx --no lmm deploy --url https://tools.example.com/lmm/");
    expect(read(folder, "lmm-addin/manifest.xml")).toContain("https://tools.example.com/lmm/functions.json");
    expect(existsSync(join(folder, "lmm-addin/worker.js"))).toBe(true);
  });

  it.each([
    ["price.cjs", 'const { SWAPTION_BLACK } = require("lmm-excel/formulas");'],
    ["price.mjs", 'import { SWAPTION_BLACK } from "lmm-excel/formulas";'],
  ])("offers the formulas to %s", (name, head) => {
    const price = runFile(name, `${head} console.log(String(SWAPTION_BLACK(1, 1, 0.2, 1)));`);
    expect(Number(price)).toBeCloseTo(0.0796556745540579, 14);
  });

  it("compiles and runs the manual's program against its types", () => {
    const [, program] = /```ts\r?\n(.+?)```/s.exec(read(ROOT, "docs/deployment.md"))!;
    const misuse = "// @ts-expect-error A model is not a number.\nexport const wrong: number = model;\n";
    writeFileSync(join(folder, "program.mts"), program + misuse);
    run(folder, `node "${require.resolve("typescript/bin/tsc")}" --strict --module node16 program.mts`);
    const [verdict, vol] = run(folder, "node program.mjs").split(/\s+/);
    expect(verdict).toBe("sound");
    expect(Number(vol)).toBeCloseTo(0.0083, 3);
  });
}

describe("the packed package, installed elsewhere", () => {
  describeInstall((folder) => {
    const [{ filename }] = JSON.parse(run(ROOT, `npm pack --ignore-scripts --json --pack-destination "${folder}"`));
    return `./${filename}`;
  });
});

// This installs the tools and builds the last commit again, which takes minutes.
(WITH_SLOW_CASES ? describe : describe.skip)("the package, installed from a git URL", () => {
  describeInstall(() => `git+${pathToFileURL(ROOT)}`);
});
