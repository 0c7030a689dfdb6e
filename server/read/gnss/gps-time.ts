import { FormatError } from '../../../shared/errors.js';
import { DAY } from '../../../shared/time.js';

// A GPS time is held as a UTC one is: the milliseconds from 1970 to what the GPS clock reads.
export const GPS_EPOCH = Date.UTC(1980, 0, 6);
export const WEEK = 7 * DAY;

/** The first instant after each leap second since GPS time began, from IERS Bulletin C. */
const LEAPS = (
  '1981-07 1982-07 1983-07 1985-07 1988-01 1990-01 1991-01 1992-07 1993-07 ' +
  '1994-07 1996-01 1997-07 1999-01 2006-01 2009-01 2012-07 2015-07 2017-01'
)
  .split(' ')
  .map((month) => Date.parse(month));

export function utcToGps(utc: number): number {
  if (utc >= LEAPS[LEAPS.length - 1]) return utc + 1000 * LEAPS.length;
  return utc + 1000 * (LEAPS.findLastIndex((leap) => leap <= utc) + 1);
}

export function gpsToUtc(gps: number): number {
  return gps - 1000 * (LEAPS.findLastIndex((leap, count) => leap + 1000 * (count + 1) <= gps) + 1);
}

/** A reading of the clock that RINEX or SP3 calls `system`, as GPS time. */
export function toGpsTime(time: number, system: string): number {
  if (system === 'GLO' || system === 'UTC') return utcToGps(time);
  if (system === 'BDT') return time + 14_000;
  return system === 'TAI' ? time - 19_000 : time;
}

/** A year of two digits is 1980 to 2079. */
export function fullYear(year: number): number {
  return year < 80 ? year + 2000 : year < 100 ? year + 1900 : year;
}

const EPOCH = /^ *(\d+ +\d+ +\d+) +(\d+) +(\d+) +(\d+\.?\d*|\.\d+) *$/;
/** A file has thousands of epochs of one date. */
let latest = { date: '', midnight: NaN };

/** NaN for a date that does not exist. */
function midnightOf(date: string): number {
  if (date !== latest.date) {
    const [year, month, day] = date.split(/ +/).map(Number);
    const midnight = Date.UTC(fullYear(year), month - 1, day);
    const exists = new Date(midnight).getUTCMonth() === month - 1 && midnight >= GPS_EPOCH && year < 2200;
    latest = { date, midnight: exists ? midnight : NaN };
  }
  return latest.midnight;
}

/** Reads year, month, day, hour, minute and second between spaces. */
export function readEpoch(text: string): number {
  const parts = EPOCH.exec(text);
  if (parts) {
    const hour = Number(parts[2]);
    const minute = Number(parts[3]);
    const second = Number(parts[4]);
    const time = midnightOf(parts[1]) + Math.round(((hour * 60 + minute) * 60 + second) * 1000);
    if (hour <= 24 && minute < 60 && second < 61 && time) return time;
  }
  throw new FormatError(`"${text.trim()}" is not a date and time`);
}
