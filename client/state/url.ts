import { COMPARISONS, INTERPOLATIONS } from '../../shared/api.js';
import { parseBbox } from '../../shared/number-lists.js';
import { gridGeometry, wrapLongitude, type Bbox, type Position } from '../../shared/raster/grid.js';
import { LAYER_NAMES } from '../../shared/raster/layers.js';
import { PROFILE_NAMES } from '../../shared/reconstruction/profiles/shape.js';
import { stationCode } from '../../shared/station-code.js';
import { formatTime, parseTime } from '../../shared/time.js';
import {
  ALTITUDE_LIMITS,
  DECORATIONS,
  DEFAULT_VIEW,
  EDITABLE,
  MAX_PINS,
  PALETTES,
  PANELS,
  PLOT_TOPS,
  SPEEDS,
  TIME_STEPS,
  type Pin,
  type View,
} from './view.js';
import { ZOOM_LIMITS } from './viewport.js';

/** `read` throws on text that it cannot use. */
interface Codec<T> {
  read(text: string): T;
  write(value: NonNullable<T>): string;
}

function demand(condition: unknown): asserts condition {
  if (!condition) throw new RangeError('not a usable value');
}

function numbers(text: string, count: number): number[] {
  const values = text.split(',').map((part) => (part.trim() ? Number(part) : NaN));
  demand(values.length === count && values.every(Number.isFinite));
  return values;
}

function oneOf<T extends string | number>(choices: readonly T[]): Codec<T> {
  return {
    read(text): T {
      const choice = choices.find((candidate) => String(candidate) === text);
      demand(choice !== undefined);
      return choice;
    },
    write: String,
  };
}

function between(least: number, most: number): Codec<number> {
  return {
    read(text): number {
      const [value] = numbers(text, 1);
      demand(value >= least && value <= most);
      return value;
    },
    write: String,
  };
}

function listOf<T extends {}>(item: Codec<T>, separator: string = ',', most: number = Infinity): Codec<T[]> {
  return {
    read: (text) =>
      [...new Set(text.split(separator).filter((part) => part.trim()))].slice(0, most).map(item.read),
    write: (values) => values.map(item.write).join(separator),
  };
}

const code: Codec<string> = { read: stationCode, write: String };

const position: Codec<Position> = {
  read(text): Position {
    const [lat, lon] = numbers(text, 2);
    demand(Math.abs(lat) <= 90 && lon >= -180 && lon <= 360);
    return { lat, lon: Number(wrapLongitude(lon).toFixed(8)) };
  },
  write: ({ lat, lon }) => `${lat},${lon}`,
};

const pin: Codec<Pin> = {
  read(text): Pin {
    const [place, time = ''] = text.split('@');
    return { ...position.read(place), time: parseTime(time) };
  },
  write: (value) => `${position.write(value)}@${formatTime(value.time)}`,
};

const CODECS: { [Key in keyof View]: Codec<View[Key]> } = {
  time: { read: (text) => parseTime(text), write: formatTime },
  every: oneOf<number>(TIME_STEPS),
  speed: oneOf<number>(SPEEDS),
  layer: oneOf(LAYER_NAMES),
  altitude: between(...ALTITUDE_LIMITS),
  profile: oneOf(PROFILE_NAMES),
  compare: oneOf(COMPARISONS),
  interpolation: oneOf(INTERPOLATIONS),
  f107: between(1, 1000),
  stations: listOf(code),
  exclude: listOf(code),
  bbox: {
    read(text): Bbox {
      const bbox = parseBbox(text);
      gridGeometry(bbox, 0.25);
      return bbox;
    },
    write: String,
  },
  camera: {
    read(text): View['camera'] {
      const [lat, lon, zoom] = numbers(text, 3);
      demand(Math.abs(lat) <= 90 && Math.abs(lon) <= 180);
      return { lat, lon, zoom: Math.max(ZOOM_LIMITS[0], Math.min(ZOOM_LIMITS[1], zoom)) };
    },
    write: ({ lat, lon, zoom }) => `${lat},${lon},${zoom}`,
  },
  range: {
    read(text): View['range'] {
      if (text === 'map' || text === 'day') return text;
      const [least, most] = numbers(text, 2);
      demand(least < most);
      return [least, most];
    },
    write: String,
  },
  palette: oneOf(PALETTES),
  hide: listOf(oneOf(DECORATIONS)),
  panel: oneOf(PANELS),
  place: position,
  pins: listOf(pin, ';', MAX_PINS),
  overlay: listOf(oneOf(PROFILE_NAMES)),
  edits: {
    read: (text) =>
      Object.fromEntries(
        text.split(',').map((pair) => {
          const [name, value = ''] = pair.split(':');
          return [oneOf(EDITABLE).read(name), numbers(value, 1)[0]];
        }),
      ),
    write: (edits) =>
      Object.entries(edits)
        .map((pair) => pair.join(':'))
        .join(','),
  },
  top: oneOf<number>(PLOT_TOPS),
  section: {
    read(text): View['section'] {
      const ends = listOf(position, ';').read(text);
      demand(ends.length === 2);
      return [ends[0], ends[1]];
    },
    write: (ends) => ends.map(position.write).join(';'),
  },
  selected: listOf(code),
  station: code,
};

const KEYS = Object.keys(CODECS) as (keyof View)[];

/** The view that a query string holds, and the parameters in it that could not be used. */
export function readView(search: string): { view: View; ignored: string[] } {
  const query = new URLSearchParams(search);
  const view = { ...DEFAULT_VIEW };
  const ignored: string[] = [];
  for (const key of KEYS) {
    const text = query.get(key);
    if (!text) continue;
    try {
      Object.assign(view, { [key]: CODECS[key].read(text) });
    } catch {
      ignored.push(`${key}=${text}`);
    }
  }
  return { view, ignored };
}

function written<Key extends keyof View>(view: View, key: Key): string {
  const value = view[key];
  return value === null ? '' : CODECS[key].write(value);
}

/** A query string without the defaults, and with its punctuation left readable. */
export function writeView(view: View): string {
  return KEYS.filter((key) => written(view, key) !== written(DEFAULT_VIEW, key))
    .map((key) => `${key}=${encodeURIComponent(written(view, key))}`)
    .join('&')
    .replace(/%(2C|3A|3B|40)/g, decodeURIComponent);
}
