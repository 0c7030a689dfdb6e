import type { Basis, Quantity } from '../../shared/api.js';
import { dipWarning } from '../../shared/fields/dip.js';
import { type Bbox, widthOf } from '../../shared/raster/grid.js';
import type { ProfileName } from '../../shared/reconstruction/profiles/shape.js';
import { loadClimatology } from './climatology.js';
import { mapName, mapTitle } from './map-names.js';
import type { Moment } from './snapshot.js';
import { counted } from './station-warnings.js';
import type { Support } from './support.js';

export function dipOrigin(time: number): string {
  return ['geomagnetic model at the height of the peak', dipWarning(time)].filter(Boolean).join('. ');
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

/** Where each input comes from, in words. */
export function basisOf(
  { analysis, flux }: Moment,
  { weighing, maps, ionosondes, sources }: Support,
  bbox: Bbox,
  profile?: ProfileName,
): Basis {
  const isBest = profile === 'best';
  const { label: plainLabel, uthLabel } = labelsOver(bbox);
  const label = isBest ? `${plainLabel}, corrected to measured densities` : plainLabel;
  const used = (quantity: Quantity): number => weighing[quantity].length;
  const over = (quantity: Quantity, noun: string, base: string): string =>
    used(quantity) > 0
      ? `${counted(used(quantity), sources.simulated ? `simulated ${noun}` : noun)} over ${base}`
      : base;

  const tecMeasured = used('tec') > 0 || maps.some(({ nature }) => nature === 'measured');
  const whichTec = tecMeasured ? 'TEC' : 'modelled TEC';
  const scaled = sources.tec === 'climatology' ? '' : ` scaled by ${whichTec}`;
  const reconciled = isBest && scaled ? ', less its offset and reconciled with the peak' : '';
  const half = used('foF2') === 0 ? ' (hmF2 only)' : used('hmF2') === 0 ? ' (foF2 only)' : '';
  const summary = [
    `TEC: ${used('tec') > 0 ? counted(used('tec'), 'station') : maps.length > 0 ? mapTitle(maps[0]) : 'climatology'}`,
    `peak: ${ionosondes > 0 ? counted(ionosondes, 'ionosonde') + half : `climatology${scaled}`}`,
    `UTH: ${used('uth') > 0 ? counted(used('uth'), 'station') : 'climatology'}`,
  ].join('; ');
  return {
    summary,
    inputs: {
      tec: over('tec', 'station', maps.map(mapName).join(' and ') || label) + reconciled,
      foF2: over('foF2', 'ionosonde', isBest && scaled ? `${label},${scaled}` : label + scaled),
      hmF2: over('hmF2', 'ionosonde', isBest && scaled ? `${label}, lifted by ${whichTec}` : label),
      bottomsideTec: over('bottomsideTec', 'ionosonde', `${label}${isBest ? ',' : ''} scaled by NmF2`),
      uth: over('uth', 'station', uthLabel),
      dip: dipOrigin(analysis.background.time),
    },
    f107: { value: flux.value, origin: flux.origin },
  };
}
