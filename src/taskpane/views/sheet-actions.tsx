import { Button } from "@fluentui/react-components";
import { DocumentTableRegular, TargetRegular } from "@fluentui/react-icons";
import type { ReactElement } from "react";
import { planReport } from "../sheets/run-sheets";
import type { Run } from "../state/run";
import type { Session } from "../state/use-session";
import { modelInsertion } from "../workbook/insert-formula";
import { addSheets } from "../workbook/write-sheets";
import { InsertButton } from "./insert-button";
import { useLayout } from "./layout";

interface SheetActionsProps {
  run: Run;
  attempt: Session["attempt"];
  onUseAsTarget(reference: string): void;
}

export function SheetActions({ run, attempt, onUseAsTarget }: SheetActionsProps): ReactElement {
  const layout = useLayout();
  const { request, home } = run;

  async function writeReport(): Promise<string> {
    const { sheets } = await addSheets((taken) => ({ sheets: [planReport(taken, run, new Date())] }));
    return `The report is on the new sheet "${sheets[0].name}".`;
  }

  return (
    <div className={layout.buttons}>
      {request && <InsertButton plan={() => modelInsertion(run)} attempt={attempt} />}
      <Button size="small" icon={<DocumentTableRegular />} onClick={() => attempt(writeReport)}>
        Write report
      </Button>
      {home && !run.isLost && (
        <Button
          size="small"
          icon={<TargetRegular />}
          onClick={() =>
            attempt(async () => {
              onUseAsTarget(home.reference);
              return `${home.reference} is the target of the next calibration.`;
            })
          }
        >
          Use as target
        </Button>
      )}
    </div>
  );
}
