import { calendarOf } from "../../src/market/calendar";
import { CONVENTION_NAMES } from "../../src/market/conventions";
import { addMonths, DAY_COUNTS, isoDate, serialOf, SUNDAY, weekday } from "../../src/market/dates";
import { gridHorizon, optionTime } from "../../src/market/dating";
import { gridStrike, tradedSwap, underlyingOf } from "../../src/market/underlying";
import { parseLabel } from "../../src/ranges/labels";
import quantLib from "../fixtures/calendars.json";
import { expectRelative, sequence } from "../pricing/support";
import { datedCurve, flatCurve } from "./support";

const serial = (iso) => serialOf(...(iso.split("-").map(Number) as [number, number, number]));
const datingOn = (convention, iso, holidays: string[] = []) => ({
  dating: { convention, valuationDate: serial(iso), holidays: holidays.map(serial) },
});
const yearly = { period: 1, fixedPeriod: 1 };

describe("calendars", () => {
  // QuantLib follows the bond market on Good Friday 2015, and its equinoxes miss the leap day that 2100 lacks.
  const isQuantLibsOwn = (name, date) =>
    name === "Tokyo" ? date >= "2100" && /-0(3-(1[89]|2[01])|9-2[0-4])$/.test(date) : date === "2015-04-03";

  test.each(Object.entries(quantLib.calendars))("%s has QuantLib's holidays", (name, years) => {
    const calendar = calendarOf(name as any);
    for (const [year, days] of Object.entries(years)) {
      const dates = sequence(serialOf(+year + 1, 1, 1) - serialOf(+year, 1, 1), (i) => serialOf(+year, 1, 1 + i));
      const closed = dates.filter((date) => weekday(date) > SUNDAY && !calendar.isOpen(date)).map(isoDate);
      const expected = days.split(" ").map((day) => `${year}-${day.slice(0, 2)}-${day.slice(2)}`);
      const shared = (dates) => dates.filter((date) => !isQuantLibsOwn(name, date));
      expect(shared(closed)).toEqual(shared(expected));
    }
  });

  test("Tokyo's equinoxes stay in their week after 2100", () => {
    const { isOpen } = calendarOf("Tokyo");
    expect(["2100-09-23", "2102-03-21"].map((date) => isOpen(serial(date)))).toEqual([false, false]);
  });
});

test("months are cut to their length, and 30/360 is the bond basis", () => {
  expect([1, 13].map((months) => isoDate(addMonths(serial("2024-01-31"), months)))).toEqual([
    "2024-02-29",
    "2025-02-28",
  ]);
  const days = (from, to) => 360 * DAY_COUNTS["30/360"](serial(from), serial(to));
  expect([days("2025-01-30", "2025-07-31"), days("2025-01-29", "2025-07-31")]).toEqual([180, 182]);
});

describe("an expiry", () => {
  const days = (curve, label) => Math.round(365 * optionTime(curve, parseLabel(label)!));

  test("rolls forward, but not into the next month or back to today", () => {
    expect(days(datingOn("EUR ESTR", "2025-03-18"), "1M")).toBe(35);
    expect(days(datingOn("EUR ESTR", "2025-07-31"), "1M")).toBe(29);
    expect(days(datingOn("EUR ESTR", "2025-08-29"), "1D")).toBe(3);
  });

  test("avoids further holidays", () => {
    expect(days(datingOn("EUR ESTR", "2025-09-02", ["2025-09-09", "2025-09-10"]), "1W")).toBe(9);
  });

  test("is its years with no convention", () => {
    expect([optionTime({}, 0.3), gridHorizon({}, 30)]).toEqual([0.3, 30]);
  });

  test.each(CONVENTION_NAMES)("under %s has room in the horizon", (convention) => {
    for (const date of ["2025-12-30", "2026-05-01", "2027-07-01"]) {
      const curve = datingOn(convention, date);
      const delays = sequence(720, (i) => optionTime(curve, i / 12) - gridHorizon(curve, i / 12));
      expect(Math.max(...delays)).toBeLessThan(0);
    }
  });
});

describe("a dated swap", () => {
  test.each(Object.entries(quantLib.swaps))("under %s has QuantLib's rate and annuity", (convention, swaps) => {
    for (const [date, expiry, tenor, rate, annuity] of swaps.map((line) => line.split(" "))) {
      const curve = { ...flatCurve(0.03), projection: flatCurve(0.04), ...datingOn(convention, date) };
      const swap = tradedSwap(curve, optionTime(curve, parseLabel(expiry)!), parseLabel(tenor)!, yearly);
      expectRelative(swap.rate, +rate, 1e-11);
      expectRelative(swap.annuity, +annuity, 1e-11);
    }
  });

  test("is worth what the grid's is at the adjusted strike", () => {
    const underlying = underlyingOf(datedCurve("USD SOFR"), 2, 10, yearly);
    const { swap, rate, annuity } = underlying;
    expect(annuity / swap.annuity).toBeCloseTo(365 / 360, 2);
    expect(swap.annuity * (swap.rate - gridStrike(underlying, 0.06))).toBeCloseTo(annuity * (rate - 0.06), 15);
  });
});
