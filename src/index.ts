// The package's main export: calibration with typed inputs and results. It goes through the worksheet functions, so
// it checks its inputs as they do, and it shows none of the internal types, which are free to change.
import { CALIBRATE_LMM, LMM_CORRELATION, LMM_COVARIANCE, LMM_SWAPTION, LMM_VOL } from "./formulas";
import { toRange, type Range, type Result, type Table } from "./ranges/cells";
import { statusOf } from "./formulas/model-table";
import { readModel } from "./formulas/packed";
import type { Monitor } from "./numerics/monitor";

export { CancelledError, ConvergenceError, InputError } from "./errors";
export type { Cell, Range, Table } from "./ranges/cells";
export { exampleMarket } from "./formulas/example-market";
export type { Monitor, Progress } from "./numerics/monitor";

/** Years, or a label such as "18M". */
export type Time = number | string;

/** The arguments of CALIBRATE_LMM. Ranges are arrays of rows, in any layout that it reads. */
export interface CalibrationInputs {
  curve: Range;
  swaptions?: Range;
  caps?: Range;
  /** Text such as "vol type=normal; shift=3%", or rows of names and values. */
  options?: string | Range;
  /** An earlier model, or a covariance matrix. */
  target?: Model | Range;
}

/** Times are years, and vols are decimals of the quoted type. */
export interface QuoteFit {
  kind: "swaption" | "caplet";
  expiry: number;
  tenor: number;
  marketVol: number;
  modelVol: number;
  /** Where quotes conflict, how far this one's band had to move: negative lowers the bid, positive raises the ask. */
  move?: number;
}

export interface SwaptionTerms {
  expiry: Time;
  tenor: Time;
  /** At the money if omitted. */
  strike?: number;
  type?: "payer" | "receiver";
}

export interface Model {
  /** The model table. Store it as JSON, put it in a sheet, or pass it to any LMM_ function of "lmm-excel/formulas". */
  readonly table: Table;
  readonly status: "solved" | "inconsistent";
  readonly warnings: readonly string[];
  readonly fits: readonly QuoteFit[];
  /** The at-the-money vol as a decimal, of the quoted type unless another is named. */
  vol(expiry: Time, tenor: Time, volType?: "black" | "normal" | "model"): number;
  /** The price per unit of notional. */
  swaptionPrice(terms: SwaptionTerms): number;
  /** The covariance per year that is in force at a time, by periods to reset. */
  covariance(time?: Time): number[][];
  correlation(time?: Time): number[][];
}

/** Runs on the calling thread. Throws `InputError`, `ConvergenceError` or, if the monitor asks, `CancelledError`. */
export function calibrate({ curve, swaptions, caps, options, target }: CalibrationInputs, monitor?: Monitor): Model {
  const prior = target && "table" in target ? target.table : target;
  return openModel(CALIBRATE_LMM.evaluate([curve, swaptions, caps, options, prior], monitor) as Table);
}

/** The model in a table that `calibrate`, Excel or `lmm calibrate` made. */
export function openModel(table: Table): Model {
  const model = readModel(table);
  const numbers = (result: Result): number[][] => toRange(result) as number[][];
  return {
    table,
    status: statusOf(model) as Model["status"],
    warnings: model.warnings.map(({ text }) => text),
    fits: (model.calibration?.fits ?? []).map(({ quote: { kind, expiry, tenor, vol }, modelVol, conflict }) => {
      return { kind, expiry, tenor, marketVol: vol, modelVol, ...(conflict && { move: conflict.move }) };
    }),
    vol: (expiry, tenor, volType) => numbers(LMM_VOL(table, expiry, tenor, volType))[0][0],
    swaptionPrice: ({ expiry, tenor, strike, type }) => numbers(LMM_SWAPTION(table, expiry, tenor, strike, type))[0][0],
    covariance: (time) => numbers(LMM_COVARIANCE(table, time)),
    correlation: (time) => numbers(LMM_CORRELATION(table, time)),
  };
}
