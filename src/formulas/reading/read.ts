import { readCaps } from "../../ranges/caps";
import type { Argument, Table } from "../../ranges/cells";
import { readCorrelations } from "../../ranges/correlations";
import { readCurve } from "../../ranges/curve";
import type { MarketOptions } from "../../ranges/market-options";
import { oneOf } from "../../ranges/scalars";
import { strictly } from "../../ranges/strictly";
import { readSwaptions } from "../../ranges/swaptions";
import { defineFunction } from "../define";
import { readMarketOptions } from "../options";
import { capsTable, correlationsTable, curveTable, swaptionsTable } from "./tables";

const TABLES = {
  curve: (cells, options) => curveTable(strictly(readCurve(cells, options)), options),
  swaptions: (cells, options) => swaptionsTable(strictly(readSwaptions(cells, options)), options),
  caps: (cells, options) => capsTable(strictly(readCaps(cells, options)), options),
  correlations: (cells, options) => correlationsTable(strictly(readCorrelations(cells, options)), options),
} satisfies Record<string, (cells: Argument, options: MarketOptions) => Table>;

const readKind = oneOf(Object.keys(TABLES) as (keyof typeof TABLES)[], {
  swaption: "swaptions",
  cube: "swaptions",
  vols: "swaptions",
  cap: "caps",
  caplets: "caps",
  correlation: "correlations",
  history: "correlations",
});

export const LMM_READ = defineFunction(
  {
    name: "LMM_READ",
    summary: "Shows what was understood of a range of market data, as a clean table.",
    details:
      "The table has one quote a row, and headings that state its type and unit, so it reads back as the same market. " +
      "What is not in it was not used. Spreads over the money come out as whole vols, and a history as the dates on " +
      "which all its rates are known. A reading that a calibration would warn may be wrong is refused here.",
    arguments: [
      { name: "range", help: "A curve, or a range of vols or correlations, in any layout that CALIBRATE_LMM reads." },
      { name: "kind", help: "curve, swaptions, caps or correlations." },
      { name: "options", help: 'Those of CALIBRATE_LMM, as in "vol type=normal; vol unit=bp".', optional: true },
    ],
    example: [
      [
        ["Normal vols (bp)", "2Y", "10Y"],
        ["6M", 92, 85],
        ["5Y", 88, 81],
      ],
      "swaptions",
    ],
  },
  ([range, kind, options]) => TABLES[readKind("kind", kind)](range, readMarketOptions(options)),
);
