import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { scratch } from '../support/scratch.js';

const ROOT = resolve(import.meta.dirname, '../..');
const from = (specifier: string) => `export { a } from '${specifier}';`;

const REFUSED = [
  ['server/read/a.ts', from('../store/store.js'), /server\/read cannot import from server\/store/],
  ['server/read/tec/b.ts', from('../../gnss/arcs.js'), /cannot import from server\/gnss/],
  ['server/maps/c.ts', "import type { A } from '../export/a.js'; export type B = A;", /server\/export/],
  ['server/maps/d.ts', "export const a = import('../http/app.js');", /server\/http/],
  ['server/maps/e.ts', "export type A = import('../cli/a.js').A;", /server\/cli/],
  ['server/train/f.ts', from('../validate/scores.js'), /server\/validate/],
  ['server/store/g.ts', "export * from '../index.js';", /server\/index/],
  ['server/settings.ts', from('./store/store.js'), /server\/store/],
  ['server/unplaced/h.ts', from('../printable.js'), /has no place/],
  ['server/http/i.ts', from('../../client/dom.js'), /cannot import from client/],
  ['client/j.ts', from('../server/settings.js'), /cannot import from server/],
  ['shared/raster/k.ts', from('../fields/sun.js'), /shared\/fields/],
  ['shared/l.ts', from('../server/printable.js'), /cannot import from server/],
  ['shared/m.ts', from('node:fs'), /cannot import node:fs/],
  ['shared/n.ts', from('leaflet'), /cannot import leaflet/],
  ['shared/o.ts', 'export const a = localStorage.length;', /localStorage/],
  ['shared/p.ts', 'export const a = process.pid;', /process/],
] as const;

const ALLOWED = [
  ['server/store/q.ts', from('../read/format.js')],
  ['server/read/tec/r.ts', from('../gnss/lines.js')],
  ['server/read/s.ts', from('../printable.js')],
  ['server/cli/t.ts', from('node:fs')],
  ['shared/fields/u.ts', from('../raster/grid.js')],
  ['client/v.ts', from('../shared/api.js')],
];

let faults: { filename: string; message: string }[];
const faultsOf = (file: string) =>
  faults.filter(({ filename }) => filename.replaceAll('\\', '/') === file).map(({ message }) => message);

beforeAll(() => {
  const cwd = scratch();
  for (const name of ['.oxlintrc.json', '.ci'])
    cpSync(join(ROOT, name), join(cwd, name), { recursive: true });
  for (const [file, code] of [['package.json', '{ "type": "module" }'], ...REFUSED, ...ALLOWED]) {
    mkdirSync(dirname(join(cwd, file)), { recursive: true });
    writeFileSync(join(cwd, file), code);
  }
  const oxlint = join(ROOT, 'node_modules/oxlint/bin/oxlint');
  faults = JSON.parse(
    spawnSync(process.execPath, [oxlint, '-f', 'json'], { cwd, encoding: 'utf8' }).stdout,
  ).diagnostics;
});

it.each(REFUSED)('the linter refuses %s: %s', (file, _, cause) => {
  expect(faultsOf(file)).toEqual([expect.stringMatching(cause)]);
});

it.each(ALLOWED)('the linter allows %s: %s', (file) => {
  expect(faultsOf(file)).toEqual([]);
});
