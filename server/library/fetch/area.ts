import { ParameterError } from '../../../shared/errors.js';
import { parseBbox } from '../../../shared/number-lists.js';
import { type Bbox, contains, DEFAULT_BBOX, type Position } from '../../../shared/raster/grid.js';
import { listedStations } from '../../read/stations/station-list.js';
import { defaultGrid } from '../../settings.js';

/** A box that is the wrong way up would hold no station, and so would fetch nothing without saying why. */
export function parseArea(given: string): Bbox {
  const bbox = parseBbox(given);
  if (!(bbox[1] < bbox[3] && bbox[0] !== bbox[2]))
    throw new ParameterError(
      `bbox: "${given}" must be west,south,east,north, with south below north and some width`,
    );
  return bbox;
}

/** Whether stations at a place are wanted. With no box, those of South Africa and of TOPSIDE_BBOX are. */
export function isInArea(bbox: Bbox | undefined, position: Position): boolean {
  return (bbox ? [bbox] : [DEFAULT_BBOX, defaultGrid().bbox]).some((box) => contains(box, position));
}

export function ionosondesIn(bbox: Bbox | undefined): string[] {
  return listedStations()
    .filter((station) => station.kind === 'ionosonde' && isInArea(bbox, station))
    .map(({ code }) => code);
}
