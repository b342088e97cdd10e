import { isAccurate, TARGET_ERROR } from "../../lmm/bermudan/lower-bound";
import type { BermudanPrice } from "../../lmm/bermudan/price";
import { correlationSourceOf, verdictOf } from "../../lmm/verdict";
import { addLabel, isoDate } from "../../market/dates";
import { dateAt, rollAfter, tradingDay } from "../../market/dating";
import { timeLabel } from "../../market/time";
import type { Estimate } from "../../numerics/estimate";
import type { Table } from "../../ranges/cells";
import type { BermudanTerms } from "./bermudan-terms";

/** As shares of the price: a bound that is far above it, and a premium at which correlation matters. */
const WIDE_GAP = 0.01;
const NOTABLE_PREMIUM = 0.02;
const NOT_ASKED = "not computed";

/** The legs of a straddle share their paths, so their errors are added, which overstates them if anything. */
function total(estimates: Estimate[]): Estimate {
  return estimates.reduce((a, b) => ({ value: a.value + b.value, standardError: a.standardError + b.standardError }));
}

/** The first rows are the same for every trade, so that a sheet can point at them. */
export function bermudanTable(terms: BermudanTerms, legs: BermudanPrice[]): Table {
  const price = total(legs.map((leg) => leg.price));
  const bound = terms.settings.upperBound ? total(legs.flatMap((leg) => leg.upperBound ?? [])) : undefined;
  const european = legs.reduce((sum, { dearest }) => sum + dearest.value, 0);
  const names = legs.length > 1 ? ["Payer exercise", "Receiver exercise"] : ["Exercise"];
  const labelOf = (delay: number): string => dateLabel(terms, delay);
  return [
    ["Price", price.value],
    ["Standard error", price.standardError],
    ["Upper bound", bound?.value ?? NOT_ASKED],
    ["Upper bound error", bound?.standardError ?? NOT_ASKED],
    ["Dearest European", european],
    ["Premium over it", price.value - european],
    ["Its expiry", legs.map(({ dates, dearest }) => labelOf(dates[dearest.date].delay)).join(" and ")],
    ["Strike", legs[0].strike],
    ...legs.flatMap(({ dates }, k) => dates.map(({ delay, chance }) => [`${names[k]} at ${labelOf(delay)}`, chance])),
    ...notes(terms, price, bound, european).map((note) => ["Note", note]),
  ];
}

function dateLabel({ model, legs: [{ firstExercise }] }: BermudanTerms, delay: number): string {
  if (!model.curve.dating) return timeLabel(firstExercise + delay);
  const day = tradingDay(model.curve.dating);
  return isoDate(rollAfter(day.calendar, addLabel(dateAt(day, firstExercise), delay), day.today));
}

function notes(
  { model, settings }: BermudanTerms,
  price: Estimate,
  bound: Estimate | undefined,
  european: number,
): string[] {
  const percent = (value: number): string => `${Number(((100 * value) / price.value).toPrecision(2))}%`;
  const { verdict, reason } = verdictOf(model);
  const source = correlationSourceOf(model);
  const found = [
    reason && `The model is ${verdict}. ${reason}`,
    price.value > 0 &&
      settings.paths === undefined &&
      !isAccurate(price) &&
      `The standard error is ${percent(price.standardError)} of the price: ${100 * TARGET_ERROR}% would take too long. ` +
        `The option paths asks for more.`,
    price.value > 0 &&
      bound &&
      bound.value > (1 + WIDE_GAP) * price.value &&
      `The upper bound is ${percent(bound.value - price.value)} above the price, so a better exercise rule may be ` +
        `worth up to that much more.`,
    (source === "built-in prior" || source === "objective") &&
      price.value - european > NOTABLE_PREMIUM * price.value &&
      `The premium depends on correlation, which here comes from the ${source}, not from the market. ` +
        `Give CALIBRATE_LMM its argument correlations.`,
  ];
  return found.filter((note) => typeof note === "string");
}
