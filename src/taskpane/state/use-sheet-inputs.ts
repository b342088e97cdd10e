import { useCallback, useEffect, useRef, useState } from "react";
import { messageOf } from "../diagnostics/format";
import { readReference, type SheetInput } from "../workbook/references";
import { isOfExample } from "./example-inputs";
import { type ByInput, INPUT_KINDS, mapInputs, VOL_INPUTS } from "./inputs";
import type { Request } from "./run";

export type SheetReads = ByInput<{ input?: SheetInput; error?: string }>;

/** Long enough not to look up every letter of an address as it is typed. */
const READ_DELAY_MS = 200;

export async function readAll(references: ByInput<string>): Promise<SheetReads> {
  const reads: SheetReads = {};
  for (const kind of INPUT_KINDS) {
    const reference = references[kind]?.trim();
    if (!reference) continue;
    reads[kind] = await readReference(reference).then(
      (input) => ({ input }),
      (error) => ({ error: messageOf(error) }),
    );
  }
  return reads;
}

export function requestFrom(reads: SheetReads, options: string): Request {
  const places = mapInputs(reads, ({ input }) => input);
  const isExample = VOL_INPUTS.some((kind) => isOfExample(places[kind]?.reference));
  return { cells: mapInputs(places, ({ cells }) => cells), options, places, isExample };
}

interface SheetInputs {
  reads: SheetReads;
  setReads(reads: SheetReads): void;
  refresh(): Promise<void>;
}

/** The cells that the references point at, read again when a reference changes and whenever `refresh` is called. */
export function useSheetInputs(references: ByInput<string>): SheetInputs {
  const [reads, setReads] = useState<SheetReads>({});
  const latest = useRef(references);

  const refresh = useCallback(async () => {
    const asked = latest.current;
    const all = await readAll(asked);
    if (asked === latest.current) setReads(all);
  }, []);

  useEffect(() => {
    latest.current = references;
    const timer = setTimeout(refresh, READ_DELAY_MS);
    return () => clearTimeout(timer);
  }, [references, refresh]);

  return { reads, setReads, refresh };
}
