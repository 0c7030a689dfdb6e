import { QUANTITIES, type Quantity, type StationProperties, type StationsReply } from '../../shared/api.js';
import type { StationSite } from '../../shared/fields/analysis.js';
import { quantitiesBehind } from '../../shared/fields/layer-inputs.js';
import { type Bbox, requireBox } from '../../shared/raster/grid.js';
import type { LayerName } from '../../shared/raster/layers.js';
import { DAY, formatDate, formatTime, MINUTE } from '../../shared/time.js';
import type { Observation } from '../read/format.js';
import { isTrusted, MIN_CONFIDENCE } from '../store/archive.js';
import { MAX_AGE } from './readings.js';
import { type AnalysisRequest, isChosen, isNamed, type Moment, type Snapshot } from './snapshot.js';

const SILENT_AFTER = DAY;

/** With a layer or an area, a station is `used` only if it weighs on them. */
export interface StationsRequest extends AnalysisRequest {
  layer?: LayerName;
  bbox?: Bbox;
}

type Verdict = Pick<StationProperties, 'state' | 'reason'>;

export function measuredValues(
  values: Partial<Record<Quantity, number>> = {},
): Record<Quantity, number | null> {
  const { tec = null, foF2 = null, hmF2 = null, bottomsideTec = null, uth = null } = values;
  return { tec, foF2, hmF2, bottomsideTec, uth };
}

/** For each station, the quantities in which it is on a list. */
function byStation(listed: (quantity: Quantity) => StationSite[]): (code: string) => Quantity[] {
  const sets = QUANTITIES.map((quantity) => new Set(listed(quantity).map((site) => site.code)));
  return (code) => QUANTITIES.filter((_, i) => sets[i].has(code));
}

function judge(
  { analysis }: Moment,
  request: StationsRequest,
): (code: string, nearest?: Observation) => Verdict {
  const { networks } = analysis;
  const { layer, bbox, profile } = request;
  if (bbox) requireBox(bbox);
  const wanted = layer ? quantitiesBehind(layer, profile) : QUANTITIES;
  const usedFor = byStation((quantity) => networks[quantity].used);
  const rejectedFor = byStation((quantity) => networks[quantity].rejected);
  const weighsBy = bbox ? byStation((quantity) => networks[quantity].weighingOn(bbox)) : usedFor;
  const counts = (quantities: Quantity[]): boolean =>
    quantities.some((quantity) => wanted.includes(quantity));

  return (code, nearest) => {
    if (isNamed(code, request.exclude)) return { state: 'excluded', reason: 'Excluded by the selection' };
    if (!nearest) return { state: 'silent', reason: 'No observation up to this time' };
    const age = Math.abs(nearest.time - request.time);
    if (age > SILENT_AFTER) return { state: 'silent', reason: `Last heard on ${formatDate(nearest.time)}` };
    if (!isChosen(code, request)) return { state: 'excluded', reason: 'Not among the selected stations' };

    const [used, rejected] = [usedFor(code), rejectedFor(code)];
    if (rejected.length > 0) {
      const rest = used.length > 0 ? `; still used for ${used.join(', ')}` : '';
      return { state: 'rejected', reason: `Its neighbours contradict its ${rejected.join(', ')}${rest}` };
    }
    if (counts(weighsBy(code))) return { state: 'used', reason: null };
    if (counts(used)) return { state: 'idle', reason: 'Too far from this area, or behind nearer stations' };
    if (used.length > 0)
      return { state: 'idle', reason: `This layer does not rest on its ${used.join(', ')}` };
    if (age > MAX_AGE) return { state: 'stale', reason: `No observation within ${MAX_AGE / MINUTE} minutes` };
    const lowScore = `Its confidence score of ${nearest.confidence} is below ${MIN_CONFIDENCE}`;
    return {
      state: 'rejected',
      reason: isTrusted(nearest) ? 'It gives no usable value above zero' : lowScore,
    };
  };
}

/** Every station, with the part that it plays at a time. A stale one shows its nearest observation. */
export function stationStates(snapshot: Snapshot, request: StationsRequest): StationsReply {
  const moment = snapshot.moment(request);
  const verdictOf = judge(moment, request);
  const features = [...snapshot.stations.values()].map((station): StationsReply['features'][number] => {
    const { code, name, kind, lat, lon } = station;
    const reading = moment.readings.get(code);
    const nearest = reading?.nearest ?? snapshot.archive.latestOf(code, request.time);
    const verdict = verdictOf(code, nearest);
    const recent = nearest && request.time - nearest.time <= SILENT_AFTER ? nearest : undefined;
    const current = reading && Object.keys(reading.values).length > 0;
    return {
      type: 'Feature',
      geometry: { type: 'Point', coordinates: [lon, lat] },
      properties: {
        code,
        name,
        kind,
        ...verdict,
        observed: nearest ? formatTime(nearest.time) : null,
        ...measuredValues(current ? reading.values : recent),
      },
    };
  });
  return {
    type: 'FeatureCollection',
    time: formatTime(request.time),
    simulated: snapshot.archive.simulated,
    features,
  };
}
