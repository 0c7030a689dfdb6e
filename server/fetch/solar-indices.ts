import { SourceError } from '../../shared/errors.js';
import { DAY, formatDate, HOUR } from '../../shared/time.js';
import { address } from './addresses.js';
import type { Wanted } from './cache.js';
import { readRecords } from './content.js';

/** The short file is used for this long, which leaves room for the mean's window inside its five years. */
const RECENT = 4.5 * 365 * DAY;
/** The mean of F10.7 reaches 40 days past its date. */
const COMPLETE_AFTER = 45 * DAY;
/** Below this age a copy is current: F10.7 is one value a day, and Kp one in three hours. */
const CURRENT_FOR = 3 * HOUR;

export function solarIndices(day: number): Wanted {
  return {
    url: address('CELESTRAK', `SpaceData/SW-${day > Date.now() - RECENT ? 'Last5Years' : 'All'}.txt`),
    isFresh: (savedAt) => savedAt > day + COMPLETE_AFTER || savedAt > Date.now() - CURRENT_FOR,
    async accept(bytes): Promise<Buffer> {
      const days = (await readRecords(bytes)).solarFluxDays;
      if (days.length === 0) throw new SourceError('the reply holds no solar indices');
      const [first, last] = [days[0], days[days.length - 1]];
      // The last few days may not be observed yet.
      if (day < first || day > last + 7 * DAY)
        throw new SourceError(
          `the indices run from ${formatDate(first)} to ${formatDate(last)}, without ${formatDate(day)}`,
        );
      return bytes;
    },
  };
}
