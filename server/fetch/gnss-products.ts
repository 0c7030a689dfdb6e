// The files that turn TrigNet's observations into TEC: which there are for a day, and where.
import { SourceError } from '../../shared/errors.js';
import { DAY } from '../../shared/time.js';
import { address, dateParts, LONG_NAMES_FROM, type RemoteFile } from './addresses.js';
import type { Downloader } from './downloader.js';

/** By station. Names come from a server and become file names here, so only the expected ones are taken. */
export async function listObservations(
  downloader: Downloader,
  day: number,
): Promise<Map<string, RemoteFile>> {
  const { yyyy, yy, ddd } = dateParts(day);
  const [current, older] = ['Daily_30sec', 'L1L2_30sec'].map((folder) => `RefData.${yy}/${ddd}/${folder}`);
  const found = new Map<string, RemoteFile>();
  for (const code of (await downloader.list(address('TRIGNET', current))) ?? []) {
    const station = code.toUpperCase();
    const name = `${station}00ZAF_R_${yyyy}${ddd}0000_01D_30S_MO.crx.gz`;
    if (/^\w{4}$/.test(code)) found.set(station, address('TRIGNET', `${current}/${code}/${name}`));
  }
  for (const name of (await downloader.list(address('TRIGNET', older))) ?? []) {
    const station = name.slice(0, 4).toUpperCase();
    // The older names have no year in them.
    if (new RegExp(`^\\w{4}${ddd}Z\\.zip$`, 'i').test(name) && !found.has(station))
      found.set(station, {
        ...address('TRIGNET', `${older}/${name}`),
        name: `${station}-${yyyy}-${ddd}.zip`,
      });
  }
  if (found.size === 0) throw new SourceError(`TrigNet lists no station under RefData.${yy}/${ddd}`);
  return found;
}

/** The preferred one first. BKG's own goes back only to the end of 2017. */
export function navigation(day: number): RemoteFile[] {
  const { yyyy, ddd } = dateParts(day);
  return ['WRD', 'IGS'].map((maker) => ({
    ...address('BKG', `root_ftp/IGS/BRDC/${yyyy}/${ddd}/BRDC00${maker}_R_${yyyy}${ddd}0000_01D_MN.rnx.gz`),
    // The file grows through its day.
    isFresh: (savedAt) => savedAt > day + 2 * DAY,
  }));
}

/** Empty for the years before this product. */
export function dailyBiases(day: number): RemoteFile[] {
  const { yyyy, ddd } = dateParts(day);
  const file = address('CODE', `CODE/${yyyy}/COD0OPSFIN_${yyyy}${ddd}0000_01D_01D_OSB.BIA.gz`);
  return day >= LONG_NAMES_FROM ? [file] : [];
}

export function monthlyBiases(signals: 'P1-P2' | 'P1-C1', month: number): RemoteFile {
  const { yyyy, yy, mm } = dateParts(month);
  const name = signals === 'P1-P2' ? `P1P2${yy}${mm}_ALL.DCB.Z` : `P1C1${yy}${mm}.DCB.Z`;
  return address('CODE', `CODE/${yyyy}/${name}`);
}
