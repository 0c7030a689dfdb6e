import { ParameterError } from '../../../shared/errors.js';
import { DAY, HOUR, MINUTE } from '../../../shared/time.js';

/** Turns a clock reading, counted as if it were UTC, into a time. NaN where clocks changed over it. */
export type Zone = (reading: number) => number;

/** Hours ahead of UTC. Abbreviations such as CST and IST mean several zones, so they are not here. */
const ABBREVIATIONS = new Map(
  Object.entries({ Z: 0, UT: 0, UTC: 0, GMT: 0, WAT: 1, SAST: 2, CAT: 2, EAT: 3 }),
);
const OFFSET = /^(?:UTC?|GMT)? ?([+-])(\d\d?)(?::?([0-5]\d))?(?::\d\d)?$/i;

/** Milliseconds ahead of UTC for `SAST`, `+02:00` or `UTC+2`. */
export function fixedOffset(name: string): number | undefined {
  const hours = ABBREVIATIONS.get(name.toUpperCase());
  if (hours !== undefined) return hours * HOUR;
  const match = OFFSET.exec(name);
  if (!match || Number(match[2]) > 14) return undefined;
  return Number(`${match[1]}1`) * (Number(match[2]) * HOUR + Number(match[3] ?? 0) * MINUTE);
}

function ianaZone(timeZone: string): Zone | undefined {
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset', year: 'numeric' });
  } catch {
    return undefined;
  }
  const offsetAt = (time: number): number => fixedOffset(format.formatToParts(time).at(-1)!.value) ?? NaN;
  const byDay = new Map<number, number>();
  const offsetOn = (day: number): number => byDay.get(day) ?? byDay.set(day, offsetAt(day * DAY)).get(day)!;
  return (reading) => {
    const day = Math.floor(reading / DAY);
    const [before, after] = [offsetOn(day - 1), offsetOn(day + 2)];
    if (before === after) return reading - before;
    const possible = [before, after].filter((offset) => offsetAt(reading - offset) === offset);
    return possible.length === 1 ? reading - possible[0] : NaN;
  };
}

/** The zone of an IANA name, an abbreviation or an offset. */
export function zoneNamed(name: string): Zone | undefined {
  const offset = fixedOffset(name);
  if (offset !== undefined) return (reading) => reading - offset;
  return name.includes('/') ? ianaZone(name) : undefined;
}

/** Reads the `timezone` option. */
export function parseZone(name: string): Zone {
  // A "+" that was not escaped in a URL arrives as a space.
  const zone = zoneNamed(name.replace(/^ (?=\d)/, '+').trim());
  if (zone) return zone;
  throw new ParameterError(`timezone: "${name}" is not a zone such as SAST, +02:00 or Africa/Johannesburg`);
}
