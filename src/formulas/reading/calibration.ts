import { InputError } from "../../errors";
import type { Settings } from "../../lmm/settings";
import type { Market } from "../../market/quotes";
import type { Argument } from "../../ranges/cells";
import { readMarket } from "../../ranges/market";
import type { Warning } from "../../warning";
import { conventionsFrom, readMarketOptions, settingsFrom } from "../options";
import { misplacedArguments } from "./misplaced";

export interface CalibrationInput {
  market: Market;
  settings: Settings;
  warnings: Warning[];
}

export function readCalibration(
  curve: Argument,
  swaptions: Argument,
  caps: Argument,
  optionCells: Argument,
  correlations?: Argument,
): CalibrationInput {
  try {
    const options = readMarketOptions(optionCells);
    const { market, schedule, warnings } = readMarket({ curve, swaptions, caps, correlations }, options);
    return { market, settings: settingsFrom(options, conventionsFrom(options, market.quoting, schedule)), warnings };
  } catch (error) {
    throw (error instanceof InputError && misplacedArguments(curve, swaptions, caps, optionCells)) || error;
  }
}
