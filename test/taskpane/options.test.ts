import { OPTION_NAMES, readMarketOptions } from "../../src/formulas/options";
import { CONTROLS } from "../../src/taskpane/state/option-controls";
import { optionProblem, optionsText, readableOptionsText } from "../../src/taskpane/state/options";

test("every option of a calibration has one control", () => {
  const ofPremiums = ["premium", "settlement"];
  expect([...CONTROLS.map(({ name }) => name), ...ofPremiums].sort()).toEqual([...OPTION_NAMES].sort());
});

test("every choice on offer is accepted", () => {
  const choices = CONTROLS.flatMap(({ name, choices = {} }) => Object.keys(choices).map((value) => [name, value]));
  expect(choices.length).toBeGreaterThan(20);
  expect(choices.filter(([name, value]) => optionProblem(name, value))).toEqual([]);
});

test("the options' text means what was typed", () => {
  const text = optionsText({ shift: " 2,5% ", breaks: "1Y, 5Y", horizon: " ", factors: "3" });
  expect(readMarketOptions(text)).toEqual({ shift: 0.025, breaks: [1, 5], factors: 3 });
});

test.each(["5Y; shift=9%", "5Y,shift:9%", "soon"])("a horizon of %j is refused, and sets nothing", (horizon) => {
  expect(optionProblem("horizon", horizon)).toContain(`"${horizon}"`);
  expect(readableOptionsText({ horizon, period: "6M" })).toBe("period=6M");
});
