import { InputError } from "../../errors";
import { bucketSizes } from "../../lmm/grid";
import { type Curve, curveEnd } from "../../market/curve";
import { timeLabel } from "../../market/time";
import { readCaps } from "../../ranges/caps";
import type { Argument } from "../../ranges/cells";
import { readCorrelations } from "../../ranges/correlations";
import { readCurve } from "../../ranges/curve";
import { CURVE_NOUNS } from "../../ranges/curve/columns";
import { needsPeriod } from "../../ranges/market";
import type { MarketOptions } from "../../ranges/market-options";
import { readSwaptions } from "../../ranges/swaptions";
import { percent, plural } from "../../ranges/text";
import type { QuotedVols } from "../../ranges/vols/values";
import { readTarget } from "../lmm/target";
import { readMarketOptions } from "../options";
import { unlessRefused } from "./misplaced";

const DESCRIBERS = {
  curve(cells: Argument, options: MarketOptions): string {
    const { curve, type, count, instruments = [] } = readCurve(cells, options);
    const noun = instruments.some(({ kind }) => kind !== "swap") ? "instrument" : CURVE_NOUNS[type];
    const end = curveEnd(curve);
    const last = curve.dating && end > 2 ? `${Math.round(end)}Y` : timeLabel(end);
    const parts = [
      `${plural(count, noun)} to ${last}`,
      curve.projection && "with a projection curve",
      curve.dating?.convention,
    ];
    return parts.filter(Boolean).join(", ");
  },
  swaptions(cells: Argument, options: MarketOptions, curve?: Curve): string {
    const reading = readSwaptions(cells, options, curve);
    const { grid, vols } = reading;
    const shape = grid
      ? `${plural(grid.expiries, "expiry", "expiries")} by ${plural(grid.tenors, "tenor")}`
      : plural(vols.length, "swaption");
    return describeVols(shape, reading);
  },
  caps(cells: Argument, options: MarketOptions, curve?: Curve): string {
    const reading = readCaps(cells, options, undefined, { curve });
    if (reading.type === "flat" && !options.period && !options.convention) throw needsPeriod();
    const last = Math.max(...reading.vols.map(({ expiry }) => expiry));
    const shape = `${plural(reading.vols.length, reading.type === "flat" ? "cap" : "caplet")} to ${timeLabel(last)}`;
    return describeVols(shape, reading, reading.type === "flat" ? "flat " : "");
  },
  correlations(cells: Argument, options: MarketOptions): string {
    const { pairs = [], history } = readCorrelations(cells, options);
    if (history) {
      const { tenors, moves } = history;
      const range = `${timeLabel(tenors[0])} to ${timeLabel(tenors[tenors.length - 1])}`;
      return `A history of ${plural(moves, "move")} in ${plural(tenors.length, "swap rate")}, ${range}`;
    }
    const spreads = pairs.filter(({ kind }) => kind === "spread").length;
    const counts = [
      spreads && plural(spreads, "spread option vol"),
      spreads < pairs.length && plural(pairs.length - spreads, "correlation"),
    ];
    return `${counts.filter(Boolean).join(" and ")}${pairs.some(({ band }) => band) ? ", with bid and ask" : ""}`;
  },
  target(cells: Argument): string {
    const target = readTarget(cells);
    if (!target) throw new InputError("target is empty. Select a model table or a covariance matrix.");
    if ("size" in target) return `A covariance of ${plural(target.size, "forward")}`;
    const sizes = bucketSizes(target.grid);
    return `A model of ${plural(sizes[0], "forward")} in ${plural(sizes.length, "bucket")}`;
  },
};

/**
 * What one range of a calibration was understood to hold. It throws what the calibration would. The level of a curve's
 * rates, if it can be read, tells Black vols from normal ones.
 */
export function describeInput(
  kind: keyof typeof DESCRIBERS,
  cells: Argument,
  optionCells: Argument,
  curveCells?: Argument,
): string {
  const options = readMarketOptions(optionCells);
  const isVols = kind === "swaptions" || kind === "caps";
  return DESCRIBERS[kind](
    cells,
    options,
    isVols ? unlessRefused(() => readCurve(curveCells, options).curve) : undefined,
  );
}

function describeVols(shape: string, { vols, quoting, missing }: QuotedVols, prefix = ""): string {
  const most = vols.reduce((count, { wings = [] }) => Math.max(count, wings.length + 1), 1);
  const strikes =
    most > 1 ? ` at ${most} strikes` : vols.some(({ strike }) => strike !== undefined) ? " at stated strikes" : "";
  const type = quoting.volType === "normal" ? "normal" : "Black";
  const shift = type === "Black" && quoting.quoteShift > 0 ? ` shifted by ${percent(quoting.quoteShift)}` : "";
  const unit = quoting.unit === "decimal" ? "as decimals" : `in ${quoting.unit}`;
  const bands = vols.some(({ band }) => band) ? ", with bid and ask" : "";
  return `${shape}${strikes}, ${prefix}${type} vols${shift} ${unit}${bands}${missing > 0 ? `, ${missing} missing` : ""}`;
}
