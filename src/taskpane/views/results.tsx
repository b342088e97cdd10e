import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { CheckmarkCircleFilled, InfoFilled, WarningFilled } from "@fluentui/react-icons";
import { lazy, memo, type ReactElement, type ReactNode, Suspense, useMemo } from "react";
import type { Quote } from "../../market/quotes";
import { verdictOn } from "../diagnostics/verdict";
import { isSameRequest, type Request } from "../state/run";
import type { Session } from "../state/use-session";
import { Boundary } from "./boundary";
import { Message, useLayout } from "./layout";
import { Warnings } from "./warnings";

// The chart library is the largest part of the pane, and isn't needed until there is a model.
const Diagnostics = lazy(async () => {
  const loaded = await import(/* webpackChunkName: "diagnostics" */ "./diagnostics.js");
  return { default: memo(loaded.Diagnostics) };
});

const useStyles = makeStyles({
  results: { padding: "10px 0" },
  invitation: { padding: "48px 24px", textAlign: "center" },
  summary: {
    display: "flex",
    flexWrap: "wrap",
    alignItems: "center",
    justifyContent: "space-between",
    gap: "8px 16px",
  },
  verdict: { margin: 0, display: "flex", flexWrap: "wrap", alignItems: "baseline", gap: "2px 10px" },
  status: { fontSize: tokens.fontSizeBase400, fontWeight: tokens.fontWeightSemibold },
  // In a narrow pane the time stays beside the status, and the figures take the next line.
  figures: { "@media (max-width: 559px)": { order: 1, flexBasis: "100%", fontSize: "13px" } },
  icon: { fontSize: "20px", marginRight: "6px", verticalAlign: "-4px" },
  good: { color: tokens.colorBrandForeground1 },
  doubtful: { color: tokens.colorStatusWarningForeground1 },
  neutral: { color: tokens.colorNeutralForeground3 },
});

const ICONS = { good: CheckmarkCircleFilled, doubtful: WarningFilled, neutral: InfoFilled };

interface ResultsProps {
  session: Session;
  /** What Calibrate would run now. */
  request: Request;
  /** Shown until there is a model. */
  invitation: string;
  note?: string;
  actions: ReactNode;
  onPickQuote?(quote: Quote): void;
}

export function Results({ session, request, invitation, note, actions, onPickQuote }: ResultsProps): ReactElement {
  const [styles, layout] = [useStyles(), useLayout()];
  const { current, previous } = session;
  const isStale = useMemo(() => !!current?.request && !isSameRequest(current.request, request), [current, request]);
  if (!current) return <p className={mergeClasses(layout.quiet, styles.invitation)}>{invitation}</p>;

  const { tone, status, figures, time, reason } = verdictOn(current.model, current.seconds);
  const Icon = ICONS[tone];
  return (
    <div className={mergeClasses(layout.stack, styles.results)}>
      <div className={mergeClasses(layout.card, styles.summary)}>
        <div className={layout.tight}>
          <p className={styles.verdict} role="status" aria-label="Verdict">
            <span className={mergeClasses(styles.status, styles[tone])}>
              <Icon className={styles.icon} />
              {status}
            </span>{" "}
            <span className={styles.figures}>{figures.join(" · ")}</span> <span className={layout.quiet}>{time}</span>
          </p>
          {reason && <p className={layout.text}>{reason}</p>}
          <p className={layout.quiet}>
            {current.origin}. {note}
          </p>
        </div>
        {actions}
      </div>
      {isStale && (
        <Message intent="warning">The inputs or options have changed since this run. Calibrate again.</Message>
      )}
      {current.isLost && (
        <Message intent="warning">The table at {current.home?.reference} no longer holds this model.</Message>
      )}
      <Warnings warnings={current.model.warnings.map(({ text }) => text)} />
      <Boundary resetOn={current.model}>
        <Suspense>
          <Diagnostics current={current} previous={previous} onPickQuote={onPickQuote} />
        </Suspense>
      </Boundary>
    </div>
  );
}
