import type { Comparison, Interpolation } from '../../shared/api.js';
import type { Bbox, Position } from '../../shared/raster/grid.js';
import { DEFAULT_ALTITUDE, type LayerName } from '../../shared/raster/layers.js';
import type { ProfileName } from '../../shared/reconstruction/profiles/shape.js';
import type { Camera } from './viewport.js';

export const PANELS = ['profile', 'day', 'section', 'stations'] as const;
export const PALETTES = ['viridis', 'cividis', 'magma'] as const;
export const DECORATIONS = ['contours', 'night', 'equator', 'dots', 'stations'] as const;
export const EDITABLE = ['tec', 'bottomsideTec', 'foF2', 'hmF2', 'uth', 'dip'] as const;
/** km. The last is the height of the GPS orbit, where TEC ends. */
export const PLOT_TOPS = [1000, 2000, 5000, 20200] as const;
/** Minutes. */
export const TIME_STEPS = [5, 15, 60] as const;
/** Maps a second. */
export const SPEEDS = [1, 3, 6, 12] as const;
/** km. */
export const ALTITUDE_LIMITS = [90, 20200] as const;
export const MAX_PINS = 8;

export type Panel = (typeof PANELS)[number];
export type Palette = (typeof PALETTES)[number];
export type Decoration = (typeof DECORATIONS)[number];
export type Editable = (typeof EDITABLE)[number];
export type Edits = Partial<Record<Editable, number>>;
export type Range = readonly [number, number];
export type Line = readonly [Position, Position];

export interface Pin extends Position {
  time: number;
}

/** All that the URL holds. */
export interface View {
  /** Null follows the newest data. */
  time: number | null;
  every: number;
  speed: number;
  layer: LayerName;
  altitude: number;
  profile: ProfileName;
  /** Shows the layer as per cent above the same layer with no measurements. */
  compare: Comparison | null;
  interpolation: Interpolation;
  f107: number | null;
  /** Where not empty, the only stations that the fields rest on. */
  stations: string[];
  exclude: string[];
  /** The area that is fitted to the window while there is no camera; null is the server's region. */
  bbox: Bbox | null;
  camera: Camera | null;
  /** What the colours span: what is in view, the whole day, or values that the user set. */
  range: 'map' | 'day' | Range;
  palette: Palette;
  hide: Decoration[];
  panel: Panel | null;
  place: Position | null;
  pins: Pin[];
  overlay: ProfileName[];
  edits: Edits;
  top: number;
  section: Line | null;
  selected: string[];
  /** The station whose day is shown. */
  station: string | null;
}

export const DEFAULT_VIEW: View = {
  time: null,
  every: 15,
  speed: 6,
  layer: 'topsideTec',
  altitude: DEFAULT_ALTITUDE,
  profile: 'best',
  compare: null,
  interpolation: 'residual',
  f107: null,
  stations: [],
  exclude: [],
  bbox: null,
  camera: null,
  range: 'day',
  palette: 'viridis',
  hide: [],
  panel: null,
  place: null,
  pins: [],
  overlay: [],
  edits: {},
  top: 2000,
  section: null,
  selected: [],
  station: null,
};

/** Applies a change, and drops what it makes meaningless: another layer's range, another place's edits. */
export function changeView(view: View, change: Partial<View>): View {
  const next = { ...view, ...change };
  const otherUnit = next.layer !== view.layer || next.compare !== view.compare;
  if (otherUnit && typeof view.range !== 'string' && !change.range) next.range = DEFAULT_VIEW.range;
  const moved = (view.time !== null && next.time !== view.time) || next.place !== view.place;
  if (moved && !change.edits) next.edits = DEFAULT_VIEW.edits;
  return next;
}

export function toggled<T>(list: readonly T[], item: T): T[] {
  return list.includes(item) ? list.filter((other) => other !== item) : [...list, item];
}

/** The climatology rests on no measurement, so there is nothing to compare that share with. */
export function comparisonOf({ compare, layer }: Pick<View, 'compare' | 'layer'>): Comparison | null {
  return layer === 'measured' ? null : compare;
}
