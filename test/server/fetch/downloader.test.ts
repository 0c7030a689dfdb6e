import { describe, expect, it, onTestFinished } from 'vitest';
import { address } from '../../../server/fetch/addresses.js';
import { Downloader } from '../../../server/fetch/downloader.js';
import { status } from './http-server.js';
import { rig } from './rig.js';

const QUIET = { folder: '', progress() {} };
const file = (url: string) => ({ provider: 'CODE' as const, url: new URL(url), name: 'file' });

async function setUp(settings?: Record<string, string>, signal?: AbortSignal) {
  const { http, ftp, env } = await rig(settings);
  const progress: string[] = [];
  const downloader = new Downloader({
    folder: env.TOPSIDE_CACHE,
    progress: (text) => progress.push(text),
    signal,
  });
  onTestFinished(() => downloader.close());
  const get = async (base: string) => (await downloader.get(file(`${base}/file`)))?.bytes?.toString();
  const gaps = () => http.requests.slice(1).map(({ at }, i) => at - http.requests[i].at);
  return { http, ftp, progress, downloader, get, gaps };
}

describe('downloading over HTTP', () => {
  it('follows a redirect', async () => {
    const { http, get } = await setUp();
    http.serve('/file', status(302, { location: '/moved' }));
    http.serve('/moved', 'content');
    expect(await get(http.url)).toBe('content');
  });

  it.each([
    ['a loop', '/file', /redirects more than 5 times/],
    ['another scheme', 'data:text/plain,x', /not a safe web address/],
  ])('refuses a redirect to %s', async (_, location, message) => {
    const { http, get } = await setUp();
    http.serve('/file', status(301, { location }));
    await expect(get(http.url)).rejects.toThrow(message);
  });

  it('asks only once for a file that is missing or forbidden', async () => {
    const { http, get } = await setUp();
    http.serve('/file', status(404), status(403));
    expect(await get(http.url)).toBeUndefined();
    await expect(get(http.url)).rejects.toThrow(/127\.0\.0\.1:\d+: HTTP 403$/);
    expect(http.requests).toHaveLength(2);
  });

  it('doubles its wait after each 429 or 5xx', async () => {
    const { http, get, gaps, progress } = await setUp({ TOPSIDE_FETCH_PAUSE: '0.03' });
    http.serve('/file', status(429), status(500), status(503), 'content');
    expect(await get(http.url)).toBe('content');
    gaps().forEach((gap, i) => expect(gap).toBeGreaterThan([55, 115, 235][i]));
    expect(progress[0]).toMatch(/HTTP 429 \(too many requests\); trying again/);
  });

  it('waits as long as Retry-After asks', async () => {
    const { http, get, gaps } = await setUp();
    http.serve('/file', status(429, { 'retry-after': '1' }), 'content');
    expect(await get(http.url)).toBe('content');
    expect(gaps()[0]).toBeGreaterThan(990);
  });

  it('leaves a server alone, in later fetches too, when it asks for an hour', async () => {
    const { http, get } = await setUp();
    http.serve('/file', status(503, { 'retry-after': new Date(Date.now() + 3_600_000).toUTCString() }));
    await expect(get(http.url)).rejects.toThrow(/asked for no more requests until/);
    await expect(new Downloader(QUIET).get(file(http.url))).rejects.toThrow(/no more requests/);
    expect(http.requests).toHaveLength(1);
  });

  it('pauses between requests to one provider', async () => {
    const { http, get } = await setUp({ TOPSIDE_FETCH_PAUSE: '0.1' });
    const start = Date.now();
    for (let i = 0; i < 4; i++) await get(http.url);
    expect(http.requests[3].at - start).toBeGreaterThan(290);
  });

  it('gives up on a file after four attempts, and on the provider after two such files', async () => {
    const { http, get } = await setUp();
    http.serve('/file', status(502));
    await expect(get(http.url)).rejects.toThrow(/HTTP 502, after 4 attempts/);
    await expect(get(http.url)).rejects.toThrow(/HTTP 502/);
    await expect(get(http.url)).rejects.toThrow(/not asked again/);
    expect(http.requests).toHaveLength(8);
  });

  it('times out on a server that stops in mid-reply', async () => {
    const { http, get } = await setUp({ TOPSIDE_FETCH_TIMEOUT: '0.2' });
    http.serve('/file', (response) => response.write('half'));
    await expect(get(http.url)).rejects.toThrow(/no answer for 0.2 s, after 4 attempts/);
  });

  it('asks again after a cut connection, and keeps nothing of the first half', async () => {
    const { http, get } = await setUp();
    http.serve('/file', (response) => response.write('half', () => response.destroy()), 'whole');
    expect(await get(http.url)).toBe('whole');
  });

  it('stops an endless reply at the size limit', async () => {
    const { http, get } = await setUp();
    http.serve('/file', (response) => {
      const more = () => response.write(Buffer.alloc(2 ** 20));
      response.on('drain', more);
      more();
    });
    await expect(get(http.url)).rejects.toThrow(/past the limit of 64 MiB/);
    expect(http.requests).toHaveLength(1);
  });

  it('stops when it is cancelled', async () => {
    const cancel = new AbortController();
    const { http, get } = await setUp({}, cancel.signal);
    http.serve('/file', () => cancel.abort());
    await expect(get(http.url)).rejects.toMatchObject({ name: 'AbortError' });
  });
});

describe('downloading over FTP', () => {
  it('lists and downloads on one anonymous login, and finds a missing file missing', async () => {
    const { ftp, get, downloader } = await setUp();
    ftp.files.set('/a/file', Buffer.from('content')).set('/a/b/file', Buffer.from('other'));
    expect(await downloader.list(file(`${ftp.url}/a`))).toEqual(['file', 'b']);
    expect(await get(ftp.url)).toBeUndefined();
    expect(await get(`${ftp.url}/a`)).toBe('content');
    expect(ftp.commands.filter((line) => line.startsWith('USER'))).toEqual(['USER anonymous']);
  });

  it('logs in again after a full server and after a dropped transfer', async () => {
    const { ftp, get } = await setUp();
    ftp.files.set('/file', Buffer.from('content'));
    ftp.faults.set('USER anonymous', ['421 Too many users']).set('RETR /file', ['drop']);
    expect(await get(ftp.url)).toBe('content');
    expect(ftp.commands.filter((line) => line.startsWith('USER'))).toHaveLength(3);
  });

  it("passes on the server's words when it refuses the login", async () => {
    const { ftp, get } = await setUp();
    ftp.faults.set('USER anonymous', ['530 Anonymous access is closed']);
    await expect(get(ftp.url)).rejects.toThrow(/FTP 530 Anonymous access is closed$/);
  });

  it('times out on a server that never replies', async () => {
    const { ftp, get } = await setUp({ TOPSIDE_FETCH_TIMEOUT: '0.2' });
    ftp.faults.set('USER anonymous', Array(4).fill('hang'));
    await expect(get(ftp.url)).rejects.toThrow(/Timeout.*after 4 attempts/);
  });

  it('refuses a file past the size limit', async () => {
    const { ftp, get } = await setUp();
    ftp.files.set('/file', Buffer.alloc(65 * 2 ** 20));
    await expect(get(ftp.url)).rejects.toThrow(/past the limit of 64 MiB$/);
  });
});

describe('settings', () => {
  it('names a setting that is wrong', async () => {
    await rig({ TOPSIDE_FETCH_TIMEOUT: 'soon', TOPSIDE_GIRO_URL: '127.0.0.1/giro' });
    expect(() => new Downloader(QUIET)).toThrow(/TOPSIDE_FETCH_TIMEOUT: "soon"/);
    expect(() => address('GIRO', 'x')).toThrow(/TOPSIDE_GIRO_URL/);
  });
});
