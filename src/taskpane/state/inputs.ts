import { InputError, type Suggestion } from "../../errors";
import type { Range } from "../../ranges/cells";
import { describeInput } from "../../formulas/reading/describe";
import { messageOf } from "../diagnostics/format";

export const INPUT_KINDS = ["curve", "swaptions", "caps", "target", "correlations"] as const;
export type InputKind = (typeof INPUT_KINDS)[number];
export const VOL_INPUTS: readonly InputKind[] = ["swaptions", "caps"];
export type ByInput<Value> = Partial<Record<InputKind, Value>>;

export const INPUTS: Record<InputKind, { label: string; hint: string }> = {
  curve: { label: "Curve", hint: "Times or dates, with discount factors or rates." },
  swaptions: { label: "Swaptions", hint: "At-the-money vols or a cube: grids with their labels, or a list." },
  caps: { label: "Caps", hint: "Optional. Caplet vols, or flat cap vols." },
  target: { label: "Target", hint: "Optional. An earlier model or a covariance to stay near." },
  correlations: {
    label: "Correlations",
    hint: "Optional. Spread option vols, correlations, or a history of swap rates.",
  },
};

export function mapInputs<From, To>(
  inputs: ByInput<From>,
  map: (input: From, kind: InputKind) => To | undefined,
): ByInput<To> {
  const mapped: ByInput<To> = {};
  for (const kind of INPUT_KINDS) {
    const value = inputs[kind] === undefined ? undefined : map(inputs[kind], kind);
    if (value !== undefined) mapped[kind] = value;
  }
  return mapped;
}

/** What was made of an input, or why nothing could be. */
export interface Understanding {
  understood: boolean;
  text: string;
  suggestion?: Suggestion;
}

export function suggestionOf(error: unknown): Suggestion | undefined {
  return error instanceof InputError ? error.suggestion : undefined;
}

export function understand(kind: InputKind, cells: Range, options: string): Understanding {
  try {
    return { understood: true, text: describeInput(kind, cells, options) };
  } catch (error) {
    return { understood: false, text: messageOf(error), suggestion: suggestionOf(error) };
  }
}

/** Throws if an input that was given can't be read: to go on without it would give another model. */
export function requireReadable(inputs: ByInput<{ error?: string }>): void {
  const failed = INPUT_KINDS.find((kind) => inputs[kind]?.error);
  if (failed) throw new InputError(`${INPUTS[failed].label}: ${inputs[failed]?.error}`);
}
