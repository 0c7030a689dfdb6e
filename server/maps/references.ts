// The curves that are drawn beside a reconstructed profile.
import type { ProfileReply, Sounding } from '../../shared/api.js';
import type { Position } from '../../shared/raster/grid.js';
import { distance, toPoint } from '../../shared/fields/kriging/sphere.js';
import { ionosondeTopside, nmF2FromFoF2 } from '../../shared/reconstruction/peak.js';
import { formatTime } from '../../shared/time.js';
import { loadClimatology } from './climatology.js';
import { type Archive, isTrusted } from '../store/archive.js';
import type { Analysis } from '../../shared/fields/analysis.js';
import { MAX_GAP, nearestInTime } from './readings.js';

/** km. An ionosonde this near counts as standing at the place. */
const AT_IONOSONDE = 30;

export function climatologyProfile(
  conditions: Position & { time: number; f107: number },
  altitudes: number[],
): ProfileReply['climatology'] {
  const climatology = loadClimatology();
  const { foF2, hmF2, uth, bottomsideTec, topsideTec } = climatology.at(conditions);
  return { foF2, hmF2, uth, tec: bottomsideTec + topsideTec, ne: climatology.profile(conditions, altitudes) };
}

export function soundingAt(
  archive: Archive,
  analysis: Analysis,
  place: Position,
  altitudes: number[],
): Sounding | null {
  const { time } = analysis.background;
  const site = analysis.networks.foF2.used.find(
    ({ point }) => distance(point, toPoint(place)) <= AT_IONOSONDE,
  );
  if (!site) return null;
  const records = archive.observationsOf(site.code, time - MAX_GAP, time + MAX_GAP);
  const record = nearestInTime(
    records.filter((each) => isTrusted(each) && each.foF2 !== undefined),
    time,
  );
  if (!record) return null;
  const { foF2, hmF2, scaleF2, bottomside } = record;
  return {
    station: site.code,
    time: formatTime(record.time),
    foF2: foF2 ?? null,
    hmF2: hmF2 ?? null,
    chapman:
      foF2 && hmF2 && scaleF2
        ? altitudes.map((altitude) =>
            altitude < hmF2 ? null : ionosondeTopside(nmF2FromFoF2(foF2), hmF2, scaleF2, altitude),
          )
        : null,
    bottomside: bottomside ?? null,
  };
}
