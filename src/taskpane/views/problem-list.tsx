import { Button, Link, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useState } from "react";
import type { AnyFit } from "../../lmm/model";
import { MARKS, type Problem } from "../diagnostics/problems";
import { nameOf } from "../diagnostics/quote-maps";
import { exclusionOf } from "../state/exclusions";
import { useLayout } from "./layout";

const useStyles = makeStyles({
  row: { display: "grid", gridTemplateColumns: "18px minmax(0, 1fr) auto", alignItems: "baseline" },
  name: { fontSize: "inherit", fontWeight: tokens.fontWeightSemibold },
  button: { marginLeft: "8px" },
});

const PROBLEMS_SHOWN = 4;

interface QuoteRowProps {
  mark?: string;
  /** Absent where the pane can't calibrate this model again. */
  toggle?: { label: string; isOut: boolean; onToggle(label: string): void };
  children: ReactNode;
}

/** A line about one quote, with the button that leaves it out or takes it back. */
export function QuoteRow({ mark, toggle, children }: QuoteRowProps): ReactElement {
  const [styles, layout] = [useStyles(), useLayout()];
  const verb = toggle?.isOut ? "Take back" : "Leave out";
  return (
    <li className={mergeClasses(layout.text, styles.row)}>
      <b aria-hidden>{mark}</b>
      <span>{children}</span>
      {toggle && (
        <Button
          className={styles.button}
          size="small"
          aria-label={`${verb} ${toggle.label}`}
          onClick={() => toggle.onToggle(toggle.label)}
        >
          {verb}
        </Button>
      )}
    </li>
  );
}

interface ProblemListProps {
  problems: Problem[];
  leftOut: string[];
  onPick(quote: AnyFit["quote"]): void;
  onToggle?(label: string): void;
}

export function ProblemList({ problems, leftOut, onPick, onToggle }: ProblemListProps): ReactElement | null {
  const [styles, layout] = [useStyles(), useLayout()];
  const [showsAll, setShowsAll] = useState(false);
  if (!problems.length && !leftOut.length) return null;
  return (
    <>
      <ul className={layout.list} aria-label="Quotes that need a look">
        {leftOut.map((label) => (
          <QuoteRow key={label} mark={MARKS["left out"]} toggle={onToggle && { label, isOut: true, onToggle }}>
            <span className={styles.name}>{label}</span> is left out.
          </QuoteRow>
        ))}
        {problems.slice(0, showsAll ? undefined : PROBLEMS_SHOWN).map(({ quote, trouble, explanation }, i) => (
          <QuoteRow
            key={i}
            mark={MARKS[trouble]}
            toggle={onToggle && { label: exclusionOf(quote), isOut: false, onToggle }}
          >
            <Link className={styles.name} onClick={() => onPick(quote)}>
              {nameOf(quote)}
            </Link>{" "}
            {explanation}
          </QuoteRow>
        ))}
      </ul>
      {problems.length > PROBLEMS_SHOWN && (
        <Link className={layout.link} onClick={() => setShowsAll(!showsAll)}>
          {showsAll ? "Show fewer" : `Show all ${problems.length}`}
        </Link>
      )}
    </>
  );
}
