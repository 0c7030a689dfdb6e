import type { Provenance } from '../../shared/api.js';
import { type Bbox, COVERED_AREA, type Position } from '../../shared/raster/grid.js';
import {
  FIELD_NAMES,
  type FieldLattice,
  type FieldName,
  type FieldValues,
  sampleLattice,
} from '../../shared/raster/lattice.js';
import type { Analysis, LocalAnalysis } from './analysis.js';
import { provenanceOf } from './provenance.js';

/** Degrees. Bilinear interpolation at this step loses under 1% of a wave 1,400 km long. */
const STEP = 0.5;

export interface Region {
  lattice: FieldLattice<Float64Array>;
  provenance: Provenance;
}

/** The first and last node, counted in steps, that enclose `low` to `high` within `least` to `most`. */
function span(low: number, high: number, least: number, most: number): [number, number] {
  const first = Math.max(least / STEP, Math.min(Math.floor(low / STEP), most / STEP - 1));
  return [first, Math.min(most / STEP, Math.max(Math.ceil(high / STEP), first + 1))];
}

/** The analysis on the nodes around a box. Nodes lie on whole multiples of the step, whatever the box. */
export function analyseRegion(analysis: Analysis, bbox: Bbox, simulated: boolean): Region {
  const [left, right] = span(bbox[0], bbox[2], -720, 720);
  const [bottom, top] = span(bbox[1], bbox[3], COVERED_AREA[1], COVERED_AREA[3]);
  const nodes: LocalAnalysis[] = [];
  for (let row = top; row >= bottom; row--) {
    for (let column = left; column <= right; column++)
      nodes.push(analysis.at({ lat: row * STEP, lon: column * STEP }));
  }
  const planes = {} as Record<FieldName, Float64Array>;
  for (const name of FIELD_NAMES) planes[name] = new Float64Array(nodes.map((node) => node.fields[name]));
  return {
    lattice: {
      west: left * STEP,
      north: top * STEP,
      step: STEP,
      columns: right - left + 1,
      rows: top - bottom + 1,
      planes,
    },
    provenance: provenanceOf(analysis, nodes, simulated),
  };
}

/** The fields at a place exactly as a map's cell there has them. */
export function analysePlace(
  analysis: Analysis,
  place: Position,
  simulated: boolean,
): { fields: FieldValues; provenance: Provenance } {
  const { lattice, provenance } = analyseRegion(
    analysis,
    [place.lon, place.lat, place.lon, place.lat],
    simulated,
  );
  return { fields: sampleLattice(lattice, place), provenance };
}
