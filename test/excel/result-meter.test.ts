import { metered } from "../../src/excel/result-meter";
import { elapse } from "./fake-worker";

// One clock for all, since the meter remembers when the last result will have gone.
jest.useFakeTimers();

it("spreads large results over time, and delays neither the first nor a small one", async () => {
  const megabyte = [["x".repeat(1e6)]];
  const sent: number[] = [];
  [megabyte, megabyte, megabyte, [[1]]].forEach(
    (table, index) => void metered("F", table, false).then(() => sent.push(index)),
  );
  await elapse();
  expect(sent).toEqual([0, 3]);
  await elapse(1000);
  expect(sent).toEqual([0, 3, 1]);
  await elapse(1000);
  expect(sent).toEqual([0, 3, 1, 2]);
});

it("keeps two results that exceed 5 MB together more than half a second apart", async () => {
  await elapse(10_000);
  const sent: number[] = [];
  for (const size of [0.9e6, 4.3e6]) void metered("F", [["x".repeat(size)]], true).then(() => sent.push(size));
  await elapse(600);
  expect(sent).toEqual([0.9e6]);
  await elapse(400);
  expect(sent).toHaveLength(2);
});

it("refuses on the web, and only there, a result that no request can hold", async () => {
  const paths = Array(100_000).fill([0.9, 0.04, 0.05]);
  const model = [["LMM model"], ["x".repeat(5e6)]];
  await expect(metered("LMM_PATHS", paths, true)).rejects.toThrow(/LMM_PATHS gives about 6.6 MB.*fewer paths/);
  await expect(metered("CALIBRATE_LMM", model, true)).rejects.toThrow(/5.0 MB.*longer period/);
  const onDesktop = metered("LMM_PATHS", paths, false);
  await elapse(10_000);
  expect(await onDesktop).toBe(paths);
});
