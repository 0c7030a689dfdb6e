// Every address is relative, so that the page works under a sub-path.

import type { GridGeometry, Position } from '../../shared/raster/grid.js';
import { formatTime, startOfDay } from '../../shared/time.js';
import { comparisonOf, type View } from '../state/view.js';
import { wrappedBbox } from '../state/viewport.js';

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

function gridQuery(view: View, time: number, { bbox }: GridGeometry): Query {
  return { ...fieldQuery(view, time), bbox: wrappedBbox(bbox), profile: view.profile };
}

export function fieldsAddress(view: View, time: number, geometry: GridGeometry): string {
  return address('fields', {
    ...gridQuery(view, time, geometry),
    step: geometry.step,
    compare: comparisonOf(view),
  });
}

/** The day's coarse fields, from which its colour range is taken. */
export function rangeAddress(view: View, time: number, geometry: GridGeometry): string {
  return address('range', gridQuery(view, startOfDay(time), geometry));
}

/** The stations, with their states for the view's layer over an area. */
export function stationsAddress(view: View, time: number, geometry: GridGeometry): string {
  return address('stations', { ...gridQuery(view, time, geometry), layer: view.layer });
}

export function kpAddress(time: number): string {
  return address('kp', { time: formatTime(startOfDay(time)) });
}

export function profileAddress(view: View, time: number, { lat, lon }: Position): string {
  const { profile } = view;
  return address('profile', { ...fieldQuery(view, time), lat, lon, profile, altitudes: REFERENCE_ALTITUDES });
}

export function dayAddress(view: View, time: number, { lat, lon }: Position): string {
  const { profile } = view;
  return address('day', { ...fieldQuery(view, startOfDay(time)), lat, lon, profile, every: '30m' });
}

export function stationDayAddress(view: View, time: number, code: string): string {
  return address(`stations/${encodeURIComponent(code)}`, fieldQuery(view, startOfDay(time)));
}
