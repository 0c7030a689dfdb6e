import { SourceError } from '../../shared/errors.js';
import { DAY, formatDate } from '../../shared/time.js';
import { address, dateParts, LONG_NAMES_FROM } from './addresses.js';
import type { Wanted } from './cache.js';
import { isWebPage, readRecords } from './content.js';

function tecMap(url: URL, day: number): Wanted {
  return {
    url,
    async accept(bytes): Promise<Buffer | undefined> {
      if (isWebPage(bytes)) return undefined;
      const times = (await readRecords(bytes)).tecMaps.flatMap(({ maps }) => maps.map(({ time }) => time));
      if (times.length === 0) throw new SourceError('the reply holds no TEC maps');
      // Not the ends: a day's first and last epochs belong to its neighbours' files too.
      if (!times.some((time) => time > day && time < day + DAY))
        throw new SourceError(`the reply is of ${formatDate(times[0])}, not ${formatDate(day)}`);
      return bytes;
    },
  };
}

export function finalMap(day: number): Wanted {
  const { yyyy, yy, ddd } = dateParts(day);
  const name =
    day >= LONG_NAMES_FROM ? `COD0OPSFIN_${yyyy}${ddd}0000_01D_01H_GIM.INX.gz` : `CODG${ddd}0.${yy}I.Z`;
  return tecMap(address('CODE', `CODE/${yyyy}/${name}`), day);
}

/** The preferred one first. */
export function rapidMaps(day: number): Wanted[] {
  const { yyyy, yy, mm, dd, ddd } = dateParts(day);
  const code = address('CODE', `CODE/COD0OPSRAP_${yyyy}${ddd}0000_01D_01H_GIM.INX.gz`);
  const upc = address('UPC', `tomion/rapid/${yyyy}/${ddd}_${yy}${mm}${dd}.15min/uqrg${ddd}0.${yy}i.Z`);
  return (day >= LONG_NAMES_FROM ? [code, upc] : [upc]).map((url) => tecMap(url, day));
}
