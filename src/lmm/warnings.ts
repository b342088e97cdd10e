import { type Curve, curveEnd } from "../market/curve";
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

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
