import {
  QUANTITIES,
  type Quantity,
  type Station,
  type StationProperties,
  type StationsReply,
} from '../../shared/api.js';
import { contains, COVERED_AREA } from '../../shared/raster/grid.js';
import { formatTime, MINUTE } from '../../shared/time.js';
import type { Observation } from '../read/format.js';
import { isTrusted, MIN_CONFIDENCE } from '../store/archive.js';
import { MAX_AGE } from './readings.js';
import { type AnalysisRequest, isChosen, type Moment, type Snapshot } from './snapshot.js';

type Verdict = Pick<StationProperties, 'state' | 'reason'>;

export function measuredValues(
  values: Partial<Record<Quantity, number>> = {},
): Record<Quantity, number | null> {
  const { tec = null, foF2 = null, hmF2 = null, bottomsideTec = null, uth = null } = values;
  return { tec, foF2, hmF2, bottomsideTec, uth };
}

function verdictOf(
  station: Station,
  nearest: Observation | undefined,
  moment: Moment,
  request: AnalysisRequest,
): Verdict {
  const { code } = station;
  const listed = (list: 'used' | 'rejected'): Quantity[] =>
    QUANTITIES.filter((quantity) =>
      moment.analysis.corrections[quantity][list].some((site) => site.code === code),
    );
  if (request.exclude?.includes(code)) return { state: 'excluded', reason: 'Excluded by the selection' };
  if (!nearest) return { state: 'silent', reason: 'No observation up to this time' };
  if (!isChosen(code, request)) return { state: 'excluded', reason: 'Not among the selected stations' };
  if (!contains(COVERED_AREA, station)) return { state: 'excluded', reason: 'Outside the covered area' };

  const [used, rejected] = [listed('used'), listed('rejected')];
  if (rejected.length > 0) {
    const rest = used.length > 0 ? `; still used for ${used.join(', ')}` : '';
    return { state: 'rejected', reason: `Its neighbours contradict its ${rejected.join(', ')}${rest}` };
  }
  if (used.length > 0) return { state: 'used', reason: null };
  if (Math.abs(nearest.time - request.time) > MAX_AGE) {
    return { state: 'stale', reason: `No observation within ${MAX_AGE / MINUTE} minutes` };
  }
  const lowScore = `Its confidence score of ${nearest.confidence} is below ${MIN_CONFIDENCE}`;
  return { state: 'rejected', reason: isTrusted(nearest) ? 'It gives no usable value above zero' : lowScore };
}

/** Every station, with the part that it plays at a time. A stale one shows its nearest observation. */
export function stationStates(snapshot: Snapshot, request: AnalysisRequest): StationsReply {
  const moment = snapshot.moment(request);
  const features = [...snapshot.stations.values()].map((station): StationsReply['features'][number] => {
    const { code, name, kind, lat, lon } = station;
    const reading = moment.readings.get(code);
    const nearest = reading?.nearest ?? snapshot.archive.latestOf(code, request.time);
    const current = reading && Object.keys(reading.values).length > 0;
    return {
      type: 'Feature',
      geometry: { type: 'Point', coordinates: [lon, lat] },
      properties: {
        code,
        name,
        kind,
        ...verdictOf(station, nearest, moment, request),
        observed: nearest ? formatTime(nearest.time) : null,
        ...measuredValues(current ? reading.values : nearest),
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
