import { ParameterError, SourceError } from '../../../shared/errors.js';
import { formatDate, startOfDay } from '../../../shared/time.js';
import { dateParts } from '../../fetch/addresses.js';
import type { Accept, Download } from '../../fetch/cache.js';
import { FIRST_OCCULTATIONS, occultationArchives } from '../../fetch/occultations.js';
import { openBytes } from '../../read/unpack/open.js';
import { requireData } from './content.js';
import { type DownloadOptions, noneOf, openDownloads } from './run.js';

/** By the members' names, such as ionPrf_C2E1.2024.061.00.04.G07_0001.0001_nc. Their reader judges the rest. */
function acceptOccultations(day: number): Accept {
  const { yyyy, ddd } = dateParts(day);
  return async (bytes) => {
    requireData(bytes);
    const days = new Set<string | undefined>();
    for await (const { name, head } of openBytes('the reply', bytes, { onBadMember: () => {} })) {
      if (/^(CDF|.HDF)/s.test(Buffer.from(head.subarray(0, 4)).toString('latin1')))
        days.add(/ionPrf_\w+\.(\d{4}\.\d{3})\./.exec(name)?.[1]);
    }
    if (!days.has(`${yyyy}.${ddd}`) && !days.has(undefined))
      throw new SourceError(`the reply holds no occultations of ${formatDate(day)}`);
    return bytes;
  };
}

/** The archive of COSMIC's density profiles for the UT day that holds `time`, in the cache. */
export async function downloadOccultations(time: number, options: DownloadOptions = {}): Promise<Download> {
  const day = startOfDay(time);
  if (!(day >= FIRST_OCCULTATIONS))
    throw new ParameterError(`date: COSMIC's occultations begin on ${formatDate(FIRST_OCCULTATIONS)}`);
  if (day > Date.now()) throw new ParameterError(`date: ${formatDate(day)} has not begun yet, in UT`);
  const { cache, downloader } = openDownloads('cosmic', options);
  const choices = occultationArchives(day).map((file) => ({ ...file, accept: acceptOccultations(day) }));
  const { download, faults } = await cache.obtainFirst(choices).finally(() => downloader.close());
  if (!download) throw noneOf(choices, faults, `occultations of ${formatDate(day)}`);
  return download;
}
