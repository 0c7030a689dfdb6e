// A day's eight values of Kp, as the columns of a table.
import { HOUR } from '../../../shared/time.js';
import type { RecordSink } from '../format.js';
import type { Column } from '../table/table.js';

const KEYS = ['kp1', 'kp2', 'kp3', 'kp4', 'kp5', 'kp6', 'kp7', 'kp8'] as const;
type Key = (typeof KEYS)[number];

export const KP_COLUMNS = Object.fromEntries(
  KEYS.map((key) => [key, { names: [key] as readonly string[] }]),
) as Record<Key, Pick<Column, 'names'>>;

export function kpOfRow(values: Partial<Record<Key, number>>): (number | undefined)[] {
  return KEYS.map((key) => values[key]);
}

export function addDailyKp(
  sink: RecordSink,
  day: number,
  values: (number | undefined)[],
  line: number,
  estimated = false,
): void {
  for (const [period, kp] of values.entries())
    if (kp !== undefined) sink.kp(day + period * 3 * HOUR, kp, line, estimated);
}
