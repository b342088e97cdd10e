import { startTransition, useMemo, useReducer, useRef, useState } from "react";
import type { Suggestion } from "../../errors";
import { runInWorker } from "../../excel/jobs";
import { paced } from "../../excel/pace";
import type { Table } from "../../ranges/cells";
import { readModel } from "../../formulas/packed";
import type { Progress } from "../../numerics/monitor";
import { messageOf } from "../diagnostics/format";
import { type History, type HistoryEvent, nextHistory } from "./history";
import { suggestionOf } from "./inputs";
import { argumentsOf, type Request } from "./run";

interface Notice {
  intent: "success" | "info" | "error";
  text: string;
  suggestion?: Suggestion;
}

/** These keep their identity for as long as the pane lives. */
interface Actions {
  notify(notice: Notice | undefined): void;
  /** Runs an action of the user's, and turns its outcome into a notice. */
  attempt(action: () => Promise<string | void>): Promise<void>;
  calibrate(prepare: () => Promise<Request>): Promise<void>;
  cancel(): void;
  record(event: HistoryEvent): void;
  /** Progress goes to one listener and not into the state, so that it doesn't redraw the whole pane. */
  followProgress(listener: (progress: Progress) => void): void;
}

/** Everything that the pane shows but its inputs. */
export interface Session extends History, Actions {
  isRunning: boolean;
  notice?: Notice;
}

export function useSession(): Session {
  const [history, dispatch] = useReducer(nextHistory, { shown: 0 });
  const [isRunning, setRunning] = useState(false);
  const [notice, notify] = useState<Notice>();
  const running = useRef<AbortController>();
  const progressListener = useRef<(progress: Progress) => void>();

  const actions = useMemo((): Actions => {
    // In a transition React draws a new model in slices, and leaves the thread to the formulas in between.
    const record = (event: HistoryEvent): void => startTransition(() => dispatch(event));
    return {
      notify,
      record,
      followProgress: (listener) => void (progressListener.current = listener),

      async calibrate(prepare) {
        running.current?.abort();
        const { signal } = (running.current = new AbortController());
        const onProgress = (progress: Progress): void => void (signal.aborted || progressListener.current?.(progress));
        notify(undefined);
        setRunning(true);
        try {
          const request = await prepare();
          if (signal.aborted) return;
          const start = performance.now();
          const table = (await runInWorker("CALIBRATE_LMM", argumentsOf(request), { signal, onProgress })) as Table;
          const seconds = (performance.now() - start) / 1000;
          const model = await paced(() => readModel(table));
          if (signal.aborted) return;
          const origin = `Calibrated at ${new Date().toLocaleTimeString()}`;
          record({ kind: "asked", run: { model, table, origin, request, seconds } });
        } catch (error) {
          if (!signal.aborted) notify({ intent: "error", text: messageOf(error), suggestion: suggestionOf(error) });
        } finally {
          if (!signal.aborted) startTransition(() => setRunning(false));
        }
      },

      cancel() {
        running.current?.abort();
        setRunning(false);
        notify({ intent: "info", text: "The calibration was cancelled." });
      },

      async attempt(action) {
        try {
          const text = await action();
          notify(text ? { intent: "success", text } : undefined);
        } catch (error) {
          notify({ intent: "error", text: messageOf(error) });
        }
      },
    };
  }, []);

  return { ...history, ...actions, isRunning, notice };
}
