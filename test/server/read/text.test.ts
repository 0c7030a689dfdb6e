import fc from 'fast-check';
import { expect, test } from 'vitest';
import { headText, lineBatches, readText } from '../../../server/read/text.js';
import { fileOf } from '../../support/records.js';

async function linesOf(content: string | Buffer, chunkSize?: number) {
  const lines: string[] = [];
  for await (const batch of lineBatches(fileOf(content, 'file', chunkSize))) lines.push(...batch);
  return lines;
}

const TEXT = 'station,name\nABCD,Môreson – 33°\n';
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16LE with a mark', utf16(`\ufeff${TEXT}`)],
  ['UTF-16BE with a mark', utf16(`\ufeff${TEXT}`).swap16()],
  ['UTF-16LE', utf16(TEXT)],
  ['UTF-16BE', utf16(TEXT).swap16()],
  ['Windows-1252', Buffer.from(TEXT.replace('–', '\x96'), 'latin1')],
])('decodes %s, whole or a byte at a time', async (_, bytes) => {
  expect(headText(fileOf(bytes))).toBe(TEXT);
  expect(await readText(fileOf(bytes))).toBe(TEXT);
  expect(await linesOf(bytes, 1)).toEqual(TEXT.trimEnd().split('\n'));
});

test('decodes Windows-1252 that first shows long after the head', async () => {
  expect((await linesOf(Buffer.from(`${'a\n'.repeat(50_000)}\x80\xe9`, 'latin1'))).at(-1)).toBe('€é');
});

test('keeps the UTF-8 around a stray byte', async () => {
  expect(await linesOf(Buffer.concat([Buffer.from('Mô'), Buffer.from([0xeb]), Buffer.from(' é')]))).toEqual([
    'Môë é',
  ]);
});

test('gives the same lines for any line end, wherever the chunks are cut', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.constantFrom('', 'a', 'é€ b'), { minLength: 1 }),
      fc.constantFrom('\n', '\r\n', '\r', '\r\r\n'),
      fc.integer({ min: 1, max: 7 }),
      async (lines, end, size) => {
        expect(await linesOf(lines.join(end) + end, size)).toEqual(lines);
      },
    ),
  );
});

test('refuses a line without end rather than hold it', async () => {
  await expect(linesOf('x'.repeat(3 * 2 ** 20))).rejects.toThrow('a line is longer than 1 MiB');
});
