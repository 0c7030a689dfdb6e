import { spawnSync } from 'node:child_process';
import { lstatSync, readdirSync, readFileSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { tidily, writeAtomically } from '../../../server/export/files/atomic-file.js';
import { scratch } from '../../support/scratch.js';

it('keeps the old file, and leaves nothing else, when writing fails part-way', async () => {
  const folder = scratch();
  const path = join(folder, 'map.tif');
  writeFileSync(path, 'old');
  function* chunks() {
    yield Buffer.from('new');
    expect(readFileSync(path, 'utf8')).toBe('old');
    throw new Error('interrupted');
  }
  await expect(writeAtomically(path, chunks())).rejects.toThrow('interrupted');
  expect(readdirSync(folder)).toEqual(['map.tif']);
  expect(readFileSync(path, 'utf8')).toBe('old');
});

it('writes through a link and into a pipe, replacing neither', async () => {
  const [target, link, pipe] = ['target', 'link', 'pipe'].map((name) => join(scratch(), name));
  writeFileSync(target, 'old');
  symlinkSync(target, link);
  await writeAtomically(link, [Buffer.from('new')]);
  expect([lstatSync(link).isSymbolicLink(), readFileSync(target, 'utf8')]).toEqual([true, 'new']);

  spawnSync('mkfifo', [pipe]);
  const [received] = await Promise.all([readFile(pipe, 'utf8'), writeAtomically(pipe, [Buffer.from('new')])]);
  expect([lstatSync(pipe).isFIFO(), received]).toEqual([true, 'new']);
});

it('names the path and the cause when it cannot write', async () => {
  const file = join(scratch(), 'file');
  writeFileSync(file, '');
  await expect(writeAtomically(join(file, 'deeper', 'map.tif'), [])).rejects.toThrow(
    /^out: cannot write .*map\.tif \(ENOTDIR/,
  );
});

it('removes the partial files of dead writers, and never those of live ones', async () => {
  const folder = scratch();
  let own = '';
  function* chunks() {
    [own] = readdirSync(folder);
    yield Buffer.from('map');
  }
  await writeAtomically(join(folder, 'map.tif'), chunks());
  const ofProcess = (pid: number) => own.replace(`.${process.pid}.`, `.${pid}.`);
  const deadPid = spawnSync(process.execPath, ['--version']).pid;
  const [live, elsewhere] = [ofProcess(process.ppid), `.topside.other-host.${deadPid}.00.partial`];
  const forgotten = '.topside.other-host.1.11.partial';
  for (const name of [ofProcess(deadPid), live, elsewhere, forgotten, 'notes.partial'])
    writeFileSync(join(folder, name), '');
  for (const name of [forgotten, 'notes.partial']) utimesSync(join(folder, name), 0, 0);

  await tidily(folder, async () => {});
  expect(readdirSync(folder).sort()).toEqual([live, elsewhere, 'map.tif', 'notes.partial'].sort());
});
