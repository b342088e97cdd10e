// The package's main export: calibration with typed inputs and results. It goes through the worksheet functions, so
// it checks its inputs as they do, and it shows none of the internal types, which are free to change.
import {
  CALIBRATE_LMM,
  LMM_BERMUDAN,
  LMM_CORRELATION,
  LMM_COVARIANCE,
  LMM_SPREAD_VOL,
  LMM_SWAP_CORRELATION,
  LMM_SWAPTION,
  LMM_VOL,
} from "./formulas";
import { toRange, type Range, type Result, type Table } from "./ranges/cells";
import { statusOf } from "./formulas/model-table";
import { readModel } from "./formulas/packed";
import { type CorrelationSource, correlationSourceOf, type Verdict, verdictOf } from "./lmm/verdict";
import type { Monitor } from "./numerics/monitor";
import type { Warning } from "./warning";

export { CancelledError, ConvergenceError, InputError } from "./errors";
export type { Cell, Range, Table } from "./ranges/cells";
export { exampleMarket } from "./formulas/example-market";
export type { CorrelationSource, Verdict } from "./lmm/verdict";
export type { Warning, WarningKind } from "./warning";
export type { Monitor, Progress } from "./numerics/monitor";

/** Years, or a label such as "18M". Under a convention an expiry may be a date, such as "2031-06-30". */
export type Time = number | string;

/** The arguments of CALIBRATE_LMM. Ranges are arrays of rows, in any layout that it reads. */
export interface CalibrationInputs {
  curve: Range;
  swaptions?: Range;
  caps?: Range;
  /** Text such as "vol type=normal; shift=3%", or rows of names and values. */
  options?: string | Range;
  /** An earlier model, a covariance matrix or a correlation matrix. */
  target?: Model | Range;
  /** Spread option vols, swap rate correlations, or a history of swap rates. */
  correlations?: Range;
}

/** Times are years, and vols are decimals of the quoted type. */
export interface QuoteFit {
  kind: "swaption" | "caplet";
  expiry: number;
  tenor: number;
  marketVol: number;
  modelVol: number;
  /** The vol that the other quotes give this one. */
  othersVol?: number;
  /** Where quotes conflict, how far this one's band had to move: negative lowers the bid, positive raises the ask. */
  move?: number;
}

/** A spread option's normal vol as a decimal, or the correlation of two swap rates. */
export interface PairFit {
  kind: "spread" | "correlation";
  expiry: number;
  long: number;
  short: number;
  market: number;
  model: number;
  move?: number;
}

export interface SwaptionTerms {
  expiry: Time;
  tenor: Time;
  /** A rate, or text such as "ATM+50". At the money if omitted. */
  strike?: number | string;
  type?: "payer" | "receiver" | "straddle";
}

/** The expiry is the first exercise, and the tenor runs from there to the swap's end. */
export interface BermudanTerms extends SwaptionTerms {
  /** One for each fixed period. */
  notionals?: readonly number[];
  /** As in "exercise period=2Y; upper bound=no". */
  options?: string;
}

export interface BermudanPrice {
  price: number;
  standardError: number;
  upperBound?: number;
  dearestEuropean: number;
  /** Reasons to take care with it. */
  notes: string[];
}

export interface Model {
  /** The model table. Store it as JSON, put it in a sheet, or pass it to any LMM_ function of "lmm-excel/formulas". */
  readonly table: Table;
  readonly status: "solved" | "inconsistent";
  readonly verdict: Verdict;
  readonly warnings: readonly string[];
  /** The same warnings, each with its kind and its quotes. */
  readonly warningRecords: readonly Warning[];
  readonly fits: readonly QuoteFit[];
  readonly pairFits: readonly PairFit[];
  readonly correlationSource: CorrelationSource;
  /** The vol as a decimal: at the money and of the quoted type, unless others are named. */
  vol(expiry: Time, tenor: Time, volType?: "black" | "normal" | "model", strike?: number | string): number;
  /** The price per unit of notional. */
  swaptionPrice(terms: SwaptionTerms): number;
  /** By simulation, on the calling thread. */
  bermudanPrice(terms: BermudanTerms, monitor?: Monitor): BermudanPrice;
  /** The covariance per year that is in force at a time, by periods to reset. */
  covariance(time?: Time): number[][];
  correlation(time?: Time): number[][];
  /** Of swap rates, from today to an expiry. */
  swapCorrelation(expiry: Time, tenors: readonly Time[]): number[][];
  /** The at-the-money normal vol of the long swap rate less the short one. */
  spreadVol(expiry: Time, long: Time, short: Time): number;
}

/** Runs on the calling thread. Throws `InputError`, `ConvergenceError` or, if the monitor asks, `CancelledError`. */
export function calibrate(
  { curve, swaptions, caps, options, target, correlations }: CalibrationInputs,
  monitor?: Monitor,
): Model {
  const prior = target && "table" in target ? target.table : target;
  return openModel(CALIBRATE_LMM.evaluate([curve, swaptions, caps, options, prior, correlations], monitor) as Table);
}

/** The model in a table that `calibrate`, Excel or `lmm calibrate` made. */
export function openModel(table: Table): Model {
  const model = readModel(table);
  const numbers = (result: Result): number[][] => toRange(result) as number[][];
  return {
    table,
    status: statusOf(model) as Model["status"],
    warnings: model.warnings.map(({ text }) => text),
    verdict: verdictOf(model).verdict,
    warningRecords: model.warnings.map((found) => ({ ...found, quotes: [...found.quotes] })),
    correlationSource: correlationSourceOf(model),
    fits: (model.calibration?.fits ?? []).map(({ quote, modelVol, othersVol, conflict }) => {
      const { kind, expiry, nominalExpiry = expiry, tenor, vol } = quote;
      return {
        kind,
        expiry: nominalExpiry,
        tenor,
        marketVol: vol,
        modelVol,
        ...(othersVol !== undefined && { othersVol }),
        ...(conflict && { move: conflict.move }),
      };
    }),
    pairFits: (model.calibration?.pairFits ?? []).map(({ quote, modelVol, conflict }) => {
      const { kind, expiry, nominalExpiry = expiry, long, short, vol } = quote;
      return {
        kind,
        expiry: nominalExpiry,
        long,
        short,
        market: vol,
        model: modelVol,
        ...(conflict && { move: conflict.move }),
      };
    }),
    vol: (expiry, tenor, volType, strike) => numbers(LMM_VOL(table, expiry, tenor, volType, strike))[0][0],
    swapCorrelation: (expiry, tenors) => numbers(LMM_SWAP_CORRELATION(table, expiry, [tenors])),
    spreadVol: (expiry, long, short) => numbers(LMM_SPREAD_VOL(table, expiry, long, short))[0][0],
    swaptionPrice: ({ expiry, tenor, strike, type }) => numbers(LMM_SWAPTION(table, expiry, tenor, strike, type))[0][0],
    bermudanPrice: (terms, monitor) => bermudanPrice(table, terms, monitor),
    covariance: (time) => numbers(LMM_COVARIANCE(table, time)),
    correlation: (time) => numbers(LMM_CORRELATION(table, time)),
  };
}

function bermudanPrice(table: Table, terms: BermudanTerms, monitor?: Monitor): BermudanPrice {
  const { expiry, tenor, strike = "ATM", type, options, notionals } = terms;
  const rows = LMM_BERMUDAN.evaluate(
    [table, expiry, tenor, strike, type, options, notionals && [notionals]],
    monitor,
  ) as Table;
  const [price, standardError, bound, , dearestEuropean] = rows.map(([, value]) => value as number);
  return {
    ...{ price, standardError, dearestEuropean },
    ...(typeof bound === "number" && { upperBound: bound }),
    notes: rows.flatMap(([label, text]) => (label === "Note" ? String(text) : [])),
  };
}
