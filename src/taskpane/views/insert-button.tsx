import {
  Button,
  Dialog,
  DialogActions,
  DialogBody,
  DialogContent,
  DialogSurface,
  DialogTitle,
  useRestoreFocusTarget,
} from "@fluentui/react-components";
import { MathFormulaRegular } from "@fluentui/react-icons";
import { type ReactElement, useState } from "react";
import type { Area } from "../../excel/address";
import type { Session } from "../state/use-session";
import { findRoom, insert, type Insertion } from "../workbook/insert-formula";

interface InsertButtonProps {
  plan(): Insertion;
  attempt: Session["attempt"];
}

/** Why the formula can't simply go in the active cell. */
interface Obstacle {
  insertion: Insertion;
  problem: string;
  /** The cells that the user may choose to give up. */
  area?: Area;
}

/** Writes a live formula at the active cell, and asks first if that would cost the user any cells. */
export function InsertButton({ plan, attempt }: InsertButtonProps): ReactElement {
  const returnsFocus = useRestoreFocusTarget();
  const [obstacle, setObstacle] = useState<Obstacle>();

  async function insertFormula(): Promise<string | void> {
    const insertion = plan();
    const { area, problem } = await findRoom(insertion);
    return problem ? setObstacle({ insertion, problem, area }) : insert(insertion, area);
  }

  const decide = (area?: Area) => (): void => {
    setObstacle(undefined);
    void attempt(() => insert(obstacle!.insertion, area));
  };

  return (
    <>
      <Button size="small" icon={<MathFormulaRegular />} onClick={() => attempt(insertFormula)} {...returnsFocus}>
        Insert formula
      </Button>
      {obstacle && (
        <Dialog open onOpenChange={() => setObstacle(undefined)}>
          <DialogSurface>
            <DialogBody>
              <DialogTitle>No room at the selected cell</DialogTitle>
              <DialogContent>{obstacle.problem}</DialogContent>
              <DialogActions fluid>
                <Button appearance="primary" onClick={decide()}>
                  Use a new sheet
                </Button>
                {obstacle.area && <Button onClick={decide(obstacle.area)}>Replace the cells</Button>}
                <Button onClick={() => setObstacle(undefined)}>Cancel</Button>
              </DialogActions>
            </DialogBody>
          </DialogSurface>
        </Dialog>
      )}
    </>
  );
}
