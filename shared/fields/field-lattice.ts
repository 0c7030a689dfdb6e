// The analysis is computed on fixed nodes, and is bilinear between them. Every cell and every profile takes its
// inputs from those nodes, so its value does not depend on the area or the step that was asked for.
import { type Bbox, type GridGeometry, type Position, widthOf, wrapLongitude } from '../raster/grid.js';
import { type FieldLattice, type FieldValues, PLANE_NAMES } from '../raster/lattice.js';
import type { Analysis } from './analysis.js';
import type { Tally } from './tally.js';

/** Degrees. Bilinear interpolation at this step loses under 1% of a wave 1,400 km long. */
export const NODE_STEP = 0.5;
/** The steps at which some of the nodes can stand for all. Each divides 90. */
const THINNED_STEPS = [NODE_STEP, 1, 1.5, 2, 2.5, 3, 5, 6, 7.5, 10, 15, 18, 30];

export type Nodes = Omit<FieldLattice, 'planes'>;

/** The nodes on whole multiples of a step that enclose a box. */
function nodesAround(bbox: Bbox, step: number = NODE_STEP): Nodes {
  const left = Math.floor(bbox[0] / step);
  const right = Math.max(left + 1, Math.ceil((bbox[0] + widthOf(bbox)) / step));
  const bottom = Math.max(-90 / step, Math.min(Math.floor(bbox[1] / step), 90 / step - 1));
  const top = Math.min(90 / step, Math.max(Math.ceil(bbox[3] / step), bottom + 1));
  return { west: left * step, north: top * step, step, columns: right - left + 1, rows: top - bottom + 1 };
}

/** Those around a box at the step of its cells, or at a coarser one if there would be more than `most`. */
export function fewNodesAround(bbox: Bbox, step: number, most: number): Nodes {
  const finest = THINNED_STEPS.findLast((each) => each <= step) ?? NODE_STEP;
  const choices = THINNED_STEPS.filter((each) => each >= finest).map((each) => nodesAround(bbox, each));
  return choices.find(({ columns, rows }) => columns * rows <= most) ?? choices.at(-1)!;
}

/** The fewest nodes that give a grid's cells their exact inputs: the centres themselves, where cells are large. */
export function nodesFor({ bbox, step, columns, rows }: GridGeometry): Nodes {
  if (step < 2 * NODE_STEP) return nodesAround(bbox);
  const [west, north] = [bbox[0] + step / 2, bbox[3] - step / 2];
  return { west, north, step, columns: Math.max(2, columns), rows: Math.max(2, rows) };
}

/** The one or two fixed nodes on either side of a coordinate, with their weights. */
function straddle(degrees: number): { at: number; weight: number }[] {
  const steps = Math.round((degrees / NODE_STEP) * 1e9) / 1e9;
  const [first, share] = [Math.floor(steps), steps - Math.floor(steps)];
  return [
    { at: first * NODE_STEP, weight: 1 - share },
    { at: (first + 1) * NODE_STEP, weight: share },
  ].filter(({ weight }) => weight > 0);
}

type Planes = Required<FieldLattice<Float64Array>['planes']>;

/** Spelt out, because a loop over the names takes a fifth of a global map's time. */
function addNode(planes: Planes, node: number, weight: number, fields: FieldValues): void {
  planes.tec[node] += weight * fields.tec;
  planes.foF2[node] += weight * fields.foF2;
  planes.hmF2[node] += weight * fields.hmF2;
  planes.bottomsideTec[node] += weight * fields.bottomsideTec;
  planes.uth[node] += weight * fields.uth;
  planes.dip[node] += weight * fields.dip;
  planes.tecSigma[node] += weight * fields.tecSigma;
  planes.foF2Sigma[node] += weight * fields.foF2Sigma;
  planes.hmF2Sigma[node] += weight * fields.hmF2Sigma;
  planes.uthSigma[node] += weight * fields.uthSigma;
  planes.bottomsideTecSigma[node] += weight * fields.bottomsideTecSigma;
  planes.measured[node] += weight * fields.measured!;
}

export function analyseNodes(analysis: Analysis, nodes: Nodes, tally?: Tally): FieldLattice<Float64Array> {
  const { west, north, step, columns, rows } = nodes;
  const planes = Object.fromEntries(
    PLANE_NAMES.map((name) => [name, new Float64Array(columns * rows)]),
  ) as Planes;
  const meridians = Array.from({ length: columns }, (_, column) => straddle(west + column * step));
  const position: Position = { lat: NaN, lon: NaN };
  for (let row = 0; row < rows; row++) {
    for (const parallel of straddle(Math.max(-90, north - row * step))) {
      position.lat = parallel.at;
      for (let column = 0, node = row * columns; column < columns; column++, node++) {
        for (let side = 0; side < meridians[column].length; side++) {
          const meridian = meridians[column][side];
          position.lon = Math.abs(parallel.at) === 90 ? 0 : wrapLongitude(meridian.at);
          addNode(planes, node, parallel.weight * meridian.weight, analysis.at(position, tally));
        }
      }
    }
  }
  return { ...nodes, planes };
}

/** The fields at a place exactly as a map's cell there has them. */
export function analysePlace(analysis: Analysis, place: Position, tally?: Tally): FieldValues {
  const nodes = { west: place.lon, north: place.lat, step: NODE_STEP, columns: 1, rows: 1 };
  const { planes } = analyseNodes(analysis, nodes, tally);
  return Object.fromEntries(PLANE_NAMES.map((name) => [name, planes[name]![0]])) as FieldValues;
}
