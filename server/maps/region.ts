import type { Provenance } from '../../shared/api.js';
import { analyseNodes, analysePlace, type Nodes } from '../../shared/fields/field-lattice.js';
import { Tally } from '../../shared/fields/tally.js';
import { type Bbox, type Position, requireBox } from '../../shared/raster/grid.js';
import type { FieldLattice, FieldValues } from '../../shared/raster/lattice.js';
import { defaultGrid } from '../settings.js';
import { provenanceOf } from './provenance.js';
import { sevenDigits } from './seven-digits.js';
import type { AnalysisRequest, Snapshot } from './snapshot.js';
import { boxAt } from './support.js';

export interface Region {
  lattice: FieldLattice<Float64Array>;
  provenance: Provenance;
}

/** The fields on some nodes, and what those within a box rest on. */
export function regionOf(snapshot: Snapshot, request: AnalysisRequest, bbox: Bbox, nodes: Nodes): Region {
  const [moment, tally] = [snapshot.moment(request), new Tally()];
  const lattice = analyseNodes(moment.analysis, nodes, tally);
  return {
    lattice,
    provenance: provenanceOf(snapshot.archive, moment, { bbox, tally, profile: request.profile }),
  };
}

/** The fields at a place exactly as a map's cell there has them, and what they rest on. */
export function placeOf(
  snapshot: Snapshot,
  request: AnalysisRequest & Position,
): { fields: FieldValues; provenance: Provenance } {
  const [moment, tally] = [snapshot.moment(request), new Tally()];
  const fields = analysePlace(moment.analysis, request, tally);
  const where = { bbox: boxAt(request), tally, profile: request.profile };
  return { fields, provenance: provenanceOf(snapshot.archive, moment, where) };
}

/** The box of a request that has no cells. */
export function requestBox({ bbox = defaultGrid().bbox }: { bbox?: Bbox }): Bbox {
  requireBox(bbox);
  return bbox;
}

/** For JSON. */
export function plainLattice(lattice: FieldLattice): FieldLattice<number[]> {
  const planes = Object.entries(lattice.planes).map(([name, plane]) => [
    name,
    Array.from(plane, sevenDigits),
  ]);
  return { ...lattice, planes: Object.fromEntries(planes) };
}
