import { InputError } from "../../errors";
import { priceBermudan } from "../../lmm/bermudan/price";
import { bermudanRisk } from "../../lmm/bermudan/risk";
import type { Model } from "../../lmm/model";
import { vegasOfGradient } from "../../lmm/risk/vega";
import type { Monitor } from "../../numerics/monitor";
import type { Symmetric } from "../../numerics/symmetric";
import type { Table } from "../../ranges/cells";
import { defineFunction } from "../define";
import { vegaTable } from "../lmm/risk";
import { bermudanTable } from "./bermudan-table";
import { BERMUDAN_ARGUMENTS, readBermudan } from "./bermudan-terms";

const BASIS_POINT = 1e-4;

export const LMM_BERMUDAN = defineFunction(
  {
    name: "LMM_BERMUDAN",
    summary: "Prices a Bermudan swaption by simulation, with an upper bound and each date's chance of exercise.",
    details:
      "The holder may enter what is left of the swap at `firstExercise`, or at each `exercise period` after it (by " +
      "default the fixed period). The true price lies between `Price` and `Upper bound`, up to their errors. The premium " +
      "over the dearest European rests on correlation, of which swaption quotes say little: give `CALIBRATE_LMM` its " +
      "`correlations`. A `Note` row says when it comes from the built-in prior, or when the bound is over 1% above the " +
      "price. See [Trades that need the model](trades.md).",
    arguments: BERMUDAN_ARGUMENTS,
    example: [{ range: "model" }, "2Y", "4Y", "ATM", "receiver"],
    slow: true,
  },
  (args, monitor) => {
    const terms = readBermudan(args);
    return bermudanTable(
      terms,
      terms.legs.map((leg) => priceBermudan(terms.model, leg, terms.settings, monitor)),
    );
  },
);

export const LMM_BERMUDAN_RISK = defineFunction(
  {
    name: "LMM_BERMUDAN_RISK",
    summary: "Gives a Bermudan's vega to every quote, through the calibration, and its delta to each forward.",
    details:
      "Vegas are laid out as in `LMM_VEGA`. `Forward` is the time at which each forward starts. Its delta holds fixed " +
      "the other forwards, the strike, the model's covariance and the smile's constants. A model that has no vega gives " +
      "its deltas, and the reason. See [Trades that need the model](trades.md#risk).",
    arguments: BERMUDAN_ARGUMENTS,
    example: [{ range: "model" }, "2Y", "4Y", "ATM", "receiver"],
    slow: true,
  },
  (args, monitor) => {
    const { model, legs, settings } = readBermudan(args);
    const [risk, ...others] = legs.map((leg) => bermudanRisk(model, leg, settings, monitor));
    for (const { gradients, deltas } of others) {
      gradients.forEach(({ values }, b) => values.forEach((value, i) => (risk.gradients[b].values[i] += value)));
      deltas.forEach(({ delta }, i) => (risk.deltas[i].delta += delta));
    }
    const deltas = [
      ["Forward", "Delta per bp"],
      ...risk.deltas.map(({ start, delta }) => [start, BASIS_POINT * delta]),
    ];
    return sideBySide(vegasOrReason(model, risk.gradients, monitor), deltas);
  },
);

function vegasOrReason(model: Model, gradients: Symmetric[], monitor?: Monitor): Table {
  try {
    return vegaTable(model, vegasOfGradient(model, gradients, monitor));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [...vegaTable(model, []), [error.message]];
  }
}

function sideBySide(left: Table, right: Table): Table {
  return Array.from({ length: Math.max(left.length, right.length) }, (_, i) => [
    ...left[0].map((_, j) => left[i]?.[j] ?? ""),
    ...(right[i] ?? []),
  ]);
}
