import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { fromFile } from 'geotiff';
import { describe, expect, it, onTestFinished } from 'vitest';
import { topside } from '../../support/cli.js';
import { fault } from '../../support/faults.js';
import { scratch } from '../../support/scratch.js';
import { status } from '../fetch/http-server.js';
import { ionexFile } from '../fetch/made-up-files.js';
import { FINAL_MAP, providers } from '../fetch/providers.js';

const day = Date.UTC(2024, 2, 1);

async function setUp() {
  const stand = await providers();
  onTestFinished(stand.stop);
  stand.serveDay(day);
  const db = join(scratch(), 'store.db');
  return { ...stand, run: (...args: string[]) => topside([...args, '--db', db], { env: stand.env }) };
}

describe('topside fetch', () => {
  it('prints terms and progress to standard error, and what it stored to standard output', async () => {
    const { run } = await setUp();
    const { code, stdout, stderr } = await run('fetch', '--date', '2024-03-01');
    expect(code).toBe(0);
    expect(stderr.match(/^Terms of use, \w+/gm)).toHaveLength(3);
    expect(stderr).toMatch(/giro-GR13L-2024-03-01.txt: asking 127.0.0.1/);
    expect(stdout).toMatch(/giro-GR13L-2024-03-01.txt: .*2 stored/);
  });

  it('names a failed source and exits with 1, with the others stored', async () => {
    const { run, http } = await setUp();
    http.serve(FINAL_MAP, status(500));
    const { code, stderr } = await run('fetch', '--date', '2024-03-01');
    expect(code).toBe(1);
    expect(stderr).toMatch(/ionex: failed: .*HTTP 500[^]*failed: ionex for 2024-03-01/);
    expect((await run('dump')).stdout).toMatch(/GR13L,2024-03-01T10:00:00Z,.*6.25,265/);
  });

  it('fetches each day of a range, past one that is missing', async () => {
    const { run, http } = await setUp();
    http.serve(FINAL_MAP, ionexFile(Date.UTC(2024, 1, 28), 20), status(404), ionexFile(day, 20));
    const { stdout } = await run(
      'fetch',
      '--from',
      '2024-02-28',
      '--to',
      '2024-03-01',
      '--source',
      'ionex',
      '--json',
    );
    expect(JSON.parse(stdout).sources).toMatchObject([
      { date: '2024-02-28', ok: true },
      { date: '2024-02-29', ok: false },
      { date: '2024-03-01', ok: true },
    ]);
  });

  it.each([true, false])(
    'maps 20 TECU over a receiver whose published bias is a placeholder; with a map: %s',
    async (withMap) => {
      const { run, http, ftp } = await setUp();
      const packed = (name: string) => gzipSync(readFileSync(fault(name)));
      ftp.files.set(
        '/RefData.24/061/Daily_30sec/TEST/TEST00ZAF_R_20240610000_01D_30S_MO.crx.gz',
        packed('test0610.24o'),
      );
      http.serve(/BRDC00WRD/, packed('good.24n'));
      http.serve(/OSB.BIA.gz$/, packed('zero-receiver.bia'));
      if (!withMap) http.serve(FINAL_MAP, status(404));
      expect(await run('fetch', '--date', '2024-03-01', '--source', 'trignet')).toMatchObject({
        code: withMap ? 0 : 1,
      });

      const out = join(scratch(), 'tec.tif');
      await run(
        'export',
        '--time',
        '2024-03-01T10:00Z',
        '--layer',
        'tec',
        '--bbox',
        '24.95,-30.05,25.05,-29.95',
        '--out',
        out,
      );
      const tiff = await fromFile(out);
      const [[tec]] = (await tiff.readRasters()) as Float32Array[];
      await tiff.close();
      expect(tec).toBeCloseTo(20, 0);
    },
  );

  it.each([
    ['--date 2024-03-01 --bbox 15,-21,34,-36', /bbox: .*south below north/],
    ['--from 2024-03-01', /either --date, or both/],
    ['--date 01/03/2024', /date: "01\/03\/2024"/],
    ['--from 2024-03-02 --to 2024-03-01', /is before/],
    ['--from 2004-03-01 --to 2024-03-01', /limit of 366/],
    ['--date 2024-03-01 --stations ULDI', /needs --source trignet/],
  ])('refuses %s before any request', async (args, message) => {
    const { run, http } = await setUp();
    expect(await run('fetch', ...args.split(' '))).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(message),
    });
    expect(http.requests).toEqual([]);
  });
});
