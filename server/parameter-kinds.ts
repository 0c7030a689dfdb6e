// What the schemas of requests are built from, and how a request is checked against one.
import { z } from 'zod';
import { ParameterError, TopsideError } from '../shared/errors.js';
import { readNumber } from '../shared/number-lists.js';

/** Text that `read` turns into a value, or refuses with a named error. */
export function text<T>(read: (text: string) => T, description: string): z.ZodType<T, string> {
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

export function number(least: number, most: number, description: string): z.ZodType<number> {
  const error = `must be a number from ${least} to ${most}`;
  return z
    .preprocess(
      (input) => (typeof input === 'string' ? readNumber(input) : input),
      z.number({ error }).min(least, error).max(most, error),
    )
    .meta({ description });
}

export function choice<const T extends readonly string[]>(
  names: T,
  description: string,
): z.ZodEnum<{ [K in T[number]]: K }> {
  return z.enum(names, `must be one of ${names.join(', ')}`).meta({ description });
}

/** JSON has no NaN, bigint or function, and a program may pass any of them. */
function shown(value: unknown): string {
  return typeof value === 'string' || typeof value === 'object' ? JSON.stringify(value) : String(value);
}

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
  const seen = issues[0].code === 'custom' ? '' : ` (got ${shown(values[name]).slice(0, 80)})`;
  throw new ParameterError(`${name}: ${issues[0].message}${seen}`);
}

function textOf(value: unknown): unknown {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? String(value) : value.toISOString();
  if (Array.isArray(value) || value instanceof Float64Array) return value.join(',');
  return typeof value === 'boolean' ? String(value) : value;
}

/** A program in JavaScript may pass anything. */
export function requireObject<T extends object>(options: T): T {
  if (typeof options === 'object' && options !== null && !Array.isArray(options)) return options;
  throw new ParameterError('options: must be one object');
}

/** A program's options as a query would give them: dates, lists and flags become text. */
export function asText(options: object): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(requireObject(options)).map(([name, value]) => [name, textOf(value)]),
  );
}
