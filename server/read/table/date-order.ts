import { FormatError } from '../../../shared/errors.js';
import { optionName, type ReadOptions } from '../format.js';
import { calendarDay, fullYear } from './calendar.js';
import { quoted, type Sheet } from './sheet.js';
import { readStamp } from './stamp.js';

export type DateOrder = NonNullable<ReadOptions['dateOrder']>;
type Parts = [number, number, number];

const ORDERS = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };
export const DATE_ORDERS = Object.keys(ORDERS) as DateOrder[];

/** NaN where the numbers make no date in that order. */
export function dayInOrder([a, b, c]: Parts, order: DateOrder): number {
  if (order === 'ymd') return calendarDay(fullYear(a), b, c);
  return order === 'dmy' ? calendarDay(fullYear(c), b, a) : calendarDay(fullYear(c), a, b);
}

/** The orders in which the numbers make a date. */
export function possibleOrders(parts: Parts): DateOrder[] {
  return DATE_ORDERS.filter((order) => !Number.isNaN(dayInOrder(parts, order)));
}

export function describeOrder(order: DateOrder): string {
  return ORDERS[order];
}

/** The one order that fits every date in a column, and the line that shows it where one had to. */
export async function findDateOrder(
  sheet: Sheet,
  index: number,
  options: ReadOptions,
): Promise<{ order: DateOrder; shownBy?: string }> {
  let left = DATE_ORDERS;
  let shownBy: string | undefined;
  /** For each set of orders, the first date on which they disagree. */
  const doubts = new Map<string, string>();
  const converted = { swappable: 0, other: 0 };
  let [allPast12, previous] = [true, ''];
  for await (const rows of sheet.rows()) {
    for (const { line, cells } of rows) {
      const cell = String(cells[index] ?? '');
      // Runs of rows share a date, which is at most ten characters.
      if (cell.slice(0, 11) === previous) continue;
      previous = cell.slice(0, 11);
      const { parts, day } = readStamp(cell) ?? {};
      if (day) converted[new Date(day).getUTCDate() <= 12 ? 'swappable' : 'other']++;
      const possible = parts ? possibleOrders(parts) : [];
      if (!parts || possible.length === 0) continue;
      const place = `${quoted(cell)} on line ${line}`;
      const fitting = left.filter((order) => possible.includes(order));
      if (fitting.length === 0)
        throw new FormatError(
          `${shownBy} and ${place} put day and month in different orders; write all dates alike`,
        );
      if (fitting.length < left.length) [left, shownBy] = [fitting, place];
      allPast12 &&= Math.max(parts[0], parts[1]) > 12;
      for (const [one, other] of [
        ['dmy', 'mdy'],
        ['dmy', 'ymd'],
        ['mdy', 'ymd'],
      ] as const) {
        if (dayInOrder(parts, one) !== dayInOrder(parts, other) && !doubts.has(one + other))
          doubts.set(one + other, `line ${line}: ${quoted(cell)}`);
      }
    }
  }
  const doubt = doubts.get(left[0] + left[1]) ?? doubts.get(left[0] + left[2]);
  if (doubt) {
    const choices = left.map((order) => `${order} (${ORDERS[order]})`).join(' or ');
    throw new FormatError(
      `${doubt} could be more than one date, and no other line settles it; give ${optionName(options, 'dateOrder')} ${choices}`,
    );
  }
  // A spreadsheet set to the other order converts the dates that it can, wrongly, and leaves the rest as text.
  if (!sheet.delimiter && allPast12 && converted.swappable > 0 && converted.other === 0) {
    throw new FormatError(
      `${shownBy} is text among date cells, so the spreadsheet may have swapped day and month in those; check them, then give ${optionName(options, 'dateOrder')} ${left[0]}`,
    );
  }
  return { order: left[0], shownBy: left.length === 1 ? shownBy : undefined };
}
