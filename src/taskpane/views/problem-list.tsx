import { Button, Link, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import type { QuoteLine } from "../diagnostics/quote-lines";
import { useLayout } from "./layout";

const useStyles = makeStyles({
  row: { display: "grid", gridTemplateColumns: "18px minmax(0, 1fr) auto", alignItems: "baseline" },
  pinned: {
    position: "sticky",
    bottom: 0,
    zIndex: 1,
    padding: "6px 0",
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
    backgroundColor: tokens.colorNeutralBackground1,
  },
  name: { fontSize: "inherit", fontWeight: tokens.fontWeightSemibold },
  button: { marginLeft: "8px" },
});

const LINES_SHOWN = 4;

interface ProblemListProps {
  lines: QuoteLine[];
  onPick(line: QuoteLine): void;
  /** Absent where the pane can't calibrate this model again. */
  onToggle?(line: QuoteLine): void;
}

/** The first line stays on the screen for as long as the map above it does. */
export function ProblemList({ lines, onPick, onToggle }: ProblemListProps): ReactElement | null {
  const [styles, layout] = [useStyles(), useLayout()];
  const [showsAll, setShowsAll] = useState(false);
  if (!lines.length) return null;

  function row(line: QuoteLine, key: number): ReactElement {
    const verb = line.isOut ? "Take back" : "Leave out";
    return (
      <li key={key} className={mergeClasses(layout.text, styles.row)}>
        <b aria-hidden>{line.mark}</b>
        <span>
          <Link className={styles.name} onClick={() => onPick(line)}>
            {line.name}
          </Link>{" "}
          {line.text}
        </span>
        {onToggle && (
          <Button
            className={styles.button}
            size="small"
            aria-label={`${verb} ${line.label}`}
            onClick={() => onToggle(line)}
          >
            {verb}
          </Button>
        )}
      </li>
    );
  }

  const rest = lines.slice(1, showsAll ? undefined : LINES_SHOWN);
  return (
    <>
      <ul className={mergeClasses(layout.list, styles.pinned)} aria-label="Quote in view">
        {row(lines[0], 0)}
      </ul>
      {rest.length > 0 && (
        <ul className={layout.list} aria-label="More quotes that need a look">
          {rest.map(row)}
        </ul>
      )}
      {lines.length > LINES_SHOWN && (
        <Link className={layout.link} onClick={() => setShowsAll(!showsAll)}>
          {showsAll ? "Show fewer" : `Show all ${lines.length}`}
        </Link>
      )}
    </>
  );
}
