import { DAY, HOUR } from '../../shared/time.js';
import { address, type RemoteFile } from './addresses.js';

/** The short file is used for this long, which leaves room for the mean's window inside its five years. */
const RECENT = 4.5 * 365 * DAY;
/** The mean of F10.7 reaches 40 days past its date. */
const COMPLETE_AFTER = 45 * DAY;
/** Below this age a copy is current: F10.7 is one value a day, and Kp one in three hours. */
export const CURRENT_FOR = 3 * HOUR;

/** The one file with F10.7 and Kp of all the days from `first` to `last`. */
export function solarIndices(first: number, last: number = first): RemoteFile {
  return {
    ...address('CELESTRAK', `SpaceData/SW-${first > Date.now() - RECENT ? 'Last5Years' : 'All'}.txt`),
    isFresh: (savedAt) => savedAt > last + COMPLETE_AFTER || savedAt > Date.now() - CURRENT_FOR,
  };
}

/** The last seven days. */
export function latestKp(): RemoteFile {
  return { ...address('SWPC', 'products/noaa-planetary-k-index.json'), isService: true, isReissued: true };
}
