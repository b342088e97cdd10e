import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { DIST } from "../../src/cli/site-files";
import { addressesIn, elementsOf, read, ROOT } from "./support";

const HOME = "https://localhost:3000/";
const elements = elementsOf(read(DIST, "manifest.xml"));
const named = (name: string) => elements.filter((element) => element.name === name);
const resource = (id: string) => elements.find(({ attributes }) => attributes.id === id)!.attributes.DefaultValue;
const fileOf = (url: string) => join(DIST, url.replace(HOME, ""));
const functionsPart = (name: string) => resource(named(name)[0].children[0].attributes.resid);

describe("the manifest", () => {
  it("is built as it is written, with a version that rises with the package's from 1.0.0.0", () => {
    const { version } = JSON.parse(read(ROOT, "package.json"));
    expect(named("Version")[0].text).toBe(`1.${version}`);
    const unversioned = (folder: string) => read(folder, "manifest.xml").replace(/<Version>.*<\/Version>/, "");
    expect(unversioned(DIST)).toBe(unversioned(ROOT));
  });

  it("defines exactly the resources that it uses", () => {
    const used = new Set(elements.flatMap(({ attributes }) => attributes.resid ?? []));
    const defined = named("Resources")[0].children.flatMap(({ children }) => children.map((one) => one.attributes.id));
    expect(defined.sort()).toEqual([...used].sort());
    expect(defined.filter((id) => id.length > 32)).toEqual([]);
  });

  it("names only files of the build", () => {
    const addresses = addressesIn(elements);
    expect(addresses.length).toBeGreaterThan(5);
    expect(addresses.filter((url) => !url.startsWith(HOME) || !existsSync(fileOf(url)))).toEqual([]);
  });

  it("has icons of the sizes that it states", () => {
    const icons = [
      ["32", named("IconUrl")[0].attributes.DefaultValue],
      ["64", named("HighResolutionIconUrl")[0].attributes.DefaultValue],
      ...named("Icon").flatMap(({ children }) => children.map(({ attributes: a }) => [a.size, resource(a.resid)])),
    ];
    for (const [size, url] of icons) {
      const png = readFileSync(fileOf(url));
      expect([png.toString("ascii", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(["PNG", +size, +size]);
    }
  });

  it("puts the functions and the pane in one shared runtime, with no namespace", () => {
    expect(named("Set").map(({ attributes }) => attributes)).toEqual([{ Name: "SharedRuntime", MinVersion: "1.1" }]);
    expect(named("Host").at(-1)!.children[0].name).toBe("Runtimes");
    const { resid, lifetime } = named("Runtime")[0].attributes;
    expect(lifetime).toBe("long");
    const users = [named("Page")[0].children[0], named("FunctionFile")[0], named("Action")[0].children[0]];
    expect(users.map(({ attributes }) => attributes.resid)).toEqual([resid, resid, resid]);
    expect(named("ExtensionPoint")[0].children.map(({ name }) => name)).toEqual(["Script", "Page", "Metadata"]);
  });
});

describe("functions.json", () => {
  const { functions, allowErrorForDataTypeAny } = JSON.parse(read(fileOf(functionsPart("Metadata"))));
  const formulas = jest.requireActual(join(ROOT, "lib/formulas"));

  it("lists the functions of the package's export, with their arguments", () => {
    expect(functions.map(({ name }: any) => name).sort()).toEqual(Object.keys(formulas).sort());
    for (const { name, parameters, options } of functions) {
      const { spec } = formulas[name];
      const signature = ({ name, optional }: any) => (optional ? `[${name}]` : name);
      expect([name, ...parameters.map(signature)]).toEqual([spec.name, ...spec.arguments.map(signature)]);
      expect(options?.cancelable).toBe(spec.slow || undefined);
    }
  });

  it("keeps to Excel's rules for names and help", () => {
    for (const { id, description, parameters } of functions) {
      expect(id).toMatch(/^[A-Z][A-Z0-9_]{2,127}$/);
      expect(description).toMatch(/^.{1,255}$/);
      for (const parameter of parameters) {
        expect(parameter.name).toMatch(/^[a-z][a-zA-Z0-9]*$/);
        expect(parameter.description).toMatch(/^.{1,255}$/);
      }
      const optional = parameters.map((parameter: any) => parameter.optional === true);
      expect([id, ...optional]).toEqual([id, ...[...optional].sort()]);
    }
  });

  it("lets error cells into ranges", () => {
    expect(allowErrorForDataTypeAny).toBe(true);
  });
});

describe("the page", () => {
  const page = read(fileOf(functionsPart("Page")));

  it("loads the formulas, the manifest's script and office.js, and nothing else", () => {
    const scripts = [...page.matchAll(/<script[^>]*src="([^"?]+)/g)].map(([, src]) => new URL(src, HOME).href);
    const [shared, ...others] = scripts;
    expect(others).toEqual([functionsPart("Script"), "https://appsforoffice.microsoft.com/lib/1/hosted/office.js"]);
    expect(read(fileOf(shared))).toContain("CALIBRATE_LMM");
  });

  it("allows no connection, no inline script, and no remote script or frame but those of office.js", () => {
    const directives = /http-equiv="Content-Security-Policy"\s+content="([^"]+)"/.exec(page)![1].split("; ");
    expect(directives).toContain("default-src 'none'");
    expect(directives.filter((directive) => /connect-src|script-src.*'unsafe-/.test(directive))).toEqual([]);
    const sources = directives.flatMap((directive) => directive.split(" ").slice(1));
    expect(sources.filter((source) => !source.startsWith("'") && source !== "data:")).toEqual([
      "https://appsforoffice.microsoft.com",
      "https://appsforoffice.microsoft.com",
    ]);
  });
});
