import type { Argument, Range, Table } from "../../ranges/cells";
import type { Model } from "../../lmm/model";
import type { Area } from "../../excel/address";
import type { TableHome } from "../workbook/model-tables";
import { type ByInput, INPUT_KINDS } from "./inputs";

/** What a calibration is asked to do. */
export interface Request {
  cells: ByInput<Range>;
  options: string;
  /** Whether any of its vols are the invented ones. */
  isExample?: boolean;
  /** For inputs from a workbook: where they are, and how a formula refers to them. */
  places?: ByInput<{ area: Area; operand: string }>;
}

/** A model on show: one that the pane calibrated, or one from a table in the workbook. */
export interface Run {
  model: Model;
  table: Table;
  /** Where it came from, in words. */
  origin: string;
  request?: Request;
  seconds?: number;
  /** The table in the workbook that holds the model. */
  home?: TableHome;
  /** That table has since been changed or removed, and no other model stands in its place. */
  isLost?: boolean;
}

export function argumentsOf({ cells, options }: Request): Argument[] {
  const [curve, swaptions, caps, ...rest] = INPUT_KINDS.map((kind) => cells[kind] ?? null);
  return [curve, swaptions, caps, options || null, ...rest];
}

export function isSameRequest(a: Request, b: Request): boolean {
  return JSON.stringify(argumentsOf(a)) === JSON.stringify(argumentsOf(b));
}
