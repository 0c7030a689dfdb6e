// Which value wins where several files give one for the same station or time. See docs/store.md.
import { QUANTITIES } from '../../shared/api.js';
import { type Observation, TEC_PRODUCTS, type TecMapSeries } from '../read/format.js';
import { MANUAL_SCALING } from '../read/soundings/quality.js';
import { isTrusted } from './archive.js';

/** What qualifies the quantities. */
export const EXTRAS = ['tecSigma', 'b0', 'b1', 'scaleF2', 'confidence'] as const;
export const VALUES = [...QUANTITIES, ...EXTRAS] as const;
export type ValueName = (typeof VALUES)[number];

/** What is scaled from an ionogram, and so what a confidence score speaks of. */
const SCALED = ['foF2', 'hmF2', 'bottomsideTec', 'b0', 'b1', 'scaleF2'] as const;

export function isSounding(record: Observation): boolean {
  return (
    (record.foF2 ?? record.hmF2 ?? record.bottomsideTec ?? record.b0 ?? record.b1 ?? record.scaleF2) !==
    undefined
  );
}

/** One record from those of several files for one station and time, which are given oldest first. */
export function mergeObservations(records: Observation[]): Observation {
  if (records.length === 1) return records[0];
  const newest = records.toReversed();
  const soundings = rankedSoundings(newest);
  const merged: Observation = { station: newest[0].station, time: newest[0].time };
  const take = <Name extends ValueName | 'bottomside'>(name: Name, from: Observation[]): void => {
    const source = from.find((record) => record[name] !== undefined);
    if (source) merged[name] = source[name];
  };
  take('tec', newest);
  take('uth', newest);
  for (const name of SCALED) take(name, soundings);
  take('confidence', soundings.length > 0 ? soundings.slice(0, 1) : newest);
  take(
    'tecSigma',
    newest.filter(({ tec }) => tec === merged.tec),
  );
  take(
    'bottomside',
    soundings.filter(({ bottomsideTec }) => bottomsideTec === merged.bottomsideTec),
  );
  return merged;
}

/** Manual scalings, then other trusted ones. Those of low confidence count only where there is nothing else. */
function rankedSoundings(newest: Observation[]): Observation[] {
  const soundings = newest.filter(isSounding);
  const worstFirst = soundings.filter(isScored).sort((a, b) => a.confidence! - b.confidence!);
  const all = soundings.map((record) => {
    // A copy of a sounding that has lost its score is no better than the original.
    const original = isScored(record) ? undefined : worstFirst.find((other) => repeats(record, other));
    return original ? { ...record, confidence: original.confidence } : record;
  });
  const trusted = all.filter(isTrusted);
  const manual = (record: Observation): number => Number(record.confidence === MANUAL_SCALING);
  return trusted.length > 0 ? trusted.sort((a, b) => manual(b) - manual(a)) : all;
}

function isScored({ confidence }: Observation): boolean {
  return confidence !== undefined && confidence >= 0;
}

function repeats(copy: Observation, original: Observation): boolean {
  const shared = SCALED.filter((name) => copy[name] !== undefined && original[name] !== undefined);
  return shared.length > 0 && shared.every((name) => copy[name] === original[name]);
}

/** The IGS combination, and then its analysis centres. Others follow by name. */
const CENTRE_ORDER = ['IGS', 'COD', 'UPC', 'JPL', 'ESA', 'CAS', 'WHU', 'EMR'];

export interface SeriesHeading extends Pick<TecMapSeries, 'centre' | 'product'> {
  id: number;
  last: number;
}

/** Sorts series that cover `time`, the preferred one first. */
export function byPreference(time: number): (a: SeriesHeading, b: SeriesHeading) => number {
  const place = (centre: string): number =>
    CENTRE_ORDER.includes(centre) ? CENTRE_ORDER.indexOf(centre) : CENTRE_ORDER.length;
  return (a, b) =>
    TEC_PRODUCTS.indexOf(a.product) - TEC_PRODUCTS.indexOf(b.product) ||
    place(a.centre) - place(b.centre) ||
    a.centre.localeCompare(b.centre, 'en') ||
    // Midnight belongs to the day that starts there.
    Number(a.last === time) - Number(b.last === time) ||
    b.id - a.id;
}
