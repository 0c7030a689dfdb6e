import { join, relative } from 'node:path';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, it } from 'vitest';
import {
  importFile,
  importPaths,
  importRecords,
  listImports,
} from '../../../../server/store/import/import.js';
import { FormatError, LimitError, ParameterError } from '../../../../shared/errors.js';
import { MINUTE } from '../../../../shared/time.js';
import { compress } from '../../read/unpack/compress.js';
import { NOON, ionexText, longTable, saoText, workspace } from './fixtures.js';

const TABLE = longTable('NEW1', 3);

it('reports what a file brought, and knows it again under any name or packing', async () => {
  const { load, store } = workspace();
  expect(await load('a.csv', TABLE)).toMatchObject({
    outcome: 'stored',
    importId: 1,
    stored: 3,
    stations: ['NEW1'],
    from: '2019-04-05T12:00:00Z',
    to: '2019-04-05T12:02:00Z',
  });
  const revision = store.revision();
  for (const content of [gzipSync(TABLE), compress(Buffer.from(TABLE)), TABLE.replaceAll('\n', '\r\n')])
    expect(await load('b', content)).toMatchObject({ outcome: 'unchanged', stored: 0, unchanged: 3 });
  expect([store.revision(), listImports(store).length]).toEqual([revision, 1]);
});

it.each([
  [{ foF2: 6988 }, /foF2 .* kHz/],
  [{ hmF2: 0 }, /hmF2 is outside/],
  [{ hmF2: 250_000 }, /metres/],
  [{ tec: -3 }, /tec is outside/],
  [{ tec: 2e17 }, /tec is outside/],
  [{ tec: NaN }, /tec is outside/],
  [{ uth: 90 }, /uth is outside/],
  [{ bottomsideTec: 0 }, /bottomsideTec is outside/],
  [{ foF2: 5, confidence: 500 }, /confidence/],
  [{ foF2: 5, time: 1e15 }, /time is outside/],
  [{ foF2: 5, lat: -333, lon: 26 }, /latitude/],
  [{ foF2: 5, station: 'A\nB' }, /control characters/],
  [{}, /no measurement/],
])('skips %o by its line', async (impossible, cause) => {
  const { add, store } = workspace();
  const report = await add({ foF2: 5, time: NOON - MINUTE }, { station: 'SUTH', ...impossible });
  expect(report.reasons).toEqual([{ reason: expect.stringMatching(cause), count: 1, lines: [2] }]);
  expect(store.observationsBetween(-Infinity, Infinity)).toHaveLength(1);
});

it('keeps the possible values of a record that has an impossible one', async () => {
  const { add, atNoon } = workspace();
  await add({ foF2: 5, hmF2: 0 });
  expect(atNoon()).toEqual({ station: 'GR13L', time: NOON, foF2: 5 });
});

it('stores nothing of a file that fails part way, and does not hide a bug', async () => {
  const { store } = workspace();
  const failing = (error: Error) =>
    importRecords(store, 'a', 'test', (sink) => {
      sink.observation({ station: 'NEW1', time: NOON, tec: 5, lat: -30, lon: 25 }, 1);
      throw error;
    });
  expect(await failing(new FormatError('cut off'))).toMatchObject({
    outcome: 'failed',
    stored: 0,
    error: 'cut off',
  });
  await expect(failing(new TypeError('ours'))).rejects.toThrow(TypeError);
  expect(store.isEmpty()).toBe(true);
  expect(store.observationsBetween(NOON, NOON)).toEqual([]);
});

it('reports the same in a dry run, and changes nothing', async () => {
  const { write, store, add } = workspace();
  await add({ station: 'NEW1', tec: 5, lat: -30, lon: 25 });
  const paths = [
    write('a', TABLE),
    write('b', 'nonsense'),
    write('c', longTable('NEW1', 4, 30)),
    write('d', TABLE),
  ];
  const revision = store.revision();
  const dry = await importPaths(store, paths, { dryRun: true });
  expect(store.revision()).toBe(revision);
  expect(dry).toMatchObject({ dryRun: true, stored: 3, replaced: 4, unchanged: 3 });
  expect(dry.files).toEqual(
    (await importPaths(store, paths)).files.map((file) => ({ ...file, importId: null })),
  );
});

it('ignores clutter in folders and archives, but fails damaged and foreign data', async () => {
  const { write, folder, store } = workspace();
  const text = (content: string) => Buffer.from(content);
  write('.DS_Store', '\0\0\0');
  write('README', 'Notes on the data');
  write('cut.19i', ionexText().slice(0, 1000));
  write('log.log', saoText());
  write('other.dat', 'Who knows');
  write(
    'z.zip',
    zipSync({
      '__MACOSX/._a': text('\0'),
      a: text(TABLE),
      'b.gz': gzipSync(TABLE).subarray(0, 30),
      'plot.png': text('\x89PNG'),
    }),
  );
  const { files } = await importPaths(store, [folder]);
  expect(Object.fromEntries(files.map(({ name, outcome }) => [relative(folder, name), outcome]))).toEqual({
    '.DS_Store': 'ignored',
    README: 'ignored',
    'cut.19i': 'failed',
    'log.log': 'stored',
    'other.dat': 'failed',
    'store/topside.db': 'ignored',
    'store/topside.db-shm': 'ignored',
    'store/topside.db-wal': 'ignored',
    'z.zip/__MACOSX/._a': 'ignored',
    'z.zip/a': 'stored',
    'z.zip/b.gz': 'failed',
    'z.zip/plot.png': 'ignored',
  });
});

it('fails a named file that is no data, a missing one, and a folder without data', async () => {
  const { write, folder, store } = workspace();
  const paths = [write('notes/README', 'Notes'), join(folder, 'missing'), join(folder, 'notes'), store.path];
  const { files } = await importPaths(store, paths);
  expect(files.map(({ outcome }) => outcome)).toEqual(['failed', 'failed', 'ignored', 'failed', 'failed']);
  expect(files.map(({ error }) => error).join()).toMatch(
    /no such file.*holds no data files.*the store itself/,
  );
});

it("never shows an upload's real path, and tells a limit from a bad format", async () => {
  const { write, folder, store } = workspace();
  const failures: unknown[] = [];
  const nested = [1, 2, 3, 4, 5, 6].reduce((bytes) => gzipSync(bytes), Buffer.from(TABLE));
  const paths = [
    write('a', zipSync({ 'in.csv': Buffer.from(TABLE) })),
    write('b', nested),
    write('c', ''),
    join(folder, 'gone'),
  ];
  const replies = [];
  for (const path of paths)
    replies.push(await importFile(store, path, 'up.zip', { onFailure: (error) => failures.push(error) }));
  expect(replies[0].files[0].name).toBe('up.zip/in.csv');
  expect(JSON.stringify([replies, listImports(store)])).not.toContain(folder);
  expect(failures).toEqual([expect.any(LimitError), expect.any(FormatError), expect.any(FormatError)]);
});

it('points out an earlier reading of the file in another time zone, and refuses an unknown zone', async () => {
  const { load } = workspace();
  const local = TABLE.replaceAll('.000Z', '');
  await load('a.csv', local);
  expect((await load('a.csv', local, { timezone: 'SAST' })).warnings.join()).toMatch(
    /Import 1 .* another time zone/,
  );
  await expect(load('a.csv', local, { timezone: 'Nowhere' })).rejects.toThrow(ParameterError);
});

it('reports an upload without flags, and without the name of an archive that only carried it', async () => {
  const { write, store } = workspace();
  const table = (date: string) => Buffer.from(`station,time,tec\nSUTH,${date} 10:00,20\n`);
  const zip = zipSync({ 'a.csv': table('2019-04-05'), 'b.csv': table('05/04/2019'), '.DS_Store': table('') });
  const { files } = await importFile(store, write('spool', zip), 'carrier.zip', { bundle: true });
  expect(files).toMatchObject([
    { name: '.DS_Store', outcome: 'ignored' },
    { name: 'a.csv', notes: [expect.stringContaining('the time zone setting')] },
    { name: 'b.csv', error: expect.stringContaining('give the date order dmy') },
  ]);
  expect(JSON.stringify([files, listImports(store)])).not.toMatch(/--|carrier/);
});
