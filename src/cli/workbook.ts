import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { InputError } from "../errors";
import type { Range } from "../ranges/cells";

export interface WorkbookAddress {
  path: string;
  sheet?: string;
  /** Such as B2:Q23 or A:B. */
  area?: string;
}

export interface WorkbookRequest extends WorkbookAddress {
  bytes: Uint8Array;
  /** The sheet to take from several when none is named. */
  usualSheet: string;
}

export type WorkbookReply = { cells: Range } | { refusal: string };

const MAX_HEAP_MB = 256;
const CORNER = String.raw`(?:\$?[a-z]{1,3}\$?\d{0,7}|\$?\d{1,7})`;
const AREA_AT_END = new RegExp(`(?:^|[:!])(${CORNER}:${CORNER})$`, "i");

/** Reads market.xlsx:Vols:B2:Q23, or Excel's own [market.xlsx]Vols!B2:Q23. The sheet and the area may be left out. */
export function splitWorkbookAddress(source: string): WorkbookAddress | undefined {
  const match = /^'?\[(.+\.xls[xm])\](.*)$/i.exec(source) ?? /^(.+?\.xls[xm])(?:[:#!](.*))?$/i.exec(source);
  if (!match) return undefined;
  const [, path, rest = ""] = match;
  const area = AREA_AT_END.exec(rest);
  const sheet = rest.slice(0, area?.index).replace(/^'|'$/g, "");
  return { path, sheet: sheet || undefined, area: area?.[1] };
}

/** In a thread with its own cap on memory, since a small workbook can stand for billions of cells. */
export function readWorkbookRange(bytes: Uint8Array, address: WorkbookAddress, usualSheet: string): Promise<Range> {
  const workerData: WorkbookRequest = { ...address, bytes, usualSheet };
  const worker = new Worker(join(__dirname, "workbook-worker.js"), {
    workerData,
    resourceLimits: { maxOldGenerationSizeMb: MAX_HEAP_MB },
  });
  return new Promise<Range>((resolve, reject) => {
    worker.on("message", (reply: WorkbookReply) =>
      "cells" in reply ? resolve(reply.cells) : reject(new InputError(reply.refusal)),
    );
    const fail = (): void =>
      reject(new InputError("The workbook is too large to read, or damaged. Save the range as CSV."));
    worker.on("error", fail).on("exit", fail);
  }).finally(() => void worker.terminate());
}
