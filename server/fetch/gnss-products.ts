// The files that turn TrigNet's observations into TEC: which there are for a day, and where.
import { SourceError } from '../../shared/errors.js';
import { DAY } from '../../shared/time.js';
import { address, dateParts, LONG_NAMES_FROM } from './addresses.js';
import type { Wanted } from './cache.js';
import type { Downloader } from './downloader.js';
import {
  acceptDailyBiases,
  acceptMonthlyBiases,
  acceptNavigation,
  acceptObservations,
} from './gnss-content.js';

/** By station. Names come from a server and become file names here, so only the expected ones are taken. */
export async function listObservations(downloader: Downloader, day: number): Promise<Map<string, Wanted>> {
  const { yyyy, yy, ddd } = dateParts(day);
  const [current, older] = ['Daily_30sec', 'L1L2_30sec'].map((folder) => `RefData.${yy}/${ddd}/${folder}`);
  const found = new Map<string, Wanted>();
  const add = (code: string, path: string): void => {
    const station = code.toUpperCase();
    const url = address('TRIGNET', path);
    // The older names have no year in them.
    const name = path.startsWith(older) ? `${station}-${yyyy}-${ddd}.zip` : undefined;
    if (!found.has(station)) found.set(station, { url, name, accept: acceptObservations(station, day) });
  };
  for (const code of (await downloader.list(address('TRIGNET', current))) ?? []) {
    if (/^\w{4}$/.test(code))
      add(code, `${current}/${code}/${code.toUpperCase()}00ZAF_R_${yyyy}${ddd}0000_01D_30S_MO.crx.gz`);
  }
  for (const name of (await downloader.list(address('TRIGNET', older))) ?? []) {
    if (new RegExp(`^\\w{4}${ddd}Z\\.zip$`, 'i').test(name)) add(name.slice(0, 4), `${older}/${name}`);
  }
  if (found.size === 0) throw new SourceError(`TrigNet lists no station under RefData.${yy}/${ddd}`);
  return found;
}

export function navigation(day: number): Wanted {
  const { yyyy, ddd } = dateParts(day);
  return {
    url: address('BKG', `root_ftp/IGS/BRDC/${yyyy}/${ddd}/BRDC00WRD_R_${yyyy}${ddd}0000_01D_MN.rnx.gz`),
    accept: acceptNavigation(day),
    // The file grows through its day.
    isFresh: (savedAt) => savedAt > day + 2 * DAY,
  };
}

/** Empty for the years before this product. */
export function dailyBiases(day: number): Wanted[] {
  const { yyyy, ddd } = dateParts(day);
  const url = address('CODE', `CODE/${yyyy}/COD0OPSFIN_${yyyy}${ddd}0000_01D_01D_OSB.BIA.gz`);
  return day >= LONG_NAMES_FROM ? [{ url, accept: acceptDailyBiases(day) }] : [];
}

/** A month's table appears after the month, so the two before it stand in: satellite biases drift slowly. */
export function monthlyBiases(signals: 'P1-P2' | 'P1-C1', day: number): Wanted[] {
  const date = new Date(day);
  return [0, 1, 2].map((back) => {
    const month = Date.UTC(date.getUTCFullYear(), date.getUTCMonth() - back);
    const { yyyy, yy, mm } = dateParts(month);
    const name = signals === 'P1-P2' ? `P1P2${yy}${mm}_ALL.DCB.Z` : `P1C1${yy}${mm}.DCB.Z`;
    return { url: address('CODE', `CODE/${yyyy}/${name}`), accept: acceptMonthlyBiases(signals, month) };
  });
}
