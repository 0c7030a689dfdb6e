import type { Request, Response } from 'express';
import type { z } from 'zod';
import { EXPORT_FORMATS, type ExportFormat } from '../export/encode.js';
import { type Question, QUESTIONS } from '../library/questions.js';
import * as requests from '../parameters.js';
import * as replies from './replies/maps.js';
import { configReply, fetchReply, healthReply, importReply } from './replies/service.js';
import type { Service } from './service.js';

/** One operation of the API. The router and the OpenAPI document are both made from these. */
export interface Route<Schema extends z.ZodObject = z.ZodObject> {
  /** A read is cached by the store's revision, and a file by its content; a write passes the write guard. */
  kind: 'status' | 'read' | 'file' | 'compute' | 'write';
  path: string;
  id: string;
  summary: string;
  /** The path's and the query's; for `compute`, the JSON body. */
  parameters: Schema;
  upload?: true;
  mediaType?: string;
  reply?: z.ZodType;
  /** Gives a value to send as JSON, JSON that is already bytes, or nothing where it has answered itself. */
  handle(service: Service, parameters: z.output<Schema>, request: Request, response: Response): unknown;
}

function route<Schema extends z.ZodObject>(definition: Route<Schema>): Route {
  return definition as Route;
}

function question(id: Question, path: string, summary: string, reply: z.ZodType): Route {
  return route({
    kind: id === 'reconstruct' ? 'compute' : 'read',
    path,
    id,
    summary,
    parameters: QUESTIONS[id].parameters,
    reply,
    handle: (service, query) => service.ask(id, query),
  });
}

function download(format: ExportFormat, path: string, summary: string): Route {
  return route({
    kind: 'file',
    path,
    id: `${format}Export`,
    summary,
    parameters: requests.exportRequest,
    mediaType: EXPORT_FORMATS[format].mediaType,
    handle: (service, query, request, response) => service.download(format, query, request, response),
  });
}

export const ROUTES: Route[] = [
  route({
    kind: 'status',
    path: '/api/health',
    id: 'health',
    summary: 'Whether the server is up, its version, and how fresh its data are.',
    parameters: requests.emptyRequest,
    reply: healthReply,
    handle: (service) => service.health(),
  }),
  route({
    kind: 'status',
    path: '/api/config',
    id: 'config',
    summary: 'The default region, the limits, and whether writing needs a token.',
    parameters: requests.emptyRequest,
    reply: configReply,
    handle: (service) => service.config(),
  }),
  question('times', '/api/times', 'Which periods have data, by source.', replies.timesReply),
  question(
    'stations',
    '/api/stations',
    'The stations as GeoJSON, with their values and the part each plays.',
    replies.stationsReply,
  ),
  question(
    'stationDay',
    '/api/stations/:code',
    "A station's UT day of measurements, beside the background.",
    replies.stationDayReply,
  ),
  question('grid', '/api/grid', 'One layer on a grid.', replies.gridReply),
  download(
    'tif',
    '/api/grid.tif',
    'A Float32 GeoTIFF in EPSG:4326, one named band an altitude, with NaN as nodata.',
  ),
  download('nc', '/api/grid.nc', 'CF netCDF over time, altitude, latitude and longitude.'),
  download('csv', '/api/grid.csv', 'A grid as CSV.'),
  download('geojson', '/api/contours.geojson', 'Contours as GeoJSON lines.'),
  question(
    'fields',
    '/api/fields',
    'The input fields on a coarse lattice, from which the library computes any layer.',
    replies.fieldsReply,
  ),
  question(
    'profile',
    '/api/profile',
    'The profile at one place, with its inputs and their sources.',
    replies.profileReply,
  ),
  question(
    'range',
    '/api/range',
    "A layer's range over an area through the UT day of `time`.",
    replies.rangeReply,
  ),
  question('kp', '/api/kp', 'The three-hour Kp of the UT day of `time`.', replies.kpReply),
  question('day', '/api/day', 'The inputs at one place through the UT day of `time`.', replies.dayReply),
  question(
    'reconstruct',
    '/api/reconstruct',
    'A profile from your own inputs, anywhere on Earth.',
    replies.profileReply,
  ),
  route({
    kind: 'write',
    path: '/api/import',
    id: 'import',
    summary:
      'Stores a file, sent as the body under any content type. An archive in which only some files fail gives 207.',
    parameters: requests.importRequest,
    upload: true,
    reply: importReply,
    handle: (service, query, request, response) => service.import(query, request, response),
  }),
  route({
    kind: 'write',
    path: '/api/fetch',
    id: 'fetch',
    summary: 'Downloads and stores a day of public data. The server contacts the providers.',
    parameters: requests.fetchRequest,
    reply: fetchReply,
    handle: (service, { date, ...rest }) => service.fetch({ date: new Date(date), ...rest }),
  }),
];

export function methodOf({ kind }: Route): 'get' | 'post' {
  return kind === 'compute' || kind === 'write' ? 'post' : 'get';
}
