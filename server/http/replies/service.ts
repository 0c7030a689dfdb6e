// The replies about the service, as the OpenAPI document states them.
import { z } from 'zod';
import type * as api from '../../../shared/api.js';
import { bbox, each, flag, number, text, time } from './parts.js';

export const healthReply: z.ZodType<api.HealthReply> = z.object({
  status: z.literal('ok'),
  version: text,
  revision: text.describe('Changes whenever the stored data do.'),
  sources: z
    .array(
      z.object({
        source: text,
        label: text,
        ok: flag.nullable().describe('Whether its last poll went well; null until the first has ended.'),
        newest: time.nullable().describe('The time of the newest data that it has given.'),
        age: number.nullable().describe('Seconds since `newest`.'),
        lastSuccess: time.nullable(),
        lastFailure: z.object({ time, error: text }).nullable(),
      }),
    )
    .describe('Empty unless the server is live.'),
});

export const configReply: z.ZodType<api.ConfigReply> = z.object({
  version: text,
  bbox,
  step: number,
  live: flag,
  tokenRequired: flag,
  limits: z.object(each(['uploadBytes', 'cells', 'altitudes', 'values'], number)),
});

const counts = each(['stored', 'replaced', 'unchanged', 'skipped'], number);
const files = z.array(
  z.object({
    name: text,
    format: text.nullable(),
    outcome: z.enum(['stored', 'unchanged', 'ignored', 'failed']),
    importId: number.nullable(),
    ...counts,
    reasons: z.array(z.object({ reason: text, count: number, lines: z.array(number) })),
    notes: z.array(text),
    warnings: z.array(text),
    bbox: bbox.nullable(),
    error: text.nullable(),
    stations: z.array(text),
    ...each(['from', 'to'], time.nullable()),
  }),
);

export const importReply: z.ZodType<api.ImportReply> = z.object({ dryRun: flag, ...counts, files });

export const fetchReply: z.ZodType<api.FetchReply> = z.object({
  sources: z.array(
    z.object({ source: text, date: text.nullable(), ok: flag, error: text.nullable(), terms: text, files }),
  ),
});

export const problemReply: z.ZodType<api.Problem> = z.looseObject({
  type: text,
  title: text,
  status: number,
  detail: text,
});
