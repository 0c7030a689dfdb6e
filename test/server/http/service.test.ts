import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { type IncomingMessage, request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { zipSync } from 'fflate';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { serve, topside } from '../../support/cli.js';
import { scratch } from '../../support/scratch.js';

const TABLE = 'station,time,tec\nSUTH,2019-04-05T10:00:00Z,17\n';
const PROFILE = '/api/profile?time=2019-04-05T10:00Z&lat=-32.3802&lon=20.8105';

async function start(args: string[] = [], env: Record<string, string> = {}) {
  const folder = scratch();
  const db = join(folder, 'store.db');
  const server = await serve(['--db', db, ...args], env);
  onTestFinished(async () => void (await server.stop()));
  // Not `fetch`, which will not send a Host or Origin of our choosing.
  async function send(path: string, headers: Record<string, string> = {}, body?: string | Uint8Array) {
    const outgoing = request(server.url + path, { method: body === undefined ? 'GET' : 'POST', headers }).end(
      body,
    );
    const [response] = (await once(outgoing, 'response')) as [IncomingMessage];
    const reply = await text(response);
    const isJson = response.headers['content-type']?.includes('json');
    return {
      status: response.statusCode,
      headers: response.headers,
      body: isJson ? JSON.parse(reply) : reply,
    };
  }
  const stored = async () => (await topside(['dump', '--db', db])).stdout.trim().split('\n').length - 1;
  return { ...server, folder, db, send, stored };
}

describe('importing over HTTP', () => {
  it('ends the simulated day only with data of that day, and never stores it', async () => {
    const { send, stored } = await start(['--demo']);
    expect((await send('/api/times')).body.simulated).toBe(true);
    expect(
      (await send('/api/import?name=a.csv', { 'content-type': 'application/json' }, TABLE)).body.stored,
    ).toBe(1);
    expect((await send('/api/times')).body).toMatchObject({
      simulated: false,
      latest: '2019-04-05T10:00:00Z',
    });
    const sources = async () =>
      (await send('/api/profile?time=2005-04-04T10:00Z&lat=-30&lon=25')).body.sources;
    expect(await sources()).toMatchObject({ tec: 'stations', simulated: true });
    await send('/api/import', {}, 'station,time,tec\nSUTH,2005-04-04T02:00:00Z,5\n');
    expect(await sources()).toMatchObject({ tec: 'climatology', simulated: false });
    expect(await stored()).toBe(2);
  });

  it('changes answers and ETags when another process imports', async () => {
    const { send, folder, db } = await start();
    const { etag } = (await send(PROFILE)).headers;
    const { revision } = (await send('/api/health')).body;
    expect((await send(PROFILE, { 'if-none-match': etag! })).status).toBe(304);
    writeFileSync(join(folder, 'a.csv'), TABLE);
    await topside(['import', join(folder, 'a.csv'), '--db', db]);
    const after = await send(PROFILE, { 'if-none-match': etag! });
    expect(after.headers.etag).not.toBe(etag);
    expect((await send('/api/health')).body.revision).not.toBe(revision);
    expect(after.body.inputs.tec).toBeCloseTo(17, 1);
  });

  it('gives a reconstruction its Kp, and warns of a storm only where the climatology fills an input', async () => {
    const { send } = await start();
    const indices = [{ time_tag: '2024-05-11T00:00:00', Kp: 9, a_running: 400, station_count: 8 }];
    expect((await send('/api/import', {}, JSON.stringify(indices))).status).toBe(200);
    const given = { time: '2024-05-11T01:00Z', lat: -30, lon: 25, foF2: 8, hmF2: 300, topsideTec: 15 };
    const reconstruct = async (inputs: object) =>
      (await send('/api/reconstruct', {}, JSON.stringify(inputs))).body;
    const [filled, whole] = [await reconstruct(given), await reconstruct({ ...given, uth: 900 })];
    expect([filled.kp, whole.kp]).toEqual([9, 9]);
    expect(filled.warnings.join()).toContain('storm');
    expect(whole.warnings.join()).not.toContain('storm');
  });

  it('reports an archive of which only a part was stored', async () => {
    const { send } = await start();
    const archive = zipSync({
      'good.csv': Buffer.from(TABLE),
      'bad.csv': Buffer.from('station,time,tec\nSUTH,05/04/2019 10:00,9\n'),
    });
    const { status, body } = await send('/api/import?name=both.zip', {}, archive);
    expect(status).toBe(207);
    expect(body.files.map((file: any) => file.outcome).sort()).toEqual(['failed', 'stored']);
  });

  it('keeps answering maps during a large upload, and shows none of it until all is stored', async () => {
    const { send } = await start();
    const rows = Array.from(
      { length: 400_000 },
      (_, i) => `SUTH,${new Date(Date.UTC(2019, 3, 5) + i * 6e4).toISOString()},17`,
    );
    let done = false;
    const upload = send('/api/import', {}, `station,time,tec\n${rows.join('\n')}\n`).finally(
      () => (done = true),
    );
    const seen = new Set();
    let during = 0;
    for (; !done; during++) {
      expect((await send(PROFILE)).status).toBe(200);
      seen.add((await send('/api/times')).body.latest);
    }
    expect((await upload).body.stored).toBe(400_000);
    expect(during).toBeGreaterThan(5);
    expect([...seen].filter((latest) => latest !== null && latest !== '2020-01-07T18:39:00Z')).toEqual([]);
  });

  it('refuses an upload past the limit, declared or not, and leaves no file behind', async () => {
    const spool = scratch();
    const { send, stored } = await start([], { TOPSIDE_UPLOAD_MIB: '1', TMPDIR: spool });
    const large = TABLE.padEnd(2 ** 20 + 1, '\n');
    for (const headers of [{}, { 'transfer-encoding': 'chunked' }] as Record<string, string>[]) {
      expect((await send('/api/import', headers, large)).body).toMatchObject({
        status: 413,
        detail: expect.stringContaining('1 MiB'),
      });
    }
    expect(readdirSync(spool)).toEqual([]);
    expect(await stored()).toBe(0);
  });

  it('stores nothing of an upload that is cut off', async () => {
    const spool = scratch();
    const { url, stored } = await start([], { TMPDIR: spool });
    const outgoing = request(`${url}/api/import`, { method: 'POST', headers: { 'content-length': 999 } });
    outgoing.on('error', () => {}).write(TABLE);
    await vi.waitFor(() => expect(readdirSync(spool)).toHaveLength(1), 20_000);
    outgoing.destroy();
    await vi.waitFor(() => expect(readdirSync(spool)).toEqual([]), 20_000);
    expect(await stored()).toBe(0);
  });
});

describe('the guards', () => {
  it('refuse an unexpected Host and a write from another origin', async () => {
    const { send, url, stored } = await start();
    expect((await send('/api/times', { host: 'other.example' })).status).toBe(403);
    expect((await send('/api/times', { host: '127.0.0.1.other.example' })).status).toBe(403);
    for (const headers of [
      { origin: 'https://other.example' },
      { origin: 'null' },
      { origin: 'http://127.0.0.1:1' },
      { 'sec-fetch-site': 'cross-site' },
    ]) {
      expect((await send('/api/import', headers as never, TABLE)).status).toBe(403);
    }
    expect(await stored()).toBe(0);
    const own = await send('/api/import', { origin: url }, TABLE);
    expect(own.status).toBe(200);
    expect(own.headers).toMatchObject({
      'x-content-type-options': 'nosniff',
      'content-security-policy': expect.stringContaining("default-src 'self'"),
    });
  });

  it.each([
    ['bound to every address', ['--host', '0.0.0.0'], {}],
    ['behind a proxy', [], { TOPSIDE_HOSTS: 'maps.example' }],
  ])('make a server that is %s read-only without a token', async (_, args, env) => {
    const { send } = await start(args, env);
    expect((await send(PROFILE)).status).toBe(200);
    expect((await send('/api/import', {}, TABLE)).body).toMatchObject({
      status: 403,
      detail: expect.stringContaining('TOPSIDE_TOKEN'),
    });
  });

  it('let the token write, and keep it out of the log', async () => {
    const { send, log } = await start([], { TOPSIDE_TOKEN: 'open-sesame', TOPSIDE_HOSTS: 'maps.example' });
    const site = { host: 'maps.example', origin: 'https://maps.example' };
    expect((await send('/api/import', site, TABLE)).status).toBe(401);
    expect((await send('/api/import', { ...site, authorization: 'Bearer open' }, TABLE)).status).toBe(401);
    expect((await send('/api/import', { ...site, authorization: 'Bearer open-sesame' }, TABLE)).status).toBe(
      200,
    );
    await vi.waitFor(() => expect(log()).toContain('"status":200'), 20_000);
    expect(log()).not.toContain('open-sesame');
  });

  it('limit the request rate, but never of the health check', async () => {
    const { send } = await start([], { TOPSIDE_RATE_LIMIT: '3' });
    const statuses = [];
    for (const path of ['times', 'times', 'times', 'times', 'health'])
      statuses.push((await send(`/api/${path}`)).status);
    expect(statuses).toEqual([200, 200, 200, 429, 200]);
  });
});

describe('the service', () => {
  it('runs under a sub-path', async () => {
    const { send } = await start(['--base-path', '/space/topside']);
    expect((await send('/space/topside/api/health')).status).toBe(200);
    expect((await send('/space/topside')).headers.location).toBe('/space/topside/');
    expect((await send('/space/topside/')).body).not.toMatch(/(src|href)="\//);
    expect((await send('/api/health')).status).toBe(404);
  });

  it('takes its region, step and stations from the environment', async () => {
    const list = join(scratch(), 'stations.csv');
    writeFileSync(list, 'code,name,kind,lat,lon\nmine,Mine,gnss,-18,31\n');
    const { send } = await start([], {
      TOPSIDE_BBOX: '25,-23,34,-15',
      TOPSIDE_STEP: '0.5',
      TOPSIDE_STATIONS: list,
    });
    expect((await send('/api/grid?time=2024-04-01&layer=uth')).body).toMatchObject({ columns: 18, rows: 16 });
    expect((await send('/api/stations')).body.features.map((each: any) => each.properties.code)).toEqual([
      'MINE',
    ]);
  });

  it.each([
    [['--port', 'http'], {}, '--port'],
    [[], { TOPSIDE_BBOX: '0,50,10,40' }, 'bbox'],
    [[], { TOPSIDE_STATIONS: '/no/such/list.csv' }, 'station list'],
    [[], { TOPSIDE_RATE_LIMIT: 'many' }, 'TOPSIDE_RATE_LIMIT'],
  ])('does not start with %j %j', async (args, env, cause) => {
    const { code, stderr } = await topside(
      ['serve', '--port', '0', '--db', join(scratch(), 's.db'), ...args],
      { env },
    );
    expect([code, stderr.trim().split('\n').length]).toEqual([1, 1]);
    expect(stderr).toContain(cause);
  });

  it('names a port that is in use', async () => {
    const { url, db } = await start();
    expect((await topside(['serve', '--db', db, '--port', new URL(url).port])).stderr).toMatch(
      /--port: \d+ is in use/,
    );
  });

  it('finishes a download before it shuts down, and logs in JSON', async () => {
    const server = await start();
    const response = await fetch(
      `${server.url}/api/grid.tif?time=2019-04-05&layer=ne&altitudes=400:1390:10&step=0.05`,
    );
    const stopped = server.stop();
    expect((await response.arrayBuffer()).byteLength).toBeGreaterThan(114_000 * 100 * 4);
    expect(await stopped).toBe(0);
    const entries = server
      .log()
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(entries.map((entry) => entry.msg).sort()).toEqual(['listening', 'request', 'shutting down']);
  });
});
