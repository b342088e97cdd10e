// `npm run build`. The package and the add-in share only the kernels, so they are built side by side.
import { spawn } from "node:child_process";
import { node, root } from "./checkout.mjs";

const BUILDS = [
  ["node_modules/typescript/bin/tsc", "-p", "tsconfig.node.json"],
  ["node_modules/webpack/bin/webpack.js"],
];

if (node(["scripts/build-kernels.mjs"]) !== 0) process.exit(1);
for (const args of BUILDS) {
  spawn(process.execPath, args, { cwd: root, stdio: "inherit" }).on("exit", (code) => {
    if (code !== 0) process.exitCode = 1;
  });
}
