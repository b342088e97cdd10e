import { once } from "node:events";
import { get } from "node:http";
import { serveCommand } from "../../src/cli/serve";
import { serveAddin, type AddinServer } from "../../src/cli/serve-addin";
import { DIST } from "../../src/cli/site-files";
import { addressesIn, elementsOf, read } from "./support";

let server: AddinServer;
beforeAll(async () => void (server = await serveAddin({ port: 0 })));
afterAll(() => server.close());

it("serves all that its manifest names", async () => {
  const addresses = addressesIn(elementsOf(await (await fetch(`${server.url}manifest.xml`)).text()));
  expect(addresses).toContain(`${server.url}functions.json`);
  for (const url of addresses) expect([url, (await fetch(url)).status]).toEqual([url, 200]);
  expect(await (await fetch(server.url)).text()).toBe(read(DIST, "taskpane.html"));
});

it("lets Excel on the web read the metadata, and holds the worker to the policy", async () => {
  expect((await fetch(`${server.url}functions.json`)).headers.get("access-control-allow-origin")).toBe("*");
  const { headers } = await fetch(`${server.url}worker.js?1`);
  expect(headers.get("content-security-policy")).toContain("default-src 'none'");
  expect(headers.get("content-type")).toContain("javascript");
});

it("lets Excel cache the icons, and nothing that a release changes", async () => {
  const caching = async (path: string) => (await fetch(server.url + path)).headers.get("cache-control");
  expect(await caching("assets/icon-16.png")).toMatch(/^public, max-age=\d+$/);
  expect(await Promise.all(["functions.json", "taskpane.html"].map(caching))).toEqual(["no-cache", "no-cache"]);
});

it.each(["/../package.json", "/%2e%2e/package.json", "/..%5cpackage.json", "/assets/", "/%00", "/%E0%A4%A"])(
  "has nothing at %s",
  async (path) => {
    // `fetch` would tidy the path.
    const [response] = await once(get({ host: "127.0.0.1", port: new URL(server.url).port, path }), "response");
    expect(response.resume().statusCode).toBe(404);
  },
);

it("takes no uploads", async () => {
  expect((await fetch(`${server.url}functions.js`, { method: "PUT", body: "" })).status).toBe(405);
});

it("says what to do about bad flags and a port in use", async () => {
  const serve = (...flags: string[]) => serveCommand().parseAsync(flags, { from: "user" });
  await expect(serve("--http", "--port", new URL(server.url).port)).rejects.toThrow(/is in use.*--port/);
  await expect(serve("--port", "70000")).rejects.toThrow('--port is "70000"');
  await expect(serve("--cert", "a.pem")).rejects.toThrow("--cert and --key go together");
  await expect(serve("--cert", __filename, "--key", __filename)).rejects.toThrow(/can't be used.*PEM/s);
});
