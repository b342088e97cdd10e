// Microsoft's office-addin tools take 450 MB, so they are fetched when they are needed and are not dependencies.
import { spawn, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { DIST } from "./site-files";

export const CERTIFICATE_TOOL = "office-addin-dev-certs@3.0.0";
export const SIDELOAD_TOOL = "office-addin-debugging@7.0.0";

const LAST_OUTPUT_MS = 1000;

/**
 * Resolves to whether the tool succeeded. These tools exit with 0 after a failure too, so that takes the line that the
 * pinned version prints on success alone. It must not block, because the server answers Excel meanwhile.
 */
function runOfficeTool(args: string[], success: RegExp): Promise<boolean> {
  // On Windows npx is a batch file, which needs a shell. The tools fail in a folder that has no package.json.
  const shell = process.platform === "win32";
  const quoted = args.map((arg) => (shell ? `"${arg}"` : arg));
  const tool = spawn("npx", ["--yes", ...quoted], { shell, cwd: dirname(DIST), stdio: ["inherit", "pipe", "inherit"] });
  let printed = "";
  tool.stdout.setEncoding("utf8").on("data", (text: string) => {
    printed += text;
    process.stdout.write(text);
  });
  return new Promise((resolve) => {
    tool.on("error", () => resolve(false));
    // Not "close": an Excel that the tool has started may hold its output open.
    tool.on("exit", (code) => {
      const settle = (): void => resolve(code === 0 && success.test(printed));
      tool.on("close", settle);
      setTimeout(settle, LAST_OUTPUT_MS).unref();
    });
  });
}

/** Makes a certificate for localhost, and asks the system to trust it. */
export function installCertificate(): Promise<boolean> {
  return runOfficeTool([CERTIFICATE_TOOL, "install"], /^You (now|already) have trusted access/m);
}

export function hasDesktopExcel(): boolean {
  if (process.platform === "win32") return spawnSync("reg", ["query", "HKCR\\Excel.Application\\CLSID"]).status === 0;
  const isInstalledUnder = (root: string): boolean => existsSync(join(root, "Applications", "Microsoft Excel.app"));
  return process.platform === "darwin" && ["/", homedir()].some(isInstalledUnder);
}

/** Registers the manifest with desktop Excel and opens a workbook that has the add-in. */
export function sideload(manifest: string): Promise<boolean> {
  const args = ["start", manifest, "desktop", "--app", "excel", "--no-debug", "--no-live-reload"];
  return runOfficeTool([SIDELOAD_TOOL, ...args], /^Started\.\s*$/m);
}
