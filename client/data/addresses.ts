// Every address is relative, so that the page works under a sub-path.

import type { Position } from '../../shared/raster/grid.js';
import { formatTime, startOfDay } from '../../shared/time.js';
import type { View } from '../state/view.js';

export type Query = Record<string, string | number | boolean | readonly (string | number)[] | null>;

/** km. The climatology and an ionosonde's topside are drawn through these heights. */
const REFERENCE_ALTITUDES = '200:490:10,500:2000:50';

export function address(path: string, query: Query): string {
  const pairs = Object.entries(query)
    .map(([name, value]) => [name, String(value ?? '')])
    .filter(([, text]) => text !== '');
  return `api/${path}?${new URLSearchParams(pairs)}`;
}

/** What decides the input fields. The map, the plots and the exports all send it. */
export function fieldQuery({ interpolation, f107, stations, exclude }: View, time: number): Query {
  return { time: formatTime(time), interpolation, f107, stations, exclude };
}

export function fieldsAddress(view: View, time: number): string {
  return address('fields', { ...fieldQuery(view, time), bbox: view.bbox });
}

export function stationsAddress(view: View, time: number): string {
  return address('stations', fieldQuery(view, time));
}

export function profileAddress(view: View, time: number, { lat, lon }: Position): string {
  const { profile } = view;
  return address('profile', { ...fieldQuery(view, time), lat, lon, profile, altitudes: REFERENCE_ALTITUDES });
}

export function dayAddress(view: View, time: number, { lat, lon }: Position): string {
  return address('day', { ...fieldQuery(view, startOfDay(time)), lat, lon, every: '30m' });
}

export function stationDayAddress(view: View, time: number, code: string): string {
  return address(`stations/${encodeURIComponent(code)}`, fieldQuery(view, startOfDay(time)));
}
