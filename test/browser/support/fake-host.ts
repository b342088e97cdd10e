import type { Message } from "./fake-excel";

export interface HostSetup {
  /** The document's settings as Excel stores them: JSON text by name. */
  settings: Record<string, string>;
  /** The newest version of each requirement set. */
  requirementSets: Record<string, string>;
  /** How often a handler of the selection is refused, as while a cell is being edited. */
  refusedRegistrations: number;
}

/**
 * Runs in the page before any script, and stands where Excel for Windows would: office.js talks to it through
 * `window.external`. It is sent to the page as text, so it can use nothing from this module. Batches go to the test
 * through `window.sendBatchToTest`, and the test reaches back through `window.fakeHost`.
 */
export function installFakeHost({ settings, requirementSets, refusedRegistrations }: HostSetup): void {
  const SELECTION_CHANGED = 2;
  const CELL_EDIT_MODE = 5004;
  const RICH_API_BATCH = 93;
  const RICH_API_MESSAGE = 33;
  const PART_CHARACTERS = 2_000_000;
  const PIECE_CHARACTERS = 100_000;
  const page = window as any;
  const listeners = new Map<number, (event: number, payload: unknown) => void>();
  const asComArray = (items: unknown[]) => ({ toArray: () => items });
  const succeed = (reply: (result: unknown) => void, ...values: unknown[]) =>
    void setTimeout(() => reply(asComArray([0, ...values])));

  page.fakeHost = {
    settings,
    saves: 0,
    bytesIn: 0,
    raise: (event: number, payload: unknown[]) => listeners.get(event)?.(event, asComArray(payload)),

    /** Each call carries its ranges in full, so a large recalculation arrives in several parts. */
    async deliver(messages: Message[]) {
      let entries: unknown[] = [];
      let characters = 0;
      for (const [index, { category, type, targetId = "", body }] of messages.entries()) {
        const text = JSON.stringify(body);
        entries.push([category, type, targetId, text, "", false]);
        characters += text.length;
        page.fakeHost.bytesIn += new Blob([text]).size;
        if (characters < PART_CHARACTERS && index < messages.length - 1) continue;
        await new Promise((resolve) => setTimeout(resolve));
        page.fakeHost.raise(RICH_API_MESSAGE, entries);
        [entries, characters] = [[], 0];
      }
    },
  };

  // Playwright holds the page while it copies text, which would count against the add-in if it came all at once.
  let lastBatch = 0;
  async function sendBatch(text: string): Promise<string> {
    const id = ++lastBatch;
    for (let end = PIECE_CHARACTERS; ; end += PIECE_CHARACTERS) {
      const answer = await page.sendBatchToTest(id, text.slice(end - PIECE_CHARACTERS, end), end >= text.length);
      if (end >= text.length) return answer;
    }
  }

  const facts = {
    AppType: 1,
    AppVersionMajor: 16,
    AppVersionMinor: 1,
    HostFullVersion: "16.0.18000.20000",
    AppUILocale: "en-US",
    AppDataLocale: "en-US",
    AppCapabilities: 0,
    ActivationMode: 1,
    ControlIntegrationLevel: 0,
    DocUrl: "Book1.xlsx",
    SolutionRef: "lmm-excel",
    SolutionToken: "",
    SupportedMatrix: JSON.stringify(requirementSets),
    Settings: {
      Read(names: string[], values: string[]) {
        names.push(...Object.keys(page.fakeHost.settings));
        values.push(...Object.values<string>(page.fakeHost.settings));
      },
      Write(names: string[], values: string[]) {
        page.fakeHost.saves++;
        page.fakeHost.settings = Object.fromEntries(names.map((name, index) => [name, values[index]]));
      },
    },
  };
  const context = Object.fromEntries(Object.entries(facts).map(([name, value]) => [`Get${name}`, () => value]));

  page.external = {
    // The last field's bits ask for the shared runtime with custom functions.
    GetHostInfo: () => ["Excel", "Win32", "16.01", "en-US", "", "", "disableLogging", 3].join("$"),
    GetLoggingAllowed: () => false,
    GetContext: () => context,
    RegisterEvent(event: number, _target: string, listener: () => void, reply: (result: unknown) => void) {
      if (event === SELECTION_CHANGED && refusedRegistrations-- > 0) return reply(asComArray([CELL_EDIT_MODE]));
      listeners.set(event, listener);
      succeed(reply);
    },
    UnregisterEvent(event: number, _target: string, reply: () => void) {
      listeners.delete(event);
      succeed(reply);
    },
    async Execute(method: number, parameters: string[][], reply: () => void) {
      if (method !== RICH_API_BATCH) return succeed(reply);
      succeed(reply, [200, [], await sendBatch(parameters[0][4])]);
    },
  };

  // Makes office.js throw on any API that is newer than the requirement sets above.
  const strict = setInterval(() => {
    if (!page.OfficeExtension?.CommonUtility) return;
    page.OfficeExtension.CommonUtility._doApiNotSupportedCheck = true;
    clearInterval(strict);
  });
}
