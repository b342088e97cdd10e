// The Web Worker's entry: evaluates one worksheet function at a time.
import { catalog } from "../formulas/catalog";
import { modelTable } from "../formulas/model-table";
import { readModel } from "../formulas/packed";
import type { Progress } from "../numerics/monitor";
import { decodeCall, REWRITE_TABLE, toFailure, type WorkerMessage } from "./protocol";

const PROGRESS_INTERVAL_MS = 50;

const send = (message: WorkerMessage): void => self.postMessage(message);

/** A worker that is killed raises no event, but its locks are released, and the page can wait for that. */
function holdLifeLock(): Promise<void> {
  return new Promise<void>((resolve, reject) => {
    const lock = `lmm-worker-${crypto.randomUUID()}`;
    const holdForever = (): Promise<never> => {
      send({ kind: "alive", lock });
      resolve();
      return new Promise(() => {});
    };
    navigator.locks.request(lock, holdForever).catch(reject);
  });
}

function evaluate(call: string): string {
  const { name, args } = decodeCall(call);
  if (name === REWRITE_TABLE) return JSON.stringify(modelTable(readModel(args[0])));
  const formula = catalog.get(name);
  if (!formula) throw new Error(`There is no function ${name}.`);
  let lastReport = -Infinity;
  const onProgress = (progress: Progress): void => {
    if (performance.now() - lastReport < PROGRESS_INTERVAL_MS) return;
    lastReport = performance.now();
    send({ kind: "progress", progress });
  };
  return JSON.stringify(formula.evaluate(args, { onProgress }));
}

// Older engines and some frames have no locks. The worker then runs without.
const started = holdLifeLock().catch(() => {});

self.onmessage = async ({ data }: MessageEvent<string>) => {
  await started;
  try {
    send({ kind: "result", json: evaluate(data) });
  } catch (error) {
    send({ kind: "failure", failure: toFailure(error) });
  }
};
