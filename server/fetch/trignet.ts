import { SourceError } from '../../shared/errors.js';
import { formatDate } from '../../shared/time.js';
import type { Download } from './cache.js';
import { dailyBiases, listObservations, monthlyBiases, navigation } from './gnss-products.js';
import type { SourceRun } from './run.js';

/** Where there are none the source has failed, but TEC is still computed, with the orbit file's group delays. */
async function obtainBiases(run: SourceRun, day: number): Promise<Download[]> {
  const daily = await run.cache.obtainFirst(dailyBiases(day));
  if (daily.download) return [daily.download];
  for (const fault of daily.faults) run.progress(`${fault}; trying the monthly tables`);
  const downloads: Download[] = [];
  for (const signals of ['P1-P2', 'P1-C1'] as const) {
    const what = `${signals} biases for ${formatDate(day)}`;
    await run.part(async () => downloads.push((await run.first(monthlyBiases(signals, day), what)).download));
  }
  return downloads;
}

/** Downloads a day's RINEX, of the given stations or of all, and stores the TEC that it gives. */
export async function fetchTrignet(run: SourceRun, day: number, stations?: string[]): Promise<void> {
  const listed = await listObservations(run.downloader, day);
  // First, since without orbits the large files are of no use.
  const orbits = await run.first([navigation(day)], `orbits for ${formatDate(day)}`);
  const biases = await obtainBiases(run, day);

  const codes = stations ?? [...listed.keys()].sort();
  const observations: Download[] = [];
  for (const [index, code] of codes.entries()) {
    run.progress(`station ${index + 1} of ${codes.length}, ${code}`);
    await run.part(async () => {
      const wanted = listed.get(code);
      const download = wanted && (await run.cache.obtain(wanted));
      if (download) observations.push(download);
      else run.silent(code, `no observations on ${formatDate(day)}`);
    });
  }
  if (observations.length === 0)
    throw new SourceError(`no station's observations of ${formatDate(day)} could be had`);
  run.progress(`computing TEC from ${observations.length} of ${codes.length} stations`);
  await run.importTogether([...observations, orbits.download, ...biases]);
}
