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
