import { MONDAY, SATURDAY, serialOf, SUNDAY, THURSDAY, weekday } from "./dates";

/** The weekdays on which a market is closed. The rules are today's, with every change and exception since 2010. */
export interface Holidays {
  inYear(year: number): number[];
  /** Days, as yyyymmdd, that were closed though the rules say open, or open though they say closed. */
  exceptions: number[];
}

export const HOLIDAYS = {
  "US government bonds": {
    inYear: (year) => [
      offSunday(serialOf(year, 1, 1)),
      nth(3, MONDAY, year, 1),
      nth(3, MONDAY, year, 2),
      // In some years bonds trade for half of Good Friday, but SOFR is not published.
      easter(year) - 2,
      last(MONDAY, year, 5),
      ...(year >= 2022 ? [nearestWeekday(serialOf(year, 6, 19))] : []),
      nearestWeekday(serialOf(year, 7, 4)),
      nth(1, MONDAY, year, 9),
      nth(2, MONDAY, year, 10),
      offSunday(serialOf(year, 11, 11)),
      nth(4, THURSDAY, year, 11),
      nearestWeekday(serialOf(year, 12, 25)),
    ],
    exceptions: [20121030, 20181205],
  },
  TARGET: {
    inYear: (year) => [...onDays(year, [101, 501, 1225, 1226]), ...fromEaster(year, [-2, 1])],
    exceptions: [],
  },
  London: {
    inYear: (year) => [
      ...withSubstitutes(onDays(year, [101, 1225, 1226]), [SATURDAY, SUNDAY]),
      ...fromEaster(year, [-2, 1]),
      nth(1, MONDAY, year, 5),
      last(MONDAY, year, 5),
      last(MONDAY, year, 8),
    ],
    exceptions: [
      20110429, 20120528, 20120604, 20120605, 20200504, 20200508, 20220530, 20220602, 20220603, 20220919, 20230508,
    ],
  },
  Zurich: {
    inYear: (year) => [...onDays(year, [101, 102, 501, 801, 1225, 1226]), ...fromEaster(year, [-2, 1, 39, 50])],
    exceptions: [],
  },
  Tokyo: {
    inYear: (year) => [...japaneseHolidays(year), ...onDays(year, [102, 103, 1231])],
    exceptions: [
      20190430, 20190501, 20190502, 20191022, 20200720, 20200723, 20200724, 20200810, 20200811, 20201012, 20210719,
      20210722, 20210723, 20210809, 20210811, 20211011,
    ],
  },
} satisfies Record<string, Holidays>;

export type CalendarName = keyof typeof HOLIDAYS;

const TROPICAL_YEAR = 365.242194;

function japaneseHolidays(year: number): number[] {
  // From their times in 1980, in Japan's time zone.
  const equinoxes = [serialOf(1980, 3, 20) + 0.8431, serialOf(1980, 9, 23) + 0.2488].map((time) =>
    Math.floor(time + TROPICAL_YEAR * (year - 1980)),
  );
  const mountainDay = year >= 2016 ? [811] : [];
  const emperorsBirthday = year >= 2020 ? [223] : year <= 2018 ? [1223] : [];
  const days = [
    ...onDays(year, [101, 211, 429, 503, 504, 505, 1103, 1123, ...mountainDay, ...emperorsBirthday]),
    ...equinoxes,
    nth(2, MONDAY, year, 1),
    nth(3, MONDAY, year, 7),
    nth(3, MONDAY, year, 9),
    nth(2, MONDAY, year, 10),
  ];
  const betweenTwo = days.filter((day) => days.includes(day + 2)).map((day) => day + 1);
  return [...withSubstitutes(days, [SUNDAY]), ...betweenTwo];
}

/** Each day is written mmdd. */
export function onDays(year: number, days: number[]): number[] {
  return days.map((day) => serialOf(year, Math.floor(day / 100), day % 100));
}

function nth(count: number, day: number, year: number, month: number): number {
  const first = serialOf(year, month, 1);
  return first + ((day - weekday(first) + 7) % 7) + 7 * (count - 1);
}

function last(day: number, year: number, month: number): number {
  return nth(0, day, year, month + 1);
}

function offSunday(date: number): number {
  return weekday(date) === SUNDAY ? date + 1 : date;
}

function nearestWeekday(date: number): number {
  return weekday(date) === SATURDAY ? date - 1 : offSunday(date);
}

/** A holiday on one of the `lost` days of the week is made up on the next day that is neither. */
function withSubstitutes(holidays: number[], lost: number[]): number[] {
  const days = [...holidays];
  for (let day of holidays.filter((holiday) => lost.includes(weekday(holiday)))) {
    while (days.includes(day) || lost.includes(weekday(day))) day++;
    days.push(day);
  }
  return days;
}

function fromEaster(year: number, offsets: number[]): number[] {
  return offsets.map((offset) => easter(year) + offset);
}

/** The first Sunday after the Gregorian calendar's spring full moon. */
function easter(year: number): number {
  const [cycle, century] = [year % 19, Math.floor(year / 100)];
  const correction = century - Math.floor(century / 4) - Math.floor((8 * century + 13) / 25);
  const days = (19 * cycle + 15 + correction) % 30;
  const fullMoon = serialOf(year, 3, 21) + days - (days === 29 || (days === 28 && cycle > 10) ? 1 : 0);
  return fullMoon + 7 - ((weekday(fullMoon) - SUNDAY + 7) % 7);
}
