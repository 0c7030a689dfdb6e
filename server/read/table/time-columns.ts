// Which columns of a table make up its time.
import { FormatError } from '../../../shared/errors.js';
import type { DateOrder } from './date-order.js';
import { type Heading, plainName } from './heading.js';
import { isMissing } from './numbers.js';
import type { SheetRow } from './sheet.js';
import { readStamp } from './stamp.js';
import { fixedOffset } from './zones.js';

/** A `stamp` may hold a date, a time of day or both: its cells tell which. */
const ROLES = {
  stamp:
    /^(?:|(?:obs|observation|measurement|iso|excel)?(?:time|date|datetime|dateandtime|timestamp|epoch)|timeofday|datum|tyd|serial|yyyymmdd|hhmm|hhmmss)$/,
  unix: /^(?:unix|posix)(?:time|timestamp|epoch)?$/,
  mjd: /^(?:mjd|mjdate|modifiedjuliandate)$/,
  year: /^(?:year|yyyy?|yy|yr)$/,
  month: /^(?:month|mon|mo)$/,
  day: /^(?:day|dd|dy|dayofmonth)$/,
  doy: /^(?:doy|dayofyear|ddd|yday|daynumber|dayno)$/,
  hour: /^(?:hours?|hh|hr|hrs|decimalhours?|hourofday)$/,
  minute: /^(?:minutes?|min|mn|mi)$/,
  second: /^(?:seconds?|sec|ss)$/,
  sod: /^(?:sod|secondsofday|secondofday)$/,
  zone: /^(?:timezone|tz|utcoffset)$/,
  // Month or minute, by the column before it.
  mm: /^mm$/,
};
type Role = keyof typeof ROLES;

const ZONE_WORD = 'utc|ut|gmt|universal|sast|cat|local|lt|lst|gpst|gps';
const ZONED_NAME = new RegExp(`^(${ZONE_WORD})?(.*?)(${ZONE_WORD})?$`);
const ZONE_IN_TEXT = new RegExp(
  `(?:utc?|gmt)? ?[+-]\\d\\d?(?::?\\d\\d)?(?!\\d)|[a-z]{4,}/[a-z_/]{4,}|\\b(?:${ZONE_WORD}|wat|eat|z)\\b`,
  'i',
);
const UNITS = {
  hours: /^(?:decimal)?(?:h|hr|hrs|hours?)$/,
  days: /^(?:d|days?)$/,
  seconds: /^(?:s|secs?|seconds?)$/,
};
const LAYOUT = /^(?:[ymdhstz]*|iso(?:8601)?|excel|serial|unix|ms|min|time|24h|decimal)$/;

export interface TimeColumn {
  index: number;
  heading: Heading;
  role: Role;
  /** As the heading names it; `local` where it says only that. */
  zone?: string;
  unit?: keyof typeof UNITS;
  order?: DateOrder;
  /** What the heading says in brackets and is not understood. */
  unknown?: string;
}

/** The columns in use: one for the date, or its parts, and likewise for the time of day. */
export type TimeColumns = Partial<Record<Role | 'clock', TimeColumn>>;

function zoneOf(word: string | undefined): string | undefined {
  if (!word) return undefined;
  if (/^(?:local|lt|lst)$/i.test(word)) return 'local';
  return /^gps/i.test(word) ? 'GPS' : word.trim().replace(/^universal$/i, 'UTC');
}

function timeColumn(heading: Heading, index: number): TimeColumn | undefined {
  const offset = /(?:utc?|gmt) ?[+-]\d\d?(?::?\d\d)?/i.exec(heading.label)?.[0];
  const name = offset ? plainName(heading.label.replace(offset, 'utc')) : heading.name;
  const [, before, bare, after] = ZONED_NAME.exec(name)!;
  const find = (text: string): Role | undefined =>
    (Object.keys(ROLES) as Role[]).find((role) => ROLES[role].test(text));
  const role = name ? (find(name) ?? find(bare)) : undefined;
  if (!role) return undefined;
  const inRemark = ZONE_IN_TEXT.exec(heading.remark)?.[0];
  // A named zone, as in "local time (SAST)" or "time (local, UTC+2)", says more than "local".
  const second = ZONE_IN_TEXT.exec(heading.remark.replace(inRemark ?? '', ''))?.[0];
  const zones = [offset, inRemark, second, ...(find(name) ? [] : [after, before])]
    .map(zoneOf)
    .filter(Boolean);
  const rest = plainName(heading.remark.replace(inRemark ?? '', '').replace(second ?? '', ''));
  const unit = (Object.keys(UNITS) as (keyof typeof UNITS)[]).find((own) => UNITS[own].test(rest));
  return {
    index,
    heading,
    role,
    zone: zones.find((zone) => zone !== 'local') ?? zones[0],
    unit: unit ?? (role === 'hour' ? 'hours' : role === 'sod' ? 'seconds' : undefined),
    order: /^d+m+y/.test(rest)
      ? 'dmy'
      : /^m+d+y/.test(rest)
        ? 'mdy'
        : /^y+m+d/.test(rest)
          ? 'ymd'
          : undefined,
    unknown: unit || LAYOUT.test(rest) ? undefined : heading.remark,
  };
}

/** Every column whose heading is about time. */
export function timeCandidates(headings: Heading[]): TimeColumn[] {
  // Beside "max", "min" is no minute.
  const hasMax = headings.some(({ name }) => name === 'max');
  const columns = headings.flatMap((heading, index) =>
    hasMax && heading.name === 'min' ? [] : (timeColumn(heading, index) ?? []),
  );
  for (const [place, column] of columns.entries())
    if (column.role === 'mm') column.role = columns[place - 1]?.role === 'hour' ? 'minute' : 'month';
  return columns;
}

/** UTC before a column that names no zone, before one in a named zone, before one in "local" time. */
function zoneRank({ zone }: TimeColumn): number {
  if (zone === undefined) return 1;
  return zone === 'local' ? 3 : fixedOffset(zone) === 0 ? 0 : 2;
}

function contentOf(
  { index, heading, unit }: TimeColumn,
  sample: SheetRow[],
): 'both' | 'date' | 'clock' | undefined {
  const cells = sample.map((row) => row.cells[index] ?? '').filter((cell) => !isMissing(cell));
  if (cells.length === 0) return undefined;
  const dates = cells.map(readStamp).filter((stamp) => stamp?.parts || stamp?.day);
  // Seconds of the day, and times as hhmmss, pass through the range of serial dates.
  if (dates.length < cells.length / 2 || (unit === 'seconds' && dates[0]?.offset === undefined))
    return 'clock';
  // A date is often written out with a time of midnight.
  const timed = dates.some(
    (stamp) => stamp!.clock || (stamp!.clock === 0 && !/^(?:date|datum)(?!time|and)/.test(heading.name)),
  );
  return timed ? 'both' : 'date';
}

/** Picks among the candidates by what their first cells hold. */
export function chooseTimeColumns(candidates: TimeColumn[], sample: SheetRow[]): TimeColumns {
  const ranked = candidates.toSorted((a, b) => zoneRank(a) - zoneRank(b));
  const first = (role: Role): TimeColumn | undefined => ranked.find((column) => column.role === role);
  const stamps = ranked
    .filter(({ role }) => role === 'stamp')
    .map((column) => ({ column, holds: contentOf(column, sample) }));
  const holding = (content: string): TimeColumn[] =>
    stamps.filter(({ holds }) => holds === content).map(({ column }) => column);
  const chosen = pick();
  for (const { heading, index } of Object.values(chosen).filter(Boolean)) {
    if (
      candidates.some(
        (other) => other.index !== index && other.heading.text === heading.text && heading.name !== 'mm',
      )
    )
      throw new FormatError(`two columns are headed "${heading.text}"; remove or rename one`);
  }
  return chosen;

  function pick(): TimeColumns {
    const zone = first('zone');
    const [both] = holding('both');
    if (both) return { stamp: both, zone };
    if (first('unix')) return { unix: first('unix') };
    const [year, month, day, doy, mjd] = (['year', 'month', 'day', 'doy', 'mjd'] as const).map(first);
    const dated = holding('date').toSorted(
      (a, b) => Number(/date/.test(b.heading.name)) - Number(/date/.test(a.heading.name)),
    );
    let date: TimeColumns;
    if (dated.length > 0 && !(year && (doy || day) && !/date/.test(dated[0].heading.name)))
      date = { stamp: dated[0] };
    else if (year && month && day) date = { year, month, day };
    else if (year && doy) date = { year, doy };
    else if (mjd) date = { mjd };
    // Each cell is then refused for what it is.
    else if (stamps.length > 0) return { stamp: stamps[0].column, zone };
    else
      throw new FormatError(
        'the columns give no date: it needs a date, or a year with month and day or with the day of the year',
      );

    const others = stamps.filter(
      ({ column, holds }) =>
        column !== date.stamp && holds && (holds === 'clock' || !/date/.test(column.heading.name)),
    );
    const clock = ranked.find(
      (column) =>
        column.role === 'hour' || column.role === 'sod' || others.some((other) => other.column === column),
    );
    const parts = clock?.role === 'hour' ? { minute: first('minute'), second: first('second') } : {};
    return { ...date, clock, ...parts, zone };
  }
}
