import { warning } from "../../warning";

/** Format 1 stored warnings as bare text. This is the only one of them that bears on the verdict. */
const WILD_VOLS = /^A forward has \d+ times the vol of any quote/;

/** An outline of format 1 as today's. Whatever is wrong with it is left for the schema to find. */
export function fromFormatOne(outline: unknown): unknown {
  const { warnings, calibration } = Object(outline) as { warnings?: unknown; calibration?: object };
  if (!Array.isArray(warnings)) return outline;
  return {
    ...(outline as object),
    warnings: warnings.map((text) => warning(WILD_VOLS.test(text) ? "wild vols" : "note", text)),
    calibration: calibration && { ...calibration, pairFits: [], excluded: [], prior: "legacy" },
  };
}
