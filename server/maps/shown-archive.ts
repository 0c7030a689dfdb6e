import type { Archive } from '../store/archive.js';
import type { Store } from '../store/store.js';
import { simulatedDay } from './simulated-day.js';

/** The store or, with `demo` and for as long as the store is empty, the simulated day. They never mix. */
export function shownArchive(store: Store, demo: boolean): Archive {
  if (!demo) return store;
  const simulation = simulatedDay();
  let shown: Archive = store.isEmpty() ? simulation : store;
  return {
    get simulated(): boolean {
      return shown.simulated;
    },
    // Every answer starts by asking for the revision, so switching only here keeps each answer to one archive.
    revision(): string {
      shown = store.isEmpty() ? simulation : store;
      return shown.revision();
    },
    stations: () => shown.stations(),
    observationsBetween: (from, to) => shown.observationsBetween(from, to),
    observationsOf: (station, from, to) => shown.observationsOf(station, from, to),
    latestOf: (station, time) => shown.latestOf(station, time),
    tecMapsAt: (time) => shown.tecMapsAt(time),
    solarFluxBetween: (from, to) => shown.solarFluxBetween(from, to),
    coverage: () => shown.coverage(),
  };
}
