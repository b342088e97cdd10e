/** The width that prose is wrapped to. */
const WIDTH = 100;
const LABEL_WIDTH = 14;

/** Pads cells into columns: the first and the last to the left, and the rest to the right. Empty columns are left out. */
export function tabulate(rows: string[][]): string[] {
  const last = rows[0].length - 1;
  const widths = rows[0].map((_, j) =>
    rows.slice(1).some((row) => row[j]) ? Math.max(...rows.map((row) => row[j].length)) : 0,
  );
  return rows.map((row) =>
    row
      .flatMap((text, j) =>
        widths[j] ? (j === 0 || j === last ? text.padEnd(widths[j]) : text.padStart(widths[j])) : [],
      )
      .join("  ")
      .trimEnd(),
  );
}

/** A label, and beside it a text that is wrapped to stay in its column. An empty text gives no line. */
export function labelled(label: string, text: string): string[] {
  const pattern = new RegExp(`\\S.{0,${WIDTH - LABEL_WIDTH - 1}}(?=\\s|$)|\\S+`, "g");
  return (text.match(pattern) ?? []).map((line, i) => (i === 0 ? label : "").padEnd(LABEL_WIDTH) + line);
}
