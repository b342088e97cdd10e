import type { VolUnit } from "../market/quotes";
import { timeLabel } from "../market/time";
import type { CurveLayout } from "./curve-layout";
import type { Pillar } from "./curve-rates";
import { unitIn } from "./headings";
import type { MarketOptions } from "./market-options";
import { refuse } from "./sheet";
import { parseAmount, percent } from "./text";

/** Outside these, a rate with no stated unit is more likely in percent. */
const [LEAST_RATE, GREATEST_RATE] = [-0.05, 0.25];
/** A curve headed % that stays under this is more likely in cells that Excel shows as percentages. */
const LEAST_TOP_RATE = 0.002;
/** Forward rates that no market has had, and the slack that discount factors of three digits need. */
const [LEAST_FORWARD, GREATEST_FORWARD, ROUNDING] = [-0.1, 1, 0.002];

const RATES_REMEDY = `If the curve holds rates, say which: "curve type=zero", "curve type=forward" or "curve type=par".`;

export function curveUnit({ values, type, title }: CurveLayout, options: MarketOptions): VolUnit | undefined {
  if (type === "discount") return values.role === "discount" ? unitIn(values.words) : undefined;
  return options["curve unit"] ?? unitIn(values.words) ?? unitIn(title);
}

export function checkRates(pillars: Pillar[], unit: VolUnit | undefined, options: MarketOptions): void {
  const bare = pillars.filter(({ entry }) => !parseAmount(entry.cell)?.unit);
  const stray = unit ? undefined : bare.find(({ value }) => value < LEAST_RATE || value > GREATEST_RATE);
  if (stray) {
    throw refuse(
      stray.entry,
      `As a decimal that is a rate of ${percent(stray.value)}. State the unit: "curve unit=percent", or "(%)" in the heading. For discount factors, set "curve type=discount".`,
    );
  }
  const wild = pillars.find(({ value }) => value < LEAST_FORWARD || value > GREATEST_FORWARD);
  if (wild)
    throw refuse(
      wild.entry,
      `That is a rate of ${percent(wild.value)}. Correct it, or state its unit, as in "curve unit=percent".`,
    );
  const top = bare.find(({ value }) => value !== 0);
  if (
    top &&
    unit &&
    unit !== "decimal" &&
    !options["curve unit"] &&
    bare.every(({ value }) => Math.abs(value) < LEAST_TOP_RATE)
  ) {
    throw refuse(
      top.entry,
      `The heading says ${unit}, which makes it ${percent(top.value)}. Set "curve unit=decimal" if the cells are formatted as percentages, or else "curve unit=${unit}".`,
    );
  }
  checkNeighbours(pillars);
}

/** One rate typed in another unit than the rest. */
function checkNeighbours(pillars: Pillar[]): void {
  for (let i = 0; i < pillars.length; i++) {
    const around = [pillars[i - 1], pillars[i + 1]].filter(Boolean).map(({ value }) => value);
    const { value, entry } = pillars[i];
    const isTiny = around.every((other) => other > 0.01 && Math.abs(value) < other / 50);
    const isHuge = around.every((other) => Math.abs(value) > 0.05 && Math.abs(other) < Math.abs(value) / 20);
    if (pillars.length > 2 && (isTiny || isHuge)) {
      throw refuse(
        entry,
        `That is ${percent(value)}, next to ${percent(around[0])}. Write every rate in the same unit.`,
      );
    }
  }
}

export function checkDiscounts(pillars: Pillar[], areAsGiven: boolean): void {
  const remedy = areAsGiven ? RATES_REMEDY : "Check it and the rate before it.";
  const [first] = pillars;
  if (areAsGiven && pillars.every(({ value }) => value < GREATEST_RATE) && first.time < 20) {
    throw refuse(first.entry, `That is too small for a discount factor at ${timeLabel(first.time)}. ${remedy}`);
  }
  pillars.forEach(({ time, value, entry }, i) => {
    const before = pillars[i - 1] ?? { time: 0, value: 1 };
    if (!(value > 0)) throw refuse(entry, `A discount factor must be above 0. ${remedy}`);
    const [growth, length] = [Math.log(before.value / value), time - before.time];
    if (length === 0 && Math.abs(value - 1) > 1e-9)
      throw refuse(entry, `The discount factor at time 0 must be 1. ${remedy}`);
    if (growth >= LEAST_FORWARD * length - ROUNDING && growth <= GREATEST_FORWARD * length + ROUNDING) return;
    const reading = areAsGiven ? "As a discount factor it" : "It";
    const fix = areAsGiven && i > 0 ? `Check it and the point before it, or for rates set "curve type".` : remedy;
    throw refuse(
      entry,
      `${reading} implies a rate of ${percent(growth / length)} from ${timeLabel(before.time)} to ${timeLabel(time)}. ${fix}`,
    );
  });
}
