import type { SourceStatus } from '../../../shared/api.js';

const LABELS = {
  kc2g: 'Latest soundings (prop.kc2g.com)',
  giro: 'Soundings (GIRO)',
  glotec: 'Real-time TEC (NOAA GloTEC)',
  realtime: 'Real-time TEC (UPC)',
  ionex: 'Rapid and final TEC maps',
  kp: 'Kp (NOAA SWPC)',
  solar: 'Solar indices (CelesTrak)',
};

export type LiveSource = keyof typeof LABELS;
export const LIVE_SOURCE_NAMES = Object.keys(LABELS) as LiveSource[];

/** Before the first poll. */
export function blankStatus(source: LiveSource): SourceStatus {
  return {
    source,
    label: LABELS[source],
    ok: null,
    newest: null,
    age: null,
    lastSuccess: null,
    lastFailure: null,
  };
}
