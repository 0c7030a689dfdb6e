import type { Sample, StationDayReply } from '../../shared/api.js';
import { NotFoundError } from '../../shared/errors.js';
import { contains, COVERED_AREA } from '../../shared/raster/grid.js';
import { DAY, formatTime, MINUTE, startOfDay } from '../../shared/time.js';
import { loadClimatology } from './climatology.js';
import { isTrusted } from '../store/archive.js';
import { Background } from './background.js';
import type { AnalysisRequest, Snapshot } from './snapshot.js';
import { measuredValues } from './station-states.js';

const EVERY = 15 * MINUTE;

/** A station's UT day of measurements, beside the background at its place. */
export function stationDay(
  { archive, stations }: Snapshot,
  code: string,
  request: AnalysisRequest,
): StationDayReply {
  const station = stations.get(code.toUpperCase());
  if (!station) throw new NotFoundError(`no station has the code ${code}`);
  const day = startOfDay(request.time);
  const background: Sample[] = [];
  const origins = new Set<string>();
  for (let time = day; time <= day + DAY && contains(COVERED_AREA, station); time += EVERY) {
    const moment = new Background(archive, time, request.f107);
    const values = moment.at(station);
    background.push({ time: formatTime(time), ...measuredValues(values) });
    origins.add(values.fromIonex ? `IONEX (${moment.maps!.name})` : loadClimatology().label);
  }
  return {
    station,
    simulated: archive.simulated,
    observations: archive.observationsOf(station.code, day, day + DAY).map((observation) => ({
      time: formatTime(observation.time),
      ...measuredValues(observation),
      trusted: isTrusted(observation),
    })),
    background,
    backgroundSource: [...origins].join(' and ') || 'none: the station is outside the covered area',
  };
}
