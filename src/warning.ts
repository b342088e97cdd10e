export const WARNING_KINDS = [
  /** Something in a range that was set aside or assumed, and that changes no number unless the assumption is wrong. */
  "input",
  /** The numbers don't look like what they were read as. */
  "implausible",
  "curve kink",
  "extrapolation",
  "left out",
  "unused option",
  "target",
  /** A quote that the others contradict. */
  "outlier",
  "conflict",
  "poor fit",
  "wild vols",
  "rank limit",
  /** The rounds of an order above 0 stopped short. */
  "unsettled",
  /** The order-two term is too large to trust. */
  "large correction",
  "butterfly",
  "smile fit",
  "table size",
  /** Of a format 1 table, which stored only text. */
  "note",
] as const;

export type WarningKind = (typeof WARNING_KINDS)[number];

/** Code looks at `kind` and `quotes`. The text is for people, and is free to change. */
export interface Warning {
  kind: WarningKind;
  /** The labels of the quotes that it is about, such as 5Yx5Y. */
  quotes: string[];
  text: string;
}

export function warning(kind: WarningKind, text: string, quotes: string[] = []): Warning {
  return { kind, quotes, text };
}

export function inputWarning(text: string): Warning {
  return warning("input", text);
}
