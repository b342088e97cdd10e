import { Button, makeStyles, mergeClasses, ProgressBar } from "@fluentui/react-components";
import { type ReactElement, useEffect, useState } from "react";
import type { Progress } from "../../numerics/monitor";
import type { Job } from "../state/use-job";
import type { Session } from "../state/use-session";
import { Message, useLayout } from "./layout";

const useStyles = makeStyles({
  bar: { display: "flex", alignItems: "center", columnGap: "12px" },
  grow: { flexGrow: 1, minWidth: 0 },
});

const STARTING: Progress = { stage: "Starting", fraction: 0 };

export function RunBar({ session, onCalibrate }: { session: Session; onCalibrate(): void }): ReactElement {
  const styles = useStyles();
  const { isRunning } = session;
  return (
    <div className={styles.bar}>
      {isRunning && <Calibrating follow={session.followProgress} />}
      {/* One button for both, so that the keyboard's focus is never lost. A double click doesn't cancel. */}
      <Button
        className={isRunning ? undefined : styles.grow}
        appearance={isRunning ? "secondary" : "primary"}
        onClick={({ detail: clicks }) => clicks < 2 && (isRunning ? session.cancel() : onCalibrate())}
      >
        {isRunning ? "Cancel" : "Calibrate"}
      </Button>
    </div>
  );
}

function Calibrating({ follow }: { follow: Session["followProgress"] }): ReactElement {
  const [progress, setProgress] = useState<Progress>();
  useEffect(() => follow(setProgress), [follow]);
  return <Stage progress={progress} />;
}

function Stage({ progress: { stage, fraction } = STARTING }: { progress?: Progress }): ReactElement {
  const [styles, layout] = [useStyles(), useLayout()];
  return (
    <div className={mergeClasses(layout.tight, styles.grow)}>
      <span className={layout.quiet}>{stage}</span>
      <ProgressBar aria-label={stage} value={Math.min(fraction, 1) || undefined} />
    </div>
  );
}

/** What stands in the place of a job's result until there is one. */
export function JobBar({ job }: { job: Job<unknown> }): ReactElement | null {
  const [styles, layout] = [useStyles(), useLayout()];
  if (job.error) return <Message intent="error">{job.error}</Message>;
  if (!job.isRunning && !job.isCancelled) return null;
  return (
    <div className={styles.bar}>
      {job.isRunning ? (
        <Stage progress={job.progress} />
      ) : (
        <span className={mergeClasses(layout.quiet, styles.grow)}>Cancelled.</span>
      )}
      <Button size="small" onClick={job.isRunning ? job.cancel : job.restart}>
        {job.isRunning ? "Cancel" : "Start again"}
      </Button>
    </div>
  );
}
