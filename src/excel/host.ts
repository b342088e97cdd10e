export type Host = "excel" | "browser";

const PATIENCE_IN_OFFICE_MS = 60_000;
const PATIENCE_IN_BROWSER_MS = 1000;

let loaded: Promise<boolean> | undefined;
let host: Promise<Host> | undefined;

/** Whether the page's office.js script ran. Stays pending while its download hangs. */
export function officeLoaded(): Promise<boolean> {
  return (loaded ??= new Promise((resolve) => {
    if (typeof Office !== "undefined") return resolve(true);
    // The script's tag comes after ours and doesn't exist yet, so its events are caught on their way down to it.
    const settle = ({ target }: Event): void => {
      if (target instanceof HTMLScriptElement && target.id === "office-js") resolve(typeof Office !== "undefined");
    };
    document.addEventListener("load", settle, true);
    document.addEventListener("error", settle, true);
  }));
}

/** Where the page runs. Always settles, even when office.js is blocked or hangs. */
export function hostReady(): Promise<Host> {
  return (host ??= new Promise((resolve) => {
    setTimeout(() => resolve("browser"), openedByOffice() ? PATIENCE_IN_OFFICE_MS : PATIENCE_IN_BROWSER_MS);
    void officeLoaded().then((isLoaded) => {
      if (isLoaded) void Office.onReady((info) => resolve(String(info.host) === "Excel" ? "excel" : "browser"));
      else resolve("browser");
    });
  }));
}

export function isOnTheWeb(): boolean {
  return Office.context.platform === Office.PlatformType.OfficeOnline;
}

/** Looks for the marks by which office.js itself recognises a host. */
function openedByOffice(): boolean {
  const { external } = window as { external?: { GetHostInfo?: unknown } };
  return (
    external?.GetHostInfo !== undefined || location.search.includes("_host_Info=") || window.name.includes("hostInfo")
  );
}
