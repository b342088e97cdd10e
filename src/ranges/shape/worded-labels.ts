import { parseLabel } from "../labels";
import { type Entry, isData, type Sheet, transposed } from "../sheet";
import { plainText } from "../text";

const LABEL = /\b\d+(?:\.\d+)?[ -]?[a-z]+(?:\d+[a-z]+)?\b/g;
/** The titles and the heading that may stand before the first name of a line. */
const MAX_LEADING = 4;

/** Splits a line of names such as "OIS 5 Years Mid" or "SWAPTION/1Y/5Y/ATM" in two: their words, and their times. */
export function withWordedLabels(sheet: Sheet): Sheet {
  const rows = splitLines(sheet);
  if (rows) return rows;
  const columns = splitLines(transposed(sheet));
  return columns ? transposed(columns) : sheet;
}

function splitLines(lines: Sheet): Sheet | undefined {
  for (const [i, line] of lines.entries()) {
    const split = splitLine(line);
    if (split) return [...lines.slice(0, i), ...split, ...lines.slice(i + 1)];
  }
  return undefined;
}

function splitLine(line: Entry[]): [words: Entry[], labels: Entry[]] | undefined {
  if (line.slice(MAX_LEADING).some(isData)) return undefined;
  const words = line.filter(({ kind }) => kind === "word");
  const labels = words.map(labelsIn);
  const hasLabels = labels.map(({ length }) => length > 0);
  const [from, to] = [hasLabels.indexOf(true), hasLabels.lastIndexOf(true)];
  if (from < 0 || from === to || from > MAX_LEADING) return undefined;
  const named = labels.slice(from, to + 1);
  if (named.some(({ length }) => length !== named[0].length) || line.slice(line.indexOf(words[from])).some(isData)) {
    return undefined;
  }
  // A label that every name has is that of an index, as in "EUR 6M swap 5Y". Two labels alone are a pair.
  const varying = named[0].flatMap((first, k) => (named.some((own) => own[k] !== first) ? k : []));
  const times = named.map((own) => varying.map((k) => own[k]));
  if (varying.length > 2 || new Set(times.map(String)).size < times.length) return undefined;

  const timesOf = new Map(times.map((own, k) => [words[from + k], own]));
  const blank = (entry: Entry): Entry => ({ ...entry, cell: "", kind: "missing" });
  return [
    line.map((entry) => {
      const rest = timesOf.get(entry)?.reduce((text, label) => text.replace(label, " "), textOf(entry));
      return rest === undefined ? blank(entry) : { ...entry, cell: rest.replace(/[\s/]{2,}/g, " ").trim() };
    }),
    line.map((entry) => {
      const own = timesOf.get(entry);
      return own ? { ...entry, cell: own.join("x").toUpperCase(), kind: own.length > 1 ? "pair" : "label" } : entry;
    }),
  ];
}

function textOf({ cell }: Entry): string {
  return plainText(String(cell)).replace(/_/g, " ");
}

function labelsIn(entry: Entry): string[] {
  return (textOf(entry).match(LABEL) ?? []).filter((text) => parseLabel(text) !== undefined);
}
