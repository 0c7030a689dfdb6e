// F10.7 and Kp.
import type { FileReport } from '../../../shared/api.js';
import { SourceError } from '../../../shared/errors.js';
import { DAY, formatDate } from '../../../shared/time.js';
import type { Wanted } from '../../fetch/cache.js';
import { latestKp, solarIndices } from '../../fetch/indices.js';
import { readRecords } from './content.js';
import type { SourceRun } from './run.js';

/** The last few days may not be observed yet. */
const UNOBSERVED = 7 * DAY;

/** Some of the days from `first` to `last` must be among those from `from` to `to`. */
function requireDays(from: number, to: number, first: number, last: number = first): void {
  if (last < from || first > to + UNOBSERVED)
    throw new SourceError(
      `the indices run from ${formatDate(from)} to ${formatDate(to)}, without ${formatDate(first)}`,
    );
}

export function wantedIndices(first: number, last: number = first): Wanted {
  return {
    ...solarIndices(first, last),
    async accept(bytes): Promise<Buffer> {
      const days = (await readRecords(bytes)).solarFluxDays;
      if (days.length === 0) throw new SourceError('the reply holds no solar indices');
      requireDays(days[0], days[days.length - 1], first, last);
      return bytes;
    },
  };
}

function asRepeat(file: FileReport): FileReport {
  if (file.outcome !== 'stored') return file;
  const unchanged = file.stored + file.replaced + file.unchanged;
  return { ...file, outcome: 'unchanged', importId: null, stored: 0, replaced: 0, unchanged };
}

/** The work of each day from `first` to `last`. One request serves them all, and so does its failure. */
export function indicesByDay(run: SourceRun, first: number, last: number): (day: number) => Promise<void> {
  let imported: Promise<FileReport[]> | undefined;
  return async (day) => {
    if (imported) run.record((await imported).map(asRepeat));
    const [{ from, to }] = await (imported ??= run.importFirst(
      [wantedIndices(first, last)],
      'solar indices',
    ));
    if (from && to) requireDays(Date.parse(from), Date.parse(to), day);
  };
}

export async function fetchLatestKp(run: SourceRun): Promise<void> {
  const accept = async (bytes: Buffer): Promise<Buffer> => {
    if ((await readRecords(bytes)).kpTimes.length === 0) throw new SourceError('the reply holds no Kp');
    return bytes;
  };
  await run.importFirst([{ ...latestKp(), accept }], 'Kp');
}

/** The work of each of the last seven days, which come in one file. */
export function kpByDay(run: SourceRun): (day: number) => Promise<void> {
  let fetched: Promise<void> | undefined;
  return async (day) => {
    if (day + DAY < Date.now() - 7 * DAY)
      throw new SourceError(
        `SWPC's Kp covers only the last seven days; that of ${formatDate(day)} comes with the source solar`,
      );
    await (fetched ??= fetchLatestKp(run));
  };
}
