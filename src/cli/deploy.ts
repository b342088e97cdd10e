import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { Command } from "commander";
import { InputError } from "../errors";
import { DIST, ICON_CACHING, siteFiles, WORKER_POLICY } from "./site-files";

interface DeployFlags {
  url: string;
  out: string;
  namespace?: string;
}

export function deployCommand(): Command {
  return new Command("deploy")
    .description("write the add-in and its manifest to a folder, for your own HTTPS server")
    .requiredOption("--url <address>", "where the folder will be served, such as https://tools.example.com/lmm/")
    .option("--out <folder>", "the folder to write: new, empty or an earlier deployment", "lmm-addin")
    .option("--namespace <name>", "a prefix for the formulas, as in =LMM.CALIBRATE_LMM(")
    .action((flags: DeployFlags) => console.log(deploy(flags)));
}

/** Writes the folder, and returns what is left for the user to do. */
function deploy({ url: address, out, namespace }: DeployFlags): string {
  const url = readUrl(address);
  const files = siteFiles({ url, namespace });
  const folder = resolve(out);
  try {
    if (!isOursToWrite(folder)) {
      throw new InputError(`--out is "${out}", which holds other files. Name a new or empty folder.`);
    }
    // An earlier release's files stay, because a pane that is open may still ask for them.
    cpSync(DIST, folder, { recursive: true });
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new InputError(`--out is "${out}", which can't be written as a folder (${code}). Name another.`);
  }
  return `Wrote the add-in to ${folder}

1. Serve that folder at ${url} with these headers:
     Access-Control-Allow-Origin: *
     Cache-Control: no-cache
   except for assets/, which Excel must be able to cache:
     Cache-Control: ${ICON_CACHING}
   and, for worker.js alone:
     Content-Security-Policy: ${WORKER_POLICY}
2. Give ${join(folder, "manifest.xml")} to Excel: upload it in the Microsoft 365
   admin center under Settings > Integrated apps, or in Excel on the web with Upload My Add-in.
   After an upgrade, upload it again: Excel keeps the old list of functions until it sees the new version.`;
}

function readUrl(address: string): string {
  const refuse = (fault: string): InputError =>
    new InputError(`--url ${fault}. Give the folder's address, such as https://tools.example.com/lmm/.`);
  if (!URL.canParse(address)) throw refuse(`is "${address}", which is not a full address`);
  const { protocol, username, password, search, hash, origin, pathname } = new URL(address);
  if (username || password) throw refuse("holds a user name or password, which the manifest would publish");
  if (protocol !== "https:") throw refuse(`is "${address}", but Excel loads add-ins only over HTTPS`);
  if (search || hash || /\.(html?|xml)$/i.test(pathname)) throw refuse(`is "${address}", which is not a folder`);
  return `${origin}${pathname.replace(/\/*$/, "/")}`;
}

function isOursToWrite(folder: string): boolean {
  if (!existsSync(folder) || readdirSync(folder).length === 0) return true;
  const manifest = join(folder, "manifest.xml");
  // A checkout has our manifest too, but no functions.json beside it.
  return (
    existsSync(join(folder, "functions.json")) &&
    existsSync(manifest) &&
    readFileSync(manifest, "utf8").includes("<ProviderName>lmm-excel</ProviderName>")
  );
}
