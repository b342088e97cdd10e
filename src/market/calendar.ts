import { civilDate, monthEnd, SATURDAY, SUNDAY, weekday } from "./dates";
import { type CalendarName, HOLIDAYS, type Holidays, onDays } from "./holidays";

export interface Calendar {
  isOpen(date: number): boolean;
  /** Modified following: the next business day, unless that is in the next month, and then the one before. */
  roll(date: number): number;
  /** Business days later or earlier. With 0, the first business day from the date on. */
  advance(date: number, days: number): number;
}

export function calendarOf(name: CalendarName, furtherHolidays: readonly number[] = []): Calendar {
  const further = new Set(furtherHolidays);
  const isOpen = (date: number): boolean =>
    weekday(date) !== SATURDAY && weekday(date) !== SUNDAY && !further.has(date) && !isHoliday(HOLIDAYS[name], date);
  const nextOpen = (date: number, step: number): number => {
    while (!isOpen(date)) date += step;
    return date;
  };
  return {
    isOpen,
    roll: (date) => {
      const next = nextOpen(date, 1);
      return next === date || next <= monthEnd(date) ? next : nextOpen(date, -1);
    },
    advance: (date, days) => {
      const step = days < 0 ? -1 : 1;
      for (let i = 0; i < Math.abs(days); i++) date = nextOpen(date + step, step);
      return nextOpen(date, 1);
    },
  };
}

const holidaysByYear = new Map<Holidays, Set<number>[]>();

function isHoliday(holidays: Holidays, date: number): boolean {
  if (!holidaysByYear.has(holidays)) holidaysByYear.set(holidays, []);
  const { year } = civilDate(date);
  return (holidaysByYear.get(holidays)![year] ??= closedDays(holidays, year)).has(date);
}

function closedDays({ inYear, exceptions }: Holidays, year: number): Set<number> {
  const days = new Set(inYear(year));
  const ofYear = exceptions.map((date) => date - 10_000 * year).filter((day) => day > 0 && day < 10_000);
  for (const day of onDays(year, ofYear)) if (!days.delete(day)) days.add(day);
  return days;
}
