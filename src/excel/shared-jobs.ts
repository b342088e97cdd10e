import { CancelledError } from "../errors";
import type { Progress } from "../numerics/monitor";
import type { ResultCache } from "./result-cache";
import type { JobOptions, RunOptions, WorkerPool } from "./worker-pool";

/** Excel may cancel a call just before it makes the same call again, so a job outlives its last user by this much. */
export const GRACE_MS = 150;

interface Job {
  result: Promise<string>;
  users: Set<RunOptions>;
  controller: AbortController;
  progress?: Progress;
  abandonTimer?: ReturnType<typeof setTimeout>;
}

/** Gives equal calls one job, which runs for as long as any of them wants it, and remembers its result. */
export class SharedJobs {
  private readonly jobs = new Map<string, Job>();

  constructor(
    private readonly pool: Pick<WorkerPool, "run">,
    private readonly cache: ResultCache,
  ) {}

  async run(call: string, options: JobOptions = {}): Promise<string> {
    if (options.signal?.aborted) throw new CancelledError();
    return this.cache.get(call) ?? this.join(call, this.jobs.get(call) ?? this.start(call, options), { ...options });
  }

  private start(call: string, { keyed }: JobOptions): Job {
    const controller = new AbortController();
    const onProgress = (progress: Progress): void => {
      job.progress = progress;
      for (const user of job.users) user.onProgress?.(progress);
    };
    const result = this.pool.run(call, { signal: controller.signal, onProgress, keyed });
    const job: Job = { result, users: new Set(), controller };
    this.jobs.set(call, job);
    result.then(
      (json) => {
        this.cache.set(call, json);
        this.forget(call, job);
      },
      () => this.forget(call, job),
    );
    return job;
  }

  private join(call: string, job: Job, user: RunOptions): Promise<string> {
    clearTimeout(job.abandonTimer);
    job.users.add(user);
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        reject(new CancelledError());
        job.users.delete(user);
        if (job.users.size === 0) job.abandonTimer = setTimeout(() => this.abandon(call, job), GRACE_MS);
      };
      user.signal?.addEventListener("abort", leave);
      void job.result.then(resolve, reject).finally(() => user.signal?.removeEventListener("abort", leave));
      if (job.progress) user.onProgress?.(job.progress);
    });
  }

  private abandon(call: string, job: Job): void {
    this.forget(call, job);
    job.controller.abort();
  }

  private forget(call: string, job: Job): void {
    if (this.jobs.get(call) === job) this.jobs.delete(call);
  }
}
