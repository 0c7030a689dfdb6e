import { DAY, HOUR, MINUTE } from '../../../shared/time.js';

/** Day 0 of a spreadsheet's serial dates, as they run since March 1900. */
export const EXCEL_EPOCH = Date.UTC(1899, 11, 30);
export const MJD_EPOCH = Date.UTC(1858, 10, 17);

const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

function isLeap(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

/** The start of a day of a year, or NaN where there is no such day or the year is not 1900 to 2199. */
export function ordinalDay(year: number, day: number): number {
  if (!(year >= 1900 && year < 2200 && day >= 1 && day <= (isLeap(year) ? 366 : 365))) return NaN;
  if (!Number.isInteger(year) || !Number.isInteger(day)) return NaN;
  const leapDays = ((year - 1) >> 2) - Math.floor((year - 1) / 100) + Math.floor((year - 1) / 400) - 477;
  return ((year - 1970) * 365 + leapDays + day - 1) * DAY;
}

/** The start of a date, or NaN where there is none. Months count from 1. */
export function calendarDay(year: number, month: number, day: number): number {
  const leap = isLeap(year) ? 1 : 0;
  const length = DAYS_BEFORE_MONTH[month] - DAYS_BEFORE_MONTH[month - 1] + (month === 2 ? leap : 0);
  if (!(day >= 1 && day <= length)) return NaN;
  return ordinalDay(year, DAYS_BEFORE_MONTH[month - 1] + (month > 2 ? leap : 0) + day);
}

/** Milliseconds into the day, up to 24:00, or NaN. A leap second is the start of the next minute. */
export function timeOfDay(hour: number, minute: number, second: number): number {
  const time = hour * HOUR + minute * MINUTE + Math.round(second * 1000);
  return hour >= 0 && minute >= 0 && minute < 60 && second >= 0 && second < 61 && time <= DAY ? time : NaN;
}

/** Two digits stand for 1957, when these records begin, to 2056. */
export function fullYear(year: number): number {
  return year >= 100 || year < 0 ? year : year + (year < 57 ? 2000 : 1900);
}

/** Decimal hours or days as milliseconds. 0.017 h means 00:01, so a time snaps to a minute that rounds to it. */
export function fromDecimal(value: number, unit: number, decimals: number): number {
  const minute = Math.round((value * unit) / MINUTE) * MINUTE;
  const slack = Math.min(0.51 * 10 ** -decimals * unit, MINUTE / 3);
  return Math.abs(value * unit - minute) <= slack ? minute : Math.round((value * unit) / 1000) * 1000;
}
