// The schemas that check requests. Routes and commands share them, and the OpenAPI document is made from them.
import { z } from 'zod';
import { INTERPOLATIONS } from '../shared/api.js';
import { wrapLongitude } from '../shared/raster/grid.js';
import { LAYER_NAMES } from '../shared/raster/layers.js';
import {
  MAX_ALTITUDE,
  MAX_PROFILE_ALTITUDES,
  parseAltitudes,
  parseBbox,
  readNumbers,
} from '../shared/number-lists.js';
import { PROFILE_NAMES } from '../shared/reconstruction/profiles/shape.js';
import { stationCode } from '../shared/station-code.js';
import { MINUTE, parseDuration, parseTime } from '../shared/time.js';
import { choice, number, text } from './parameter-kinds.js';

export { parseRequest } from './parameter-kinds.js';

export const MAX_GRID_ALTITUDES = 1000;

function parseCodes(text: string): string[] {
  const codes = text.split(',').map(stationCode);
  return [...new Set(codes.filter(Boolean))].sort();
}

function parseEvery(duration: string): number {
  return parseDuration(duration, 'every');
}

const time = text(parseTime, 'ISO 8601; UTC where it has no zone.');
const lat = number(-90, 90, 'Degrees north.');
const lon = number(-180, 360, 'Degrees east.').transform(wrapLongitude);
const altitude = number(0, MAX_ALTITUDE, 'km. Needed for `ne`, `neSigma` and `hydrogenFraction`.');
const profile = choice(PROFILE_NAMES, 'The shape of the profile.').default('epstein');
const f107 = number(
  1,
  1000,
  'Solar flux for the climatology, sfu, in place of the three-month mean.',
).optional();
const bbox = text(
  parseBbox,
  'Outer edges west,south,east,north; across the date line where west is greater than east. The default is `15,-36,34,-21`.',
).optional();
const step = number(0.001, 30, 'The size of a cell, degrees. The default is 0.1.').optional();
const layer = choice(LAYER_NAMES, 'What is mapped.');
const compare = choice(
  ['climatology'],
  'Gives the layer as per cent above the same layer with no measurements.',
).optional();
const ALTITUDES = 'km, comma-separated; an item may be a range `first:last:step`.';

const analysis = {
  time,
  interpolation: choice(INTERPOLATIONS, 'How station residuals are kriged.').default('residual'),
  f107,
  stations: text(parseCodes, 'Use only these stations, comma-separated. Empty means none.').optional(),
  exclude: text(parseCodes, 'Leave out these stations, comma-separated.').optional(),
  profile,
};

const grid = {
  ...analysis,
  layer,
  altitude: altitude.optional(),
  bbox,
  step,
  compare,
};

export const stationsRequest = z.strictObject({
  ...analysis,
  time: time.optional().meta({ description: 'ISO 8601. The default is the newest time with data.' }),
  layer: layer.optional().meta({ description: 'A station is `used` only if it weighs on this layer.' }),
  bbox: bbox.meta({
    description: 'A station is `used` only if it weighs on this area, west,south,east,north.',
  }),
});
export const stationDayRequest = z.strictObject({
  ...analysis,
  code: text(stationCode, "The station's code, or its nine-character IGS name."),
});
export const fieldsRequest = z.strictObject({ ...analysis, bbox, step, compare });
export const rangeRequest = z.strictObject({
  ...analysis,
  layer: layer.optional(),
  altitude: altitude.optional(),
  bbox,
  compare,
});
export const kpRequest = z.strictObject({ time });
export const gridRequest = z.strictObject(grid);

export const exportRequest = z.strictObject({
  ...grid,
  altitudes: text((list) => parseAltitudes(list, MAX_GRID_ALTITUDES), ALTITUDES).optional(),
  compress: choice(['none', 'deflate'], 'GeoTIFF only: `deflate` gives a Cloud Optimized GeoTIFF.').default(
    'none',
  ),
  levels: text((list) => readNumbers(list, ',', 'levels'), 'Contours only: the values to trace.').optional(),
});

/** `topside export`, for one map. */
export const fileRequest = exportRequest.extend({
  out: text(String, 'A file or a folder.').refine((out) => out !== '', 'is empty'),
  format: choice(['tif', 'nc', 'csv', 'geojson'], "By default the file's extension.").optional(),
});

export const seriesRequest = fileRequest.omit({ time: true }).extend({
  from: time,
  to: time,
  every: text(parseEvery, 'The spacing.').default(15 * MINUTE),
  threads: number(1, 999, 'Maps made at once.').refine(Number.isInteger, 'must be a whole number').optional(),
});

export const profileRequest = z.strictObject({
  ...analysis,
  lat,
  lon,
  altitudes: text(parseAltitudes, ALTITUDES).optional(),
});

export const dayRequest = z.strictObject({
  ...analysis,
  lat,
  lon,
  every: text(parseEvery, 'The spacing, 5m or more. The default is `30m`.')
    .refine((every) => every >= 5 * MINUTE, 'must be 5m or more')
    .default(30 * MINUTE),
});

/** In JSON, null is "not given". */
function given<T>(schema: z.ZodType<T>): z.ZodOptional<z.ZodType<T | undefined>> {
  return schema
    .nullable()
    .transform((value) => value ?? undefined)
    .optional();
}

export const reconstructRequest = z.strictObject({
  foF2: given(number(0, 100, 'MHz. Give this or `nmF2`.')),
  nmF2: given(number(0, 1e15, 'm^-3.')),
  hmF2: number(0, MAX_ALTITUDE, 'km.'),
  topsideTec: given(number(-1000, 1000, 'TECU. Give this, or `tec`.')),
  tec: given(number(-1000, 1000, 'TECU.')),
  bottomsideTec: given(number(0, 1000, 'TECU. Filled from `time`, `lat` and `lon` where missing.')),
  uth: given(number(0, MAX_ALTITUDE, 'km. Filled from `time`, `lat` and `lon` where missing.')),
  dip: given(number(-90, 90, 'Degrees of inclination. Filled from `time`, `lat` and `lon` where missing.')),
  time: given(time),
  lat: given(lat),
  lon: given(lon),
  f107,
  profile,
  altitudes: z
    .union([z.array(altitude).min(1).max(MAX_PROFILE_ALTITUDES), text(parseAltitudes, ALTITUDES)], {
      error: `must be a list of 1 to ${MAX_PROFILE_ALTITUDES} numbers from 0 to ${MAX_ALTITUDE} km`,
    })
    .optional(),
});

export const importOptions = z.strictObject({
  timezone: text(String, 'For times without a zone: an IANA name, `SAST` or `+02:00`.').optional(),
  dateOrder: choice(['dmy', 'mdy', 'ymd'], 'Settles dates such as 05/04/2019.').optional(),
  dryRun: z.stringbool({ error: 'must be true or false' }).meta({ description: 'Report only.' }).optional(),
  bundle: z
    .stringbool({ error: 'must be true or false' })
    .meta({ description: 'The file is an archive made only to carry several; reports leave its name out.' })
    .optional(),
});

export const importRequest = z.strictObject({
  name: text((name) => name.slice(-255), "The file's name, for the report. A `.Std` file needs it.").default(
    'upload',
  ),
  ...importOptions.shape,
});

export const fetchRequest = z.strictObject({
  date: text((date) => parseTime(date, 'date'), 'The UT day, as 2019-04-05.'),
  source: text((list) => list.split(','), 'Providers, comma-separated, as for `topside fetch`.').optional(),
  bbox: text(
    parseBbox,
    'West,south,east,north of the stations to take. The default is South Africa.',
  ).optional(),
});

export const emptyRequest = z.strictObject({});
