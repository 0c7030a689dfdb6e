import type { Sample, StationDayReply } from '../../shared/api.js';
import { NotFoundError } from '../../shared/errors.js';
import { stationCode } from '../../shared/station-code.js';
import { DAY, formatTime, MINUTE, startOfDay } from '../../shared/time.js';
import { loadClimatology } from './climatology.js';
import { isTrusted } from '../store/archive.js';
import { layersIn, mapName } from './map-names.js';
import type { AnalysisRequest, Snapshot } from './snapshot.js';
import { measuredValues } from './station-states.js';

const EVERY = 15 * MINUTE;

/** A station's UT day of measurements, beside the background at its place. */
export function stationDay(snapshot: Snapshot, code: string, request: AnalysisRequest): StationDayReply {
  const { archive, stations } = snapshot;
  const station = stations.get(stationCode(code));
  if (!station) throw new NotFoundError(`no station has the code ${code}`);
  const day = startOfDay(request.time);
  const background: Sample[] = [];
  const origins = new Set<string>();
  for (let time = day; time <= day + DAY; time += EVERY) {
    const moment = snapshot.background({ time, f107: request.f107, scattered: true });
    const { model, tec, layers } = moment.at(station);
    background.push({ time: formatTime(time), ...measuredValues({ ...model, tec }) });
    const maps = layersIn(moment.maps, layers);
    for (const layer of maps) origins.add(mapName(layer));
    if (maps.length === 0) origins.add(loadClimatology().labelsAt(station).label);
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
    backgroundSource: [...origins].join(' and '),
  };
}
