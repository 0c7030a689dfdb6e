import type { Observation } from '../../server/read/format.js';
import type { Archive, TecMapPair } from '../../server/store/archive.js';
import { listedStations } from '../../server/read/stations/station-list.js';
import type { Station } from '../../shared/api.js';

/** An archive of the given records, at the listed stations and any others. */
export function memoryArchive(
  records: Observation[],
  extra: Station[] = [],
  maps: TecMapPair[] = [],
): Archive {
  const between = (from: number, to: number) =>
    records.filter(({ time }) => time >= from && time <= to).sort((a, b) => a.time - b.time);
  return {
    simulated: false,
    revision: () => String(records.length),
    stations: () => [...listedStations(), ...extra],
    observationsBetween: between,
    observationsOf: (code, from, to) => between(from, to).filter(({ station }) => station === code),
    latestOf: (code, time) => between(-Infinity, time).findLast(({ station }) => station === code),
    tecMapsAt: (time) => maps.filter(({ before, after }) => before.time <= time && time <= after.time),
    solarFluxBetween: () => [],
    coverage: () => ({ gnss: [], ionosonde: [], ionex: [] }),
  };
}
