"""Prints test/fixtures/calendars.json: holidays and swaps by QuantLib, as in Debian's quantlib-python."""

import json

import QuantLib as ql

CALENDARS = {
    "US government bonds": ql.UnitedStates(ql.UnitedStates.GovernmentBond),
    "TARGET": ql.TARGET(),
    "London": ql.UnitedKingdom(ql.UnitedKingdom.Settlement),
    "Zurich": ql.Switzerland(),
    "Tokyo": ql.Japan(),
}
# Every year with an exception, then every seventh, and the century year that has no leap day.
YEARS = sorted({*range(2010, 2033), *range(2039, 2117, 7), 2100})

ACT_360, ACT_365, THIRTY_360 = ql.Actual360(), ql.Actual365Fixed(), ql.Thirty360(ql.Thirty360.BondBasis)
# The calendar, spot lag, payment lag, fixed day count, and the months of a term rate.
CONVENTIONS = {
    "USD SOFR": ("US government bonds", 2, 2, ACT_360, 0),
    "EUR ESTR": ("TARGET", 2, 1, ACT_360, 0),
    "EUR EURIBOR 6M": ("TARGET", 2, 0, THIRTY_360, 6),
    "EUR EURIBOR 3M": ("TARGET", 2, 0, THIRTY_360, 3),
    "GBP SONIA": ("London", 0, 0, ACT_365, 0),
    "JPY TONA": ("Tokyo", 2, 2, ACT_365, 0),
    "CHF SARON": ("Zurich", 2, 2, ACT_360, 0),
}
# A month's end, a leap day, Christmas and Golden Week, with broken tenors.
SWAPS = [
    ("2025-10-29", "0D", "10Y"),
    ("2024-01-31", "1M", "18M"),
    ("2026-12-17", "1W", "9M"),
    ("2026-04-30", "5Y", "30Y"),
]


def holidays(calendar: ql.Calendar, year: int) -> str:
    """Those on weekdays, as mmdd."""
    days = calendar.holidayList(ql.Date(1, 1, year), ql.Date(31, 12, year))
    return " ".join(f"{day.month():02}{day.dayOfMonth():02}" for day in days)


def rate_and_annuity(convention: str, date: str, expiry: str, tenor: str) -> str:
    """Discounted at a continuous 3%, and projected at 4%."""
    name, spot_lag, payment_lag, day_count, months = CONVENTIONS[convention]
    calendar, today, roll = CALENDARS[name], ql.DateParser.parseISO(date), ql.ModifiedFollowing
    ql.Settings.instance().evaluationDate = today
    discount, projection = (ql.YieldTermStructureHandle(ql.FlatForward(today, rate, ACT_365)) for rate in (0.03, 0.04))
    start = calendar.advance(calendar.advance(today, ql.Period(expiry), roll), spot_lag, ql.Days)
    end = start + ql.Period(tenor)
    fixed, floating = (
        ql.Schedule(start, end, ql.Period(length, ql.Months), calendar, roll, roll, ql.DateGeneration.Backward, False)
        for length in (12, months or 12)
    )
    if months:
        index = ql.Euribor(ql.Period(months, ql.Months), projection)
        swap = ql.VanillaSwap(ql.Swap.Payer, 1, fixed, 0, day_count, floating, index, 0, ACT_360)
    else:
        index = ql.OvernightIndex(convention, 0, ql.EURCurrency(), calendar, day_count, projection)
        swap = ql.OvernightIndexedSwap(ql.Swap.Payer, 1, fixed, 0, day_count, index, 0, payment_lag, ql.Following, calendar)
    swap.setPricingEngine(ql.DiscountingSwapEngine(discount))
    return f"{date} {expiry} {tenor} {swap.fairRate():.14f} {-1e4 * swap.fixedLegBPS():.13f}"


fixture = {
    "quantlib": ql.__version__,
    "calendars": {name: {year: holidays(calendar, year) for year in YEARS} for name, calendar in CALENDARS.items()},
    "swaps": {name: [rate_and_annuity(name, *swap) for swap in SWAPS] for name in CONVENTIONS},
}
print(json.dumps(fixture, indent=2))
