import { InputError } from "../../errors";
import { calibrate } from "../../lmm/calibrate";
import { givenModel } from "../../lmm/given-model";
import { defineFunction } from "../define";
import { exampleMarket } from "../example-market";
import { modelTable } from "../model-table";
import { CURVE } from "../pricing/arguments";
import { readSymmetrics, requireSemidefinite } from "../../ranges/arrays";
import { readCalibration } from "../reading/calibration";
import { readCurve } from "../../ranges/curve";
import { quotingFrom } from "../../ranges/market-options";
import { conventionsFrom, readMarketOptions } from "../options";
import { readTarget } from "./target";

export const CALIBRATE_LMM = defineFunction(
  {
    name: "CALIBRATE_LMM",
    summary: "Calibrates the Libor market model to swaption, cap and spread option vols, and spills the model table.",
    details:
      "Every other `LMM_` function takes the spilled table as its `model`. [Calibration](calibration.md) lists the " +
      "options, and [Objectives and conflicts](objectives.md) says which objective to choose.",
    arguments: [
      CURVE,
      {
        name: "swaptions",
        help: "Vols as a grid (expiries down, tenors across), or a list of expiry, tenor and vol or bid and ask. Or a cube.",
        optional: true,
      },
      { name: "caps", help: "Expiry and vol of caplets, or maturity and flat vol of caps.", optional: true },
      {
        name: "options",
        help: 'Names and values in two columns, or text such as "vol type=normal; period=6M".',
        optional: true,
      },
      {
        name: "target",
        help: "A covariance or correlation matrix, or an earlier model table or its key, to stay close to.",
        optional: true,
      },
      {
        name: "correlations",
        help: "A list of spread option vols or swap rate correlations, or a history of swap rates.",
        optional: true,
      },
    ],
    example: [{ range: "curve" }, { range: "swaptions" }, null, exampleMarket.options],
    slow: true,
  },
  ([curve, swaptions, caps, options, target, correlations], monitor) => {
    const { market, settings, warnings } = readCalibration(curve, swaptions, caps, options, correlations);
    const model = calibrate(market, settings, readTarget(target), monitor);
    return modelTable({ ...model, warnings: [...model.warnings, ...warnings] });
  },
);

export const LMM_MODEL = defineFunction(
  {
    name: "LMM_MODEL",
    summary: "Makes a model table from a given covariance of the forwards.",
    details:
      "Row a of the covariance is the forward that resets in a periods, so n rows give a horizon of n + 1 periods. " +
      "With the option `breaks`, stack one such matrix a bucket downwards.",
    arguments: [
      CURVE,
      { name: "covariance", help: "Covariance per year of the forwards' logs, by time to reset." },
      { name: "options", help: 'Such as "period=6M; shift=3%; breaks=1Y 5Y".', optional: true },
    ],
    example: [
      { range: "curve" },
      [
        [0.04, 0.03],
        [0.03, 0.036],
      ],
      "period=1Y",
    ],
    slow: true,
  },
  ([curveCells, covariance, optionCells]) => {
    const options = readMarketOptions(optionCells);
    const { breaks = "none" } = options;
    if (breaks === "expiries") {
      throw new InputError(
        `option breaks is "expiries", but a given covariance has no quotes. Give none, periods, or times such as 1Y 5Y.`,
      );
    }
    const { curve, warnings } = readCurve(curveCells, options);
    const matrices = readSymmetrics("covariance", covariance);
    matrices.forEach((matrix, b) =>
      requireSemidefinite(matrices.length > 1 ? `matrix ${b + 1} of covariance` : "covariance", matrix),
    );
    const model = givenModel(curve, matrices, quotingFrom(options), conventionsFrom(options), breaks);
    return modelTable({ ...model, warnings: [...model.warnings, ...warnings] });
  },
);
