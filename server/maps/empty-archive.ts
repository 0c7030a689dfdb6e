import type { Archive } from '../store/archive.js';

/** Stands in for a store that does not exist, so that asking a question does not create one. */
export const EMPTY_ARCHIVE: Archive = {
  simulated: false,
  revision: () => 'empty',
  stations: () => [],
  observationsBetween: () => [],
  observationsOf: () => [],
  latestOf: () => undefined,
  tecMapsAt: () => [],
  solarFluxBetween: () => [],
  coverage: () => ({ gnss: [], ionosonde: [], ionex: [] }),
};
