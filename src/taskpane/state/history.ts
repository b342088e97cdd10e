import { isPackedText } from "../../formulas/packed";
import type { Run } from "./run";

export interface History {
  current?: Run;
  previous?: Run;
  /** Rises each time that the user asks to see a model. */
  shown: number;
}

export type HistoryEvent =
  /** The user calibrated, or selected a model table. */
  | { kind: "asked"; run: Run }
  /** A table changed by itself, as a live formula does. */
  | { kind: "recalculated"; run: Run }
  /** The table of the model on show holds no model any more. */
  | { kind: "lost" };

export function packedText({ table }: Pick<Run, "table">): string {
  return table.flatMap(([cell]) => (isPackedText(cell) ? cell : [])).join();
}

export function nextHistory(history: History, event: HistoryEvent): History {
  const { current } = history;
  if (event.kind === "lost")
    return current && !current.isLost ? { ...history, current: { ...current, isLost: true } } : history;

  const { run } = event;
  const shown = history.shown + Number(event.kind === "asked");
  if (!current || packedText(current) !== packedText(run)) {
    const leavesExample = current?.request?.isExample && run.request && !run.request.isExample;
    return { current: run, previous: leavesExample ? undefined : current, shown };
  }
  // The same model keeps its place in the comparison, and a table of it doesn't displace the pane's own run.
  const same =
    current.request && !run.request ? { ...current, home: run.home, isLost: false } : { ...run, model: current.model };
  return { ...history, current: same, shown };
}
