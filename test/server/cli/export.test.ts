import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { BIN, serve, topside } from '../../support/cli.js';
import { scratch } from '../../support/scratch.js';
import { expectClose, gdalInfo, valuesAt, itWithGdal } from '../export/fixture.js';

const TIME = '2005-04-04T10:00:00Z';

function workplace() {
  const folder = scratch();
  const db = join(folder, 'store.db');
  const args = (line: string, out: string) => ['export', '--db', db, ...line.split(' '), '--out', out];
  return {
    folder,
    db,
    args,
    run: (line: string, out: string) => topside(args(line, out)),
    async store(...rows: string[]) {
      const csv = join(scratch(), 'stations.csv');
      writeFileSync(csv, ['station,time,lat,lon,tec', ...rows, ''].join('\n'));
      expect(await topside(['import', csv, '--db', db])).toMatchObject({ code: 0 });
    },
  };
}

const mapsIn = (folder: string) =>
  existsSync(folder)
    ? readdirSync(folder)
        .filter((name) => name.endsWith('.tif'))
        .sort()
    : [];

describe('export at one time', () => {
  itWithGdal(
    'writes what the server sends, and each cell agrees with the profile at its centre',
    async () => {
      const { folder, db, run } = workplace();
      const options = {
        time: TIME,
        layer: 'ne',
        altitudes: '450,800',
        bbox: '20,-35,30,-25',
        step: '0.2',
        profile: 'varying',
        interpolation: 'variogram',
        f107: '120',
        exclude: 'GR13L',
      };
      const line = Object.entries(options)
        .map(([name, value]) => `--${name} ${value}`)
        .join(' ');
      const server = await serve(['--demo', '--db', db]);
      try {
        for (const [name, route, compress] of [
          ['ne.tif', 'grid.tif', 'none'],
          ['cog.TIFF', 'grid.tif', 'deflate'],
          ['ne.nc', 'grid.nc', 'none'],
          ['ne.csv', 'grid.csv', 'none'],
          ['ne.geojson', 'contours.geojson', 'none'],
        ]) {
          const out = join(folder, name);
          const { code, stdout, stderr } = await run(`--demo ${line} --compress ${compress}`, out);
          expect({ code, stdout }).toEqual({ code: 0, stdout: `${out}\n` });
          expect(stderr).toMatch(/^TEC: \d+ stations.*\nwarning: Simulated/);
          const reply = await fetch(
            `${server.url}/api/${route}?${new URLSearchParams({ ...options, compress })}`,
          );
          expect(Buffer.from(await reply.arrayBuffer()).equals(readFileSync(out)), name).toBe(true);
        }
        const { layer: _layer, bbox: _bbox, step: _step, ...shared } = options;
        for (const [lon, lat] of [
          [20.1, -25.1],
          [26.5, -33.3],
          [29.9, -34.9],
        ]) {
          const reply = await fetch(
            `${server.url}/api/profile?${new URLSearchParams(shared)}&lat=${lat}&lon=${lon}`,
          );
          expectClose(valuesAt(join(folder, 'ne.tif'), lon, lat), (await reply.json()).ne, 0.005);
        }
      } finally {
        await server.stop();
      }
      expect(gdalInfo(join(folder, 'ne.tif')).metadata['']).toMatchObject({
        SIMULATED: 'true',
        PROFILE: 'varying',
        SELECTION: 'without GR13L',
      });
    },
  );

  it('names the file in a folder, and writes to standard output', async () => {
    const { folder, run } = workplace();
    const line = `--demo --time ${TIME} --layer uth --step 1 --format csv`;
    await run(line, folder);
    expect(readdirSync(folder)).toEqual(['topside_uth_20050404T100000Z_simulated.csv']);
    expect((await run(line, '-')).stdout).toBe(readFileSync(join(folder, readdirSync(folder)[0]), 'utf8'));
  });

  itWithGdal('says when the store is empty, and prefers stored data to --demo', async () => {
    const { folder, run, store } = workplace();
    const out = join(folder, 'tec.tif');
    expect(await run(`--time ${TIME} --layer tec`, out)).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('is empty'),
    });
    expect(gdalInfo(out).metadata['']).toMatchObject({
      SIMULATED: 'false',
      SOURCES: expect.stringContaining('tec=climatology'),
    });
    await store(`AAAA,${TIME},-30.05,25.05,33`);
    expect((await run(`--demo --time ${TIME} --layer tec`, out)).stderr).toContain('--demo is ignored');
    expectClose(valuesAt(out, 25.05, -30.05), [33], 0.03);
  });

  it.each([
    ['--layer tec', 'a.tif', 'give --time'],
    [`--time ${TIME} --from ${TIME} --layer tec`, 'a.tif', 'cannot be used with'],
    [`--time ${TIME} --layer ne`, 'a.tif', 'altitudes:'],
    [`--time ${TIME} --layer tec --step abc`, 'a.tif', 'step:'],
    [`--time ${TIME} --layer tec`, 'a.png', 'say which with --format'],
    [`--time ${TIME} --layer tec --format nc`, 'a.tif', 'contradicts'],
    ['--from 2005-02-30 --to 2005-03-01 --layer tec', 'maps', 'from: "2005-02-30"'],
    [`--from ${TIME} --layer tec`, 'maps', 'to: is needed'],
    [`--from ${TIME} --to 2005-04-04 --layer tec`, 'maps', 'is before --from'],
    [`--from ${TIME} --to ${TIME} --every 0m --layer tec`, 'maps', 'every:'],
    [`--from ${TIME} --to ${TIME} --threads 0 --layer tec`, 'maps', 'threads:'],
    [`--from ${TIME} --to ${TIME} --layer tec`, 'a.tif', 'needs a folder'],
    [
      `--from ${TIME} --to 2006-01-01 --layer tec --stations NOPE`,
      'maps',
      'topside: stations: no station has the code NOPE',
    ],
  ])('refuses %s --out %s, and writes nothing', async (line, out, cause) => {
    const { folder, run } = workplace();
    expect(await run(`--demo ${line}`, join(folder, out))).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(cause),
    });
    expect(readdirSync(folder)).toEqual([]);
  });
});

describe('export of a series', () => {
  it.each(['SIGKILL', 'SIGINT'] as const)('leaves only whole files after %s, and resumes', async (signal) => {
    const { folder, args, run } = workplace();
    const line =
      '--demo --from 2005-04-04 --to 2005-04-04T23:00Z --every 1h --layer ne --altitudes 450:840:10';
    const child = spawn(process.execPath, [BIN, ...args(line, folder)], { stdio: 'ignore' });
    const closed = once(child, 'close');
    const writing = () => readdirSync(folder).some((name) => name.endsWith('.partial'));
    while (child.exitCode === null && !(mapsIn(folder).length >= 2 && writing())) await sleep(1);
    child.kill(signal);
    expect((await closed)[1]).toBe(signal);

    const survivors = mapsIn(folder).map((name) => ({ name, ...statSync(join(folder, name)) }));
    for (const { size } of survivors) expect(size).toBeGreaterThan(190 * 150 * 40 * 4);
    const { code, stdout, stderr } = await run(line, folder);
    expect(code).toBe(0);
    expect(stderr).toContain(
      `24/24 done: ${24 - survivors.length} written, 0 replaced, ${survivors.length} kept`,
    );
    expect(stderr).toContain('warning (24 maps): Simulated');
    expect(stdout.trimEnd().split('\n')).toEqual(
      readdirSync(folder)
        .sort()
        .map((name) => join(folder, name)),
    );
    for (const { name, ino } of survivors) expect(statSync(join(folder, name)).ino).toBe(ino);

    const single = join(scratch(), 'one.tif');
    await run('--demo --time 2005-04-04T23:00Z --layer ne --altitudes 450:840:10', single);
    expect(readFileSync(join(folder, mapsIn(folder)[23])).equals(readFileSync(single))).toBe(true);
  });

  itWithGdal(
    'replaces just the files whose data or options have changed, or that were cut short',
    async () => {
      const { folder, run, store } = workplace();
      const out = join(folder, 'maps');
      const line = '--from 2019-04-05T10:00Z --to 2019-04-07T10:00Z --every 1d --layer tec --threads 1';
      const summary = async (more = '') => /done: (.*)/.exec((await run(line + more, out)).stderr)?.[1];
      const middle = join(out, 'topside_tec_20190406T100000Z.tif');

      await store('AAAA,2019-04-05T10:00Z,-30.05,25.05,20');
      expect(await summary()).toBe('3 written, 0 replaced, 0 kept');
      await store('AAAA,2019-04-06T10:00Z,-30.05,25.05,28');
      expect(await summary()).toBe('0 written, 1 replaced, 2 kept');
      expectClose(valuesAt(middle, 25.05, -30.05), [28], 0.03);
      truncateSync(middle, 50_000);
      expect(await summary()).toBe('0 written, 1 replaced, 2 kept');
      expect(await summary(' --f107 150')).toBe('0 written, 3 replaced, 0 kept');
    },
  );

  it.each(['nc', 'csv', 'geojson', 'tif --compress deflate'])('resumes --format %s', async (format) => {
    const { folder, run } = workplace();
    const line = `--demo --from ${TIME} --to ${TIME} --layer tec --step 0.5 --format ${format}`;
    await run(line, folder);
    expect((await run(line, folder)).stderr).toContain('0 written, 0 replaced, 1 kept');
  });

  itWithGdal('lets overlapping tasks share a folder and a new store', async () => {
    const { folder, run } = workplace();
    const out = join(folder, 'maps');
    const tasks = [
      '00:00Z --to 2019-04-05T08:00Z',
      '00:00Z --to 2019-04-05T08:00Z',
      '06:00Z --to 2019-04-05T11:59Z',
    ];
    const results = await Promise.all(
      tasks.map((span) => run(`--from 2019-04-05T${span} --every 1h --layer uth --threads 1`, out)),
    );
    expect(results).toMatchObject([{ code: 0 }, { code: 0 }, { code: 0 }]);
    expect(readdirSync(out)).toHaveLength(12);
    expect(mapsIn(out)).toHaveLength(12);
    expect(gdalInfo(join(out, mapsIn(out)[7]), '-checksum').metadata[''].TIME).toBe('2019-04-05T07:00:00Z');
  });
});
