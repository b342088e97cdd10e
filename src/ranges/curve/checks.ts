import type { Suggestion } from "../../errors";
import type { DiscountFactors } from "../../market/curve";
import { DAYS_PER_YEAR, isoDate } from "../../market/dates";
import type { VolUnit } from "../../market/quotes";
import { timeLabel } from "../../market/time";
import { isSerial } from "../dates";
import { EPOCH_GAP, epochRefusal, mixesForms } from "../facts/epoch";
import type { Ledger } from "../facts/ledger";
import type { MarketOptions } from "../market-options";
import { type Entry, refuse } from "../sheet";
import { parseAmount, percent, show } from "../text";
import type { Pillar } from "./points";

/** Outside these, a rate with no stated unit is more likely in percent. */
const [LEAST_RATE, GREATEST_RATE] = [-0.05, 0.25];
/** The rates of a low curve in percent look like this as decimals. */
const HIGH_RATE = 0.12;
/** A curve headed % that stays under this is more likely in cells that Excel shows as percentages. */
const LEAST_TOP_RATE = 0.002;
/** Forward rates that no market has had, and the slack that discount factors of three digits need. */
const [LEAST_FORWARD, GREATEST_FORWARD, ROUNDING] = [-0.1, 1, 0.002];

/** The interest that a curve may leave out before its first date, as one from the spot date does. */
const OWN_DATE_SLACK = 0.001;

/** The unit in which bare numbers would be rates. */
function likelyUnit(pillars: Pillar[]): VolUnit {
  const size = pillars.reduce((most, { entry }) => Math.max(most, Math.abs(parseAmount(entry.cell)?.value ?? 0)), 0);
  const isBare = pillars.every(({ entry }) => !parseAmount(entry.cell)?.unit);
  return !isBare || size <= HIGH_RATE ? "decimal" : size <= 100 * GREATEST_RATE ? "percent" : "bp";
}

function inUnit(unit: VolUnit): Suggestion {
  return {
    label: `These look like rates ${unit === "decimal" ? "as decimals" : `in ${unit}`}`,
    options: { "curve unit": unit },
  };
}

export function checkRates(
  pillars: Pillar[],
  unit: VolUnit | undefined,
  areLikeDiscounts: boolean,
  ledger: Ledger,
  options: MarketOptions,
): void {
  const bare = pillars.filter(({ entry }) => !parseAmount(entry.cell)?.unit);
  const likely = likelyUnit(bare);
  const stray = unit ? undefined : bare.find(({ value }) => value < LEAST_RATE || value > GREATEST_RATE);
  if (stray) {
    const guess = likely === "decimal" ? "percent" : likely;
    const [asRates, asDiscounts] = [
      `For rates in ${guess}, set "curve unit=${guess}".`,
      `For discount factors, set "curve type=discount".`,
    ];
    const isFalling = areLikeDiscounts && pillars.every(({ value }, i) => i === 0 || value <= pillars[i - 1].value);
    const reading = `As a decimal that is a rate of ${percent(stray.value)}.`;
    if (!isFalling) throw refuse(stray.entry, `${reading} ${asRates}`, inUnit(guess));
    throw refuse(stray.entry, `${reading} ${asDiscounts} ${asRates}`, {
      label: "These look like discount factors",
      options: { "curve type": "discount" },
    });
  }
  const wild = pillars.find(({ value }) => value < LEAST_FORWARD || value > GREATEST_FORWARD);
  if (wild)
    throw refuse(
      wild.entry,
      `That is a rate of ${percent(wild.value)}. Correct it, or state its unit, as in "curve unit=${likely}".`,
    );
  const top = bare.find(({ value }) => value !== 0);
  if (top && unit && unit !== "decimal" && bare.every(({ value }) => Math.abs(value) < LEAST_TOP_RATE)) {
    const text = `In ${unit} that is a rate of ${percent(top.value)}. Set "curve unit=decimal" if the cells are formatted as percentages`;
    if (!options["curve unit"]) throw refuse(top.entry, `${text}, or else "curve unit=${unit}".`, inUnit("decimal"));
  }
  const high = unit ? undefined : bare.find(({ value }) => value > HIGH_RATE);
  if (high)
    ledger.note(
      `The curve's ${show(high.value)} is read as ${percent(high.value)}. If it is in percent, set "curve unit=percent".`,
      "implausible",
    );
  checkNeighbours(pillars);
}

/** One rate typed in another unit than the rest. */
function checkNeighbours(pillars: Pillar[]): void {
  pillars.forEach(({ value, entry }, i) => {
    const around = [pillars[i - 1], pillars[i + 1]].filter(Boolean).map((other) => other.value);
    const isTiny = around.every((other) => other > 0.01 && Math.abs(value) < other / 50);
    const isHuge = around.every((other) => Math.abs(value) > 0.05 && Math.abs(other) < Math.abs(value) / 20);
    if (pillars.length > 2 && (isTiny || isHuge)) {
      throw refuse(
        entry,
        `That is ${percent(value)}, next to ${percent(around[0])}. Write every rate in the same unit.`,
      );
    }
  });
}

/** Values that nothing describes are taken for discount factors. `likely` is what they are if they can't be. */
export function checkDiscounts(pillars: Pillar[], areAsGiven: boolean, likely?: "zero" | "par"): void {
  const unit = likelyUnit(pillars);
  const withUnit = unit === "decimal" ? "" : `; curve unit=${unit}`;
  const asRates = `If the curve holds rates, say which: "curve type=zero${withUnit}", or par or forward for zero.`;
  const suggestion: Suggestion | undefined = likely && {
    label: `Read them as ${likely === "par" ? "par swap" : "zero"} rates${unit === "decimal" ? "" : ` in ${unit}`}`,
    options: { "curve type": likely, ...(withUnit && { "curve unit": unit }) },
  };
  const remedy = areAsGiven ? asRates : "Check it and the rate before it.";
  const [first] = pillars;
  if (areAsGiven && pillars.every(({ value }) => value < GREATEST_RATE) && first.time < 20) {
    throw refuse(
      first.entry,
      `That is too small for a discount factor at ${timeLabel(first.time)}. ${remedy}`,
      suggestion,
    );
  }
  pillars.forEach(({ time, value, entry }, i) => {
    const before = pillars[i - 1] ?? { time: 0, value: 1 };
    const offer = i === 0 ? suggestion : undefined;
    if (!(value > 0)) throw refuse(entry, `A discount factor must be above 0. ${remedy}`, offer);
    const [growth, length] = [Math.log(before.value / value), time - before.time];
    if (length === 0 && Math.abs(value - 1) > 1e-9)
      throw refuse(entry, `The discount factor at time 0 must be 1. ${remedy}`, offer);
    if (growth >= LEAST_FORWARD * length - ROUNDING && growth <= GREATEST_FORWARD * length + ROUNDING) return;
    const fix = areAsGiven && i > 0 ? `Check it and the point before it, or for rates set "curve type".` : remedy;
    const reading = `${areAsGiven ? "As a discount factor it" : "It"} implies a rate of ${percent(growth / length)}`;
    throw refuse(entry, `${reading} from ${timeLabel(before.time)} to ${timeLabel(time)}. ${fix}`, offer);
  });
}

/** A dated curve that starts with a discount factor of 1 was built on that date. */
export function checkOwnDate([first, second]: Pillar[], ledger: Ledger): void {
  if (first.date === undefined || first.value !== 1 || !second) return;
  if (first.time * Math.abs(Math.log(second.value)) < OWN_DATE_SLACK * (second.time - first.time)) return;
  const date = isoDate(first.date);
  ledger.doubt(
    first.entry,
    `So the curve was built on ${date}. Set "valuation date=${date}", or correct the cell.`,
    "implausible",
    {
      label: `Value on the curve's own date, ${date}`,
      options: { "valuation date": date },
    },
  );
}

/** Over less than this, rounding and the turn of a year move a forward rate by more than a slip does. */
const SHORTEST_STRETCH = 0.24;
/** A wrong discount factor pushes the forward rates on its two sides apart by this. A wrong forward stands out alone. */
const [LEAST_ZIGZAG, LEAST_SPIKE, LEAST_LAST_JUMP] = [0.0075, 0.015, 0.025];

interface Stretch {
  start: number;
  end: number;
  rate: number;
}

function stretchesOf({ times, discounts }: DiscountFactors): Stretch[] {
  const stretches: Stretch[] = [];
  let from = 0;
  times.forEach((end, i) => {
    if (end - times[from] < SHORTEST_STRETCH) return;
    stretches.push({ start: times[from], end, rate: Math.log(discounts[from] / discounts[i]) / (end - times[from]) });
    from = i;
  });
  return stretches;
}

/** Warns of the worst place where forward rates leave their course and come back. */
export function checkKinks(curve: DiscountFactors, name: string, ledger: Ledger): void {
  const stretches = stretchesOf(curve);
  const step = (i: number): number => (stretches[i + 1]?.rate ?? NaN) - (stretches[i]?.rate ?? NaN);
  const kinks = stretches.slice(0, -1).map((_, i) => {
    const [before, jump, after] = [step(i - 1), step(i), step(i + 1)];
    const [backBefore, backAfter] = [before, after].map((other) => (Number.isNaN(other) ? NaN : -other / jump));
    const size = Math.abs(jump);
    // At an end of the curve there is one side to go by, and real curves bend most there.
    if (Number.isNaN(after)) return size > Math.max(LEAST_LAST_JUMP, 4 * Math.abs(before)) ? size : 0;
    if (Number.isNaN(before)) return size > LEAST_LAST_JUMP && backAfter > 0.25 ? size : 0;
    const isZigzag = size > LEAST_ZIGZAG && Math.min(backBefore, backAfter) > 0.15 && backBefore + backAfter > 0.6;
    return isZigzag || (size > LEAST_SPIKE && backAfter * size > LEAST_SPIKE) ? size : 0;
  });
  const worst = kinks.reduce((best, size, i) => (size > (kinks[best] ?? 0) ? i : best), -1);
  if (worst < 0) return;
  const [left, right] = stretches.slice(worst, worst + 2);
  const [start, at, end] = [left.start, left.end, right.end].map((time) =>
    time ? timeLabel(Number(time.toFixed(2))) : "today",
  );
  ledger.note(
    `The ${name} has a kink at ${at}: its forward rate is ${percent(left.rate)} from ${start} to ${at}, and ` +
      `${percent(right.rate)} from there to ${end}. Check its points there.`,
    "curve kink",
  );
}

/** Refuses discount factors whose forward rates are far smoother if the serials among their dates count from 1904. */
export function checkEpochOfDiscounts(pillars: Pillar[], labels: Entry[], options: MarketOptions): void {
  if (!mixesForms(labels, options)) return;
  const shiftOf = ({ record }: Pillar): number => Number(isSerial(labels[record].cell)) - Number(options.isTodaySerial);
  const roughness = (shift: number): number => {
    const moved = pillars
      .map((pillar) => ({ ...pillar, time: pillar.time + shift * shiftOf(pillar) }))
      .sort((a, b) => a.time - b.time);
    if (moved[0].time < 0) return Infinity;
    const rates = stretchesOf({
      times: [0, ...moved.map(({ time }) => time)],
      discounts: [1, ...moved.map(({ value }) => value)],
    });
    return rates.reduce((sum, { rate }, i) => sum + Math.abs(rate - rates[Math.max(0, i - 1)].rate), 0);
  };
  const [asRead, moved] = [roughness(0), roughness(EPOCH_GAP / DAYS_PER_YEAR)];
  if (asRead > LEAST_ZIGZAG && moved < asRead / 3) throw epochRefusal(labels[pillars.find(shiftOf)!.record]);
}
