import { COVERED_AREA, type Position } from '../../shared/raster/grid.js';
import { DAY } from '../../shared/time.js';
import type { TecMap } from '../read/format.js';
import type { Archive, TecMapPair } from '../store/archive.js';

type Plane = 'tec' | 'rms';

/** Bilinear; NaN off the map, or where a node that counts is missing. */
function sampleMap(map: TecMap, plane: Plane, lat: number, lon: number): number {
  const values = map[plane];
  const x = ((((lon - map.west) % 360) + 360) % 360) / map.lonStep;
  const y = (map.north - lat) / map.latStep;
  const global = map.columns * map.lonStep >= 360;
  if (!values || y < 0 || y > map.rows - 1 || (x > map.columns - 1 && !global)) return NaN;
  const [row, column] = [Math.floor(y), Math.floor(x)];
  const along = (start: number): number => {
    const left = values[start + column];
    return x === column ? left : left + (x - column) * (values[start + ((column + 1) % map.columns)] - left);
  };
  const upper = along(row * map.columns);
  return y === row ? upper : upper + (y - row) * (along((row + 1) * map.columns) - upper);
}

/** Linear in time between two maps, each turned with the Sun; unturned where that leaves a regional map. */
export function sampleMaps(
  { before, after }: TecMapPair,
  plane: Plane,
  time: number,
  { lat, lon }: Position,
): number {
  if (before.time === after.time) return sampleMap(before, plane, lat, lon);
  const share = (time - before.time) / (after.time - before.time);
  const blend = (turn: number): number =>
    (1 - share) * sampleMap(before, plane, lat, lon + (turn * (time - before.time)) / DAY) +
    share * sampleMap(after, plane, lat, lon + (turn * (time - after.time)) / DAY);
  const turned = blend(360);
  return Number.isNaN(turned) ? blend(0) : turned;
}

const PROBE_STEP = 5; // degrees
const PROBES: Position[] = [];
for (let lat = COVERED_AREA[1]; lat <= COVERED_AREA[3]; lat += PROBE_STEP) {
  for (let lon = COVERED_AREA[0]; lon <= COVERED_AREA[2]; lon += PROBE_STEP) PROBES.push({ lat, lon });
}

/** The archive's preferred maps among those that cover most of our area at the time. */
export function chooseMaps(archive: Archive, time: number): TecMapPair | undefined {
  let best: { pair?: TecMapPair; covered: number } = { covered: 0 };
  for (const pair of archive.tecMapsAt(time)) {
    const covered = PROBES.filter((probe) => sampleMaps(pair, 'tec', time, probe) >= 0).length;
    if (covered > best.covered) best = { pair, covered };
    if (covered === PROBES.length) break;
  }
  return best.pair;
}
