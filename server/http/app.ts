import compression from 'compression';
import express, { type Express, type RequestHandler, type Router } from 'express';
import type { Logger } from 'pino';
import { ParameterError } from '../../shared/errors.js';
import { packagePath } from '../installation.js';
import { parseRequest } from '../parameter-kinds.js';
import { namesTag } from './entity-tag.js';
import { hostGuard, rateGuard, securityHeaders, writeGuard } from './guards.js';
import { type OpenApiDocument, openApiDocument } from './openapi.js';
import { HttpError, problemHandler } from './problem.js';
import { referencePage } from './reference-page.js';
import { methodOf, type Route, ROUTES } from './routes.js';
import { isLoopback } from './service-settings.js';
import type { Service } from './service.js';

function requestLog(log: Logger): RequestHandler {
  return (request, response, next) => {
    const start = performance.now();
    response.once('close', () => {
      const { method, originalUrl: url, ip } = request;
      const entry = {
        method,
        url,
        ip,
        status: response.statusCode,
        ms: Math.round(performance.now() - start),
      };
      // The page polls, and mostly hears that nothing has changed.
      log[response.statusCode === 304 ? 'debug' : 'info'](
        entry,
        response.writableEnded ? 'request' : 'request cut off',
      );
    });
    next();
  };
}

function handlerOf(route: Route, service: Service): RequestHandler {
  return async (request, response) => {
    const { body = {}, query, params } = request;
    if (Array.isArray(body)) throw new ParameterError('body: must be one JSON object, not a list');
    const parameters = parseRequest(route.parameters, { ...query, ...body, ...params });
    response.set('Cache-Control', route.kind === 'read' || route.kind === 'file' ? 'no-cache' : 'no-store');
    if (route.kind === 'read') {
      const etag = service.etag(request.originalUrl);
      response.set('ETag', etag);
      // Not `request.fresh`: `fetch` adds "Cache-Control: no-cache" to a conditional request, which that takes as a reload.
      if (namesTag(request.get('If-None-Match') ?? '', etag, 'weak')) return void response.status(304).end();
    }
    const reply = await route.handle(service, parameters, request, response);
    if (reply instanceof Uint8Array) {
      service.memory.claim(response, reply.length);
      response.type('json').send(Buffer.from(reply.buffer, reply.byteOffset, reply.length));
    } else if (reply !== undefined) response.json(reply);
  };
}

function createRouter(service: Service): Router {
  const router = express.Router({ strict: true });
  const before: Partial<Record<Route['kind'], RequestHandler>> = {
    compute: express.json({ type: () => true, limit: '1mb' }),
    write: writeGuard(service.settings),
  };
  for (const route of ROUTES) {
    const method = methodOf(route);
    router[method](route.path, before[route.kind] ?? [], handlerOf(route, service));
    router.all(route.path, (request, response) => {
      response.set('Allow', method === 'get' ? 'GET, HEAD' : 'POST');
      throw new HttpError(405, `${route.path} takes ${method.toUpperCase()}, not ${request.method}`);
    });
  }
  let document: OpenApiDocument | undefined;
  const described = (): OpenApiDocument => (document ??= openApiDocument());
  router.get('/api/openapi.json', (_request, response) => void response.json(described()));
  router.get(
    '/api/docs',
    (_request, response) => void response.type('html').send(referencePage(described())),
  );
  // The names of these files hold a hash of their content.
  router.use(
    '/assets',
    express.static(packagePath('dist', 'client', 'assets'), { immutable: true, maxAge: '1y' }),
  );
  router.use(express.static(packagePath('dist', 'client')));
  return router;
}

export function createApp(service: Service, log: Logger): Express {
  const { settings } = service;
  return express()
    .set('etag', false)
    .set('trust proxy', settings.proxies)
    .use(requestLog(log), securityHeaders(), hostGuard(settings), rateGuard(settings))
    .use(
      compression({
        level: 3,
        // Loopback gains nothing, and a download is paced by its own writes, which this would buffer.
        filter: (request, response) =>
          !isLoopback(request.ip ?? '') &&
          !response.hasHeader('Content-Disposition') &&
          compression.filter(request, response),
      }),
    )
    .use(settings.basePath || '/', createRouter(service))
    .use((request) => {
      throw new HttpError(404, `${request.path} is not a route; ${settings.basePath}/api/docs lists them`);
    })
    .use(problemHandler(log));
}
