import { catalog } from "../formulas/catalog";
import { keyIn, keyText } from "../formulas/packed/keys";
import type { Argument, Result } from "../ranges/cells";
import { toArgument } from "./arguments";
import { KeyedModels } from "./keyed-models";
import { paced } from "./pace";
import { encodeCall } from "./protocol";
import { ResultCache } from "./result-cache";
import { SharedJobs } from "./shared-jobs";
import { WorkerPool, type RunOptions } from "./worker-pool";

declare const __webpack_hash__: string;

const CACHE_BYTES = 64 * 2 ** 20;

// The build's hash keeps a browser from pairing this page with an older worker from its cache.
const spawn = (): Worker => new Worker(`worker.js?${__webpack_hash__}`);

// At least two, so that one long simulation doesn't hold up a calibration; few, since each may take much memory.
const solvers = Math.min(Math.max((globalThis.navigator?.hardwareConcurrency ?? 0) - 1, 2), 4);
const slowJobs = new SharedJobs(new WorkerPool(spawn, solvers), new ResultCache(CACHE_BYTES));

// Quick functions have a worker to themselves: they never wait for a solve, and unpack a model only once.
const quickJobs = new WorkerPool(spawn, 1);

/** Evaluates a worksheet function off the page's thread. Rejects with its own error, or with `CancelledError`. */
export async function runInWorker(name: string, values: readonly Argument[], options?: RunOptions): Promise<Result> {
  const jobs = catalog.get(name)?.spec.slow ? slowJobs : quickJobs;
  const keys = values.map(keyIn);
  const keyed = await Promise.all(keys.flatMap((key) => (key ? [keyedModels.packedOf(key)] : [])));
  const json = await paced(() => {
    // Without its address, the key of a table that has moved still finds its results in the cache.
    const args = values.map((value, i) => (keys[i] ? keyText({ digest: keys[i].digest }) : toArgument(value)));
    return jobs.run(encodeCall(name, args), { ...options, keyed });
  });
  return paced(() => JSON.parse(json) as Result);
}

export const keyedModels = new KeyedModels(async (table) => keyIn(await runInWorker("LMM_KEY", [table]))!.digest);
