import type { Provenance } from '../../shared/api.js';
import type { Tally } from '../../shared/fields/tally.js';
import type { Bbox } from '../../shared/raster/grid.js';
import type { ProfileName } from '../../shared/reconstruction/profiles/shape.js';
import { formatTime, MINUTE } from '../../shared/time.js';
import type { Archive } from '../store/archive.js';
import { basisOf } from './basis.js';
import { groundWarnings } from './ground-warnings.js';
import { activityAt } from './kp.js';
import { mapWarnings } from './map-names.js';
import type { Moment } from './snapshot.js';
import { stationWarnings } from './station-warnings.js';
import { type Support, supportOf } from './support.js';

export const SIMULATED_WARNING = 'Simulated data: these values are not measurements.';
export const CAPPED_UTH_WARNING =
  'The climatology puts the transition height at 2,000 km or more here, and it is capped at 2,000 km.';

/** A day's median over fewer hours is mostly the hour's own TEC. */
const ENOUGH_HOURS = 8;

function backgroundWarnings({ maps, sources }: Support, tally: Tally): string[] {
  const cases: [boolean, string][] = [
    [
      maps.length > 0 && tally.unmapped,
      'The IONEX map covers only part of this area; the climatology fills the rest.',
    ],
    [
      tally.excessHours < ENOUGH_HOURS - 0.5,
      'TEC covers little of this day, so it barely moves foF2 from the climatology.',
    ],
    [tally.uthCapped, CAPPED_UTH_WARNING],
    [
      sources.tec === 'climatology' && sources.peak === 'ionosondes',
      'No TEC is measured here at this time: the topside content rests on the climatology.',
    ],
  ];
  return cases.flatMap(([holds, text]) => (holds ? [text] : []));
}

/** What the fields of an area or a place rest on. `tally` is that of their nodes. */
export function provenanceOf(
  archive: Archive,
  moment: Moment,
  { bbox, tally, profile }: { bbox: Bbox; tally: Tally; profile?: ProfileName },
): Provenance {
  const { analysis } = moment;
  const { time } = analysis.background;
  const support = supportOf(analysis, bbox, tally, archive.simulated);
  const activity = activityAt(archive, time);
  const carried = support.maps.find(({ age }) => age > 0);
  return {
    time: formatTime(time),
    sources: support.sources,
    basis: basisOf(moment, support, bbox, profile),
    warnings: [
      ...(archive.simulated ? [SIMULATED_WARNING] : []),
      ...activity.warnings,
      ...mapWarnings(support.maps),
      ...stationWarnings(analysis, support.weighing, bbox),
      ...moment.flux.warnings,
      ...backgroundWarnings(support, tally),
      ...analysis.options.estimator.warnings(tally.flags),
      ...groundWarnings(time, bbox, tally.leastDip, profile),
    ],
    kp: activity.kp,
    forecast: carried
      ? { from: formatTime(carried.pair.before.time), minutes: Math.round(carried.age / MINUTE) }
      : null,
  };
}
