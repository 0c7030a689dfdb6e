import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { readWhole } from '../../../../server/read/unpack/bytes.js';
import type { InputFile } from '../../../../server/read/unpack/input-file.js';
import { openBytes, openPath } from '../../../../server/read/unpack/open.js';
import { walk } from '../../../../server/read/unpack/walk.js';
import { FormatError, LimitError, TopsideError } from '../../../../shared/errors.js';
import { describeRealData, realData } from '../../../support/real-data.js';
import { scratch } from '../../../support/scratch.js';
import { compress } from './compress.js';
import { damaged } from './damage.js';

const lines = (count: number) => Array.from({ length: count }, (_, i) => `${i},${Math.sin(i)}\n`).join('');
const TEXT = lines(300);
const BYTES = Buffer.from(TEXT);

/** Reads the files only once the iteration has ended. */
async function contents(opened: AsyncIterable<InputFile>) {
  const files: InputFile[] = [];
  for await (const file of opened) files.push(file);
  const texts: Record<string, string> = {};
  for (const file of files) texts[file.name] = (await readWhole(file)).toString('latin1');
  return texts;
}
const unpack = (bytes: Uint8Array, name = 'a') => contents(openBytes(name, bytes));

function tar(format: string, path: string) {
  const folder = scratch();
  mkdirSync(join(folder, path, '..'), { recursive: true });
  writeFileSync(join(folder, path), BYTES);
  return execFileSync('tar', ['-c', `--format=${format}`, '-f', '-', '-C', folder, '.']);
}

it('tells packing from the content, not the name', async () => {
  expect(await unpack(gzipSync(BYTES), 'a.txt.Z')).toEqual({ 'a.txt': TEXT });
  expect(await unpack(compress(BYTES), 'a.txt.gz')).toEqual({ 'a.txt': TEXT });
  expect(await unpack(BYTES, 'a.zip')).toEqual({ 'a.zip': TEXT });
  expect(await unpack(Buffer.concat([gzipSync('a'), gzipSync('b')]))).toEqual({ a: 'ab' });
});

it.each([10, 12, 16])('undoes compress with %i-bit codes as gzip does', async (width) => {
  const text = 'a'.repeat(600_000) + lines(20_000);
  const packed = compress(Buffer.from(text), width);
  expect(execFileSync('gzip', ['-dc'], { input: packed, maxBuffer: 1e7 }).toString() === text).toBe(true);
  expect((await unpack(packed)).a === text).toBe(true);
});

it('opens archives within archives, and their members stay readable', async () => {
  const inner = zipSync({ 'c.Z': compress(BYTES), 'd/é': [BYTES, { level: 0 }] });
  const path = join(scratch(), 'x');
  writeFileSync(path, zipSync({ 'in.zip': inner, 'b.gz': gzipSync(BYTES), empty: new Uint8Array() }));
  expect(await contents(openPath(path, { name: 'out.zip' }))).toEqual({
    'out.zip/b': TEXT,
    'out.zip/empty': '',
    'out.zip/in.zip/c': TEXT,
    'out.zip/in.zip/d/é': TEXT,
  });
});

it.each(['gnu', 'pax', 'ustar'])('opens a gzipped %s tar with long names', async (format) => {
  const path = `${'folder'.repeat(12)}/${'file'.repeat(12)}`;
  expect(await unpack(gzipSync(tar(format, path)), 'a.tar.gz')).toEqual({ [`a.tar/${path}`]: TEXT });
});

it('leaves a workbook whole', async () => {
  expect(Object.keys(await unpack(zipSync({ 'xl/workbook.xml': BYTES, other: BYTES })))).toEqual(['a']);
});

it.each([
  ['gzip', () => gzipSync(BYTES).subarray(0, -4)],
  ['zip', () => zipSync({ a: BYTES }).subarray(0, -30)],
  ['compress', () => compress(BYTES).subarray(0, 4)],
  ['tar', () => tar('ustar', 'a').subarray(0, 2000)],
])('says that cut-off %s is cut off', async (_, make) => {
  await expect(unpack(make())).rejects.toThrow(/cut off/);
});

it('checks the checksum of a zip member, and reads the others', async () => {
  const zip = Buffer.from(zipSync({ bad: BYTES, good: BYTES }, { level: 0 }));
  zip[100] ^= 1;
  await expect(unpack(zip)).rejects.toThrow(/bad: .*checksum/);
  const bad: string[] = [];
  expect(await contents(openBytes('a', zip, { onBadMember: (name) => bad.push(name) }))).toEqual({
    'a/good': TEXT,
  });
  expect(bad).toEqual(['a/bad']);
});

it('names packing that it cannot undo', async () => {
  await expect(unpack(Buffer.from('BZh91AY&SY'))).rejects.toThrow(/bzip2/);
  const zip = Buffer.from(zipSync({ a: BYTES }));
  zip[zip.indexOf('PK\x01\x02') + 8] |= 1;
  await expect(unpack(zip)).rejects.toThrow(/encrypted/);
});

it('allows five layers of packing and refuses six', async () => {
  const nested = (depth: number): Uint8Array => (depth ? gzipSync(nested(depth - 1)) : BYTES);
  expect(await unpack(nested(5))).toEqual({ a: TEXT });
  await expect(unpack(nested(6))).rejects.toThrow(LimitError);
});

it('stops a gzip bomb at the limit, and does not charge a second pass', async () => {
  const size = async (mebibytes: number, passes: number) => {
    let total = 0;
    const packed = Buffer.concat(Array(mebibytes).fill(gzipSync(Buffer.alloc(2 ** 20))));
    for await (const file of openBytes('a', packed))
      for (let pass = 0; pass < passes; pass++)
        for await (const chunk of file.chunks()) total += chunk.length;
    return total / 2 ** 20;
  };
  expect(await size(70, 2)).toBe(140);
  await expect(size(200, 1)).rejects.toThrow(/limit of 128 MiB/);
});

it('refuses a zip by the size it declares, and one that declares too little', async () => {
  const declaring = (size: number) => {
    const zip = Buffer.from(zipSync({ a: BYTES }));
    zip.writeUInt32LE(size, zip.indexOf('PK\x01\x02') + 24);
    return unpack(zip);
  };
  await expect(declaring(2 ** 31)).rejects.toThrow(LimitError);
  await expect(declaring(10)).rejects.toThrow(FormatError);
});

it.each([
  ['gzip', () => gzipSync(BYTES), true],
  ['zip', () => zipSync({ a: BYTES, b: zipSync({ c: BYTES }) }, { mtime: 1e12 }), true],
  ['compress', () => compress(BYTES, 10), false],
  ['tar', () => tar('pax', 'a'), false],
])('ends damaged %s in files or a named error', async (_, make, checksummed) => {
  const original = make();
  await fc.assert(
    fc.asyncProperty(damaged(original), async (bytes) => {
      const result = await unpack(bytes).catch((error) => void expect(error).toBeInstanceOf(TopsideError));
      if (result && checksummed && bytes.subarray(0, 4).equals(original.subarray(0, 4)))
        for (const text of Object.values(result)) expect(text).toBe(TEXT);
    }),
    { numRuns: 300 },
  );
});

it('walks a folder by name, past hidden folders and round a loop of links', async () => {
  const folder = scratch();
  for (const name of ['b', '.git']) mkdirSync(join(folder, name));
  for (const name of ['c', 'a', 'b/x', '.git/y']) writeFileSync(join(folder, name), '');
  symlinkSync(folder, join(folder, 'b/loop'));
  const found: string[] = [];
  for await (const path of walk(folder)) found.push(relative(folder, path));
  expect(found).toEqual(['a', 'b/x', 'c']);
});

describeRealData('packed public files', () => {
  it.each(readdirSync(realData('ionex')))('unpacks %s as gzip does', async (name) => {
    const path = realData('ionex', name);
    const expected = execFileSync('gzip', ['-dc'], { input: readFileSync(path), maxBuffer: 1e8 });
    expect(Object.values(await contents(openPath(path)))[0] === expected.toString('latin1')).toBe(true);
  });
});
