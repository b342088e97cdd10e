import { type Curve, discount } from "../../market/curve";
import { isoDate } from "../../market/dates";
import { dateAt, optionTime, timeTo } from "../../market/dating";
import { distinctTimes } from "../../market/time";
import type { Argument, Table } from "../../ranges/cells";
import { readBootstrapped, readCurve } from "../../ranges/curve";
import { parseLabel } from "../../ranges/labels";
import type { MarketOptions } from "../../ranges/market-options";
import { type Reader, readTime, refusal, singleCell } from "../../ranges/scalars";
import { isEmptyRange } from "../../ranges/sheet";
import { strictly } from "../../ranges/strictly";
import { isDate, readDateFrom } from "../../ranges/trade-terms";
import { broadcast, each } from "../broadcast";
import { defineFunction } from "../define";
import { readMarketOptions } from "../options";
import { CURVE } from "./arguments";
import { InputError } from "../../errors";
import { type CurveTerms, readCurveTerms } from "./curve-terms";

const OPTIONS = {
  name: "options",
  help: 'Such as "convention=USD SOFR; valuation date=2025-09-30".',
  optional: true,
};

export const CURVE_BOOTSTRAP = defineFunction(
  {
    name: "CURVE_BOOTSTRAP",
    summary: "Builds a curve from deposits, FRAs and par swap rates.",
    details:
      "The curve is log-linear in discount factors, has a point at each instrument's last payment, and gives back " +
      "every rate to 1e-10. Any function takes the result as its curve, with the same valuation date. With no " +
      "convention the first column is `Time`, in years. See [conventions](conventions.md).",
    arguments: [
      {
        name: "quotes",
        help: "Tenors and par rates, with a column Instrument (Deposit, FRA, Swap) if some are not swaps.",
      },
      OPTIONS,
      {
        name: "discountCurve",
        help: "The curve to discount on, such as ESTR's. The quotes then give the column Projection.",
        optional: true,
      },
    ],
    example: [
      [
        ["Instrument", "Tenor", "Rate"],
        ["Deposit", "6M", 0.024],
        ["FRA", "6x12", 0.022],
        ["Swap", "2Y", 0.023],
        ["Swap", "5Y", 0.025],
      ],
      "convention=EUR EURIBOR 6M; valuation date=2025-09-30",
    ],
  },
  ([quotes, given, discountRange]) => {
    const options = readMarketOptions(given);
    const discountCurve = isEmptyRange(discountRange) ? undefined : readDiscountCurve(discountRange, options);
    return curveTable(strictly(readBootstrapped(quotes, options, discountCurve)).curve);
  },
);

/** The options curve type and curve unit are about the quotes. */
function readDiscountCurve(argument: Argument, options: MarketOptions): Curve {
  const byHeadings = { ...options, "curve type": undefined, "curve unit": undefined };
  const { curve, type } = strictly(readCurve(argument, byHeadings, "discountCurve"));
  if (type !== "par" || !curve.dating) return onWholeDays(curve);
  throw new InputError(
    "discountCurve holds par rates, which have a convention of their own. Give them to a CURVE_BOOTSTRAP with that " +
      'convention, such as "convention=EUR ESTR", and select its result.',
  );
}

/** The table lists dates, so the quotes must be repriced on a curve that dates can hold. */
function onWholeDays(curve: Curve): Curve {
  if (!curve.dating) return curve;
  const day = { today: curve.dating.valuationDate };
  const times = distinctTimes(curve.times.map((time) => timeTo(day, dateAt(day, time))));
  return { times, discounts: times.map((time) => discount(curve, time)) };
}

/** Both curves are given at the points of either, which changes neither. Dates are text, which needs no cell format. */
function curveTable(curve: Curve): Table {
  const { dating, projection } = curve;
  const curves = projection ? [curve, projection] : [curve];
  return [
    [dating ? "Date" : "Time", "Discount", ...(projection ? ["Projection"] : [])],
    ...distinctTimes(curves.flatMap(({ times }) => times)).map((time) => [
      dating ? isoDate(dateAt({ today: dating.valuationDate }, time)) : time,
      ...curves.map((points) => discount(points, time)),
    ]),
  ];
}

export const CURVE_DISCOUNT = defineFunction(
  {
    name: "CURVE_DISCOUNT",
    summary: "Gives a curve's discount factor at a time or a date.",
    details:
      "A date is taken as it is, and a number is years of 365 days. Under a convention a label is the business day " +
      "on which an option of that label expires. Past the curve's last point, its last forward rate carries on.",
    arguments: [CURVE, { name: "time", help: "Years, a label such as 18M, or a date. May be a range." }, OPTIONS],
    example: [{ range: "curve" }, "5Y"],
  },
  ([curveRange, time, given]) => {
    const terms = readCurveTerms(curveRange, given);
    return broadcast([each("time", time, timeReader(terms))], (time) => discount(terms.curve, time));
  },
);

function timeReader({ curve, options }: CurveTerms): Reader<number> {
  const today = options["valuation date"];
  return (name, argument) => {
    const cell = singleCell(name, argument);
    if (!isDate(cell)) return parseLabel(cell) ? optionTime(curve, readTime(name, cell)) : readTime(name, cell);
    if (today !== undefined) return timeTo({ today }, readDateFrom(today, name, cell));
    throw refusal(name, cell, `That is a date, so add the option valuation date, as in "valuation date=2025-09-30".`);
  };
}
