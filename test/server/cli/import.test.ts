import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { importRecords } from '../../../server/store/import/import.js';
import { openStore } from '../../../server/store/store.js';
import { NOON, workspace } from '../store/import/fixtures.js';
import { topside } from '../../support/cli.js';

const HEADER = 'station,time,lat,lon,tec,foF2,hmF2,bottomsideTec,uth\n';
const TABLE =
  'station,time,foF2\nhe13n,2019-04-05T10:00:00Z,5\ngr13l,2019-04-05T11:00:00Z,7\ngr13l,2019-04-05T10:00:00Z,6988\n';

it('imports, dumps, lists and removes', async () => {
  const { write, store } = workspace();
  const run = (...args: string[]) => topside([...args, '--db', store.path]);
  const imported = await run('import', write('a.csv', TABLE));
  expect(imported.code).toBe(0);
  expect(imported.stdout).toMatch(
    /2 stored, 0 replaced, 0 unchanged, 1 skipped \(import 1\)[^]*line 4\): foF2/,
  );
  expect((await run('dump')).stdout).toBe(
    `${HEADER}GR13L,2019-04-05T11:00:00Z,-33.3,26.5,,7,,,\nHE13N,2019-04-05T10:00:00Z,-34.42,19.22,,5,,,\n`,
  );
  expect((await run('imports')).stdout).toMatch(/\n1 .* 2019-04-05T11:00:00Z .*a\.csv\n$/);
  expect(await run('imports', '--remove', '1', '2')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/no import 2/),
  });
  expect((await run('imports', '--remove', 'one')).stderr).toMatch(/--remove: "one"/);
  expect((await run('imports', '--remove', '1')).code).toBe(0);
  expect((await run('dump')).stdout).toBe(HEADER);
});

it('stores the good files and exits with 1 when one fails', async () => {
  const { write, store } = workspace();
  const run = await topside([
    'import',
    write('bad\x1b[2J', '%PDF-1.7'),
    write('a.csv', TABLE),
    '--json',
    '--db',
    store.path,
  ]);
  expect(run).toMatchObject({ code: 1, stderr: expect.stringMatching(/bad\ufffd\[2J: failed: .*PDF/) });
  expect(JSON.parse(run.stdout)).toMatchObject({
    stored: 2,
    files: [{ outcome: 'failed' }, { outcome: 'stored' }],
  });
});

it('creates no store for a dry run or a dump', async () => {
  const { write, folder } = workspace();
  const db = join(folder, 'absent.db');
  expect((await topside(['import', write('a.csv', TABLE), '--dry-run', '--db', db])).stdout).toMatch(
    /2 stored[^]*dry run/,
  );
  expect(await topside(['dump', '--db', db])).toMatchObject({
    stdout: HEADER,
    stderr: expect.stringMatching(/no store/),
  });
  expect(existsSync(db)).toBe(false);
});

it('backs up what is committed while an import runs, and never overwrites', async () => {
  const { add, folder, store } = workspace();
  const target = join(folder, 'backups', 'copy.db');
  const backUp = () => topside(['backup', target, '--db', store.path]);
  await add({ foF2: 5 });
  await importRecords(store, 'slow', 'test', async (sink) => {
    sink.observation({ station: 'GR13L', time: NOON, foF2: 6 }, 1);
    expect((await backUp()).code).toBe(0);
  });
  expect(await backUp()).toMatchObject({ code: 1, stderr: expect.stringMatching(/already exists/) });
  const copy = openStore(target);
  expect(copy.latestOf('GR13L', NOON)!.foF2).toBe(5);
  expect(copy.sql.db.pragma('journal_mode', { simple: true })).toBe('wal');
  copy.close();
});
