import { DAY, formatDate, formatTime, HOUR, MINUTE } from '../../shared/time.js';
import { solarOffset } from '../time/local-time.js';

/** `10:00`, with seconds only where there are any. */
export function clockText(time: number): string {
  return formatTime(time).slice(11, 19).replace(/:00$/, '');
}

/** `2005-04-04 10:00 UT`. */
export function momentText(time: number | string): string {
  const moment = new Date(time).getTime();
  return `${formatDate(moment)} ${clockText(moment)} UT`;
}

export function localTimeText(time: number, lon: number): string {
  return `${clockText(time + solarOffset(lon)).slice(0, 5)} LT`;
}

export function ageText(age: number): string {
  if (age < MINUTE) return 'up to date';
  if (age < 2 * HOUR) return `${Math.floor(age / MINUTE)} min old`;
  if (age < 2 * DAY) return `${Math.floor(age / HOUR)} h old`;
  return `${Math.floor(age / DAY)} days old`;
}

/** For a file name: `20050404T1000Z`. */
export function stamp(time: number | string): string {
  return momentText(time).replace(' UT', 'Z').replace(' ', 'T').replace(/[-:]/g, '');
}
