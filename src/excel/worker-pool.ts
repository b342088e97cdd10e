import { CancelledError } from "../errors";
import { UnknownKeyError } from "../formulas/packed/keys";
import type { Progress } from "../numerics/monitor";
import { encodeCall, isExpected } from "./protocol";
import { WorkerError, WorkerHandle } from "./worker-handle";

export interface RunOptions {
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
}

export interface JobOptions extends RunOptions {
  /** The packed text of the models that the call names by key. A worker is sent it only if it lacks them. */
  keyed?: (readonly string[])[];
}

/** WebAssembly memory never shrinks, so a worker that has been idle this long is ended to give it back. */
const IDLE_MS = 120_000;

/** Runs calls in order of arrival. A worker holds one call at a time, so that ending it loses no other. */
export class WorkerPool {
  private busy = 0;
  private readonly waiting = new Set<() => void>();
  private readonly idle: { worker: WorkerHandle; timer: ReturnType<typeof setTimeout> }[] = [];

  constructor(
    private readonly spawn: () => Worker,
    private readonly size: number,
  ) {}

  async run(call: string, options: JobOptions = {}): Promise<string> {
    const { signal } = options;
    await this.takeTurn(signal);
    try {
      if (signal?.aborted) throw new CancelledError();
      return await this.runOn(this.takeWorker(), call, options);
    } finally {
      this.passTurn();
    }
  }

  private async runOn(worker: WorkerHandle, call: string, { signal, onProgress, keyed }: JobOptions): Promise<string> {
    const cancel = (): void => worker.stop(new CancelledError());
    signal?.addEventListener("abort", cancel);
    try {
      return await worker.run(call, onProgress).catch(async (error) => {
        if (!(error instanceof UnknownKeyError) || !keyed) throw error;
        for (const cells of keyed) await worker.run(encodeCall("LMM_KEY", [[cells]]));
        return worker.run(call, onProgress);
      });
    } catch (error) {
      // After a trap or a failed allocation, the worker's memory can't be trusted.
      if (!isExpected(error)) worker.stop();
      throw error;
    } finally {
      signal?.removeEventListener("abort", cancel);
      if (worker.alive) this.idle.push({ worker, timer: setTimeout(() => worker.stop(), IDLE_MS) });
    }
  }

  private async takeTurn(signal?: AbortSignal): Promise<void> {
    if (this.busy < this.size) return void this.busy++;
    return new Promise((resolve, reject) => {
      this.waiting.add(resolve);
      signal?.addEventListener("abort", () => this.waiting.delete(resolve) && reject(new CancelledError()));
    });
  }

  private passTurn(): void {
    const [next] = this.waiting;
    if (this.waiting.delete(next)) next();
    else this.busy--;
  }

  /** Prefers the worker used last, whose code is already optimised. */
  private takeWorker(): WorkerHandle {
    for (let entry = this.idle.pop(); entry; entry = this.idle.pop()) {
      clearTimeout(entry.timer);
      if (entry.worker.alive) return entry.worker;
    }
    try {
      return new WorkerHandle(this.spawn());
    } catch {
      throw new WorkerError();
    }
  }
}
