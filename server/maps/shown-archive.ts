import type { Station } from '../../shared/api.js';
import { DAY } from '../../shared/time.js';
import type { Archive } from '../store/archive.js';
import { SIMULATED_START, simulatedDay } from './simulated-day.js';

function coversSimulatedDay(store: Archive): boolean {
  return Object.values(store.coverage())
    .flat()
    .some(
      ({ from, to }) => from < SIMULATED_START + DAY && (to > SIMULATED_START || from === SIMULATED_START),
    );
}

/** The store, for which with `demo` the simulated day stands in until the store has data of that day. */
export function shownArchive(store: Archive, demo: boolean): Archive {
  if (!demo) return store;
  const day = simulatedDay();
  const simulation: Archive = {
    ...day,
    revision: () => `simulated ${store.revision()}`,
    // A selection that names an imported station holds on the simulated day too.
    stations: (): Station[] => [
      ...new Map([...store.stations(), ...day.stations()].map((station) => [station.code, station])).values(),
    ],
  };
  return {
    simulated: false,
    standIn: () => (coversSimulatedDay(store) ? undefined : simulation),
    revision: () => store.revision(),
    stations: () => store.stations(),
    observationsBetween: (from, to) => store.observationsBetween(from, to),
    observationsOf: (station, from, to) => store.observationsOf(station, from, to),
    latestOf: (station, time) => store.latestOf(station, time),
    tecMapsAt: (time) => store.tecMapsAt(time),
    latestTecMapsBefore: (time, since) => store.latestTecMapsBefore?.(time, since) ?? [],
    tecMapPeriods: store.tecMapPeriods?.bind(store),
    kpBetween: (from, to) => store.kpBetween?.(from, to) ?? [],
    solarFluxBetween: (from, to) => store.solarFluxBetween(from, to),
    coverage: () => store.coverage(),
  };
}
