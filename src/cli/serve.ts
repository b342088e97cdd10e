import { mkdirSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { Command, Option } from "commander";
import { InputError } from "../errors";
import { CERTIFICATE_TOOL, hasDesktopExcel, sideload, SIDELOAD_TOOL } from "./office-tools";
import { serveAddin, type Certificate } from "./serve-addin";
import { developerCertificate, readCertificate } from "./serve-certificate";
import { siteFiles, type Site } from "./site-files";

interface ServeFlags {
  port: string;
  namespace?: string;
  cert?: string;
  key?: string;
  http?: boolean;
  sideload?: boolean;
}

const DEFAULT_PORT = 3000;
const MAC_FOLDER = "~/Library/Containers/com.microsoft.Excel/Data/Documents/wef";

export function serveCommand(): Command {
  return new Command("serve")
    .description("serve the add-in to this machine, for Excel or a browser")
    .option("--port <number>", "the port on localhost; 0 takes a free one", String(DEFAULT_PORT))
    .option("--sideload", "open desktop Excel with the add-in, if Excel is installed")
    .option("--namespace <name>", "a prefix for the formulas, as in =LMM.CALIBRATE_LMM(")
    .option("--cert <file>", "your own certificate for localhost (PEM)")
    .option("--key <file>", "its private key (PEM)")
    .addOption(new Option("--http", "use no certificate: for a browser, not for Excel").conflicts(["cert", "key"]))
    .action(serve);
}

async function serve(flags: ServeFlags): Promise<void> {
  const { namespace } = flags;
  const port = readPort(flags.port);
  const certificate = await chooseCertificate(flags);
  const { url } = await serveAddin({ port, certificate, namespace });
  console.log(`\nThe pane, for a browser:\n    ${url}taskpane.html\n`);

  if (certificate) {
    const manifest = manifestFile({ url, namespace });
    if (flags.sideload && hasDesktopExcel()) await openInExcel(manifest);
    console.log(manualSteps(manifest));
    if (flags.cert === undefined) {
      console.log(`If the certificate is refused, trust it afresh:\n    npx ${CERTIFICATE_TOOL} install`);
    }
  } else {
    console.log(`Excel needs HTTPS, and this is HTTP. Stop this, and accept the certificate that this command offers:
    ${httpsCommand(flags)}
Or add your own, with --cert and --key. Then:\n`);
    console.log(manualSteps(manifestPath(port || DEFAULT_PORT)));
  }
  console.log("\nKeep this running while you use the add-in. Ctrl+C stops it.");
}

function httpsCommand({ port, namespace }: ServeFlags): string {
  const chosenPort = Number(port) !== 0 && Number(port) !== DEFAULT_PORT;
  return ["npx lmm serve --sideload", chosenPort && `--port ${port}`, namespace && `--namespace ${namespace}`]
    .filter(Boolean)
    .join(" ");
}

function readPort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InputError(`--port is "${text}". Give a whole number from 0 to 65535.`);
}

async function chooseCertificate({ cert, key, http }: ServeFlags): Promise<Certificate | undefined> {
  if (cert !== undefined && key !== undefined) return readCertificate(cert, key);
  if (cert !== undefined || key !== undefined) throw new InputError("--cert and --key go together. Give both.");
  return http ? undefined : developerCertificate();
}

function manifestPath(port: number): string {
  return join(homedir(), ".lmm-excel", `manifest-${port}.xml`);
}

/**
 * Writes a manifest for this server, and returns its path. Desktop Excel reads it at every start, on a Mac through a
 * hard link, so it is a file that no build replaces, and it is rewritten in place.
 */
function manifestFile(site: Site): string {
  const path = manifestPath(Number(new URL(site.url).port || 443));
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, siteFiles(site)["manifest.xml"]);
  return path;
}

async function openInExcel(manifest: string): Promise<void> {
  console.log(`Opening Excel with Microsoft's ${SIDELOAD_TOOL}. Its first download takes a few minutes.`);
  console.log(
    (await sideload(manifest))
      ? "Excel was started. Choose Calibrate on its Home tab. If that is missing, do as follows.\n"
      : "Excel could NOT be opened with the add-in.\n",
  );
}

function manualSteps(manifest: string): string {
  return `To load the add-in by hand, give Excel this manifest:
    ${manifest}
  On the web  Home > Add-ins > More Add-ins > My Add-ins > Upload My Add-in. If Chrome asks whether
              the page may reach this device or your local network, choose Allow.
  On a Mac    Run this, and restart Excel:
    mkdir -p ${MAC_FOLDER} && cp "${manifest}" "$_"
  On Windows  Put it in a shared folder, and add that under Trust Center > Trusted Add-in Catalogs.`;
}
