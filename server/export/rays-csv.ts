import { RADIANS } from '../../shared/angles.js';
import { csvLine } from '../../shared/csv-text.js';
import { wrapLongitude } from '../../shared/raster/grid.js';
import { formatTime } from '../../shared/time.js';
import { obliquity, piercePoint } from '../gnss/geometry.js';
import type { StationTec } from '../gnss/process.js';
import { rounded } from '../gnss/report.js';

const COLUMNS = 'station time satellite azimuth elevation pierceLat pierceLon slantTec verticalTec codes arc';

/** Each line of sight, by station, time and satellite, in a piece for each station's day. */
export function* raysCsv(days: StationTec[]): Iterable<string> {
  yield csvLine(COLUMNS.split(' '));
  for (const { report, rays } of days) {
    const ordered = rays.toSorted((a, b) => a.time - b.time || (a.satellite < b.satellite ? -1 : 1));
    const rows = ordered.map((ray) => {
      const pierce = piercePoint(report, ray);
      return csvLine([
        report.station,
        formatTime(ray.time),
        ray.satellite,
        rounded((ray.azimuth / RADIANS + 360) % 360, 2) % 360,
        rounded(ray.elevation / RADIANS, 2),
        rounded(pierce.lat, 3),
        rounded(wrapLongitude(pierce.lon), 3),
        rounded(ray.slant, 2),
        rounded(ray.slant / obliquity(ray.elevation), 2),
        report.signals[ray.channel].codes,
        ray.arc + 1,
      ]);
    });
    yield rows.join('');
  }
}
