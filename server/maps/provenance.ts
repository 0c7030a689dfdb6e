import { type Basis, type Provenance, QUANTITIES, type Quantity, type Sources } from '../../shared/api.js';
import type { Analysis } from '../../shared/fields/analysis.js';
import { dipWarning } from '../../shared/fields/dip.js';
import type { Tally } from '../../shared/fields/tally.js';
import type { MapLayer } from '../../shared/fields/tec-maps/map-stack.js';
import { type Bbox, type Position, widthOf } from '../../shared/raster/grid.js';
import type { ProfileName } from '../../shared/reconstruction/profiles/shape.js';
import { formatTime, MINUTE } from '../../shared/time.js';
import type { Archive } from '../store/archive.js';
import { loadClimatology } from './climatology.js';
import { groundWarnings } from './ground-warnings.js';
import { activityAt } from './kp.js';
import { layersIn, mapName, mapTitle, mapWarnings } from './map-names.js';
import type { Moment } from './snapshot.js';
import { counted, stationWarnings, type Weighing } from './station-warnings.js';

export const SIMULATED_WARNING = 'Simulated data: these values are not measurements.';
export const CAPPED_UTH_WARNING =
  'The climatology puts the transition height at 2,000 km or more here, and it is capped at 2,000 km.';

/** A day's median over fewer hours is mostly the hour's own TEC. */
const ENOUGH_HOURS = 8;

export function dipOrigin(time: number): string {
  return ['geomagnetic model at the height of the peak', dipWarning(time)].filter(Boolean).join('. ');
}

export function boxAt({ lat, lon }: Position): Bbox {
  return [lon, lat, lon, lat];
}

/** What weighs on an area or a place. */
export interface Support {
  weighing: Weighing;
  maps: MapLayer[];
  ionosondes: number;
  sources: Sources;
}

export function supportOf(
  { networks, background }: Analysis,
  bbox: Bbox,
  tally: Tally,
  simulated: boolean,
): Support {
  const weighing = {} as Weighing;
  for (const quantity of QUANTITIES) weighing[quantity] = networks[quantity].weighingOn(bbox);
  const maps = layersIn(background.maps, tally.layers);
  const ionosondes = new Set([...weighing.foF2, ...weighing.hmF2].map((site) => site.code)).size;
  const tec = weighing.tec.length > 0 ? 'stations' : maps.length > 0 ? 'ionex' : 'climatology';
  const sources: Sources = {
    tec,
    peak: ionosondes > 0 ? 'ionosondes' : tec === 'climatology' ? 'climatology' : 'tec',
    uth: weighing.uth.length > 0 ? 'stations' : 'climatology',
    simulated,
  };
  return { weighing, maps, ionosondes, sources };
}

/** Weights that a user trained hold in their own area, which a box may leave. */
function labelsOver(bbox: Bbox): { label: string; uthLabel: string } {
  const shares = [0.5, 0, 1];
  const found = shares.flatMap((down) =>
    shares.map((across) =>
      loadClimatology().labelsAt({
        lat: bbox[3] - down * (bbox[3] - bbox[1]),
        lon: bbox[0] + across * widthOf(bbox),
      }),
    ),
  );
  const all = (name: 'label' | 'uthLabel'): string =>
    [...new Set(found.map((labels) => labels[name]))].join(' and ');
  return { label: all('label'), uthLabel: all('uthLabel') };
}

function basisOf(
  { analysis, flux }: Moment,
  { weighing, maps, ionosondes, sources }: Support,
  bbox: Bbox,
): Basis {
  const { label, uthLabel } = labelsOver(bbox);
  const used = (quantity: Quantity): number => weighing[quantity].length;
  const over = (quantity: Quantity, noun: string, base: string): string =>
    used(quantity) > 0
      ? `${counted(used(quantity), sources.simulated ? `simulated ${noun}` : noun)} over ${base}`
      : base;

  const tecMeasured = used('tec') > 0 || maps.some(({ nature }) => nature === 'measured');
  const scaled = sources.tec === 'climatology' ? '' : ` scaled by ${tecMeasured ? 'TEC' : 'modelled TEC'}`;
  const half = used('foF2') === 0 ? ' (hmF2 only)' : used('hmF2') === 0 ? ' (foF2 only)' : '';
  const summary = [
    `TEC: ${used('tec') > 0 ? counted(used('tec'), 'station') : maps.length > 0 ? mapTitle(maps[0]) : 'climatology'}`,
    `peak: ${ionosondes > 0 ? counted(ionosondes, 'ionosonde') + half : `climatology${scaled}`}`,
    `UTH: ${used('uth') > 0 ? counted(used('uth'), 'station') : 'climatology'}`,
  ].join('; ');
  return {
    summary,
    inputs: {
      tec: over('tec', 'station', maps.map(mapName).join(' and ') || label),
      foF2: over('foF2', 'ionosonde', label + scaled),
      hmF2: over('hmF2', 'ionosonde', label),
      bottomsideTec: over('bottomsideTec', 'ionosonde', `${label} scaled by NmF2`),
      uth: over('uth', 'station', uthLabel),
      dip: dipOrigin(analysis.background.time),
    },
    f107: { value: flux.value, origin: flux.origin },
  };
}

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
    basis: basisOf(moment, support, bbox),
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
