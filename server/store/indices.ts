// The `solar_flux` and `kp` tables.
import { median } from '../../shared/median.js';
import { DAY, HOUR } from '../../shared/time.js';
import type { Statements } from './connection.js';

export const KP_INTERVAL = 3 * HOUR;
/** Two solar rotations. The mean of fewer days follows single active regions rather than the solar cycle. */
export const MIN_FLUX_DAYS = 54;
/** A day this far over the median of the five around it was measured during a radio burst. */
const BURST_RATIO = 1.5;
const BURST_REACH = 2 * DAY;

export interface DailyFlux {
  day: number;
  f107: number;
}

/** `time` is the start of the three hours. */
export interface KpValue {
  time: number;
  kp: number;
}

/** The days in a range. A burst counts as the median around it, and `burst` is then what was measured. */
export function readSolarFlux(sql: Statements, from: number, to: number): (DailyFlux & { burst?: number })[] {
  // With max(), SQLite takes the other columns from the row that has the maximum.
  const newest = 'SELECT day, f107, max(import) FROM solar_flux WHERE day BETWEEN ? AND ? GROUP BY day';
  const days = sql.all<DailyFlux>(
    `SELECT day, f107 FROM (${newest}) ORDER BY day`,
    from - BURST_REACH,
    to + BURST_REACH,
  );
  return days.flatMap(({ day, f107 }, index) => {
    if (day < from || day > to) return [];
    const near = days
      .slice(Math.max(0, index - 2), index + 3)
      .filter((other) => Math.abs(other.day - day) <= BURST_REACH);
    const usual = median(near.map((other) => other.f107));
    return f107 > BURST_RATIO * usual ? { day, f107: usual, burst: f107 } : { day, f107 };
  });
}

/** The intervals that overlap a range. Kp from the full network comes before an estimate, then the later import. */
export function readKp(sql: Statements, from: number, to: number): KpValue[] {
  const rows = sql.all<KpValue>(
    'SELECT time, kp FROM kp WHERE time > ? AND time <= ? ORDER BY time, estimated, import DESC',
    from - KP_INTERVAL,
    to,
  );
  return rows.filter(({ time }, index) => time !== rows[index - 1]?.time);
}
