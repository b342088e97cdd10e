import { metered } from "../../src/excel/result-meter";
import { elapse } from "./fake-worker";

it("spreads large results over time, and delays neither the first nor a small one", async () => {
  jest.useFakeTimers();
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

it("refuses on the web, and only there, a result that no request can hold", async () => {
  jest.useFakeTimers();
  const paths = Array(100_000).fill([0.9, 0.04, 0.05]);
  const model = [["LMM model"], ["x".repeat(5e6)]];
  await expect(metered("LMM_PATHS", paths, true)).rejects.toThrow(/LMM_PATHS gives about 6.6 MB.*fewer paths/);
  await expect(metered("CALIBRATE_LMM", model, true)).rejects.toThrow(/5.0 MB.*longer period/);
  const onDesktop = metered("LMM_PATHS", paths, false);
  await elapse(10_000);
  expect(await onDesktop).toBe(paths);
});
