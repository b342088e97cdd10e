import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../errors";

/** The built add-in, which lies beside both src/ and lib/. */
export const DIST = join(__dirname, "..", "..", "dist");

/** The address that manifest.xml is written for. */
const DEFAULT_URL = "https://localhost:3000/";

/**
 * The page states its own policy, but a worker obeys only the header that its script is served with. This one lets it
 * load our scripts alone. WebKit before Safari 16 counts compiling WebAssembly as `eval`.
 */
export const WORKER_POLICY = "default-src 'none'; script-src 'self' 'unsafe-eval'";

/** Excel shows no ribbon icon that is served with `no-cache`. */
export const ICON_CACHING = "public, max-age=86400";

export interface Site {
  /** The address of the add-in's folder, with a final slash. */
  url: string;
  /** Makes the formulas `=NAMESPACE.CALIBRATE_LMM(`. */
  namespace?: string;
}

/** The two files of the build that depend on where it is served and on the namespace, by name. */
export function siteFiles({ url, namespace }: Site): Record<"manifest.xml" | "taskpane.html", string> {
  if (!existsSync(join(DIST, "taskpane.html"))) {
    throw new InputError('The add-in is not built: dist/taskpane.html is missing. Run "npm run build" first.');
  }
  const read = (name: string): string => readFileSync(join(DIST, name), "utf8");
  let manifest = read("manifest.xml").replaceAll(DEFAULT_URL, () => url.replaceAll("&", "&amp;"));
  if (url !== DEFAULT_URL) manifest = manifest.replace(/<Id>(.+)<\/Id>/, (_, id) => `<Id>${nameBasedId(id, url)}</Id>`);
  let page = read("taskpane.html");
  if (namespace !== undefined) {
    const name = readNamespace(namespace);
    manifest = manifest
      .replace(/(\s*)<\/Metadata>/, '$&$1<Namespace resid="Namespace"/>')
      .replace(/<bt:ShortStrings>(\s*)/, `$&<bt:String id="Namespace" DefaultValue="${name}"/>$1`);
    page = page.replace('name="lmm-namespace" content=""', `name="lmm-namespace" content="${name}"`);
  }
  return { "manifest.xml": manifest, "taskpane.html": page };
}

/** A version 5 UUID. Excel tells add-ins apart by their id, so each address has its own, the same at every release. */
function nameBasedId(baseId: string, url: string): string {
  const bytes = createHash("sha1").update(baseId.replaceAll("-", ""), "hex").update(url).digest();
  bytes[6] = (bytes[6] & 0x0f) | 0x50;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  return bytes.toString("hex", 0, 16).replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

function readNamespace(text: string): string {
  if (/^[a-z][a-z0-9]*(\.[a-z0-9]+)*$/i.test(text) && text.length <= 32) return text.toUpperCase();
  throw new InputError(
    `--namespace is "${text.slice(0, 40)}". Give up to 32 letters, digits and dots that start with a letter, such as LMM.`,
  );
}
