// The replies as the OpenAPI document states them. The compiler holds each to its type in `shared/api.ts`.
import { z } from 'zod';
import * as api from '../../../shared/api.js';
import { EXTRA_NAMES, FIELD_NAMES } from '../../../shared/raster/lattice.js';
import { LAYER_NAMES } from '../../../shared/raster/layers.js';
import { PROFILE_NAMES } from '../../../shared/reconstruction/profiles/shape.js';
import { STATUSES } from '../../../shared/reconstruction/status.js';
import { bbox, each, flag, number, text, time } from './parts.js';

const densities = z
  .array(number.nullable())
  .describe('m^-3 at `altitudes`; null below the peak or with no solution.');
const sigma = z
  .object(each(api.QUANTITIES, number))
  .describe('One standard deviation, in the units of the inputs.');
const measured = each(api.QUANTITIES, number.nullable());
const kind = z.enum(['gnss', 'ionosonde']);

const sources = z.object({
  tec: z.enum(['stations', 'ionex', 'climatology', 'given']),
  peak: z.enum(['ionosondes', 'tec', 'climatology', 'given']),
  uth: z.enum(['stations', 'climatology', 'given']),
  simulated: flag,
});

const kp = number.nullable().describe('The three-hour Kp, where one is stored.');
const periods = z.array(z.object({ from: time, to: time }));

const provenance = {
  time,
  sources,
  basis: z
    .object({
      summary: text,
      inputs: z.object(each([...api.QUANTITIES, 'dip'], text)),
      f107: z.object({ value: number, origin: text }).nullable(),
    })
    .describe('What the answer rests on, in words.'),
  warnings: z.array(text),
  kp,
  forecast: z
    .object({ from: time, minutes: number })
    .nullable()
    .describe("Where TEC is carried forward from an earlier map: that map's time, and its age."),
};

const inputs = z
  .object({
    ...each(['tec', 'bottomsideTec'], number.nullable()),
    ...each(['topsideTec', 'foF2', 'nmF2', 'hmF2', 'uth', 'dip'], number),
  })
  .describe('TECU, MHz, m^-3, km and degrees of inclination.');

export const timesReply: z.ZodType<api.TimesReply> = z.object({
  simulated: flag,
  simulatedDay: text.nullable().describe("The simulated day's date, for as long as it is shown."),
  revision: text.describe('Changes whenever the stored data do.'),
  periods: z.object(each(api.SOURCE_KINDS, periods)),
  forecast: periods.describe('TEC is a prediction or a model, or is carried forward from an earlier map.'),
  latest: time.nullable(),
});

export const stationsReply: z.ZodType<api.StationsReply> = z.object({
  type: z.literal('FeatureCollection'),
  time,
  simulated: flag,
  features: z.array(
    z.object({
      type: z.literal('Feature'),
      geometry: z.object({ type: z.literal('Point'), coordinates: z.tuple([number, number]) }),
      properties: z.object({
        code: text,
        name: text,
        kind,
        state: z.enum(api.STATION_STATES),
        reason: text.nullable(),
        observed: time.nullable(),
        ...measured,
      }),
    }),
  ),
});

export const stationDayReply: z.ZodType<api.StationDayReply> = z.object({
  station: z.object({ code: text, name: text, kind, lat: number, lon: number }),
  simulated: flag,
  observations: z.array(z.object({ time, ...measured, trusted: flag })),
  background: z.array(z.object({ time, ...measured })),
  backgroundSource: text,
});

const lattice = z
  .object({
    ...each(['west', 'north', 'step', 'columns', 'rows'], number),
    planes: z.object({
      ...each(FIELD_NAMES, z.array(number)),
      ...each(EXTRA_NAMES, z.array(number).optional()),
    }),
  })
  .describe('Nodes at west + column step, north - row step, row by row.');

export const fieldsReply: z.ZodType<api.FieldsReply> = z.object({
  ...provenance,
  lattice,
  baseline: lattice.optional(),
});

export const rangeReply: z.ZodType<api.RangeReply> = z.object({
  range: z
    .object({ ...each(['low', 'high', 'sigma'], number), unit: text })
    .nullable()
    .describe("The layer's range over the UT day, never narrower than twice its sigma."),
  samples: z
    .array(z.object({ time, lattice, baseline: lattice }))
    .describe('Coarse fields every two hours, with and without measurements.'),
});

export const kpReply: z.ZodType<api.KpReply> = z.object({
  intervals: z.array(z.object({ from: time, to: time, kp: number })),
});

export const gridReply: z.ZodType<api.GridReply> = z.object({
  bbox,
  ...each(['step', 'columns', 'rows'], number),
  layer: z.enum(LAYER_NAMES),
  altitude: number.nullable(),
  profile: z.enum(PROFILE_NAMES),
  compare: z.enum(api.COMPARISONS).nullable(),
  unit: text,
  ...provenance,
  sigma: sigma.describe("The grid's median standard deviation of each input."),
  masked: z.partialRecord(z.enum(STATUSES), number).describe('How many cells are masked, by reason.'),
  values: z.array(number.nullable()).describe('Row by row from the north-west; null where masked.'),
});

export const profileReply: z.ZodType<api.ProfileReply> = z.object({
  status: z.enum(STATUSES),
  profile: z.enum(PROFILE_NAMES),
  inputs,
  sigma,
  solution: z.object(each(['scaleHeight', 'oxygenAtPeak', 'hydrogenAtPeak'], number)).nullable(),
  altitudes: z.array(number),
  ...each(['ne', 'oxygen', 'hydrogen'], densities),
  neSigma: densities.describe("Propagated from `sigma`. It leaves out the shape's own error."),
  ...provenance,
  time: time.nullable(),
  ...each(['lat', 'lon'], number.nullable()),
  climatology: z.object({ ...each(['foF2', 'hmF2', 'uth', 'tec'], number), ne: densities }).nullable(),
  sounding: z
    .object({
      station: text,
      time,
      ...each(['foF2', 'hmF2'], number.nullable()),
      chapman: densities.nullable(),
      bottomside: z.object(each(['altitudes', 'ne'], z.array(number))).nullable(),
    })
    .nullable()
    .describe("An ionosonde's own view, where one in use stands at the place."),
});

export const dayReply: z.ZodType<api.DayReply> = z.object({
  ...each(['lat', 'lon'], number),
  steps: z.array(z.object({ time, inputs, sources, kp })),
});
