import { z } from 'zod';

export function each<const Key extends string, Schema extends z.ZodType>(
  keys: readonly Key[],
  schema: Schema,
): Record<Key, Schema> {
  return Object.fromEntries(keys.map((key) => [key, schema])) as Record<Key, Schema>;
}

export const [number, text, flag] = [z.number(), z.string(), z.boolean()];
export const time = text.meta({ format: 'date-time' });
export const bbox = z
  .tuple([number, number, number, number])
  .describe('Outer edges: west, south, east, north.');
