import type { Comparison, RangeReply } from '../../shared/api.js';
import { analyseNodes, fewNodesAround } from '../../shared/fields/field-lattice.js';
import { dayRange } from '../../shared/raster/day-range.js';
import type { Bbox } from '../../shared/raster/grid.js';
import { type LayerName, LAYERS } from '../../shared/raster/layers.js';
import { DEFAULT_PROFILE } from '../../shared/reconstruction/profiles/index.js';
import { SAMPLE_HOURS } from '../../shared/fields/excess.js';
import { formatTime, HOUR, startOfDay } from '../../shared/time.js';
import { plainLattice, requestBox } from './region.js';
import type { AnalysisRequest, Snapshot } from './snapshot.js';

const MOST_NODES = 330;
/** Degrees. Nodes this far apart share none of the climatology's. */
const SCATTERED_STEP = 7.5;

export interface RangeRequest extends AnalysisRequest {
  bbox?: Bbox;
  layer?: LayerName;
  altitude?: number;
  compare?: Comparison;
}

export function rangeOf(snapshot: Snapshot, request: RangeRequest): RangeReply {
  const { layer, altitude, profile = DEFAULT_PROFILE, compare } = request;
  const nodes = fewNodesAround(requestBox(request), 1.5, MOST_NODES);
  const samples = SAMPLE_HOURS.map((hour) => {
    const time = startOfDay(request.time) + hour * HOUR;
    const then = { ...request, time, scattered: nodes.step >= SCATTERED_STEP };
    return {
      time: formatTime(time),
      lattice: plainLattice(analyseNodes(snapshot.moment(then).analysis, nodes)),
      baseline: plainLattice(analyseNodes(snapshot.baseline(then), nodes)),
    };
  });
  const range = layer && dayRange(samples, { layer, altitude, profile, compare: compare !== undefined });
  return { range: range ? { ...range, unit: compare ? '%' : LAYERS[layer].unit } : null, samples };
}
