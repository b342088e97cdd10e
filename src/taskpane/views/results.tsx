import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { CheckmarkCircleFilled, DismissCircleFilled, WarningFilled } from "@fluentui/react-icons";
import { lazy, memo, type ReactElement, type ReactNode, Suspense, useMemo } from "react";
import { duration } from "../diagnostics/format";
import { FIT_WARNINGS } from "../diagnostics/problems";
import { headlineOf } from "../diagnostics/verdict";
import { isSameRequest, type Request } from "../state/run";
import { useLatest } from "../state/use-latest";
import type { Session } from "../state/use-session";
import { Boundary } from "./boundary";
import type { FitActions } from "./fit-section";
import { Invitation, Message, useLayout } from "./layout";
import { Warnings } from "./warnings";

// The chart library is the largest part of the pane, and isn't needed until there is a model.
const Diagnostics = lazy(async () => {
  const loaded = await import(/* webpackChunkName: "diagnostics" */ "./diagnostics.js");
  return { default: memo(loaded.Diagnostics) };
});

const useStyles = makeStyles({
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
  sound: { color: tokens.colorBrandForeground1 },
  doubtful: { color: tokens.colorStatusWarningForeground1 },
  inconsistent: { color: tokens.colorStatusDangerForeground1 },
});

const ICONS = { sound: CheckmarkCircleFilled, doubtful: WarningFilled, inconsistent: DismissCircleFilled };

interface ResultsProps extends FitActions {
  session: Session;
  /** What Calibrate would run now. */
  request: Request;
  /** Shown until there is a model. */
  invitation: string;
  note?: string;
  actions: ReactNode;
}

export function Results({
  session,
  request,
  invitation,
  note,
  actions,
  onPickQuote,
  ...rest
}: ResultsProps): ReactElement {
  const [styles, layout] = [useStyles(), useLayout()];
  const { current, previous } = session;
  const onCalibrate = useLatest(rest.onCalibrate);
  const isStale = useMemo(() => !!current?.request && !isSameRequest(current.request, request), [current, request]);
  if (!current) return <Invitation>{invitation}</Invitation>;

  const { verdict, title, figures, reason } = headlineOf(current.model);
  const Icon = ICONS[verdict];
  return (
    <div className={layout.cards}>
      <div className={mergeClasses(layout.card, styles.summary)}>
        <div className={layout.tight}>
          <p className={styles.verdict} role="status" aria-label="Verdict">
            <span className={mergeClasses(styles.status, styles[verdict])}>
              <Icon className={styles.icon} />
              {title}
            </span>{" "}
            <span className={styles.figures}>{figures.join(" · ")}</span>{" "}
            <span className={layout.quiet}>{current.seconds !== undefined && duration(current.seconds)}</span>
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
      <Warnings warnings={current.model.warnings.filter(({ kind }) => !FIT_WARNINGS.includes(kind))} />
      <Boundary resetOn={current.model}>
        <Suspense>
          <Diagnostics current={current} previous={previous} onCalibrate={onCalibrate} onPickQuote={onPickQuote} />
        </Suspense>
      </Boundary>
    </div>
  );
}
