import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { simulatedDay } from '../../dist/server/maps/simulated-day.js';
import { DAY, formatTime, MINUTE } from '../../dist/shared/time.js';
import { topside } from '../support/cli.js';

export const START = Date.UTC(2005, 3, 4);

/** All above the peak, so that no value is skipped as masked. */
export const HUNDRED_ALTITUDES = '450:1440:10';

/** A different time for each index, from 08:00 on the first day, so that nothing is answered from a cache. */
export const newTime = (index: number) => START + (8 * 60 + index) * MINUTE;

function stationCsv(days: number) {
  const archive = simulatedDay();
  const stations = new Map(archive.stations().map((station) => [station.code, station]));
  const lines = ['station,time,lat,lon,tec,foF2,hmF2,bottomsideTec'];
  for (let day = 0; day < days; day++) {
    for (const { station, time, tec, foF2, hmF2, bottomsideTec } of archive.observationsBetween(
      START,
      START + DAY,
    )) {
      const { lat, lon } = stations.get(station)!;
      lines.push([station, formatTime(time + day * DAY), lat, lon, tec, foF2, hmF2, bottomsideTec].join());
    }
  }
  return lines.join('\n') + '\n';
}

export async function succeed(args: string[]) {
  const result = await topside(args);
  if (result.code !== 0) throw new Error(`topside ${args.join(' ')} failed: ${result.stderr}`);
  return result;
}

/** Runs work on a real store, in a scratch folder, that holds the simulated day's records on each of `days` days. */
export async function withStore<T>(days: number, work: (db: string, folder: string) => Promise<T>) {
  const folder = mkdtempSync(join(tmpdir(), 'topside-bench-'));
  try {
    const [csv, db] = [join(folder, 'stations.csv'), join(folder, 'store.db')];
    writeFileSync(csv, stationCsv(days));
    await succeed(['import', csv, '--db', db]);
    return await work(db, folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
