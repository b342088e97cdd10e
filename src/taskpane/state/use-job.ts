import { useEffect, useState } from "react";
import { runInWorker } from "../../excel/jobs";
import type { Progress } from "../../numerics/monitor";
import type { Argument, Result } from "../../ranges/cells";
import { messageOf } from "../diagnostics/format";

/** Evaluates a worksheet function, so that the pane shows the very number that a cell would. */
export type Evaluate = (name: string, ...args: Argument[]) => Promise<Result>;
export type Task<Value> = (evaluate: Evaluate) => Promise<Value>;

interface Outcome<Value> {
  value?: Value;
  error?: string;
  progress?: Progress;
  isCancelled?: boolean;
}

export interface Job<Value> extends Outcome<Value> {
  isRunning: boolean;
  cancel(): void;
  /** Of a job that was cancelled. */
  restart(): void;
}

/** Runs a task off the page's thread, and drops it for the next. What an earlier task gave is never returned. */
export function useJob<Value>(task: Task<Value> | undefined, delayMs = 0): Job<Value> {
  const [state, setState] = useState<Outcome<Value> & { task?: Task<Value> }>({});
  const outcome: Outcome<Value> = state.task === task ? state : {};
  const { isCancelled } = outcome;

  useEffect(() => {
    if (!task || isCancelled) return undefined;
    const controller = new AbortController();
    const { signal } = controller;
    const report = (news: Outcome<Value>): void => void (signal.aborted || setState({ ...news, task }));
    const onProgress = (progress: Progress): void => report({ progress });
    const timer = setTimeout(
      () =>
        task((name, ...args) => runInWorker(name, args, { signal, onProgress })).then(
          (value) => report({ value }),
          (error) => report({ error: messageOf(error) }),
        ),
      delayMs,
    );
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [task, delayMs, isCancelled]);

  return {
    ...outcome,
    isRunning: !!task && !isCancelled && outcome.value === undefined && outcome.error === undefined,
    cancel: () => setState({ task, isCancelled: true }),
    restart: () => setState({}),
  };
}
