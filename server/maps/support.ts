import { QUANTITIES, type Quantity, type Sources } from '../../shared/api.js';
import type { Analysis, StationSite } from '../../shared/fields/analysis.js';
import type { Tally } from '../../shared/fields/tally.js';
import type { MapLayer } from '../../shared/fields/tec-maps/map-stack.js';
import type { Bbox, Position } from '../../shared/raster/grid.js';
import { layersIn } from './map-names.js';

/** For each quantity, the stations that weigh on an area. */
export type Weighing = Record<Quantity, StationSite[]>;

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
