import { onErrorsChanged, recentErrors, recordError } from "../../src/excel/recent-errors";

it("counts repeats, keeps the newest fifty, and tells the pane once", () => {
  jest.useFakeTimers();
  const listener = jest.fn();
  onErrorsChanged(listener);
  for (let i = 0; i < 60; i++) recordError("F", `message ${i}`);
  recordError("F", "message 20");
  jest.runAllTimers();
  expect(recentErrors()).toHaveLength(50);
  expect(recentErrors().slice(0, 2)).toMatchObject([
    { formula: "F", message: "message 20", count: 2 },
    { message: "message 59", count: 1 },
  ]);
  expect(listener).toHaveBeenCalledTimes(1);
});

it("names the five cells that raised an error last, each once", () => {
  for (const row of [1, 2, 3, 4, 5, 6, 3]) recordError("G", "message", `Sheet1!A${row}`);
  expect(recentErrors()[0].cells).toEqual([3, 6, 5, 4, 2].map((row) => `Sheet1!A${row}`));
});
