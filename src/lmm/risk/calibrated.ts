import { InputError } from "../../errors";
import { poseProblem, type Problem } from "../calibration/problem";
import type { Calibration, Model } from "../model";

export function calibrationOf({ calibration }: Model): Calibration {
  if (calibration) return calibration;
  throw new InputError("model comes from LMM_MODEL, so it has no quotes. Give the table that CALIBRATE_LMM spills.");
}

/** The problem that a model was calibrated to. */
export function problemOf(model: Model): Problem {
  const { fits, pairFits, timeScale } = calibrationOf(model);
  return poseProblem(
    model,
    { quotes: fits.map(({ quote }) => quote), pairs: pairFits.map(({ quote }) => quote) },
    timeScale,
  );
}
