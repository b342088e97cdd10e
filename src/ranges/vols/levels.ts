import type { Suggestion } from "../../errors";
import { type Quoting, UNITS_PER_DECIMAL, type VolType, type VolUnit } from "../../market/quotes";
import type { Ledger } from "../facts/ledger";
import { type Entry, refuse } from "../sheet";
import { parseAmount, percent } from "../text";
import type { Terms } from "./cells";
import { medianOf } from "./median";

/** A vol as a decimal, with the unit that was stated for it, if any. */
export interface Level {
  vol: number;
  unit?: VolUnit;
  terms: Terms;
  entry: Entry;
}

interface Reading extends Quoting {
  isTypeStated: boolean;
  /** Then no option can change it. */
  isTypeHeaded: boolean;
}

/** The middle vol of any market lies between these. A Black vol under 2% is a normal one by its size. */
const POSSIBLE = { black: { least: 0.02, greatest: 3 }, normal: { least: 0.0002, greatest: 0.04 } };
/** No single vol passes these. */
const GREATEST_VOL = { black: 10, normal: 0.2 };
/** Under a shift as large as this, a Black vol is about the normal vol divided by the shift. */
const LARGE_SHIFT = 0.1;
/** As normal vols, the middles of the major markets have stayed between these. Only rates near 0 have gone lower. */
const [USUAL_LEAST, USUAL_GREATEST] = [0.0035, 0.0175];
/** A Black vol under this is ordinary, however high rates are. */
const HIGH_BLACK = 0.4;
/** Normal vols under this are by the day, and those that are merely low are Black vols, unless rates are under these. */
const [DAILY_GREATEST, LOW_RATE, MIDDLING_RATE] = [0.0012, 0.01, 0.025];
/** Stands in where there is no curve. */
const TYPICAL_RATE = 0.03;

const CANDIDATES: [VolType, VolUnit][] = [
  ["normal", "bp"],
  ["normal", "decimal"],
  ["black", "percent"],
  ["black", "decimal"],
  ["normal", "percent"],
  ["normal", "bp a day"],
];

/** Holds the vols to what markets have seen, as normal vols, whatever their own type. */
export function checkLevels(
  levels: Level[],
  reading: Reading,
  forwardOf: (terms: Terms) => number | undefined,
  ledger: Ledger,
): void {
  if (levels.length === 0) return;
  const { volType, quoteShift } = reading;
  const middle = medianOf(levels, ({ vol }) => vol);
  const forward = medianOf(
    levels.map(({ terms }) => forwardOf(terms) ?? NaN),
    (rate) => rate,
  );
  const others = otherReadings(middle, reading, (Number.isNaN(forward) ? TYPICAL_RATE : forward) + quoteShift);
  const remedy =
    others
      .slice(0, 2)
      .map(({ text }) => text)
      .join(" ") || "Check the vols, their type and their unit.";
  const said = ({ vol, unit }: Level): string =>
    `${unit ? `In the unit ${unit}` : "As a decimal"} that is a ${volType === "black" ? `Black vol of ${percent(vol)}` : `normal vol of ${inBp(vol)}`}`;

  const isWritten = middle.unit === "bp" || (middle.unit === "percent" && volType === "black");
  const greatest = isWritten ? GREATEST_VOL[volType] : POSSIBLE[volType].greatest;
  const least = POSSIBLE[quoteShift >= LARGE_SHIFT ? "normal" : volType].least;
  const isDaily = volType === "normal" && middle.unit === "bp" && middle.vol < DAILY_GREATEST;
  if (middle.vol < least || middle.vol > greatest || (isDaily && forward > LOW_RATE)) {
    throw refuse(middle.entry, `${said(middle)}. ${remedy}`, others[0]?.suggestion);
  }
  const wild = levels.find(({ vol }) => vol > GREATEST_VOL[volType]);
  if (wild) throw refuse(wild.entry, `${said(wild)}. Correct it, or leave the cell empty.`);

  const asNormal = middle.vol * (forward + quoteShift);
  if (volType === "black" && middle.vol > HIGH_BLACK && asNormal > USUAL_GREATEST) {
    const text = `${said(middle)}, or ${inBp(asNormal)} as a normal vol, which markets hardly see. ${others[0]?.text ?? remedy}`;
    if (reading.isTypeStated) ledger.note(refuse(middle.entry, text).message, "implausible");
    else ledger.doubt(middle.entry, `${text} Or confirm "vol type=black".`, "implausible", others[0]?.suggestion);
  } else if (
    volType === "normal" &&
    middle.unit === "bp" &&
    (isDaily || (middle.vol < USUAL_LEAST && forward > MIDDLING_RATE))
  ) {
    ledger.note(refuse(middle.entry, `${said(middle)} a year, which is very low. ${remedy}`).message, "implausible");
  }
}

function inBp(vol: number): string {
  return `${Number((1e4 * vol).toPrecision(3))} bp`;
}

/** The types and units in which a number would be an ordinary vol, the likeliest first. */
function otherReadings(middle: Level, reading: Reading, rate: number): { text: string; suggestion: Suggestion }[] {
  const { value, unit: ownUnit } = parseAmount(middle.entry.cell)!;
  const candidates = CANDIDATES.flatMap(([volType, unit]) => {
    const vol = value / UNITS_PER_DECIMAL[unit];
    const normal = volType === "black" ? vol * rate : vol;
    const isRuledOut = (ownUnit && unit !== ownUnit) || (reading.isTypeHeaded && volType !== reading.volType);
    const isCurrent = volType === reading.volType && unit === (middle.unit ?? "decimal");
    const isPossible = vol >= POSSIBLE[volType].least && vol <= POSSIBLE[volType].greatest && normal > DAILY_GREATEST;
    const isUsual = normal >= USUAL_LEAST && normal <= USUAL_GREATEST;
    return isRuledOut || isCurrent || !isPossible ? [] : { volType, unit, isUsual };
  });
  // What is usual comes first, and then what keeps the type that the user gave.
  const keepsType = (volType: VolType): number => Number(reading.isTypeStated && volType === reading.volType);
  candidates.sort((a, b) => Number(b.isUsual) - Number(a.isUsual) || keepsType(b.volType) - keepsType(a.volType));
  return candidates.map(({ volType, unit }) => {
    const name = `${volType === "black" ? "Black" : "normal"} vols ${unit === "decimal" ? "as decimals" : `in ${unit}`}`;
    const options: Record<string, string> = { "vol type": volType };
    if (!ownUnit && (unit !== "decimal" || middle.unit)) options["vol unit"] = unit;
    const settings = Object.entries(options).map(([option, setting]) => `${option}=${setting}`);
    return {
      text: `For ${name}, set "${settings.join("; ")}".`,
      suggestion: { label: `These look like ${name}`, options },
    };
  });
}
