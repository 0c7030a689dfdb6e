import { least } from 'd3-array';
import type { Comparison, RangeReply } from '../../shared/api.js';
import { SAMPLE_HOURS } from '../../shared/fields/excess.js';
import { analyseNodes, fewNodesAround } from '../../shared/fields/field-lattice.js';
import { dayRange } from '../../shared/raster/day-range.js';
import type { Bbox } from '../../shared/raster/grid.js';
import { type LayerName, LAYERS } from '../../shared/raster/layers.js';
import { DEFAULT_PROFILE } from '../../shared/reconstruction/profiles/index.js';
import { DAY, formatTime, HOUR, startOfDay } from '../../shared/time.js';
import type { Archive } from '../store/archive.js';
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

/** The middle of each two hours, and a time of each source that has data only elsewhere within them. */
function sampleTimes(archive: Archive, day: number): number[] {
  const sources = Object.values(archive.coverage()).map((periods) =>
    periods.filter(({ from, to }) => from < day + DAY && to >= day),
  );
  const times = SAMPLE_HOURS.flatMap((hour) => {
    const middle = day + hour * HOUR;
    const withData = sources.flatMap((periods) => {
      const nearest = least(
        periods.map(({ from, to }) => Math.max(from, Math.min(to, middle))),
        (time) => Math.abs(time - middle),
      );
      return nearest !== undefined && nearest >= middle - HOUR && nearest < middle + HOUR ? [nearest] : [];
    });
    return [middle, ...withData];
  });
  return [...new Set(times)].sort((a, b) => a - b);
}

export function rangeOf(snapshot: Snapshot, request: RangeRequest): RangeReply {
  const { layer, altitude, profile = DEFAULT_PROFILE, compare } = request;
  const nodes = fewNodesAround(requestBox(request), 1.5, MOST_NODES);
  const samples = sampleTimes(snapshot.archive, startOfDay(request.time)).map((time) => {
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
