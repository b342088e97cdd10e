// `npm start`. Arguments after `--` go to `lmm serve`.
import { spawn } from "node:child_process";
import { join } from "node:path";
import { installAndBuild, node, root } from "./checkout.mjs";

const lmm = join(root, "lib/cli/main.js");

installAndBuild();
const status = node([lmm, "calibrate", "--summary"]);
if (status !== 0) process.exit(status);
console.log(`
For your own market:
    npx lmm calibrate --curve curve.csv --swaptions vols.csv --options "vol type=normal; vol unit=bp"`);

const server = spawn(process.execPath, [lmm, "serve", "--sideload", ...process.argv.slice(2)], { stdio: "inherit" });
// Whatever stops this process must free the port.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => server.kill());
// The shell that npm puts between itself and this script dies without passing a signal on.
const parent = process.ppid;
setInterval(() => process.ppid !== parent && server.kill(), 500);
server.on("exit", (code) => process.exit(code ?? 0));
