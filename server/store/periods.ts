import { HOUR } from '../../shared/time.js';
import type { Period } from './archive.js';

const MAX_GAP = HOUR;

/** Adds a period to a list that is in order, joining it with those at most an hour away. */
export function addPeriod(periods: Period[], from: number, to: number): void {
  let start = 0;
  for (let end = periods.length; start < end;) {
    const middle = (start + end) >> 1;
    if (periods[middle].to + MAX_GAP < from) start = middle + 1;
    else end = middle;
  }
  let end = start;
  while (end < periods.length && periods[end].from - MAX_GAP <= to) end++;
  if (end === start) periods.splice(start, 0, { from, to });
  else {
    periods[start].from = Math.min(from, periods[start].from);
    periods[start].to = Math.max(to, periods[end - 1].to);
    if (end > start + 1) periods.splice(start + 1, end - start - 1);
  }
}
