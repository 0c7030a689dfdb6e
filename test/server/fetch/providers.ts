import { gzipSync } from 'node:zlib';
import { BASE_ADDRESSES } from '../../../server/fetch/addresses.js';
import { scratch } from '../../support/scratch.js';
import { ftpServer } from './ftp-server.js';
import { httpServer, type Reply } from './http-server.js';
import { giroReply, ionexFile, solarFile } from './made-up-files.js';

export const GIRO = '/giro/fastchar/getbest';
export const FINAL_MAP = /^\/code\/CODE\/\d{4}\/(CODG|COD0OPSFIN.*GIM)/;
export const RAPID_MAP = /^\/code\/CODE\/COD0OPSRAP/;
export const UPC_MAP = /^\/upc\/tomion\/rapid/;
export const REALTIME = /^\/upc\/tomion\/real-time/;
export const GLOTEC = /^\/swpc\/products\/glotec/;
export const KP = '/swpc/products/noaa-planetary-k-index.json';
export const KC2G = '/kc2g/api/stations.json';
export const SOLAR = /^\/celestrak\//;

/** GIRO's answer to a query, from all the times at which the station has sounded. */
export const giroOf =
  (timesOf: (station: string) => number[]): Reply =>
  (response, { searchParams }) => {
    const station = searchParams.get('ursiCode')!;
    const [from, to] = ['fromDate', 'toDate'].map((name) => Date.parse(`${searchParams.get(name)} UTC`));
    response.end(
      giroReply(
        station,
        timesOf(station).filter((time) => time >= from && time <= to),
      ),
    );
  };

/** Loopback stand-ins for every provider. With `env` set, no address of the product leads anywhere else. */
export async function providers() {
  const [http, ftp] = await Promise.all([httpServer(), ftpServer()]);
  const addresses = Object.keys(BASE_ADDRESSES).map((name) => [
    `TOPSIDE_${name}_URL`,
    name === 'TRIGNET' ? ftp.url : `${http.url}/${name.toLowerCase()}`,
  ]);
  const env: Record<string, string> = {
    ...Object.fromEntries(addresses),
    // A proxy of the machine that runs the tests could not reach these servers.
    no_proxy: '*',
    TOPSIDE_CACHE: scratch(),
    TOPSIDE_FETCH_PAUSE: '0',
    TOPSIDE_FETCH_TIMEOUT: '60',
  };
  return {
    http,
    ftp,
    env,
    /** Grahamstown sounds at 00:00 and 10:00 (foF2 6.25), the others are silent, and the final map is 20 TECU. */
    serveDay(day: number) {
      http.serve(GIRO, (response, url) => {
        const station = url.searchParams.get('ursiCode')!;
        response.end(giroReply(station, station === 'GR13L' ? [day, day + 36_000_000] : []));
      });
      http.serve(FINAL_MAP, gzipSync(ionexFile(day, 20)));
      http.serve(SOLAR, solarFile(day));
    },
    async stop() {
      ftp.stop();
      await http.stop();
    },
  };
}

/** GIRO's limit as it has been measured: 90 requests at once and 3 a minute, and past that a minute of bare 429s. */
export function limitedGiro(answer: Reply, tokens = 90) {
  let [counted, barredUntil] = [Date.now(), 0];
  const giro = {
    refusals: 0,
    reply: ((response, url) => {
      const now = Date.now();
      [tokens, counted] = [Math.min(90, tokens + (now - counted) / 20_000), now];
      if (tokens < 1 && now >= barredUntil) barredUntil = now + 60_000;
      if (now < barredUntil) return (giro.refusals++, response.writeHead(429).end());
      tokens--;
      return typeof answer === 'function' ? answer(response, url) : response.end(answer);
    }) as Reply,
  };
  return giro;
}
