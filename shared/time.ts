import { ParameterError } from './errors.js';

// Inside the program a time is a number: milliseconds since 1970, UTC.
export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const ISO_TIME =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?\s?(?:Z|([+ -])(\d\d):?(\d\d)?)?)?$/i;

/** `2019-04-05T10:00:00Z`, with milliseconds only where there are any. */
export function formatTime(time: number): string {
  return new Date(time).toISOString().replace('.000Z', 'Z');
}

/** `2019-04-05`. */
export function formatDate(time: number): string {
  return formatTime(time).slice(0, 10);
}

export function startOfDay(time: number): number {
  return Math.floor(time / DAY) * DAY;
}

/** 1 on 1 January. */
export function dayOfYear(time: number): number {
  return Math.floor((time - new Date(startOfDay(time)).setUTCMonth(0, 1)) / DAY) + 1;
}

/** Reads ISO 8601, as UTC where there is no zone. Unlike `Date.parse` it refuses 30 February. */
export function parseTime(text: string, parameter: string = 'time'): number {
  const match = ISO_TIME.exec(text.trim());
  if (match) {
    const [year, month, day, hour, minute, second] = match.slice(1, 7).map((part) => Number(part ?? 0));
    const [zoneHours, zoneMinutes] = match.slice(8).map((part) => Number(part ?? 0));
    const midnight = new Date(0).setUTCFullYear(year, month - 1, day);
    const clock = hour * HOUR + minute * MINUTE + Math.round(second * 1000);
    const exists =
      new Date(midnight).getUTCMonth() === month - 1 && clock <= DAY && minute < 60 && second < 61;
    // A "+" that was not escaped in a URL arrives as a space.
    const zone = (match[7] === '-' ? -1 : 1) * (zoneHours * HOUR + zoneMinutes * MINUTE);
    if (exists && zoneHours <= 14 && zoneMinutes < 60) return midnight + clock - zone;
  }
  throw new ParameterError(`${parameter}: "${text}" is not an ISO 8601 time such as 2005-04-04T10:00:00Z`);
}

const UNITS: Record<string, number> = { s: 1000, m: MINUTE, min: MINUTE, h: HOUR, d: DAY };

/** Reads `30s`, `15m`, `1h` or `1d` as milliseconds. */
export function parseDuration(text: string, parameter: string): number {
  const match = /^(\d+(?:\.\d+)?)\s*(s|m|min|h|d)$/.exec(text.trim());
  const duration = match ? Math.round(Number(match[1]) * UNITS[match[2]]) : 0;
  if (duration < 1000)
    throw new ParameterError(`${parameter}: "${text}" is not a duration such as 30s, 15m, 1h or 1d`);
  return duration;
}
