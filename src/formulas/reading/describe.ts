import { InputError } from "../../errors";
import { bucketSizes } from "../../lmm/grid";
import { curveEnd } from "../../market/curve";
import { timeLabel } from "../../market/time";
import type { Argument } from "../../ranges/cells";
import { readCaps } from "../../ranges/caps";
import { readCurve } from "../../ranges/curve";
import type { QuotedVols } from "../../ranges/quoted-vols";
import { type MarketOptions } from "../../ranges/market-options";
import { readMarketOptions } from "../options";
import { readSwaptions } from "../../ranges/swaptions";
import { readTarget } from "../lmm/target";
import { percent, plural } from "../../ranges/text";

const CURVE_NOUNS = { discount: "discount factor", zero: "zero rate", forward: "forward rate", par: "par swap rate" };

const DESCRIBERS = {
  curve(cells: Argument, options: MarketOptions): string {
    const { curve, type, count } = readCurve(cells, options);
    return `${plural(count, CURVE_NOUNS[type])} to ${timeLabel(curveEnd(curve))}`;
  },
  swaptions(cells: Argument, options: MarketOptions): string {
    const reading = readSwaptions(cells, options);
    const { grid, vols } = reading;
    const shape = grid
      ? `${plural(grid.expiries, "expiry", "expiries")} by ${plural(grid.tenors, "tenor")}`
      : plural(vols.length, "swaption");
    return describeVols(shape, reading);
  },
  caps(cells: Argument, options: MarketOptions): string {
    const reading = readCaps(cells, options);
    const last = Math.max(...reading.vols.map(({ expiry }) => expiry));
    const shape = `${plural(reading.vols.length, reading.type === "flat" ? "cap" : "caplet")} to ${timeLabel(last)}`;
    return describeVols(shape, reading, reading.type === "flat" ? "flat " : "");
  },
  target(cells: Argument): string {
    const target = readTarget(cells);
    if (!target) throw new InputError("target is empty. Select a model table or a covariance matrix.");
    if ("size" in target) return `A covariance of ${plural(target.size, "forward")}`;
    const sizes = bucketSizes(target.grid);
    return `A model of ${plural(sizes[0], "forward")} in ${plural(sizes.length, "bucket")}`;
  },
};

/** What one range of a calibration was understood to hold. It throws what the calibration would. */
export function describeInput(kind: keyof typeof DESCRIBERS, cells: Argument, options: Argument): string {
  return DESCRIBERS[kind](cells, readMarketOptions(options));
}

function describeVols(shape: string, { vols, quoting, missing }: QuotedVols, prefix = ""): string {
  const type = quoting.volType === "normal" ? "normal" : "Black";
  const shift = type === "Black" && quoting.quoteShift > 0 ? ` shifted by ${percent(quoting.quoteShift)}` : "";
  const unit = quoting.unit === "decimal" ? "as decimals" : `in ${quoting.unit}`;
  const bands = vols.some(({ band }) => band) ? ", with bid and ask" : "";
  return `${shape}, ${prefix}${type} vols${shift} ${unit}${bands}${missing > 0 ? `, ${missing} missing` : ""}`;
}
