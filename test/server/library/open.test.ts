import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { describe, expect, it, onTestFinished } from 'vitest';
import { FormatError, LimitError, open, ParameterError, StoreError } from '../../../server/index.js';
import { BIN, serve, topside } from '../../support/cli.js';
import { fault } from '../../support/faults.js';
import { scratch } from '../../support/scratch.js';

const time = '2019-04-05T10:00:00Z';
const place = { time, lat: -32.3802, lon: 20.8105 };

async function workplace() {
  const folder = scratch();
  const [db, table, page] = ['store.db', 'tec.csv', 'page.html'].map((name) => join(folder, name));
  writeFileSync(table, `station,time,tec\nSUTH,${time},17\nHRAO,${time},21\n`);
  writeFileSync(page, '<!doctype html><html><body>Not found</body></html>');
  const library = await open({ db });
  onTestFinished(() => library.close());
  return { folder, db, table, page, library };
}

describe('topside/node', () => {
  it('sees its own import at once, and answers as the routes do', async () => {
    const { db, table, library } = await workplace();
    expect((await library.profile(place)).sources.tec).toBe('climatology');
    expect(await library.import([table])).toMatchObject({ stored: 2 });
    expect((await library.profile(place)).inputs.tec).toBeCloseTo(17, 0);

    const server = await serve(['--db', db]);
    onTestFinished(async () => void (await server.stop()));
    const route = async (path: string) => (await fetch(`${server.url}/api/${path}`)).json();
    expect(await library.profile({ ...place, time: new Date(time), altitudes: [100, 450] })).toEqual(
      await route(`profile?time=${time}&lat=-32.3802&lon=20.8105&altitudes=100,450`),
    );
    expect(
      await library.grid({
        time,
        layer: 'ne',
        altitude: 600,
        bbox: [20, -35, 30, -25],
        step: 1,
        exclude: ['hrao'],
      }),
    ).toEqual(await route(`grid?time=${time}&layer=ne&altitude=600&bbox=20,-35,30,-25&step=1&exclude=HRAO`));
    expect(await library.stations()).toEqual(await route('stations'));
    expect(await library.times()).toEqual(await route('times'));
  });

  it("writes the command's bytes, alone and in a series", async () => {
    const { folder, db, table, library } = await workplace();
    await library.import(table);
    const [ours, theirs] = ['ours.tif', 'theirs.tif'].map((name) => join(folder, name));
    const map = { layer: 'ne', altitudes: [450, 800], step: 0.5 } as const;
    const flags = `export --time ${time} --layer ne --altitudes 450,800 --step 0.5`.split(' ');
    await topside([...flags, '--out', theirs, '--db', db]);

    const file = await library.export({ ...map, time, out: ours });
    expect(file).toMatchObject({ path: ours, sources: { tec: 'stations' } });
    const series = await library.export({
      ...map,
      from: time,
      to: '2019-04-05T10:15Z',
      out: join(folder, 'maps'),
    });
    expect(series.map((each) => each.time)).toEqual([time, '2019-04-05T10:15:00Z']);
    for (const { path } of [file, series[0]])
      expect(readFileSync(path).equals(readFileSync(theirs))).toBe(true);
  });

  it('writes several files into one folder at once, and closes only when they are whole', async () => {
    const { library } = await workplace();
    const out = scratch();
    const files = (['tec', 'uth', 'foF2'] as const).map((layer) => library.export({ time, layer, out }));
    await library.close();
    expect(readdirSync(out).map((name) => name.split('_')[1])).toEqual(['foF2', 'tec', 'uth']);
    await Promise.all(files);
    await expect(library.profile(place)).rejects.toThrow(StoreError);
  });

  it('gives replies that the caller may change', async () => {
    const { library } = await workplace();
    const request = { time, layer: 'tec', step: 1 } as const;
    (await library.grid(request)).sources.tec = 'given';
    (await library.export({ ...request, out: scratch() })).sources.tec = 'given';
    expect((await library.grid(request)).sources.tec).toBe('climatology');
  });

  it.each<[string, unknown, typeof ParameterError, RegExp]>([
    ['profile', { time, lat: -30 }, ParameterError, /^lon: is needed/],
    ['profile', { ...place, lat: NaN }, ParameterError, /^lat: must be a number.*NaN/],
    ['profile', { ...place, time: new Date('never') }, ParameterError, /^time: "Invalid Date"/],
    ['profile', { ...place, time: 1554458400 }, ParameterError, /^time: /],
    ['profile', { ...place, altitude: 450 }, ParameterError, /^altitude: not a parameter/],
    ['profile', null, ParameterError, /^options: /],
    ['grid', { time, layer: 'tec', step: 0.001 }, LimitError, /^step: /],
    ['export', { time, layer: 'tec' }, ParameterError, /^out: is needed/],
    ['export', { from: time, layer: 'tec', out: 'maps' }, ParameterError, /^to: is needed/],
    ['tec', undefined, ParameterError, /^options: /],
    ['tec', { observations: [] }, ParameterError, /^observations: /],
    ['fetch', { date: 'never' }, ParameterError, /^date: /],
    ['validate', { stations: true, every: 'often' }, ParameterError, /^every: /],
    ['import', [], ParameterError, /^paths: /],
    ['import', ['no-such-file.csv'], FormatError, /^no-such-file.csv: /],
  ])('rejects %s(%j) with a named error', async (method, options, kind, message) => {
    const { library } = await workplace();
    const error = await (library as any)[method](options).catch((thrown: Error) => thrown);
    expect(error).toBeInstanceOf(kind);
    expect(error.message).toMatch(message);
  });

  it('reports an import of which a part failed, and rejects one of which all did', async () => {
    const { table, page, library } = await workplace();
    expect((await library.import([table, page])).files.map(({ outcome }) => outcome)).toEqual([
      'stored',
      'failed',
    ]);
    await expect(library.import([page])).rejects.toMatchObject({
      name: 'FormatError',
      files: [{ outcome: 'failed' }],
    });
  });

  it('stores the TEC that it computes from RINEX, and maps it', async () => {
    const { library } = await workplace();
    const { values, failures } = await library.tec({
      observations: fault('test0610.24o'),
      orbits: fault('orbits.sp3'),
      biases: fault('satellites-only.bia'),
      every: '1h',
      import: true,
    });
    expect(failures).toEqual([]);
    // The made-up receiver sees 20 TECU.
    const { time: hour, lat, lon } = values[0];
    const { inputs, sources } = await library.profile({ time: hour, lat, lon });
    expect(sources.tec).toBe('stations');
    expect(Math.abs(inputs.tec! - 20)).toBeLessThan(2);
  });

  it('does not open what is no store', async () => {
    const { page } = await workplace();
    await expect(open({ db: page })).rejects.toThrow(StoreError);
    await expect(open({ database: 'my.db' } as never)).rejects.toThrow(/^database: not a parameter/);
  });

  it('prints nothing, and lets the program end with the store at rest', async () => {
    const folder = scratch();
    writeFileSync(join(folder, 'tec.csv'), `station,time,tec\nSUTH,${time},17\n`);
    writeFileSync(
      join(folder, 'program.mjs'),
      `import { open } from '${new URL('../index.js', pathToFileURL(BIN))}';
      const topside = await open({ db: 'my.db' });
      await topside.import(['tec.csv']);
      await topside.export({ from: '${time}', to: '${time}', layer: 'tec', step: 1, out: 'maps' });
      await topside.close();
      console.log(process.report.getReport().workers.length, process.listenerCount('SIGINT'));`,
    );
    const output = await promisify(execFile)(process.execPath, ['program.mjs'], { cwd: folder });
    expect(output).toEqual({ stdout: '0 0\n', stderr: '' });
    // SQLite removes its log when the last connection closes.
    expect([existsSync(join(folder, 'my.db')), existsSync(join(folder, 'my.db-wal'))]).toEqual([true, false]);
  });
});
