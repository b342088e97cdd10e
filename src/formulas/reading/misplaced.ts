import { InputError } from "../../errors";
import { type Argument, isOmitted, toRange } from "../../ranges/cells";
import { readCurve } from "../../ranges/curve";
import { readMarketOptions } from "../options";
import { readSwaptions } from "../../ranges/swaptions";
import { show } from "../../ranges/text";

/**
 * For a calibration that was refused: the error to give instead if its arguments are sound but in the wrong places,
 * since the first one would send the user to change good data.
 */
export function misplacedArguments(
  curve: Argument,
  swaptions: Argument,
  caps: Argument,
  options: Argument,
): InputError | undefined {
  const stated = (cells: Argument): boolean => Object.values(readMarketOptions(cells)).some((value) => value != null);
  if (isOmitted(options) && unlessRefused(() => stated(caps))) {
    return new InputError(
      `caps holds options, starting with ${show(toRange(caps)[0][0])}. They are the fourth argument, so leave caps ` +
        `empty: CALIBRATE_LMM(curve, swaptions, , options).`,
    );
  }
  const isCurve = (cells: Argument): unknown => unlessRefused(() => readCurve(cells, readMarketOptions(options)));
  if (!isCurve(curve) && isCurve(swaptions) && unlessRefused(() => readSwaptions(curve, readMarketOptions(options)))) {
    return new InputError("curve holds vols, and swaptions holds a curve. Swap them: the curve comes first.");
  }
  return undefined;
}

export function unlessRefused<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
