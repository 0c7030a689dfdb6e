import { z } from 'zod';
import { VERSION } from '../installation.js';
import { problemReply } from './replies/service.js';
import { methodOf, type Route, ROUTES } from './routes.js';

export type JsonSchema = z.core.JSONSchema.JSONSchema;
type Content = Record<string, { schema: JsonSchema }>;

export interface Operation {
  operationId: string;
  summary: string;
  parameters: {
    name: string;
    in: 'query' | 'path';
    required: boolean;
    description?: string;
    schema: JsonSchema;
  }[];
  requestBody?: { required: true; content: Content };
  security?: Record<string, string[]>[];
  responses: Record<string, { description: string; content?: Content }>;
}

export interface OpenApiDocument {
  openapi: '3.1.0';
  info: {
    title: string;
    version: string;
    description: string;
    license: { name: string; identifier: string };
  };
  servers: { url: string }[];
  paths: Record<string, Record<string, Operation>>;
  components: object;
}

function jsonSchema(schema: z.ZodType, io: 'input' | 'output'): JsonSchema {
  const { $schema: _dialect, ...rest } = z.toJSONSchema(schema, { io });
  return rest;
}

function operation(route: Route): Operation {
  const input = jsonSchema(route.parameters, 'input');
  const query = Object.entries(route.kind === 'compute' ? {} : (input.properties ?? {})) as [
    string,
    JsonSchema,
  ][];
  const success = {
    description: route.summary,
    content: {
      [route.mediaType ?? 'application/json']: {
        schema: route.reply ? jsonSchema(route.reply, 'output') : {},
      },
    },
  };
  const body: Content | undefined =
    route.kind === 'compute'
      ? { 'application/json': { schema: input } }
      : route.upload && { '*/*': { schema: {} } };
  return {
    operationId: route.id,
    summary: route.summary,
    parameters: query.map(([name, { description, ...schema }]) => ({
      name,
      in: route.path.includes(`:${name}`) ? 'path' : 'query',
      required: !route.parameters.shape[name].safeParse(undefined).success,
      description,
      schema,
    })),
    ...(body && { requestBody: { required: true, content: body } }),
    ...(route.kind === 'write' && { security: [{}, { token: [] }] }),
    responses: {
      200: success,
      ...(route.upload && { 207: success }),
      ...(route.kind === 'file' && {
        206: {
          ...success,
          description: 'The bytes that `Range` asks for, if `If-Range` is absent or the ETag.',
        },
      }),
      ...((route.kind === 'read' || route.kind === 'file') && {
        304: { description: 'The data have not changed since the ETag given.' },
      }),
      default: {
        description: 'An RFC 9457 problem, whose `detail` names the parameter or line, and the cause.',
        content: { 'application/problem+json': { schema: jsonSchema(problemReply, 'output') } },
      },
    },
  };
}

export function openApiDocument(): OpenApiDocument {
  return {
    openapi: '3.1.0',
    info: {
      title: 'topside',
      version: VERSION,
      description:
        'Maps and profiles of the topside ionosphere. Times are ISO 8601 in UTC, positions degrees, altitudes km, ' +
        'densities m^-3, TEC in TECU and frequencies MHz.',
      license: { name: 'MIT', identifier: 'MIT' },
    },
    // Relative to this document, so that it holds under any sub-path.
    servers: [{ url: '..' }],
    paths: Object.fromEntries(
      ROUTES.map((route) => [route.path.replace(/:(\w+)/g, '{$1}'), { [methodOf(route)]: operation(route) }]),
    ),
    components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
  };
}
