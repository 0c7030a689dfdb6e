// The schemas that check requests. Routes and commands share them, and the OpenAPI document is made from them.
import { z } from 'zod';
import { INTERPOLATIONS } from '../shared/api.js';
import { ParameterError, TopsideError } from '../shared/errors.js';
import { wrapLongitude } from '../shared/raster/grid.js';
import { LAYER_NAMES } from '../shared/raster/layers.js';
import {
  MAX_ALTITUDE,
  MAX_PROFILE_ALTITUDES,
  parseAltitudes,
  parseBbox,
  readNumber,
  readNumbers,
} from '../shared/number-lists.js';
import { PROFILE_NAMES } from '../shared/reconstruction/profiles/shape.js';
import { MINUTE, parseDuration, parseTime } from '../shared/time.js';

export const MAX_GRID_ALTITUDES = 1000;

function parseCodes(text: string): string[] {
  const codes = text.split(',').map((code) => code.trim().toUpperCase());
  return [...new Set(codes.filter(Boolean))].sort();
}

/** Text that `read` turns into a value, or refuses with a named error. */
function text<T>(read: (text: string) => T, description: string): z.ZodType<T, string> {
  return z
    .string({ error: ({ input }) => (Array.isArray(input) ? 'is given more than once' : 'must be text') })
    .transform((input, context) => {
      try {
        return read(input);
      } catch (error) {
        if (!(error instanceof TopsideError)) throw error;
        context.addIssue({ code: 'custom', message: error.message.replace(/^[\w-]+: /, ''), input });
        return z.NEVER;
      }
    })
    .meta({ description });
}

function number(least: number, most: number, description: string): z.ZodType<number> {
  const error = `must be a number from ${least} to ${most}`;
  return z
    .preprocess(
      (input) => (typeof input === 'string' ? readNumber(input) : input),
      z.number({ error }).min(least, error).max(most, error),
    )
    .meta({ description });
}

function choice<const T extends readonly string[]>(
  names: T,
  description: string,
): z.ZodEnum<{ [K in T[number]]: K }> {
  return z.enum(names, `must be one of ${names.join(', ')}`).meta({ description });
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
const bbox = text(parseBbox, 'Outer edges west,south,east,north. The default is `15,-36,34,-21`.').optional();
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
  layer: choice(LAYER_NAMES, 'What is mapped.'),
  altitude: altitude.optional(),
  bbox,
  step: number(0.001, 30, 'The size of a cell, degrees. The default is 0.1.').optional(),
};

export const stationsRequest = z.strictObject({
  ...analysis,
  time: time.optional().meta({ description: 'ISO 8601. The default is the newest time with data.' }),
});
export const stationDayRequest = z.strictObject(analysis);
export const fieldsRequest = z.strictObject({ ...analysis, bbox });
export const gridRequest = z.strictObject(grid);

export const exportRequest = z.strictObject({
  ...grid,
  altitudes: text((list) => parseAltitudes(list, MAX_GRID_ALTITUDES), ALTITUDES).optional(),
  compress: choice(['none', 'deflate'], 'GeoTIFF only: `deflate` gives a Cloud Optimized GeoTIFF.').default(
    'none',
  ),
  levels: text((list) => readNumbers(list, ',', 'levels'), 'Contours only: the values to trace.').optional(),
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
  every: text(
    (duration) => parseDuration(duration, 'every'),
    'The spacing, 5m or more. The default is `30m`.',
  )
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

export const importRequest = z.strictObject({
  name: text((name) => name.slice(-255), "The file's name, for the report. A `.Std` file needs it.").default(
    'upload',
  ),
  timezone: text(String, 'For times without a zone: an IANA name, `SAST` or `+02:00`.').optional(),
  dateOrder: choice(['dmy', 'mdy', 'ymd'], 'Settles dates such as 05/04/2019.').optional(),
  dryRun: z.stringbool({ error: 'must be true or false' }).meta({ description: 'Report only.' }).optional(),
});

export const fetchRequest = z.strictObject({
  date: text((date) => parseTime(date, 'date'), 'The UT day, as 2019-04-05.'),
  source: text((list) => list.split(','), 'Providers, comma-separated, as for `topside fetch`.').optional(),
});

export const emptyRequest = z.strictObject({});

/** Checks raw parameters, and names the first that is wrong. An undefined value counts as absent. */
export function parseRequest<Schema extends z.ZodObject>(schema: Schema, raw: object): z.output<Schema> {
  // A name that starts with "_" is free for defeating caches.
  const entries = Object.entries(raw).filter(([name, value]) => value !== undefined && !name.startsWith('_'));
  const values: Record<string, unknown> = Object.fromEntries(entries);
  const result = schema.safeParse(values);
  if (result.success) return result.data;
  const { issues } = result.error;
  const unknown = issues.find((issue) => issue.code === 'unrecognized_keys');
  if (unknown) {
    const known = Object.keys(schema.shape).join(', ') || 'none';
    throw new ParameterError(
      `${unknown.keys.join(', ')}: not a parameter here (the parameters are: ${known})`,
    );
  }
  const name = String(issues[0].path[0]);
  if (!(name in values)) throw new ParameterError(`${name}: is needed and was not given`);
  const seen = issues[0].code === 'custom' ? '' : ` (got ${JSON.stringify(values[name]).slice(0, 80)})`;
  throw new ParameterError(`${name}: ${issues[0].message}${seen}`);
}
