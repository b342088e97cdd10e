import { CALIBRATE_LMM } from "../../src/formulas";
import type { Table } from "../../src/ranges/cells";
import { exampleMarket } from "../../src/formulas/example-market";
import { readModel } from "../../src/formulas/packed";
import { type HistoryEvent, nextHistory } from "../../src/taskpane/state/history";
import type { Run } from "../../src/taskpane/state/run";

const home = { area: { sheet: "S", row: 0, column: 0, rows: 9, columns: 8 }, reference: "S!A1#" };

function run(origin: "pane" | "sheet", vol: number): Run {
  const table = CALIBRATE_LMM(exampleMarket.curve, [
    ["Expiry", "Tenor", "Vol"],
    [1, 2, vol],
  ]) as Table;
  const source = origin === "pane" ? { request: { cells: {}, options: "" } } : { home };
  return { model: readModel(table), table, origin: `${origin} ${vol}`, ...source };
}

const asked = (origin: "pane" | "sheet", vol: number): HistoryEvent => ({ kind: "asked", run: run(origin, vol) });
const after = (...events: HistoryEvent[]) => events.reduce(nextHistory, { shown: 0 });

test("only a different model pushes the last one back", () => {
  const { current, previous } = after(asked("pane", 0.2), asked("pane", 0.21), asked("pane", 0.21));
  expect([current?.origin, previous?.origin]).toEqual(["pane 0.21", "pane 0.2"]);
});

test("the user's first run is not compared with the example", () => {
  const example = (vol: number): HistoryEvent => {
    const request = { cells: {}, options: "", isExample: true };
    return { kind: "asked", run: { ...run("pane", vol), request } };
  };
  expect(after(example(0.2), asked("pane", 0.21)).previous).toBeUndefined();
  expect(after(example(0.2), example(0.21)).previous?.origin).toBe("pane 0.2");
});

test("a table of the pane's own run adds its place to that run", () => {
  expect(after(asked("pane", 0.2), asked("sheet", 0.2)).current).toMatchObject({ origin: "pane 0.2", home });
});

test("a recalculation changes the model without calling for attention", () => {
  const history = after(asked("sheet", 0.2), { kind: "recalculated", run: run("sheet", 0.21) });
  expect([history.shown, history.current?.origin]).toEqual([1, "sheet 0.21"]);
});

test("a table is lost until it comes back", () => {
  const events: HistoryEvent[] = [asked("sheet", 0.2), { kind: "lost" }];
  expect(after(...events).current?.isLost).toBe(true);
  expect(after(...events, { kind: "recalculated", run: run("sheet", 0.2) }).current?.isLost).toBeFalsy();
});
