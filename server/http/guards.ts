import { createHash, timingSafeEqual } from 'node:crypto';
import { isIP } from 'node:net';
import type { Request, RequestHandler } from 'express';
import { rateLimit } from 'express-rate-limit';
import helmet from 'helmet';
import { MINUTE } from '../../shared/time.js';
import { HttpError } from './problem.js';
import { isExposed, isLoopback, type ServiceSettings } from './service-settings.js';

export function securityHeaders(): RequestHandler {
  return helmet({
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: ["'self'"],
        // Leaflet and d3 place their elements with style attributes.
        styleSrc: ["'self'", "'unsafe-inline'"],
        imgSrc: ["'self'", 'data:', 'blob:'],
        objectSrc: ["'none'"],
        baseUri: ["'self'"],
        formAction: ["'self'"],
        frameAncestors: ["'self'"],
      },
    },
    // TLS ends at the proxy, which is where this header belongs.
    strictTransportSecurity: false,
    // Under "no-referrer" a browser may send our own page's writes with the origin "null".
    referrerPolicy: { policy: 'same-origin' },
  });
}

/** Refuses a name that is not ours, which is how a DNS rebinding page would reach a local server. */
export function hostGuard(settings: ServiceSettings): RequestHandler {
  const names = new Set([settings.host.toLowerCase(), ...settings.publicHosts]);
  return (request, _response, next) => {
    const header = request.headers.host ?? '';
    const name = /^(\[[\da-f:.]+\]|[\w.-]+)(:\d+)?$/.exec(header.toLowerCase())?.[1] ?? '';
    const ownAddress =
      isLoopback(name) || (!isLoopback(settings.host) && isIP(name.replace(/^\[|\]$/g, '')) > 0);
    if (ownAddress || names.has(name) || names.has(header.toLowerCase())) return next();
    next(
      new HttpError(403, `Host: "${header}" is not a name of this server; list its names in TOPSIDE_HOSTS`),
    );
  };
}

export function rateGuard({ requestsPerMinute }: ServiceSettings): RequestHandler {
  return rateLimit({
    windowMs: MINUTE,
    limit: requestsPerMinute,
    standardHeaders: true,
    legacyHeaders: false,
    validate: false,
    skip: (request) => request.path.endsWith('/api/health'),
    handler: (_request, _response, next) =>
      next(new HttpError(429, `Past the limit of ${requestsPerMinute} requests a minute from one address`)),
  });
}

function isForeign(request: Request, { publicHosts }: ServiceSettings): boolean {
  const { origin, host } = request.headers;
  const site = request.get('Sec-Fetch-Site');
  if (site === 'cross-site' || site === 'same-site') return true;
  if (origin === undefined) return false;
  const from = URL.canParse(origin) ? new URL(origin).host : '';
  return from !== host?.toLowerCase() && !publicHosts.includes(from) && site !== 'same-origin';
}

function sameSecret(given: string, expected: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(given), digest(expected));
}

/** Stands before every route that changes the store. */
export function writeGuard(settings: ServiceSettings): RequestHandler {
  return (request, response, next) => {
    if (isForeign(request, settings))
      throw new HttpError(403, 'Origin: a page of another site may not write here');
    if (settings.token !== undefined) {
      const given = /^Bearer +(.+)$/i.exec(request.headers.authorization ?? '')?.[1] ?? '';
      if (!sameSecret(given, settings.token)) {
        response.set('WWW-Authenticate', 'Bearer');
        throw new HttpError(
          401,
          'Authorization: writing needs "Bearer" and the token in the server\'s TOPSIDE_TOKEN',
        );
      }
    } else if (isExposed(settings)) {
      throw new HttpError(
        403,
        'This server is read-only: other machines can reach it and it has no token in TOPSIDE_TOKEN',
      );
    }
    next();
  };
}
