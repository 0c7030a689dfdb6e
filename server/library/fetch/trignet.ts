import { SourceError } from '../../../shared/errors.js';
import { type Bbox, contains } from '../../../shared/raster/grid.js';
import { formatDate } from '../../../shared/time.js';
import type { Download, Wanted } from '../../fetch/cache.js';
import { dailyBiases, listObservations, monthlyBiases, navigation } from '../../fetch/gnss-products.js';
import { listedStation } from '../../read/stations/station-list.js';
import {
  acceptDailyBiases,
  acceptMonthlyBiases,
  acceptNavigation,
  acceptObservations,
} from './gnss-content.js';
import type { SourceRun } from './run.js';
import { mapsOfDay } from './tec-maps.js';

/** A month's table appears after the month, so the two before it stand in: satellite biases drift slowly. */
function monthlyChoices(signals: 'P1-P2' | 'P1-C1', day: number): Wanted[] {
  const date = new Date(day);
  return [0, 1, 2].map((back) => {
    const month = Date.UTC(date.getUTCFullYear(), date.getUTCMonth() - back);
    return { ...monthlyBiases(signals, month), accept: acceptMonthlyBiases(signals, month) };
  });
}

/** Where there are none the source has failed, but TEC is still computed, with the orbit file's group delays. */
async function obtainBiases(run: SourceRun, day: number): Promise<Download[]> {
  const daily = await run.cache.obtainFirst(
    dailyBiases(day).map((file) => ({ ...file, accept: acceptDailyBiases(day) })),
  );
  if (daily.download) return [daily.download];
  for (const fault of daily.faults) run.progress(`${fault}; trying the monthly tables`);
  const downloads: Download[] = [];
  for (const signals of ['P1-P2', 'P1-C1'] as const) {
    const what = `${signals} biases for ${formatDate(day)}`;
    await run.part(async () =>
      downloads.push((await run.first(monthlyChoices(signals, day), what)).download),
    );
  }
  return downloads;
}

/** A receiver that is not in the station list may be anywhere, and is taken. */
function mayLieIn(bbox: Bbox | undefined, code: string): boolean {
  const station = listedStation(code);
  return !bbox || !station || contains(bbox, station);
}

/**
 * Downloads a day's RINEX, of the given stations or of all in the box, and stores the TEC that it gives. Stored maps
 * steady a lone receiver's bias, so that is done after `maps`, or the result would depend on which came first.
 */
export async function fetchTrignet(
  run: SourceRun,
  day: number,
  { stations, bbox }: { stations?: string[]; bbox?: Bbox },
  maps: Promise<unknown> | undefined,
): Promise<void> {
  const listed = await listObservations(run.downloader, day);
  const codes = stations ?? [...listed.keys()].filter((code) => mayLieIn(bbox, code)).sort();
  if (codes.length === 0) throw new SourceError('none of its stations is in the box');
  // First, since without orbits the large files are of no use.
  const orbits = await run.first(
    navigation(day).map((file) => ({ ...file, accept: acceptNavigation(day) })),
    `orbits for ${formatDate(day)}`,
  );
  const biases = await obtainBiases(run, day);

  const observations: Download[] = [];
  for (const [index, code] of codes.entries()) {
    run.progress(`station ${index + 1} of ${codes.length}, ${code}`);
    await run.part(async () => {
      const file = listed.get(code);
      const download = file && (await run.cache.obtain({ ...file, accept: acceptObservations(code, day) }));
      if (download) observations.push(download);
      else run.silent(code, `no observations on ${formatDate(day)}`);
    });
  }
  if (observations.length === 0)
    throw new SourceError(`no station's observations of ${formatDate(day)} could be had`);

  await maps;
  // CODE gives the receivers' biases in its map's header. Without one they are estimated, which is no failure.
  const map = await run.cache.obtainFirst(mapsOfDay(day).filter(({ provider }) => provider === 'CODE'));
  run.progress(`computing TEC from ${observations.length} of ${codes.length} stations`);
  await run.importTogether([...observations, orbits.download, ...biases], map.download ? [map.download] : []);
}
