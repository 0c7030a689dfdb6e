import { stationCode } from '../../../shared/station-code.js';
import { calendarDay, ordinalDay } from '../table/calendar.js';

const NAME = /([a-z\d]{4}\d\d[a-z]{3}|[a-z\d_]{4})(\d{3})-(\d{4})-(\d\d)-(\d\d)[^/\\]*$/i;

/** The program pads a short code to four characters. */
export function paddedCode(code: string): string {
  return stationCode(code.replace(/_+$/, ''));
}

/** The station and day in a name such as `kvtx143-2019-05-23.Std`, if its two dates agree. */
export function readGpsTecName(name: string): { station: string; day: number } | undefined {
  const match = NAME.exec(name);
  if (!match) return undefined;
  const [dayOfYear, year, month, dayOfMonth] = match.slice(2).map(Number);
  const day = calendarDay(year, month, dayOfMonth);
  return day === ordinalDay(year, dayOfYear) ? { station: paddedCode(match[1]), day } : undefined;
}
