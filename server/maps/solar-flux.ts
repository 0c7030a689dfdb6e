import { readFileSync } from 'node:fs';
import { F107_RANGE } from '../../shared/fields/climatology/climatology.js';
import { ParameterError } from '../../shared/errors.js';
import { DAY, formatDate, startOfDay } from '../../shared/time.js';
import { packagePath } from '../installation.js';
import type { Archive } from '../store/archive.js';
import { MIN_FLUX_DAYS } from '../store/indices.js';

export interface SolarFlux {
  /** F10.7 in sfu, inside `F107_RANGE`. */
  value: number;
  /** Where it came from, in words. */
  origin: string;
  warnings: string[];
}

/** Three solar rotations, the usual window for this index. */
const WINDOW_DAYS = 81;

let table: { month: string; f107: number }[] | undefined;

function monthlyTable(): { month: string; f107: number }[] {
  return (table ??= readFileSync(packagePath('data', 'f107-monthly.csv'), 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => ({ month: line.slice(0, 7), f107: Number(line.slice(8)) })));
}

function mean(rows: { f107: number }[]): number {
  return rows.reduce((sum, { f107 }) => sum + f107, 0) / rows.length;
}

/** The window is centred on the day, and slides back where the days after it are not yet observed. */
function fromDailyValues(time: number, archive: Pick<Archive, 'solarFluxBetween'>): SolarFlux | undefined {
  const day = startOfDay(time);
  const half = ((WINDOW_DAYS - 1) / 2) * DAY;
  const near = archive.solarFluxBetween(day - 3 * half, day + half);
  const end = near.at(-1)?.day ?? -Infinity;
  const days = near.filter((row) => row.day >= end - 2 * half);
  if (days.length < MIN_FLUX_DAYS || end < day - 7 * DAY) return undefined;
  const origin = `mean of ${days.length} imported daily values, ${formatDate(days[0].day)} to ${formatDate(end)}`;
  return { value: mean(days), origin, warnings: [] };
}

function fromMonthlyTable(time: number): SolarFlux {
  const months = monthlyTable();
  const date = new Date(time);
  const [firstYear, firstMonth] = months[0].month.split('-').map(Number);
  const index = (date.getUTCFullYear() - firstYear) * 12 + date.getUTCMonth() + 1 - firstMonth;
  if (index < 0 || index >= months.length) {
    const { month, f107 } = months[index < 0 ? 0 : months.length - 1];
    const warning = `The F10.7 table ${index < 0 ? 'starts' : 'ends'} in ${month}, so that month's ${f107} is used; give f107 or import solar indices`;
    return { value: f107, origin: `monthly table, ${month}`, warnings: [warning] };
  }
  const near = months.slice(Math.max(0, index - 1), index + 2);
  const origin = `monthly table, mean of ${near[0].month} to ${near[near.length - 1].month}`;
  return { value: mean(near), origin, warnings: [] };
}

/** The F10.7 that drives the climatology: the user's, else imported daily values, else the monthly table. */
export function solarFluxAt(
  time: number,
  { archive, given }: { archive?: Pick<Archive, 'solarFluxBetween'>; given?: number } = {},
): SolarFlux {
  if (given !== undefined && !(given > 0 && Number.isFinite(given)))
    throw new ParameterError(`f107: ${given} is not a positive number of solar flux units`);
  const flux: SolarFlux =
    given === undefined
      ? ((archive && fromDailyValues(time, archive)) ?? fromMonthlyTable(time))
      : { value: given, origin: 'given', warnings: [] };
  const [low, high] = F107_RANGE;
  const value = Math.max(low, Math.min(high, flux.value));
  if (value !== flux.value) {
    flux.warnings.push(
      `F10.7 of ${Number(flux.value.toFixed(2))} is outside the climatology's ${low} to ${high}, so ${value} is used`,
    );
  }
  return { ...flux, value };
}
