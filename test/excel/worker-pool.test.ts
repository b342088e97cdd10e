import { InputError } from "../../src/errors";
import { WorkerPool } from "../../src/excel/worker-pool";
import { UnknownKeyError } from "../../src/formulas/packed/keys";
import { elapse, fakePool, outcomeOf, type FakeWorker } from "./fake-worker";

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

it("runs no more calls at once than it has workers, in order of arrival", async () => {
  const { pool, workers } = fakePool(2);
  const results = ["a", "b", "c", "d"].map((call) => pool.run(call));
  await elapse();
  expect(workers.map(({ calls }) => calls)).toEqual([["a"], ["b"]]);
  workers[1].answer("B");
  await elapse();
  workers[0].answer("A");
  await elapse();
  expect(workers.map(({ calls }) => calls.join())).toEqual(["a,d", "b,c"]);
  workers[0].answer("D");
  workers[1].answer("C");
  expect(await Promise.all(results)).toEqual(["A", "B", "C", "D"]);
});

it("passes on a refusal with its message and suggestion, and keeps the worker", async () => {
  const { pool, workers } = fakePool(1);
  const refusal = pool.run("a").catch((error) => error);
  await elapse();
  const suggestion = { label: "These look like bp", options: { "vol unit": "bp" } };
  workers[0].fail(new InputError("vol is -1.", suggestion));
  expect(await refusal).toBeInstanceOf(InputError);
  expect(await refusal).toMatchObject({ message: "vol is -1.", suggestion });
  expect(workers[0].terminated).toBe(false);
});

it.each<[string, string, (worker: FakeWorker, abort: () => void) => void]>([
  ["crashes", "WorkerError", (worker) => worker.onerror!()],
  ["runs out of memory", "RangeError", (worker) => worker.fail(new RangeError("Out of memory"))],
  ["is cancelled", "CancelledError", (_worker, abort) => abort()],
])("replaces a worker that %s, and only its own call fails", async (_what, error, end) => {
  const { pool, workers } = fakePool(1);
  const controller = new AbortController();
  const first = outcomeOf(pool.run("a", { signal: controller.signal }));
  const second = pool.run("b");
  await elapse();
  end(workers[0], () => controller.abort());
  await elapse();
  expect(await first).toBe(error);
  expect(workers[0].terminated).toBe(true);
  workers[0].answer("late");
  workers[1].answer("B");
  expect(await second).toBe("B");
});

it("never starts a call that was cancelled while it waited", async () => {
  const { pool, workers } = fakePool(1);
  const controller = new AbortController();
  void pool.run("a");
  const cancelled = outcomeOf(pool.run("b", { signal: controller.signal }));
  void pool.run("c");
  await elapse();
  controller.abort();
  expect(await cancelled).toBe("CancelledError");
  workers[0].answer("A");
  await elapse();
  expect(workers.map(({ calls }) => calls)).toEqual([["a", "c"]]);
});

it("ends an idle worker, and starts another when it is needed", async () => {
  const { pool, workers } = fakePool(1);
  void pool.run("a");
  await elapse(600_000);
  expect(workers[0].terminated).toBe(false);
  workers[0].answer("A");
  await elapse(600_000);
  expect(workers[0].terminated).toBe(true);
  void pool.run("b");
  await elapse();
  expect(workers[1].calls).toEqual(["b"]);
});

it("fails every call when no worker can start", async () => {
  const pool = new WorkerPool(() => {
    throw new Error("Refused by policy");
  }, 1);
  expect(await Promise.all(["a", "b"].map((call) => outcomeOf(pool.run(call))))).toEqual([
    "WorkerError",
    "WorkerError",
  ]);
});

it("sends a key's model only to a worker that lacks it", async () => {
  const { pool, workers } = fakePool(1);
  const results = ["a", "b"].map((call) => pool.run(call, { keyed: [["packed"]] }));
  await elapse();
  workers[0].fail(new UnknownKeyError("unknown"));
  for (const answer of ["key", "A", "B"]) {
    await elapse();
    workers[0].answer(answer);
  }
  expect(await Promise.all(results)).toEqual(["A", "B"]);
  expect(workers[0].calls).toEqual(["a", '["LMM_KEY",[["packed"]]]', "a", "b"]);
});

it("settles a call that is cancelled just as its worker asks for the model", async () => {
  const { pool, workers } = fakePool(1);
  const controller = new AbortController();
  const outcome = outcomeOf(pool.run("a", { keyed: [["packed"]], signal: controller.signal }));
  await elapse();
  workers[0].fail(new UnknownKeyError("unknown"));
  controller.abort();
  expect(await outcome).toBe("CancelledError");
});
