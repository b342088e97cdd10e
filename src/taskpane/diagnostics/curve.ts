import type { Model } from "../../lmm/model";
import { forwardRate } from "../../market/curve";
import { periodsToCover, timeLabel } from "../../market/time";
import type { Plot } from "../charts/data";
import { fixed } from "./format";

/** The forwards that the model starts from. A slip in the curve shows as a spike. */
export function forwardsPlot({ curve, grid: { period, horizon } }: Model): Plot {
  const positions = Array.from({ length: periodsToCover(horizon, period) }, (_, i) => i * period);
  const curves = curve.projection ? { Discount: curve, Projection: curve.projection } : { Forward: curve };
  const series = Object.entries(curves).map(([name, factors], color) => ({
    name,
    color,
    values: positions.map((start) => 100 * forwardRate(factors, start, period)),
  }));
  return {
    kind: "lines",
    description: "Forward rates against their start",
    acrossName: "Start, years",
    upName: "Forward rate, %",
    isZoomed: true,
    positions,
    series,
    read: (i) => [
      `${timeLabel(period)} from ${i ? timeLabel(positions[i]) : "today"}`,
      ...series.map(({ name, values }) => `${name}: ${fixed(values[i], 3)}%`),
    ],
  };
}
