import type { Factor } from "../../lmm/factors";
import { fitError, summariseFit } from "../../lmm/fit";
import { bucketAt } from "../../lmm/grid";
import type { Model } from "../../lmm/model";
import { verdictOf } from "../../lmm/verdict";
import { distinctTimes, timeLabel, wholePeriods } from "../../market/time";
import type { Symmetric } from "../../numerics/symmetric";
import type { Plot, Series } from "../charts/data";
import { FACTOR_NAMES, factorsOf, leadingFactors, quotedForwardVols, RESET_AXIS, resetTimes } from "./covariance";
import { notableDifference } from "./fit";
import { count, fixed, percent, volFormat } from "./format";
import { nameOf, type QuoteMap, quoteMaps } from "./quote-maps";

interface Comparison {
  /** A label, the figure before, and the figure now. */
  rows: [string, string, string][];
  /** How the quotes moved, in words; the maps are empty if none did. */
  quoteSummary: string;
  quoteMaps: QuoteMap[];
  vols: Plot;
  loadings: Plot;
  /** Why the two models' loadings are not like for like. */
  caveats: string[];
}

interface Side {
  model: Model;
  bucket: number;
  covariance: Symmetric;
  factors: Factor[];
}

/** Compares the covariances in force at a time, since the two models' buckets may differ. */
export function compare(earlier: Model, later: Model, time: number): Comparison {
  const [before, now] = [earlier, later].map((model) => {
    const bucket = bucketAt(model.grid, time);
    const covariance = model.covariances[bucket];
    return { model, bucket, covariance, factors: leadingFactors(factorsOf(covariance)) };
  });
  const format = volFormat(later.quoting);
  const caveats: string[] = [];
  if (before.covariance.size !== now.covariance.size) {
    caveats.push("The models have different numbers of forwards, so their loadings differ in scale.");
  }
  return {
    rows: summaryRows(before, now),
    ...quoteMoves(earlier, later),
    vols: overlay(before, now, format.name, 2, ({ model, bucket }) => [
      ["Vol", quotedForwardVols(model, bucket, later.quoting).map((vol) => vol && vol * format.scale)],
    ]),
    loadings: overlay(before, now, "Loading", 3, ({ factors }) => factors.map((f, k) => [FACTOR_NAMES[k], f.loadings])),
    caveats,
  };
}

function summaryRows(before: Side, now: Side): Comparison["rows"] {
  const labels = ["Verdict", "Quotes", "RMS error", "Worst error", ...FACTOR_NAMES.map((name) => `${name} share`)];
  const [earlier, later] = [before, now].map(({ model, factors }) => {
    const { calibration, quoting } = model;
    const shares = FACTOR_NAMES.map((_, k) => percent(factors[k]?.share ?? 0));
    if (!calibration) return ["given", "–", "–", "–", ...shares];
    const { rmsError, worst } = summariseFit(calibration.fits);
    const format = volFormat(quoting);
    const errors = [format.size(rmsError), format.change(fitError(worst))];
    return [verdictOf(model).verdict, String(calibration.fits.length), ...errors, ...shares];
  });
  return labels.map((label, i) => [label, earlier[i], later[i]]);
}

function quoteMoves(earlier: Model, later: Model): Pick<Comparison, "quoteSummary" | "quoteMaps"> {
  const inWords = (quoteSummary: string): ReturnType<typeof quoteMoves> => ({ quoteSummary, quoteMaps: [] });
  if (!earlier.calibration || !later.calibration) return inWords("Only calibrated models have quotes to compare.");
  const [was, is] = [earlier.quoting, later.quoting];
  if (was.volType !== is.volType || was.quoteShift !== is.quoteShift) {
    return inWords("The two runs quote different kinds of vol, so their quotes can't be compared.");
  }

  const unmatched = new Map<string, typeof earlier.calibration.fits>();
  for (const fit of earlier.calibration.fits)
    unmatched.set(nameOf(fit.quote), [...(unmatched.get(nameOf(fit.quote)) ?? []), fit]);
  const format = volFormat(is);
  const cells = later.calibration.fits.flatMap(({ quote, modelVol }) => {
    const old = unmatched.get(nameOf(quote))?.shift();
    if (!old) return [];
    const move = quote.vol - old.quote.vol;
    const reading = [
      nameOf(quote),
      `Before: ${format.level(old.quote.vol)}`,
      `Now: ${format.level(quote.vol)}`,
      `Quote moved: ${format.change(move)}`,
      `Model moved: ${format.change(modelVol - old.modelVol)}`,
    ];
    return { quote, value: move * format.scale, reading };
  });

  const moved = cells.filter(({ value, quote }) => Math.abs(value / format.scale) > 1e-9 * quote.vol);
  const largest = moved.sort((a, b) => Math.abs(b.value) - Math.abs(a.value))[0];
  const [added, dropped] = [later.calibration, earlier.calibration].map(({ fits }) => fits.length - cells.length);
  const quoteSummary = [
    largest
      ? `${count(moved.length, "quote")} moved, ${nameOf(largest.quote)} the most: ${format.change(largest.value / format.scale)}.`
      : "No quote moved.",
    ...(added ? [`${count(added, "quote")} added.`] : []),
    ...(dropped ? [`${count(dropped, "quote")} dropped.`] : []),
  ].join(" ");
  const leastReach = notableDifference(later.calibration.fits, format);
  return {
    quoteSummary,
    quoteMaps: largest ? quoteMaps(cells, { measure: `Quote now less before, ${format.unit}`, leastReach }) : [],
  };
}

/** The same lines for both models on one axis, the earlier ones dashed. */
function overlay(
  before: Side,
  now: Side,
  upName: string,
  decimals: number,
  lines: (side: Side) => [string, Series["values"]][],
): Plot {
  const positions = distinctTimes([before, now].flatMap((s) => resetTimes(s.model.grid.period, s.covariance.size)));
  const series = [now, before].flatMap((side) =>
    lines(side).map(([name, values], color, all): Series => {
      const earlier = side === before;
      const isAlone = all.length === 1;
      return {
        name: isAlone ? (earlier ? "Before" : "Now") : earlier ? `${name} before` : name,
        color: isAlone ? Number(earlier) : color,
        earlier,
        unlisted: earlier && !isAlone,
        values: positions.map((time) => values[(wholePeriods(time, side.model.grid.period) ?? 0) - 1]),
      };
    }),
  );
  return {
    kind: "lines",
    description: `${upName}, now and before, against time to reset`,
    acrossName: RESET_AXIS,
    upName,
    positions,
    series,
    read: (i) => [
      `Resets in ${timeLabel(positions[i])}`,
      ...[...series]
        .sort((a, b) => a.color - b.color)
        .flatMap(({ name, values: { [i]: value } }) =>
          value === undefined ? [] : `${name}: ${fixed(value, decimals)}`,
        ),
    ],
  };
}
