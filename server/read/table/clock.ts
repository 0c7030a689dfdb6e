// A time of day in a column of its own, where it may be a bare number.
import { FormatError } from '../../../shared/errors.js';
import { DAY, HOUR } from '../../../shared/time.js';
import { fromDecimal, timeOfDay } from './calendar.js';
import { type Cell, quoted, type Sheet } from './sheet.js';
import { readDecimal } from './stamp.js';
import type { TimeColumn } from './time-columns.js';

export const CLOCK_FORMS = {
  hours: 'decimal hours',
  days: 'fractions of a day',
  seconds: 'seconds of the day',
  hhmm: 'hhmm',
  hhmmss: 'hhmmss',
};
export type ClockForm = keyof typeof CLOCK_FORMS;

/** Milliseconds into the day, or NaN. */
export function clockInForm(cell: Cell, form: ClockForm): number {
  const [value, decimals] = readDecimal(cell);
  if (form === 'hhmm' || form === 'hhmmss') {
    const digits = form === 'hhmm' ? value * 100 : value;
    return timeOfDay(Math.floor(digits / 10_000), Math.floor(digits / 100) % 100, digits % 100);
  }
  const clock =
    form === 'seconds'
      ? Math.round(value * 1000)
      : fromDecimal(value, form === 'hours' ? HOUR : DAY, decimals);
  return clock <= DAY ? clock : NaN;
}

/** What the bare numbers in a column mean, from its heading or else from all of them. */
export async function findClockForm(sheet: Sheet, { index, heading, unit }: TimeColumn): Promise<ClockForm> {
  const named = /hhmm(?:ss)?/i.exec(heading.text)?.[0].toLowerCase() as ClockForm | undefined;
  if (named || (unit && unit !== 'hours')) return named ?? unit!;
  const widths = new Set<number>();
  let [largest, mostDecimals, likeMinutes, example] = [0, 0, true, ''];
  for await (const rows of sheet.rows()) {
    for (const { line, cells } of rows) {
      const [value, decimals] = readDecimal(cells[index] ?? '');
      if (Number.isNaN(value)) continue;
      if (value > largest) [largest, example] = [value, `line ${line}: ${quoted(cells[index])}`];
      widths.add(String(cells[index]).length);
      mostDecimals = Math.max(mostDecimals, decimals);
      likeMinutes &&= decimals <= 2 && Math.round((value % 1) * 100) < 60;
    }
  }
  if (mostDecimals === 0 && widths.size === 1 && widths.has(4) && largest <= 2400) return 'hhmm';
  if (mostDecimals === 0 && widths.size === 1 && widths.has(6)) return 'hhmmss';
  if (unit || largest === 0) return 'hours';
  // A column called just UT or LT holds hours by custom. Under "time", 10.30 may well be half past ten.
  const customary = /^(?:utc?|lt)$/.test(heading.name);
  if (largest <= 24 && (customary || (largest >= 1 && (mostDecimals === 0 || !likeMinutes)))) return 'hours';
  if (largest < 1 && mostDecimals > 4) return 'days';
  throw new FormatError(
    `${example} in "${heading.text}" could be more than one time of day; write it as 10:30, or add (h), (s), (days), (hhmm) or (hhmmss) to the heading`,
  );
}
