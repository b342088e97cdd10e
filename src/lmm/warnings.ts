import { type Curve, curveEnd } from "../market/curve";
import { type Quoting, UNITS_PER_DECIMAL } from "../market/quotes";
import { TIME_TOLERANCE, timeLabel } from "../market/time";
import { type Warning, warning } from "../warning";

export function extrapolationWarnings(curve: Curve, lastTime: number): Warning[] {
  if (lastTime <= curveEnd(curve) + TIME_TOLERANCE) return [];
  return [
    warning(
      "extrapolation",
      `The curve ends at ${timeLabel(curveEnd(curve))} and is extrapolated to ${timeLabel(lastTime)} at its last ` +
        `forward rate. Extend the curve, or set a shorter horizon.`,
    ),
  ];
}

/** In the unit that the quotes came in. */
export function volText(vol: number, { unit, volType }: Quoting): string {
  const shown = unit === "decimal" ? (volType === "normal" ? "bp" : "percent") : unit;
  return Number((vol * UNITS_PER_DECIMAL[shown]).toPrecision(4)) + (shown === "percent" ? "%" : ` ${shown}`);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function listed(labels: readonly string[], most = 8): string {
  return labels.slice(0, most).join(", ") + (labels.length > most ? ` and ${labels.length - most} more` : "");
}
