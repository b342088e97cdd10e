import type { Bermudan } from "../../lmm/bermudan/exercises";
import type { BermudanSettings } from "../../lmm/bermudan/price";
import type { Model } from "../../lmm/model";
import { legsOf } from "../../pricing/option-type";
import { readVector } from "../../ranges/arrays";
import { type Argument, isBlank, toRange } from "../../ranges/cells";
import { readOptions } from "../../ranges/options";
import { oneOf, readNonNegative, readPositiveTime, singleCell } from "../../ranges/scalars";
import { expiryReader, readTradeType, strikeReader } from "../../ranges/trade-terms";
import { readSampling } from "../checks/sampling";
import type { ArgumentSpec } from "../define";
import { MODEL } from "../lmm/arguments";
import { readModel } from "../packed";

export const BERMUDAN_ARGUMENTS: ArgumentSpec[] = [
  MODEL,
  { name: "firstExercise", help: "The first exercise: years, a label such as 18M, or a date under a convention." },
  { name: "tenor", help: "From the first exercise to the swap's end: years, or a label such as 10Y." },
  { name: "strike", help: "The fixed rate, ATM, or an offset in bp such as ATM+50." },
  { name: "type", help: "payer (the default), receiver or straddle.", optional: true },
  { name: "options", help: "exercise period, upper bound (yes or no), paths and seed.", optional: true },
  { name: "notionals", help: "One notional for each fixed period, in order of time. 1 if omitted.", optional: true },
];

export interface BermudanTerms {
  model: Model;
  /** A straddle is a payer and a receiver, each exercised on its own. */
  legs: Bermudan[];
  settings: BermudanSettings;
}

export function readBermudan(args: readonly Argument[]): BermudanTerms {
  const [table, firstExercise, tenor, strike, type, optionCells, notionals] = args;
  const model = readModel(table);
  const options = readOptions(optionCells, ["exercise period", "upper bound", "paths", "seed"]);
  const terms = {
    firstExercise: expiryReader(model.curve)("firstExercise", firstExercise),
    tenor: readPositiveTime("tenor", tenor),
    strike: strikeReader(model.curve)("strike", strike),
    exercisePeriod: options.get("exercise period", readPositiveTime),
    notionals: readNotionals(notionals),
  };
  return {
    model,
    legs: legsOf(readTradeType("type", type)).map((leg) => ({ ...terms, type: leg })),
    settings: { ...readSampling(options), upperBound: options.get("upper bound", readSwitch) ?? true },
  };
}

const readYesOrNo = oneOf(["yes", "no"], { true: "yes", false: "no", on: "yes", off: "no", y: "yes", n: "no" });

function readSwitch(name: string, argument: Argument): boolean {
  const cell = singleCell(name, argument);
  return typeof cell === "boolean" ? cell : readYesOrNo(name, cell) === "yes";
}

function readNotionals(argument: Argument): number[] | undefined {
  const cells = toRange(argument).flat();
  // Desktop Excel passes a blank cell as 0.
  const isOmitted = cells.every(isBlank) || (cells.length === 1 && cells[0] === 0);
  return isOmitted ? undefined : readVector("notionals", argument, readNonNegative);
}
