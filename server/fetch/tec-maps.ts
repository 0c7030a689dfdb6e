import { DAY, formatTime, MINUTE } from '../../shared/time.js';
import { address, dateParts, LONG_NAMES_FROM, type RemoteFile } from './addresses.js';

export function finalMap(day: number): RemoteFile {
  const { yyyy, yy, ddd } = dateParts(day);
  const name =
    day >= LONG_NAMES_FROM ? `COD0OPSFIN_${yyyy}${ddd}0000_01D_01H_GIM.INX.gz` : `CODG${ddd}0.${yy}I.Z`;
  return address('CODE', `CODE/${yyyy}/${name}`);
}

/** The preferred one first. */
export function rapidMaps(day: number): RemoteFile[] {
  const { yyyy, yy, mm, dd, ddd } = dateParts(day);
  const code = address('CODE', `CODE/COD0OPSRAP_${yyyy}${ddd}0000_01D_01H_GIM.INX.gz`);
  const upc = address('UPC', `tomion/rapid/${yyyy}/${ddd}_${yy}${mm}${dd}.15min/uqrg${ddd}0.${yy}i.Z`);
  return (day >= LONG_NAMES_FROM ? [code, upc] : [upc]).map((file) => ({ ...file, isReissued: true }));
}

export const REALTIME_EVERY = 15 * MINUTE;

/** UPC's file of a day, which grows through that day. */
export function realtimeMaps(day: number): RemoteFile {
  const { yy, ddd } = dateParts(day);
  const path = `tomion/real-time/quick/last_results/usrg${ddd}0.${yy}i.Z`;
  return { ...address('UPC', path, 'https://chapman.upc.es'), isReissued: true };
}

const GLOTEC_EVERY = 10 * MINUTE;
/** A file comes about 25 minutes after its time, and none is looked for sooner than this. */
const GLOTEC_SOONEST = 15 * MINUTE;
export const GLOTEC_KEPT = 31 * DAY;

/** The times from `from` to `to` whose GloTEC map may be out, from the clock: the server's index is sometimes empty. */
export function glotecTimes(from: number, to: number): number[] {
  const times: number[] = [];
  const last = Math.min(to, Date.now() - GLOTEC_SOONEST);
  for (
    let time = (Math.ceil(from / GLOTEC_EVERY - 0.5) + 0.5) * GLOTEC_EVERY;
    time <= last;
    time += GLOTEC_EVERY
  )
    times.push(time);
  return times;
}

export function glotecMap(time: number): RemoteFile {
  const stamp = formatTime(time).replace(/[-:]/g, '');
  return address('SWPC', `products/glotec/geojson_2d_urt/glotec_icao_${stamp}.geojson`);
}
