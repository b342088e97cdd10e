// Plain JavaScript, because the scripts and benchmarks use it as well as the tests.
const { statSync } = require("node:fs");
const { homedir } = require("node:os");
const { posix, win32 } = require("node:path");

const NO_BROWSER = "No Chromium, Chrome or Edge was found. Install one, or set LMM_BROWSER to its executable.";

function candidates(platform, env) {
  if (platform === "win32") {
    const programs = [
      "Chromium/Application/chrome.exe",
      "Google/Chrome/Application/chrome.exe",
      "Microsoft/Edge/Application/msedge.exe",
    ];
    const folders = [env.LOCALAPPDATA, env.PROGRAMFILES, env["PROGRAMFILES(X86)"]].filter(Boolean);
    return programs.flatMap((program) => folders.map((folder) => win32.join(folder, program)));
  }
  const commands = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"];
  const path = (env.PATH ?? "").split(":").filter(Boolean);
  const onPath = commands.flatMap((command) => path.map((folder) => posix.join(folder, command)));
  if (platform !== "darwin") return onPath;
  const bundles = ["Chromium", "Google Chrome", "Microsoft Edge"].flatMap((name) =>
    ["/", homedir()].map((root) => posix.join(root, `Applications/${name}.app/Contents/MacOS/${name}`)),
  );
  return [...bundles, ...onPath];
}

const isFile = (path) => {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
};

/** The path of a browser on this machine, if there is one. */
function findBrowser({ platform = process.platform, env = process.env, exists = isFile } = {}) {
  if (!env.LMM_BROWSER) return candidates(platform, env).find((path) => exists(path));
  if (exists(env.LMM_BROWSER)) return env.LMM_BROWSER;
  throw new Error(`LMM_BROWSER is "${env.LMM_BROWSER}", which is not a file. Correct it or unset it.`);
}

/** Each new window would spend a second of processor time on pages of its own, such as the address bar's. */
const IDLE_PAGES = [
  "WebUIOmniboxPopup",
  "WebUIOmniboxAimPopup",
  "PreloadTopChromeWebUI",
  "SpareRendererForSitePerProcess",
];
/** The last such flag wins, so these of Playwright's own are named again. */
const DISTRACTIONS = [
  ...["AimEnabled", "MediaRouter", "NetworkTimeServiceQuerying", "OptimizationHints", "PreconnectToSearch"],
  ...["DestroyProfileOnBrowserClose", "HttpsFirstBalancedModeAutoEnable", "HttpsUpgrades", "PaintHolding"],
];

/** @returns {Promise<import("playwright-core").Browser>} */
function launchBrowser() {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error(NO_BROWSER);
  const args = ["--disable-gpu", "--disable-quic", `--disable-features=${[...IDLE_PAGES, ...DISTRACTIONS].join(",")}`];
  return require("playwright-core").chromium.launch({ executablePath, args });
}

module.exports = { NO_BROWSER, findBrowser, launchBrowser };
