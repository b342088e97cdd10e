import { Button } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import type { Model } from "../../lmm/model";
import { type Check, checkOf } from "../diagnostics/check";
import type { Run } from "../state/run";
import { type Task, useJob } from "../state/use-job";
import { Section, useLayout } from "./layout";
import { QuoteCharts } from "./quote-charts";
import { JobBar } from "./run-bar";

export function CheckSection({ run: { model, table } }: { run: Run }): ReactElement {
  const layout = useLayout();
  const [asked, ask] = useState<{ model: Model; task: Task<Check> }>();
  const task = asked?.model === model ? asked.task : undefined;
  const job = useJob(task);
  const start = (): void =>
    ask({ model, task: async (evaluate) => checkOf(model, await evaluate("LMM_CHECK", table)) });

  return (
    <Section
      title="Check by simulation"
      note="The fit is a formula's. This prices every quote on simulated paths of the same model."
      control={
        !task && (
          <Button size="small" onClick={start}>
            Check
          </Button>
        )
      }
    >
      <JobBar job={job} />
      {job.value && (
        <>
          <p className={layout.text} role="status">
            {job.value.summary}
          </p>
          <QuoteCharts maps={job.value.maps} />
        </>
      )}
    </Section>
  );
}
