import type { Progress } from "../numerics/monitor";
import { fromFailure, type WorkerMessage } from "./protocol";

/** The worker is gone, through no fault of the inputs. The message is written for the user. */
export class WorkerError extends Error {
  override name = "WorkerError";

  constructor() {
    super(
      "The background calculation stopped or could not start. Enter the formula again. If that fails too, " +
        "check that the add-in's server can be reached, or try a smaller problem.",
    );
  }
}

interface RunningCall {
  resolve(json: string): void;
  reject(error: Error): void;
  onProgress?(progress: Progress): void;
}

/** The page's end of one worker. A call always settles, whatever becomes of the worker. */
export class WorkerHandle {
  /** Why it was ended. */
  private stopped?: Error;
  private running?: RunningCall;

  constructor(private readonly worker: Worker) {
    worker.onmessage = ({ data }: MessageEvent<WorkerMessage>) => this.receive(data);
    worker.onerror = worker.onmessageerror = () => this.stop();
  }

  get alive(): boolean {
    return !this.stopped;
  }

  run(call: string, onProgress?: (progress: Progress) => void): Promise<string> {
    return new Promise((resolve, reject) => {
      if (this.stopped) return reject(this.stopped);
      this.running = { resolve, reject, onProgress };
      this.worker.postMessage(call);
    });
  }

  /** Ends the worker, which is the only way to interrupt one that is computing. */
  stop(reason: Error = new WorkerError()): void {
    this.stopped ??= reason;
    this.worker.terminate();
    this.finish()?.reject(reason);
  }

  private finish(): RunningCall | undefined {
    const { running } = this;
    this.running = undefined;
    return running;
  }

  private receive(message: WorkerMessage): void {
    switch (message.kind) {
      case "alive":
        return void navigator.locks.request(message.lock, () => this.stop()).catch(() => {});
      case "progress":
        return this.running?.onProgress?.(message.progress);
      case "result":
        return this.finish()?.resolve(message.json);
      case "failure":
        return this.finish()?.reject(fromFailure(message.failure));
    }
  }
}
