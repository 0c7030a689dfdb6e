import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { get, type IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { serve, topside } from '../../../support/cli.js';
import { scratch } from '../../../support/scratch.js';
import { allValues, gdal, itWithGdal } from '../../export/fixture.js';

const T = 'time=2005-04-04T10:00:00Z';
const SMALL = `${T}&layer=ne&altitudes=450,800`;
/** 23 MB, far more than the system's buffers take. Each minute is another file. */
const large = (minute = 0) =>
  `grid.tif?time=2005-04-04T10:0${minute}Z&layer=ne&altitudes=450:940:10&step=0.05`;
const TABLE = 'station,time,tec\nSUTH,2019-04-05T10:00:00Z,17\n';

async function launch(env: Record<string, string> = {}, fileBlocks?: number) {
  const db = join(scratch(), 'store.db');
  const spool = env.TOPSIDE_SPOOL ?? scratch();
  const server = await serve(['--demo', '--db', db], { TOPSIDE_SPOOL: spool, ...env }, fileBlocks);
  const call = (path: string, headers: Record<string, string> = {}, method = 'GET') =>
    fetch(`${server.url}/api/${path}`, { headers, method });
  return {
    ...server,
    db,
    spool,
    call,
    bytes: async (path: string) => Buffer.from(await (await call(path)).arrayBuffer()),
    upload: (body: string) => fetch(`${server.url}/api/import`, { method: 'POST', body }),
    /** A caller that has the headers, and takes nothing more until it is told to. */
    async stall(path: string) {
      const [response] = (await once(get(`${server.url}/api/${path}`), 'response')) as [IncomingMessage];
      onTestFinished(() => void response.destroy());
      return response.on('error', () => {});
    },
  };
}

async function start(...settings: Parameters<typeof launch>) {
  const server = await launch(...settings);
  onTestFinished(async () => void (await server.stop()));
  return server;
}

describe('a file route', () => {
  let server: Awaited<ReturnType<typeof launch>>;
  beforeAll(async () => void (server = await launch()));
  afterAll(() => server.stop());

  it.each([
    `grid.tif?${SMALL}`,
    `grid.tif?${SMALL}&compress=deflate`,
    `grid.nc?${SMALL}`,
    `grid.csv?${SMALL}`,
    `contours.geojson?${SMALL}`,
  ])('%s answers HEAD, ranges and conditions', async (path) => {
    const { call, bytes } = server;
    const head = await call(path, { range: 'bytes=0-9' }, 'HEAD');
    const [etag, whole] = [head.headers.get('etag')!, await bytes(path)];
    expect([head.status, head.headers.get('accept-ranges')]).toEqual([200, 'bytes']);
    expect(Number(head.headers.get('content-length'))).toBe(whole.length);

    const part = await call(path, { range: 'bytes=100-1099', 'if-range': etag });
    expect([part.status, part.headers.get('etag')]).toEqual([206, etag]);
    expect(part.headers.get('content-range')).toBe(`bytes 100-1099/${whole.length}`);
    expect(Buffer.from(await part.arrayBuffer())).toEqual(whole.subarray(100, 1100));

    const beyond = await call(path, { range: `bytes=${whole.length}-` });
    expect(beyond.headers.get('content-range')).toBe(`bytes */${whole.length}`);
    expect(await beyond.json()).toMatchObject({ status: 416 });

    for (const [headers, status] of [
      [{ 'if-none-match': `"other", W/${etag}` }, 304],
      [{ 'if-none-match': '"other"' }, 200],
      [{ 'if-match': etag }, 200],
      [{ 'if-match': `W/${etag}` }, 412],
      [{ range: 'bytes=0-9', 'if-range': '"other"' }, 200],
      [{ range: 'bytes=0-9', 'if-range': `W/${etag}` }, 200],
      [{ range: 'bytes=0-9', 'if-range': 'Mon, 04 Apr 2005 10:00:00 GMT' }, 200],
    ] as const) {
      const response = await call(path, headers);
      await response.arrayBuffer();
      expect(response.status, JSON.stringify(headers)).toBe(status);
    }
  });

  it('sends several ranges as parts', async () => {
    const path = `grid.csv?${SMALL}`;
    const whole = String(await server.bytes(path));
    const response = await server.call(path, { range: 'bytes=0-4,-3' });
    const [, boundary] = /^multipart\/byteranges; boundary=(\w+)$/.exec(
      response.headers.get('content-type')!,
    )!;
    const part = (first: number, last: number) =>
      `--${boundary}\r\nContent-Type: text/csv; charset=utf-8\r\n` +
      `Content-Range: bytes ${first}-${last}/${whole.length}\r\n\r\n${whole.slice(first, last + 1)}\r\n`;
    expect(await response.text()).toBe(
      `${part(0, 4)}${part(whole.length - 3, whole.length - 1)}--${boundary}--\r\n`,
    );
  });

  itWithGdal.each(['none', 'deflate'])('opens in GDAL by its address, with compress=%s', async (compress) => {
    const path = `grid.tif?${SMALL}&step=0.05&compress=${compress}`;
    const [downloaded, copied] = ['downloaded.tif', 'copied.tif'].map((name) => join(scratch(), name));
    gdal('gdal_translate', '-q', `/vsicurl/${server.url}/api/${path}`, copied);
    writeFileSync(downloaded, await server.bytes(path));
    expect(allValues(copied).equals(allValues(downloaded))).toBe(true);
  });
});

describe('the spool', () => {
  it('computes a file once for callers that come together, and for their later ranges', async () => {
    const { call, bytes, spool } = await start();
    const range = async (text: string) =>
      Buffer.from(await (await call(large(), { range: `bytes=${text}` })).arrayBuffer());
    const [end, beginning] = await Promise.all([range('-1000'), range('0-999')]);
    const files = readdirSync(spool);
    expect(files).toHaveLength(1);
    const whole = await bytes(large());
    expect([beginning, end]).toEqual([whole.subarray(0, 1000), whole.subarray(-1000)]);
    expect(readdirSync(spool)).toEqual(files);
  });

  it('lets large files that were taken whole make way, and keeps one that is read in parts', async () => {
    const { call, bytes, spool } = await start();
    await (await call(large(), { range: 'bytes=0-99' })).arrayBuffer();
    const [inParts] = readdirSync(spool);
    // 23 MB each: there is room for the newest and one more.
    for (const minute of [1, 2, 3, 4]) await bytes(large(minute));
    await vi.waitFor(() => expect(readdirSync(spool)).toHaveLength(3));
    expect(readdirSync(spool)).toContain(inParts);
  });

  it('keeps an ETag while the content holds, and no longer', async () => {
    const { call, upload } = await start();
    const etag = async () =>
      (await call('grid.tif?time=2019-04-05T10:00Z&layer=tec', {}, 'HEAD')).headers.get('etag');
    const empty = await etag();
    await upload(TABLE);
    const measured = await etag();
    expect(measured).not.toBe(empty);
    await upload(TABLE.replace('2019', '2021'));
    expect(await etag()).toBe(measured);
  });

  it('is cleared after a crash, and curl resumes the broken download', async () => {
    const first = await launch();
    const whole = await first.bytes(large());
    const { etag } = (await first.stall(large())).headers;
    const out = join(scratch(), 'ne.tif');
    writeFileSync(out, whole.subarray(0, 5_000_001));
    process.kill(first.pid, 'SIGKILL');
    await first.stop();
    writeFileSync(join(first.spool, 'notes.txt'), '');
    expect(readdirSync(first.spool)).toHaveLength(2);

    const second = await launch({ TOPSIDE_SPOOL: first.spool });
    expect(readdirSync(first.spool)).toEqual(['notes.txt']);
    const resume = ['-sSf', '--noproxy', '*', '-C', '-', '-H', `If-Range: ${etag}`, '-o', out];
    await promisify(execFile)('curl', [...resume, `${second.url}/api/${large()}`]).finally(second.stop);
    expect(readFileSync(out).equals(whole)).toBe(true);
    expect(readdirSync(first.spool)).toEqual(['notes.txt']);
  });

  it('lets stalled callers hold no thread, and gives them the whole file when they go on', async () => {
    const { stall, bytes } = await start();
    const stalled = await Promise.all([0, 1, 2, 3, 4].map((minute) => stall(large(minute))));
    const other = await bytes(large(5));
    expect((await buffer(stalled[0])).length).toBe(Number(stalled[0].headers['content-length']));
    expect(other.length).toBeGreaterThan(114_000 * 50 * 4);
  });

  it('refuses past its bound, and makes room once a caller has left', async () => {
    const { stall, call, bytes, spool } = await start({ TOPSIDE_SPOOL_MIB: '30' });
    const stalled = await stall(large(0));
    const refused = await call(large(1));
    expect(refused.headers.get('retry-after')).toBe('30');
    expect(await refused.json()).toMatchObject({
      status: 503,
      detail: expect.stringContaining('other downloads'),
    });
    expect((await call(`grid.tif?${SMALL}`)).status).toBe(200);

    await buffer(stalled);
    await vi.waitFor(async () => expect((await bytes(large(1))).length).toBeGreaterThan(2e7), 20_000);
    const used = readdirSync(spool).reduce((sum, name) => sum + statSync(join(spool, name)).size, 0);
    expect(used).toBeLessThanOrEqual(30 * 2 ** 20);
  });

  it('refuses a file whose size shows only as it is written, and keeps none of it', async () => {
    const { call, spool } = await start({ TOPSIDE_SPOOL_MIB: '1' });
    expect(await (await call(`grid.csv?${SMALL}&step=0.05`)).json()).toMatchObject({
      status: 503,
      detail: expect.stringContaining('larger than its spool of 1 MiB'),
    });
    await vi.waitFor(() => expect(readdirSync(spool)).toEqual([]), 20_000);
  });

  it('drops a file that its only caller has left unfinished', async () => {
    const { stall, spool } = await start();
    (await stall(large().replace('0.05', '0.01'))).destroy();
    await vi.waitFor(() => expect(readdirSync(spool)).toEqual([]), 20_000);
  });
});

it('says so when the disk fills, goes on, and keeps all that it acknowledged', async () => {
  // A limit on file size makes the system refuse writes, as a full disk does, and needs no privileges.
  const { call, upload, db } = await start({}, 2000);
  const rows = (count: number) =>
    Array.from({ length: count }, (_, i) => `HRAO,${new Date(Date.UTC(2020, 0) + i * 6e4).toISOString()},17`);
  expect((await upload(TABLE)).status).toBe(200);
  for (const attempt of [
    () => call(large()),
    () => call(`grid.csv?${SMALL}&step=0.05`),
    () => upload(`station,time,tec\n${rows(90_000).join('\n')}\n`),
    // This one fits in the spool, and not in the store.
    () => upload(`station,time,tec\n${rows(30_000).join('\n')}\n`),
  ]) {
    expect(await (await attempt()).json()).toMatchObject({
      status: 503,
      detail: expect.stringContaining('the disk is full'),
    });
  }
  expect((await call(`grid.tif?${SMALL}`)).status).toBe(200);
  expect((await upload(TABLE.replace('10:00', '11:00'))).status).toBe(200);
  expect((await topside(['dump', '--db', db])).stdout.trim().split('\n')).toHaveLength(3);
});
