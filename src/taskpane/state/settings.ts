import { type ByInput, INPUT_KINDS } from "./inputs";
import { CONTROLS } from "./option-controls";
import type { OptionValues } from "./options";

/** What the pane remembers in a workbook. */
export interface PaneSettings {
  /** Addresses or names. */
  inputs: ByInput<string>;
  options: OptionValues;
}

export const NO_SETTINGS: PaneSettings = { inputs: {}, options: {} };

const FORMAT = 1;
const OPTION_NAMES = CONTROLS.map(({ name }) => name);

/** Settings that are `newer` or `damaged` can't be used, and must not be saved over without the user's word. */
export type LoadedSettings = { status: "usable" | "newer" | "damaged"; settings: PaneSettings };

export function serialiseSettings({ inputs, options }: PaneSettings): string {
  return JSON.stringify({ format: FORMAT, inputs, options });
}

export function parseSettings(stored: unknown): LoadedSettings {
  const unusable = (status: "newer" | "damaged"): LoadedSettings => ({ status, settings: NO_SETTINGS });
  if (stored == null) return { status: "usable", settings: NO_SETTINGS };
  const parsed = typeof stored === "string" ? parseJson(stored) : stored;
  if (!isRecord(parsed)) return unusable("damaged");
  const { format, inputs, options } = parsed;
  if (typeof format === "number" && format > FORMAT) return unusable("newer");
  if (format !== FORMAT || !holdsText(inputs) || !holdsText(options)) return unusable("damaged");
  // To drop an option that this release doesn't know would quietly give a different model.
  if (!hasOnly(inputs, INPUT_KINDS) || !hasOnly(options, OPTION_NAMES)) return unusable("newer");
  return { status: "usable", settings: { inputs, options } };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function holdsText(value: unknown): value is Record<string, string> {
  return isRecord(value) && Object.values(value).every((entry) => typeof entry === "string");
}

function hasOnly(record: object, keys: readonly string[]): boolean {
  return Object.keys(record).every((key) => keys.includes(key));
}
