import { spawn } from "node:child_process";
import { existsSync, linkSync, mkdirSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { hasDesktopExcel, installCertificate } from "../../src/cli/office-tools";
import { serveCommand } from "../../src/cli/serve";
import { serveAddin } from "../../src/cli/serve-addin";
import { developerCertificate, readCertificate } from "../../src/cli/serve-certificate";
import { read, temporaryFolder } from "./support";

// Microsoft's tools change the system, so nothing here can start them: every child process is a stand-in.
jest.mock("node:child_process");
jest.mock("node:os", () => ({ ...jest.requireActual("node:os"), homedir: jest.fn() }));
jest.mock("../../src/cli/serve-addin");
jest.mock("../../src/cli/office-tools", () => ({
  ...jest.requireActual("../../src/cli/office-tools"),
  hasDesktopExcel: jest.fn(),
}));
jest.mock("../../src/cli/serve-certificate", () => ({
  ...jest.requireActual("../../src/cli/serve-certificate"),
  readCertificate: jest.fn(),
}));
jest.mocked(homedir).mockReturnValue(temporaryFolder());
jest.spyOn(process.stdout, "write").mockReturnValue(true);
const log = jest.spyOn(console, "log").mockImplementation(() => {});

/** Like the tools, the stand-in exits with 0 whatever it prints. */
function toolPrints(text: string): void {
  const { spawn: realSpawn } = jest.requireActual("node:child_process");
  const script = `console.log(${JSON.stringify(text)})`;
  jest.mocked(spawn).mockImplementation(() => realSpawn(process.execPath, ["-e", script]));
}

beforeEach(() => jest.clearAllMocks());

describe("the certificate", () => {
  it("is not made when the user says no", async () => {
    const ask = jest.fn().mockResolvedValue(false);
    expect(await developerCertificate(ask)).toBeUndefined();
    expect(ask).toHaveBeenCalledWith(expect.stringContaining("trust its certificate?"));
    expect(spawn).not.toHaveBeenCalled();
  });

  it("counts as trusted when the tool says so", async () => {
    toolPrints("Installing CA certificate...\nYou now have trusted access to https://localhost.");
    expect(await installCertificate()).toBe(true);
    expect(jest.mocked(spawn).mock.calls[0][1]!.join(" ")).toMatch(/office-addin-dev-certs@\d.*install/);
  });

  it("is not kept when the system's dialog was cancelled", async () => {
    const folder = join(homedir(), ".office-addin-dev-certs");
    mkdirSync(folder);
    writeFileSync(join(folder, "localhost.crt"), "made, but not trusted");
    toolPrints("Installing CA certificate...");
    expect(await developerCertificate(async () => true)).toBeUndefined();
    expect(existsSync(join(folder, "localhost.crt"))).toBe(false);
    expect(log).toHaveBeenCalledWith(expect.stringContaining("NOT trusted"));
  });
});

describe("lmm serve --sideload", () => {
  const manifest = join(homedir(), ".lmm-excel", "manifest-3000.xml");

  async function serve(...flags: string[]): Promise<string> {
    jest.mocked(hasDesktopExcel).mockReturnValue(true);
    jest.mocked(readCertificate).mockReturnValue({ cert: Buffer.alloc(0), key: Buffer.alloc(0) });
    jest.mocked(serveAddin).mockResolvedValue({ url: "https://localhost:3000/", close: async () => {} });
    await serveCommand().parseAsync(["--sideload", "--cert", "c", "--key", "k", ...flags], { from: "user" });
    return log.mock.calls.join("\n");
  }

  it.each([
    ["Starting without debugging...\nSideloading the Office Add-in...\nStarted.", "Excel was started"],
    ["Starting without debugging...\nSideloading the Office Add-in...", "could NOT be opened"],
  ])("after %j says %j, and gives the manual steps", async (printed, outcome) => {
    toolPrints(printed);
    const output = await serve();
    expect(output).toContain(outcome);
    expect(output).toMatch(/Upload My Add-in.*Chrome.*On a Mac.*On Windows/s);
    expect(output).toContain(manifest);
    expect(jest.mocked(spawn).mock.calls[0][1]!.join(" ")).toContain(manifest);
  });

  it("rewrites the manifest in place, so that Excel's link to it stays true", async () => {
    toolPrints("Started.");
    await serve();
    linkSync(manifest, join(homedir(), "linked.xml"));
    await serve("--namespace", "desk");
    expect(read(homedir(), "linked.xml")).toContain('DefaultValue="DESK"');
  });
});
