import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { XMLParser } from "fast-xml-parser";

export const ROOT = join(__dirname, "..", "..");

export const read = (...path: string[]) => readFileSync(join(...path), "utf8");

/** A new folder that is removed after the file's tests. Call it outside them. */
export function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "lmm-test-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The value of an expression in the project's root. Outside jest's sandbox, numerics run several times as fast. */
export async function inPlainNode(expression: string): Promise<any> {
  const args = ["--print", `JSON.stringify(${expression})`];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: ROOT, maxBuffer: Infinity });
  return JSON.parse(stdout);
}

export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  children: XmlElement[];
  text?: string;
}

/** Every element of a well-formed document, in order. */
export function elementsOf(xml: string): XmlElement[] {
  const options = { preserveOrder: true, ignoreAttributes: false, attributeNamePrefix: "", ignoreDeclaration: true };
  const convert = (nodes: any[]): XmlElement[] =>
    nodes
      .filter((node) => !("#text" in node))
      .map(({ ":@": attributes = {}, ...content }) => {
        const [[name, inner]] = Object.entries<any[]>(content);
        return { name, attributes, children: convert(inner), text: inner[0]?.["#text"] };
      });
  const flatten = (element: XmlElement): XmlElement[] => [element, ...element.children.flatMap(flatten)];
  return convert(new XMLParser(options).parse(xml, true)).flatMap(flatten);
}

export const addressesIn = (elements: XmlElement[]) =>
  elements.map(({ attributes }) => attributes.DefaultValue).filter((value) => value?.includes("://"));
