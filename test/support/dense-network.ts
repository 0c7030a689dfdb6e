import { randomLcg, randomNormal } from 'd3-random';
import type { Station } from '../../shared/api.js';
import type { Bbox, Position } from '../../shared/raster/grid.js';

/** TECU: a gradient, and a wave about 1,400 km long. */
export const knownTec = ({ lat, lon }: Position) =>
  50 + 0.8 * (lat + 29) + 0.3 * (lon - 25) + 2.5 * Math.sin((2 * Math.PI * (0.8 * lat + 0.5 * lon)) / 12.6);

/** Receivers strewn over a box, that see a field through 0.3 TECU of noise. */
export function denseNetwork(
  count: number,
  [west, south, east, north]: Bbox,
  times: number[],
  field = knownTec,
) {
  const random = randomLcg(0.7);
  const stations: Station[] = Array.from({ length: count }, (_, i) => ({
    code: `N${String(i).padStart(4, '0')}`,
    name: '',
    kind: 'gnss',
    lat: south + (north - south) * random(),
    lon: west + (east - west) * random(),
  }));
  const noise = randomNormal.source(random)(0, 0.3);
  const records = times.flatMap((time) =>
    stations.map((station) => ({
      station: station.code,
      time,
      tec: field(station) + noise(),
      tecSigma: 0.3,
    })),
  );
  return { stations, records };
}
