import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { Downloader } from '../../../server/fetch/downloader.js';
import { proxyFor } from '../../../server/fetch/proxy.js';
import { httpServer } from './http-server.js';

beforeEach(() => {
  for (const name of ['http_proxy', 'https_proxy', 'no_proxy'])
    for (const spelling of [name, name.toUpperCase()]) vi.stubEnv(spelling, '');
  vi.stubEnv('TOPSIDE_FETCH_PAUSE', '0');
  return vi.unstubAllEnvs;
});

describe('choosing a proxy', () => {
  const chosen = (url: string) => proxyFor(new URL(url))?.href;

  it('goes by the scheme, and takes a bare host as http', () => {
    vi.stubEnv('HTTP_PROXY', 'one.example:3128');
    expect(chosen('https://data.example')).toBe('http://one.example:3128/');
    vi.stubEnv('https_proxy', 'two.example:3128');
    expect(['http://data.example', 'https://data.example'].map(chosen)).toEqual([
      'http://one.example:3128/',
      'http://two.example:3128/',
    ]);
  });

  it.each([
    ['*', 'http://data.example', true],
    ['other.example, DATA.example', 'http://data.example', true],
    ['data.example', 'http://www.data.example', true],
    ['.data.example', 'http://data.example', true],
    ['*.data.example', 'http://www.data.example', true],
    ['data.example', 'http://metadata.example', false],
    ['data.example:443', 'https://data.example', true],
    ['data.example:443', 'http://data.example', false],
    ['localhost,::1', 'http://[::1]:8080', true],
    [',', 'http://data.example', false],
  ])('with NO_PROXY=%s, reaches %s directly: %s', (list, url, direct) => {
    vi.stubEnv('HTTP_PROXY', 'http://proxy.example');
    vi.stubEnv('NO_PROXY', list);
    expect(chosen(url) === undefined).toBe(direct);
  });

  it('refuses a SOCKS proxy without repeating its password', () => {
    vi.stubEnv('HTTPS_PROXY', 'socks5://me:secret@proxy.example');
    expect(() => chosen('https://data.example')).toThrow(/^HTTPS_PROXY: (?!.*secret)/);
  });
});

describe('downloading through a proxy', () => {
  /** It answers plain requests itself, and refuses tunnels; with a status of 0, by hanging up. */
  async function setUp(status = 200) {
    const seen: string[] = [];
    const proxy = createServer(({ method, url, headers }, response) => {
      seen.push(`${method} ${url} ${headers['proxy-authorization']}`);
      response.writeHead(status).end('by proxy');
    }).on('connect', ({ method, url }, socket) => {
      seen.push(`${method} ${url}`);
      socket.on('error', () => {}).end(status ? 'HTTP/1.1 403 Forbidden\r\n\r\n' : '');
    });
    await once(proxy.listen(0, '127.0.0.1'), 'listening');
    const origin = await httpServer();
    origin.serve('/file', 'direct');
    onTestFinished(async () => {
      proxy.close().closeAllConnections();
      await origin.stop();
    });
    vi.stubEnv('HTTP_PROXY', `http://me:s%40cret@127.0.0.1:${(proxy.address() as AddressInfo).port}`);
    const get = async (base: string) => {
      const file = { provider: 'CODE', url: new URL(`${base}/file`), name: 'file' } as const;
      return (await new Downloader({ folder: '', progress() {} }).get(file))?.bytes?.toString();
    };
    return { seen, origin, get };
  }

  it('asks it for plain HTTP by the whole address, with the login', async () => {
    const { seen, origin, get } = await setUp();
    expect(await get(origin.url)).toBe('by proxy');
    expect(seen).toEqual([`GET ${origin.url}/file Basic ${btoa('me:s@cret')}`]);
  });

  it('passes it by for a host in NO_PROXY', async () => {
    const { origin, get } = await setUp();
    vi.stubEnv('NO_PROXY', 'localhost,127.0.0.1');
    expect(await get(origin.url)).toBe('direct');
  });

  it('asks it for a tunnel for HTTPS, and names it when it refuses', async () => {
    const { seen, origin, get } = await setUp();
    await expect(get(origin.url.replace('http', 'https'))).rejects.toThrow(
      /through the proxy 127.0.0.1:\d+ failed.*403/,
    );
    expect(seen[0]).toBe(`CONNECT ${new URL(origin.url).host}`);
  });

  it('makes the usual four attempts when it hangs up on a tunnel', async () => {
    const { seen, origin, get } = await setUp(0);
    await expect(get(origin.url.replace('http', 'https'))).rejects.toThrow(/through the proxy.*4 attempts/);
    expect(seen).toHaveLength(4);
  });

  it('says when it wants another login', async () => {
    const { origin, get } = await setUp(407);
    await expect(get(origin.url)).rejects.toThrow(/Proxy Authentication Required/);
  });
});
