// What one cell says about a date and a time, before the file's conventions are applied to it.
import { DAY, dayOfYear, startOfDay } from '../../../shared/time.js';
import { calendarDay, EXCEL_EPOCH, fromDecimal, fullYear, ordinalDay, timeOfDay } from './calendar.js';
import { type Cell, MAX_VALUE_LENGTH } from './sheet.js';
import { fixedOffset } from './zones.js';

export interface Stamp {
  /** The start of the date; NaN for one that does not exist. */
  day?: number;
  /** In place of `day`, the three numbers of a date such as 05/04/2019, whose order the file must settle. */
  parts?: [number, number, number];
  /** Milliseconds into the day. */
  clock?: number;
  /** Milliseconds ahead of UTC, where the cell says. */
  offset?: number;
}

const MONTHS = [
  'jan',
  'feb',
  'mar mrt maa',
  'apr',
  'may mei',
  'jun',
  'jul',
  'aug',
  'sep',
  'oct okt',
  'nov',
  'dec des',
];
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const CLOCK =
  /^(\d\d?)(?:[:h](\d\d?)(?:[:m](\d\d?(?:[.,]\d+)?)s?)?|h|(?= ?[ap]\.?m))(?: ?([ap])\.?m\.?)?(.*)$/;
const COMPACT_CLOCK = /^(\d\d)(\d\d)(\d\d(?:\.\d+)?)?()(\D.*)?$/;
/** Spreadsheet serials from 1954 to 2036. Later ones cannot be told from modified Julian dates. */
const SERIALS = [20_000, 50_000];

/** From 1; 0 for no month. English or Afrikaans. */
export function monthNumber(name: string): number {
  const start = name.slice(0, 3).toLowerCase();
  return MONTHS.findIndex((names) => names.split(' ').includes(start)) + 1;
}

const DATES: [pattern: RegExp, read: (a: string, b: string, c: string) => Stamp][] = [
  [/^(\d{4})[-/. :_](\d\d?)[-/. :_](\d\d?)(?!\d)/, (y, m, d) => ({ day: calendarDay(+y, +m, +d) })],
  [/^(\d\d?)[-/. ](\d\d?)[-/. ](\d{4}|\d\d)(?![\d:])/, (a, b, c) => ({ parts: [+a, +b, +c] })],
  [/^(\d{4})(\d\d)(\d\d)/, (y, m, d) => ({ day: calendarDay(+y, +m, +d) })],
  [/^(\d{4})[-/: _]?(\d{3})(?!\d)/, (y, d) => ({ day: ordinalDay(+y, +d) })],
  [/^(\d{4})[-/ ]?([a-z]{3,9})[-/ ]?(\d\d?)/, (y, m, d) => ({ day: calendarDay(+y, monthNumber(m), +d) })],
  [
    /^(\d\d?)(?:st|nd|rd|th)?[-/. ]?([a-z]{3,9})[-/., ]{0,2}(\d{4}|\d\d(?![\d:]))/,
    (d, m, y) => ({ day: calendarDay(fullYear(+y), monthNumber(m), +d) }),
  ],
  [
    /^([a-z]{3,9})[-/. ]{1,2}(\d\d?)(?:st|nd|rd|th)?[-/, ]{1,2}(\d{4})/,
    (m, d, y) => ({ day: calendarDay(+y, monthNumber(m), +d) }),
  ],
];

function readClock(text: string, pattern: RegExp): Stamp | undefined {
  const [, hours, minutes = '0', seconds = '0', half, rest = ''] = pattern.exec(text) ?? [];
  if (!hours || (half && +hours > 12)) return undefined;
  const hour = half ? (+hours % 12) + (half === 'p' ? 12 : 0) : +hours;
  const clock = timeOfDay(hour, +minutes, +seconds.replace(',', '.'));
  if (!rest) return { clock };
  // What follows an offset only names it: "+02:00[Africa/Johannesburg]", "+0200 SAST".
  const offset = fixedOffset(
    rest
      .trim()
      .replace(/(?<=\d)(?: ?[([].*| [a-z]+)$/, '')
      .replace(/^\((.*)\)$/, '$1'),
  );
  return offset === undefined ? undefined : { clock, offset };
}

/** A time that is counted from an epoch, as a date and a time of day. */
export function stampAt(time: number, offset?: number): Stamp {
  const day = time >= Date.UTC(1900, 0) && time < Date.UTC(2200, 0) ? startOfDay(time) : NaN;
  return { day, clock: time - day, offset };
}

/** A number with a point or a comma, and how many decimals it was written with. */
export function readDecimal(cell: Cell): [value: number, decimals: number] {
  const match = /^\d{1,20}(?:[.,](\d{0,30}))?$/.exec(String(cell));
  return match ? [Number(match[0].replace(',', '.')), match[1]?.length ?? 0] : [NaN, 0];
}

function readCount(text: string): Stamp | undefined {
  const [value, decimals] = readDecimal(text);
  if (value >= SERIALS[0] && value < SERIALS[1] && !text.startsWith('0')) {
    const stamp = stampAt(EXCEL_EPOCH + fromDecimal(value, DAY, decimals));
    return decimals > 0 ? stamp : { day: stamp.day };
  }
  // Unix times from 1973 to 2030. Later ones cannot be told from yyyymmddhh.
  if (value >= 1e8 && value < 1.9e9) return stampAt(Math.round(value * 1000), 0);
  if (value >= 3e11 && value < 1.9e12) return stampAt(Math.round(value), 0);
  return undefined;
}

/** A date, a time of day or both, in any usual spelling. Undefined for anything else. */
export function readStamp(cell: Cell): Stamp | undefined {
  if (String(cell).length > MAX_VALUE_LENGTH) return undefined;
  const text = String(cell)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(/[−–‐]/g, '-')
    .replace(/^'/, '')
    .replace(WEEKDAY, '');
  const count = readCount(text);
  if (count) return count;
  for (const [pattern, read] of DATES) {
    const match = pattern.exec(text);
    if (!match) continue;
    const date = read(match[1], match[2], match[3]);
    // SAO Explorer puts the day of the year after the date.
    const [ordinal = '', number] = /^ ?\((\d{3})\)/.exec(text.slice(match[0].length)) ?? [];
    if (ordinal && date.day && dayOfYear(date.day) !== Number(number)) date.day = NaN;
    const rest = text.slice(match[0].length + ordinal.length).replace(/^(?:,? (?:at |- )?|[t_:])/, '');
    if (!rest) return date;
    // "-0500" straight after a date could be a zone, so a hyphen does not lead a time of day.
    const clock = readClock(rest, CLOCK) ?? readClock(rest.replace(/^\d\d(?=z?$)/, '$&00'), COMPACT_CLOCK);
    return clock && { ...date, ...clock };
  }
  return readClock(text, CLOCK);
}

function twoDigits(text: string, at: number): number {
  const [tens, ones] = [text.charCodeAt(at) - 48, text.charCodeAt(at + 1) - 48];
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : NaN;
}

/** The quick way for `2019-04-05T10:00:00`, with or without `Z` after it: the reading as if UTC, or NaN. */
export function plainReading(text: string): number {
  if (text.length !== 19 && (text.length !== 20 || text[19] !== 'Z')) return NaN;
  if (text[4] !== '-' || text[7] !== '-' || text[13] !== ':' || text[16] !== ':') return NaN;
  if (text[10] !== 'T' && text[10] !== ' ') return NaN;
  const day = calendarDay(
    twoDigits(text, 0) * 100 + twoDigits(text, 2),
    twoDigits(text, 5),
    twoDigits(text, 8),
  );
  return day + timeOfDay(twoDigits(text, 11), twoDigits(text, 14), twoDigits(text, 17));
}
