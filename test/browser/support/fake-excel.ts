import type { Page } from "playwright-core";
import { installFakeHost } from "./fake-host";

/** One `context.sync()`, as office.js sends it. */
export interface Batch {
  Actions: any[];
  ObjectPaths: Record<string, any>;
}

export interface ExcelOptions {
  /** The document's settings as Excel stores them: JSON text by name. */
  settings?: Record<string, string>;
  /** Overrides, such as `{ excelapi: "1.11" }`. */
  requirementSets?: Record<string, string>;
  refusedRegistrations?: number;
  /** Answers every batch but the custom functions' own, with `{ Results }` or `{ Error }`. */
  onBatch?(batch: Batch): unknown;
}

export type Call = [name: string, ...args: unknown[]];
export type Outcome = { value: any } | { error: string; message: string };

export interface Invocation {
  outcome: Promise<Outcome>;
  cancel(): Promise<void>;
}

export interface Message {
  /** 65536 for workbook events, 1 for custom functions. */
  category: number;
  type: number;
  targetId?: string;
  body: unknown;
}

const REQUIREMENT_SETS = {
  excelapi: "1.12",
  customfunctions: "1.7",
  customfunctionsruntime: "1.4",
  sharedruntime: "1.1",
  settings: "1.1",
};
const INVOKE = 1000;
const CANCEL = 1001;
const CANCELABLE = 1;
const ERRORS_ALLOWED = 4;
const ERROR_NAMES: Record<number, string> = { 1: "#N/A", 7: "#VALUE!" };

/** An error cell as Excel puts it into an argument. */
export const errorCell = (code: string) => ({ type: "CustomFunctionError", code });

/** An argument that comes from cells, so that it has an address. */
export class Cells {
  constructor(
    readonly address: string,
    readonly values: unknown,
  ) {}
}

/** The test's end of the fake host. Like Excel, it learns from functions.json how to call each function. */
export class FakeExcel {
  /** Resolves when office.js reports that the functions can be called. */
  readonly ready: Promise<void>;
  /** The cell that the next formulas stand in. */
  caller = "Sheet1!Z1";
  private markReady!: () => void;
  private readonly pending = new Map<number, (outcome: Outcome) => void>();
  private lastId = 0;

  constructor(
    private readonly page: Page,
    private readonly metadata: any,
    private readonly options: ExcelOptions,
  ) {
    this.ready = new Promise((resolve) => (this.markReady = resolve));
  }

  async install(): Promise<void> {
    const { settings = {}, requirementSets, refusedRegistrations = 0 } = this.options;
    const texts = new Map<number, string>();
    await this.page.exposeFunction("sendBatchToTest", async (id: number, piece: string, isLast: boolean) => {
      const text = (texts.get(id) ?? "") + piece;
      if (!isLast) return void texts.set(id, text);
      texts.delete(id);
      return JSON.stringify((await this.answer(JSON.parse(text))) ?? { Results: [] });
    });
    const setup = { settings, refusedRegistrations, requirementSets: { ...REQUIREMENT_SETS, ...requirementSets } };
    await this.page.addInitScript(installFakeHost, setup);
  }

  /** Enters a formula and waits for the cell's value or error. */
  async call(name: string, ...args: unknown[]): Promise<Outcome> {
    return (await this.start(name, ...args)).outcome;
  }

  async start(name: string, ...args: unknown[]): Promise<Invocation> {
    return (await this.startAll([[name, ...args]]))[0];
  }

  /** Hands over several calls at once, as a recalculation does. */
  async startAll(calls: Call[]): Promise<Invocation[]> {
    return (await this.prepare(calls))();
  }

  /** Moves calls into the page, which is slow, and returns the function that hands them to office.js. */
  async prepare(calls: Call[]): Promise<() => Promise<Invocation[]>> {
    await this.ready;
    const messages: Message[] = [];
    const invocations = calls.map(([name, ...args]) => {
      const id = ++this.lastId;
      messages.push({ category: 1, type: INVOKE, body: this.invocation(id, name, args) });
      return {
        outcome: new Promise<Outcome>((resolve) => this.pending.set(id, resolve)),
        cancel: () => this.send({ category: 1, type: CANCEL, body: { invocationId: id } }),
      };
    });
    const held = await this.page.evaluateHandle((messages) => messages, messages);
    return async () => {
      await held.evaluate((messages) => (window as any).fakeHost.deliver(messages));
      return invocations;
    };
  }

  /** Sends a message of the Excel API, such as a workbook event. */
  send(message: Message): Promise<void> {
    return this.page.evaluate((message) => (window as any).fakeHost.deliver([message]), message);
  }

  /** Raises an event of the common API by its number, if the page listens to it. */
  async raise(event: number, payload: unknown[] = []): Promise<void> {
    await this.page.evaluate(([event, payload]) => (window as any).fakeHost.raise(event, payload), [event, payload]);
  }

  savedSettings(): Promise<Record<string, string>> {
    return this.page.evaluate(() => (window as any).fakeHost.settings);
  }

  /** How often the document's settings were saved, each of which clears Excel's Undo. */
  saves(): Promise<number> {
    return this.page.evaluate(() => (window as any).fakeHost.saves);
  }

  /** All that the host has handed to the page in calls and events. */
  bytesIn(): Promise<number> {
    return this.page.evaluate(() => (window as any).fakeHost.bytesIn);
  }

  /** The host still speaks as Excel for Windows does, but office.js names the web as its platform. */
  async claimToBeOnTheWeb(): Promise<void> {
    await this.page.evaluate(() => {
      const { Office } = window as any;
      const context = Object.create(Office.context, { platform: { value: Office.PlatformType.OfficeOnline } });
      (window as any).Office = Object.create(Office, { context: { value: context } });
    });
  }

  private invocation(id: number, name: string, args: unknown[]): unknown[] {
    const description = this.metadata.functions.find((entry: any) => entry.name === name);
    if (!description) throw new Error(`functions.json has no ${name}.`);
    if (args.length > description.parameters.length) throw new Error(`${name} has too many arguments.`);
    const values = description.parameters.map((parameter: any, index: number) => {
      const value = args[index] instanceof Cells ? args[index].values : args[index];
      if (value === undefined && !parameter.optional) throw new Error(`${name} needs its ${parameter.name}.`);
      return value == null ? null : Array.isArray(value) ? value : [[value]];
    });
    const { cancelable, requiresAddress, requiresParameterAddresses } = description.options ?? {};
    const flags = (cancelable ? CANCELABLE : 0) | (this.metadata.allowErrorForDataTypeAny ? ERRORS_ALLOWED : 0);
    const addresses = requiresParameterAddresses ? args.map((arg) => (arg instanceof Cells ? arg.address : "")) : null;
    return [id, description.id, values, requiresAddress ? this.caller : null, flags, addresses];
  }

  private answer(batch: Batch): unknown {
    const action = (name: string) => batch.Actions.find(({ Name }) => Name === name);
    if (action("_SetOsfControlContainerReadyForCustomFunctions")) return this.markReady();
    const results = action("SetInvocationArrayResults");
    if (!results) return this.options.onBatch?.(batch);
    for (const [id, succeeded, value, code] of results.ArgumentInfo.Arguments[0]) {
      this.pending.get(id)?.(succeeded ? { value } : { error: ERROR_NAMES[code] ?? `code ${code}`, message: value });
    }
    return undefined;
  }
}
